<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Adaptation } from '../../src/studies/adapt/adapt-folder.ts';
import { formatCount } from '../../src/text/amounts.ts';
import { labelOfOutput, titleOfOutput } from '../../src/text/outputs.ts';
import { adaptCurves, nodeRange } from '../../src/view/adapt-curves.ts';
import { errorBars, type ChartAxis, type ChartSeries } from '../../src/view/series.ts';
import LineChart from '../chart/LineChart.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import LiveField from '../results/LiveField.vue';
import { useTheme } from '../theme/theme-store.ts';

/** How an output settles as the mesh is adapted, beside the latest mesh that has been solved on. */
const { study } = defineProps<{ study: Adaptation; perDepth: boolean }>();

const WAITING = 'Waiting for the first estimate.';
/** Half the width of an error bar's caps, as a share of the axis. */
const CAP = 0.008;

const theme = useTheme();
const output = ref(study.of[0]);
const curves = computed(() => adaptCurves(study.cycles, output.value));
const range = computed(() => nodeRange(study.cycles, study.tolerance ? undefined : study.nodes));
const x = computed((): ChartAxis => ({ label: 'Nodes', log: true, range: range.value }));
const latest = computed(() => study.cycles.findLastIndex(({ summary }) => summary));

/** The first mesh was not adapted, so it is not on the line that joins the others. */
const marks = (nodes: number[], y: number[]): ChartSeries[] => [
  { label: 'Adapted', x: nodes.slice(1), y: y.slice(1), marked: true },
  {
    label: 'First mesh',
    x: nodes.slice(0, 1),
    y: y.slice(0, 1),
    marked: true,
    color: theme.seriesColor(2),
  },
];

const settling = computed((): ChartSeries[] => {
  const { nodes, values, corrected, uncertainties } = curves.value;
  const cap = (range.value[1] / range.value[0]) ** CAP;
  const bars = errorBars(nodes, values, uncertainties, (at) => [at / cap, at * cap]);
  return [
    ...marks(nodes, values),
    { label: 'Uncertainty', ...bars, color: theme.palette.textMuted },
    { label: 'Corrected', x: nodes, y: corrected, style: 'points', color: theme.seriesColor(1) },
  ];
});
const narrowing = computed((): ChartSeries[] => {
  const { nodes, percents } = curves.value;
  const { tolerance } = study;
  const reached = marks(nodes, percents);
  if (tolerance === undefined || !nodes.length) return reached;
  const color = theme.palette.textMuted;
  return [
    ...reached,
    { label: 'Tolerance', x: range.value, y: [tolerance, tolerance], style: 'dashed', color },
  ];
});
</script>

<template>
  <div class="adaptation">
    <LineChart
      :title="`${labelOfOutput(output)} against nodes`"
      :series="settling"
      :x
      :y="{ label: titleOfOutput(output, perDepth) }"
      :empty-text="WAITING"
    >
      <template v-if="study.of.length > 1" #actions>
        <SegmentedControl
          v-model="output"
          label="Result"
          :options="study.of.map((value) => ({ value, label: labelOfOutput(value) }))"
        />
      </template>
    </LineChart>
    <div class="mesh">
      <template v-if="latest >= 0">
        <LiveField :folder="study.cycles[latest].folder" with-mesh />
        <p class="caption floating">
          Cycle {{ latest + 1 }}, {{ formatCount(study.cycles[latest].nodes) }} nodes
        </p>
      </template>
    </div>
    <LineChart
      title="Uncertainty against nodes"
      :series="narrowing"
      :x
      :y="{ label: 'Uncertainty (%)', log: true }"
      :empty-text="WAITING"
    />
  </div>
</template>

<style scoped>
.adaptation {
  display: grid;
  grid-template: minmax(0, 58fr) minmax(0, 42fr) / minmax(0, 46fr) minmax(0, 54fr);
  gap: 1px;
  height: 100%;
  background: var(--border);
}
.mesh {
  position: relative;
  grid-row: span 2;
  background: var(--stage);
}
.caption {
  position: absolute;
  top: 52px;
  left: 12px;
  padding: 3px 9px;
  font-size: 12px;
  pointer-events: none;
}
</style>
