<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import type { RunEntry } from '../../src/service/run-list.ts';
import { counted, formatCount, formatDuration } from '../../src/text/amounts.ts';
import { METHOD_NAMES } from '../../src/view/time-words.ts';
import { formatNumber, formatResult } from '../../src/text/format.ts';
import { isAboutForces } from '../../src/text/key-quantities.ts';
import { commitEntries } from '../components/entries.ts';
import NoticeBox from '../components/NoticeBox.vue';
import NumberInput from '../components/NumberInput.vue';
import PanelSection from '../components/PanelSection.vue';
import ProgressTrack from '../components/ProgressTrack.vue';
import PropertyRow from '../components/PropertyRow.vue';
import { useHistories } from './history-store.ts';
import QuantitySection from './QuantitySection.vue';
import ResultTiles from './ResultTiles.vue';
import { ACTIVITIES, activityOf, isLive } from './run-state.ts';
import { useRuns } from './run-store.ts';
import RunNotice from './RunNotice.vue';

/** How far a time-accurate run is, and what its forces did. */
const { run, end } = defineProps<{ run: RunEntry; end: number }>();

const runs = useRuns();
const histories = useHistories();
const last = computed(() =>
  Object.fromEntries(
    Object.entries(histories.current).map(([name, column]) => [name, column.at(-1)]),
  ),
);
const result = computed(() => run.summary?.time);
const reached = computed(() => result.value?.reached ?? last.value.time ?? 0);
const hasForces = computed(
  () =>
    isAboutForces(last.value) &&
    (run.summary?.patches.some(({ counted }) => counted) ?? Boolean(last.value.CD)),
);
const means = computed(
  () =>
    result.value &&
    Object.fromEntries(
      Object.entries(result.value.statistics).map(([name, { mean }]) => [name, mean]),
    ),
);
/** At the pace of the last third of the steps, since the first ones are short. */
const timeLeft = computed(() => {
  const { time = [], seconds = [] } = histories.current;
  const from = Math.floor((2 * time.length) / 3);
  const to = time.length - 1;
  const left = ((end - time[to]) * (seconds[to] - seconds[from])) / (time[to] - time[from]);
  return time.length > 20 && left >= 0
    ? `about ${formatDuration(Number(Math.max(1, left).toPrecision(2)))}`
    : 'not known yet';
});
const laterEnd = ref<number>();
const nextEnd = computed(() => laterEnd.value ?? 2 * end);

async function goOn(): Promise<void> {
  if (!commitEntries() || nextEnd.value <= end) return;
  await runs.resume(run.folder, nextEnd.value);
  laterEnd.value = undefined;
}
</script>

<template>
  <PanelSection title="Progress">
    <PropertyRow
      label="Time"
      :value="`${formatNumber(reached)} of ${formatNumber(end)}`"
      unit="s"
    />
    <ProgressTrack
      label="Time reached"
      :value="reached"
      :end
      :tone="ACTIVITIES[activityOf(run)].tone"
    />
    <PropertyRow
      label="Steps"
      :value="formatCount(run.summary?.iterations ?? last.iteration ?? 0)"
      :unit="result && `(${METHOD_NAMES[result.method]})`"
    />
    <PropertyRow
      label="Elapsed"
      :value="formatDuration(run.summary?.seconds ?? last.seconds ?? 0)"
      :unit="`on ${counted(run.threads, run.transport ? 'rank' : 'thread')}`"
    />
    <PropertyRow v-if="isLive(run)" label="Time left" :value="timeLeft" />
    <PropertyRow
      v-if="run.state === 'finished'"
      label="Go on to"
      hint="Resumes the run up to a later time"
      :error="nextEnd <= end ? `Give a time after ${formatNumber(end)} s.` : undefined"
    >
      <NumberInput
        v-model="laterEnd"
        label="Later end"
        unit="s"
        optional
        :placeholder="formatNumber(2 * end)"
        :invalid="nextEnd <= end"
      />
      <NButton size="small" :disabled="!runs.canResume" @click="goOn">Go on</NButton>
    </PropertyRow>
    <NoticeBox v-if="isLive(run) && !runs.job" tone="info"
      >Another process is solving this run. Stop asks it to end and save.</NoticeBox
    >
    <RunNotice :run />
  </PanelSection>
  <PanelSection v-if="result?.oscillation" title="Oscillation">
    <PropertyRow
      v-if="result.oscillation.strouhal"
      label="Strouhal number"
      :value="formatResult(result.oscillation.strouhal)"
      hint="On the reference length"
    />
    <PropertyRow label="Frequency" :value="formatResult(result.oscillation.frequency)" unit="Hz" />
    <PropertyRow
      label="Measured in"
      :value="result.oscillation.of"
      :unit="`over ${counted(result.oscillation.periods, 'period')}`"
    />
    <NoticeBox v-if="!result.oscillation.isSettled" tone="warning"
      >Its strength is still changing. Go on to a later time to let it settle.</NoticeBox
    >
  </PanelSection>
  <PanelSection v-if="hasForces" :title="result ? 'Mean force coefficients' : 'Force coefficients'">
    <ResultTiles :values="means ?? last" />
    <template v-if="result">
      <PropertyRow label="Lift amplitude" :value="formatResult(result.statistics.CL.amplitude)" />
      <PropertyRow label="Drag amplitude" :value="formatResult(result.statistics.CD.amplitude)" />
      <PropertyRow label="Averaged from" :value="formatNumber(result.averagedFrom)" unit="s" />
    </template>
  </PanelSection>
  <QuantitySection :title="result ? 'Mean results' : 'Key results'" :values="means ?? last">
    <PropertyRow
      v-if="result && !hasForces"
      label="Averaged from"
      :value="formatNumber(result.averagedFrom)"
      unit="s"
    />
  </QuantitySection>
</template>
