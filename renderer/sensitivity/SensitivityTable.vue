<script setup lang="ts">
import { Sheet } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { formatResult } from '../../src/text/format.ts';
import { formatChange, formatShare, spokenOutput, titleOfOutput } from '../../src/text/outputs.ts';
import { derivativeRows, derivedOutputs } from '../../src/view/sensitivity-tables.ts';
import { downloadCsv } from '../components/download.ts';
import IconButton from '../components/IconButton.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { usePerDepth } from '../run/use-per-depth.ts';
import AdjointControls from './AdjointControls.vue';
import { useSensitivity } from './sensitivity-store.ts';

/** All that the adjoints of the open run have told, with a column for each output. */
const MAPS = [
  { map: 'error', row: 'Where the error arises' },
  { map: 'wall', row: 'Where to move the walls' },
] as const;
const STEPS = [
  { value: 'unit', label: 'For one unit' },
  { value: 'percent', label: 'For 1% more' },
] as const;

const sensitivity = useSensitivity();
const perDepth = usePerDepth();
const outputs = computed(() => sensitivity.record?.outputs ?? []);
const isKept = ({ map }: (typeof MAPS)[number]): boolean =>
  outputs.value.some(({ maps }) => maps.includes(map));
const step = ref<(typeof STEPS)[number]['value']>('unit');
const rows = computed(() => {
  const { record } = sensitivity;
  if (!record) return [];
  const derived = derivedOutputs(record);
  return derivativeRows(record).map((row) => ({
    ...row,
    values: outputs.value.map((output) => row.values[derived.indexOf(output)]),
  }));
});

function save(): void {
  downloadCsv('Sensitivities.csv', [
    ['', ...outputs.value.map(({ name }) => titleOfOutput(name, perDepth.value))],
    ['value', ...outputs.value.map(({ value }) => value)],
    ['error', ...outputs.value.map(({ error }) => error)],
    ...rows.value.map(({ name, per, values }) => [`by ${name}${per && ` (${per})`}`, ...values]),
  ]);
}
</script>

<template>
  <div class="sensitivities">
    <div v-if="outputs.length" class="scroller">
      <table class="data-table" aria-label="Sensitivities">
        <thead>
          <tr>
            <th />
            <th v-for="{ name } in outputs" :key="name">{{ titleOfOutput(name, perDepth) }}</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <td>On this mesh</td>
            <td v-for="{ name, value } in outputs" :key="name">{{ formatResult(value, 5) }}</td>
          </tr>
          <tr v-if="outputs.some(({ error }) => error !== undefined)">
            <td title="The estimated grid-converged value, less that on this mesh">
              Estimated error
            </td>
            <td v-for="{ name, error, errorShare } in outputs" :key="name">
              <template v-if="error !== undefined && errorShare !== undefined"
                ><span class="muted">({{ formatShare(errorShare) }})</span>
                {{ formatChange(error) }}</template
              >
            </td>
          </tr>
          <tr v-for="{ map, row } in MAPS.filter(isKept)" :key="map">
            <td>{{ row }}</td>
            <td v-for="{ name, maps } in outputs" :key="name">
              <NButton
                v-if="maps.includes(map)"
                text
                type="primary"
                size="tiny"
                :aria-label="`${row}, for ${spokenOutput(name)}`"
                @click="sensitivity.show({ map, output: name })"
                >Show</NButton
              >
            </td>
          </tr>
          <tr v-if="rows.length">
            <th :colspan="outputs.length + 1">Derivatives by</th>
          </tr>
          <tr v-for="{ name, label, value, at, per, values } in rows" :key="name">
            <td>
              {{ label }}
              <span class="muted">{{
                step === 'percent' ? `for 1% more than ${at}` : `${per || 'per unit'}, at ${at}`
              }}</span>
            </td>
            <td v-for="(slope, column) in values" :key="column">
              {{ formatResult(slope && slope * (step === 'percent' ? value / 100 : 1), 5) }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <div class="controls">
      <div v-if="outputs.length" class="row">
        <SegmentedControl v-model="step" class="grow" label="Derivatives" :options="STEPS" />
        <IconButton :icon="Sheet" label="Save as CSV" small @click="save" />
      </div>
      <AdjointControls />
    </div>
  </div>
</template>

<style scoped>
.sensitivities {
  display: flex;
  min-height: 0;
}
.scroller {
  flex: 1;
  padding: 4px 14px 8px;
  border-right: 1px solid var(--border);
  overflow: auto;
}
.controls {
  display: flex;
  flex-direction: column;
  gap: 6px;
  width: 280px;
  padding: 8px 14px 12px;
  font-size: 12px;
}
.controls:only-child {
  width: 420px;
}
</style>
