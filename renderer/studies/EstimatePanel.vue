<script setup lang="ts">
import { computed } from 'vue';
import type { GridConvergence } from '../../src/studies/refine/grid-convergence.ts';
import type { Refinement } from '../../src/studies/refine/refine-folder.ts';
import { formatNumber, formatResult } from '../../src/text/format.ts';
import {
  isCoefficient,
  labelOfKey,
  titleOfKey,
  unitOfKey,
  type KeyName,
} from '../../src/text/key-quantities.ts';
import { errorBars, type ChartAxis, type ChartSeries } from '../../src/view/series.ts';
import LineChart from '../chart/LineChart.vue';
import NoticeBox from '../components/NoticeBox.vue';
import PropertyRow from '../components/PropertyRow.vue';
import { useTheme } from '../theme/theme-store.ts';

const CURVE_STEPS = 24;

/**
 * One key quantity of a grid study: its values against the size of the cells, and what follows from
 * them.
 */
const { study, name, estimate } = defineProps<{
  study: Refinement;
  name: KeyName;
  estimate: GridConvergence;
  perDepth: boolean;
}>();
const theme = useTheme();
const spoken = computed(() => (isCoefficient(name) ? name : labelOfKey(name)));
const coarsest = computed(() => study.levels.at(0)?.h ?? 1);
const x = computed((): ChartAxis => ({
  label: 'Cell size, over the finest',
  range: [-0.05 * coarsest.value, 1.05 * coarsest.value],
}));
const tone = computed(() =>
  ['asymptotic', 'settled'].includes(estimate.behaviour) ? 'success' : 'warning',
);

const series = computed((): ChartSeries[] => {
  const { values, order, extrapolated, uncertainty, behaviour } = estimate;
  const sizes = study.converged.map((level) => study.levels[level].h);
  const solved: ChartSeries = { label: 'Solved', x: sizes, y: values, marked: true };
  if (uncertainty === null || extrapolated === null) return [solved];
  const size = sizes[sizes.length - 1];
  const finest = values[values.length - 1];
  const cap = 0.025 * coarsest.value;
  const bar = errorBars([size], [finest], [uncertainty], (at) => [at - cap, at + cap]);
  const all: ChartSeries[] = [
    solved,
    { label: 'Uncertainty', ...bar, color: theme.palette.textMuted },
  ];
  if (order === null) return all;
  const color = theme.seriesColor(1);
  const h = Array.from(
    { length: CURVE_STEPS + 1 },
    (_, step) => (step / CURVE_STEPS) * sizes[sizes.length - 3],
  );
  const fit = h.map((at) => extrapolated + (finest - extrapolated) * (at / size) ** order);
  return [
    ...all,
    { label: 'Extrapolated', x: [0], y: [extrapolated], style: 'points', color },
    ...(behaviour === 'asymptotic'
      ? [{ label: 'Fit', x: h, y: fit, style: 'dashed', color } as const]
      : []),
  ];
});
</script>

<template>
  <section class="estimate" :aria-label="`Estimate of ${spoken}`">
    <LineChart
      :title="labelOfKey(name)"
      :series
      :x
      :y="{ label: titleOfKey(name, perDepth) }"
      empty-text="Waiting for the first level."
    />
    <div class="findings">
      <template v-if="estimate.uncertainty !== null">
        <output class="numeric" aria-live="off" :aria-label="spoken">
          {{ formatResult(estimate.values.at(-1), 5) }}
          <span class="muted"
            >± {{ formatNumber(estimate.uncertainty, 2) }} {{ unitOfKey(name, perDepth) }}</span
          >
        </output>
        <PropertyRow
          label="Extrapolated"
          :value="
            estimate.order === null ? '–' : formatResult(estimate.extrapolated ?? undefined, 5)
          "
        />
        <PropertyRow label="Observed order" :value="estimate.order?.toFixed(2) ?? '–'" />
        <PropertyRow
          label="GCI"
          hint="The grid convergence index: the uncertainty over the finest value"
          :value="estimate.gci === null ? '–' : `${formatNumber(100 * estimate.gci, 2)}%`"
        />
      </template>
      <NoticeBox :tone="estimate.uncertainty === null ? 'info' : tone">{{
        estimate.statement
      }}</NoticeBox>
    </div>
  </section>
</template>

<style scoped>
.estimate {
  display: grid;
  grid-row: span 2;
  grid-template-rows: subgrid;
  grid-template-columns: minmax(0, 1fr);
  background: var(--surface);
  box-shadow: 1px 1px var(--border);
}
.findings {
  display: flex;
  flex-direction: column;
  gap: 3px;
  padding: 6px 14px 12px;
  font-size: 12px;
}
output {
  font-size: 16px;
  font-weight: 600;
}
output span {
  font-size: 13px;
  font-weight: 500;
}
</style>
