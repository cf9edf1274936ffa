<script setup lang="ts">
import { NButton, NSelect } from 'naive-ui';
import { computed, ref } from 'vue';
import type { RunSummary } from '../../src/run-folder/summary.ts';
import { formatResult } from '../../src/text/format.ts';
import {
  formatChange,
  formatShare,
  labelOfOutput,
  spokenOutput,
  titleOfOutput,
} from '../../src/text/outputs.ts';
import {
  derivativeRows,
  derivedOutputs,
  estimatedOutputs,
  warningsOf,
} from '../../src/view/sensitivity-tables.ts';
import NoticeBox from '../components/NoticeBox.vue';
import PanelSection from '../components/PanelSection.vue';
import PropertyRow from '../components/PropertyRow.vue';
import { useProject } from '../project/project-store.ts';
import { usePerDepth } from '../run/use-per-depth.ts';
import { useDraft } from '../studies/draft-store.ts';
import { useStudies } from '../studies/study-store.ts';
import AdjointControls from './AdjointControls.vue';
import { useSensitivity } from './sensitivity-store.ts';

/** For the panel of Run, which has room for the derivatives of one output at a time. The slot stands between the two sections. */
const { summary } = defineProps<{ summary?: RunSummary }>();

const sensitivity = useSensitivity();
const perDepth = usePerDepth();
const found = computed(() => sensitivity.record ?? { parameters: [], outputs: [] });
const derived = computed(() => derivedOutputs(found.value));
const wanted = ref('CD');
const shown = computed(
  () => derived.value.find(({ name }) => name === wanted.value) ?? derived.value.at(0),
);
const rows = computed(() =>
  derivativeRows({ ...found.value, outputs: shown.value ? [shown.value] : [] }),
);
const project = useProject();
const isWorthAdapting = computed(
  () =>
    project.casePath !== undefined &&
    summary?.verdict?.checks.some(({ name, grade }) => name === 'meshError' && grade !== 'good'),
);

function adapt(): void {
  useDraft().kind = 'adapt';
  useStudies().drafting = true;
  project.workspace = 'studies';
}
</script>

<template>
  <PanelSection v-if="summary && !summary.time" title="Mesh error">
    <div
      v-for="{ name, value, unit, error, errorShare } in estimatedOutputs(found)"
      :key="name"
      class="estimate"
      role="group"
      :aria-label="`Error of ${spokenOutput(name)}`"
    >
      <div class="row">
        <strong class="grow truncate">{{ labelOfOutput(name) }}</strong>
        <NButton
          text
          type="primary"
          size="tiny"
          :aria-label="`Show where the error of ${spokenOutput(name)} arises`"
          @click="sensitivity.show({ map: 'error', output: name })"
          >Show where</NButton
        >
      </div>
      <PropertyRow
        label="Error"
        hint="The estimated grid-converged value, less that on this mesh"
        :value="formatChange(error, 2)"
        :unit="`${unit} (${formatShare(errorShare)})`.trim()"
      />
      <PropertyRow
        label="Corrected"
        hint="The value on this mesh, with the estimated error added"
        :value="formatResult(value + error)"
        :unit
      />
    </div>
    <NoticeBox v-for="warning in warningsOf(found)" :key="warning" tone="warning">{{
      warning
    }}</NoticeBox>
    <NButton v-if="isWorthAdapting" size="small" @click="adapt">Adapt the mesh…</NButton>
    <AdjointControls />
  </PanelSection>
  <slot />
  <PanelSection v-if="shown" title="Derivatives">
    <PropertyRow label="Of">
      <NSelect
        :value="shown.name"
        :options="
          derived.map(({ name }) => ({ value: name, label: titleOfOutput(name, perDepth) }))
        "
        aria-label="Derivatives of"
        @update:value="wanted = $event"
      />
    </PropertyRow>
    <PropertyRow
      v-for="{ name, label, at, per, values } in rows"
      :key="name"
      :label
      :hint="`At ${at}`"
      :value="formatResult(values[0])"
      :unit="per"
    />
    <div class="row">
      <NButton
        v-if="shown.maps.includes('wall')"
        size="small"
        class="grow"
        @click="sensitivity.show({ map: 'wall', output: shown.name })"
        >Show on the walls</NButton
      >
      <NButton size="small" class="grow" @click="sensitivity.show('table')">Whole table</NButton>
    </div>
  </PanelSection>
</template>

<style scoped>
.estimate {
  display: grid;
  gap: 2px;
  padding: 6px 9px;
  border-radius: var(--radius);
  background: var(--stage);
  font-size: 12px;
}
strong {
  font-weight: 600;
}
</style>
