<script setup lang="ts">
import { computed } from 'vue';
import { DEFAULT_STOP } from '../../src/case/schema/defaults.ts';
import type { RunEntry } from '../../src/service/run-list.ts';
import { counted, formatDuration } from '../../src/text/amounts.ts';
import { formatNumber, formatResult } from '../../src/text/format.ts';
import { isAboutForces } from '../../src/text/key-quantities.ts';
import NoticeBox from '../components/NoticeBox.vue';
import PanelSection from '../components/PanelSection.vue';
import ProgressTrack from '../components/ProgressTrack.vue';
import PropertyRow from '../components/PropertyRow.vue';
import AngleRow from '../results/AngleRow.vue';
import ForceRanges from './ForceRanges.vue';
import { useHistories } from './history-store.ts';
import { estimateSecondsLeft } from './history.ts';
import QuantitySection from './QuantitySection.vue';
import ResultTiles from './ResultTiles.vue';
import { ACTIVITIES, isLive } from './run-state.ts';
import { useRuns } from './run-store.ts';
import RunNotice from './RunNotice.vue';

const props = defineProps<{ run: RunEntry }>();

const runs = useRuns();
const histories = useHistories();
const last = computed(() =>
  Object.fromEntries(
    Object.entries(histories.current).map(([name, column]) => [name, column.at(-1)]),
  ),
);
const stop = computed(() => ({ ...DEFAULT_STOP, ...props.run.definition?.stop }));
const drop = computed(() =>
  Math.max(0, props.run.summary?.residualDrop ?? last.value.residualDrop ?? 0),
);
const dropText = computed(
  () =>
    drop.value.toFixed(1) +
    (props.run.state === 'converged' ? '' : ` of ${stop.value.residualDrop}`),
);
const coefficients = computed(() => props.run.summary?.coefficients ?? last.value);
const quantities = computed(() =>
  props.run.summary ? (props.run.summary.quantities ?? {}) : last.value,
);
const timeLeft = computed(() => {
  const seconds = estimateSecondsLeft(histories.current, stop.value);
  return seconds === undefined
    ? 'not known yet'
    : `about ${formatDuration(Number(Math.max(1, seconds).toPrecision(2)))}`;
});
</script>

<template>
  <PanelSection title="Convergence">
    <PropertyRow
      label="Residual drop"
      :value="dropText"
      unit="orders"
      hint="For the equation that has fallen least"
    />
    <ProgressTrack
      label="Residual drop"
      :value="drop"
      :end="stop.residualDrop"
      :tone="ACTIVITIES[run.state].tone"
    />
    <PropertyRow
      label="Iteration"
      :value="formatNumber(run.summary?.iterations ?? last.iteration, 9)"
    />
    <PropertyRow
      label="Elapsed"
      :value="formatDuration(run.summary?.seconds ?? last.seconds ?? 0)"
      :unit="`on ${counted(run.threads, run.transport ? 'rank' : 'thread')}`"
    />
    <PropertyRow v-if="isLive(run)" label="Time left" :value="timeLeft" />
    <NoticeBox v-if="isLive(run) && !runs.job" tone="info"
      >Another process is solving this run. Stop asks it to end and save.</NoticeBox
    >
    <RunNotice :run="run" />
  </PanelSection>
  <PanelSection v-if="isAboutForces(quantities)" title="Force coefficients">
    <ResultTiles :values="coefficients" />
    <AngleRow :run />
    <template v-if="run.definition?.physics !== 'euler'">
      <PropertyRow label="Pressure drag" :value="formatResult(coefficients.CDp)" />
      <PropertyRow label="Friction drag" :value="formatResult(coefficients.CDv)" />
    </template>
    <ForceRanges
      v-if="run.summary?.oscillation"
      :oscillation="run.summary.oscillation"
      :alpha="run.summary.alpha"
    />
  </PanelSection>
  <QuantitySection title="Key results" :values="quantities">
    <ForceRanges
      v-if="run.summary?.oscillation && !isAboutForces(quantities)"
      :oscillation="run.summary.oscillation"
    />
  </QuantitySection>
</template>
