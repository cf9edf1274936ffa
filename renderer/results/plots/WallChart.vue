<script setup lang="ts">
import { computed } from 'vue';
import LineChart from '../../chart/LineChart.vue';
import type { ChartSeries } from '../../../src/view/series.ts';
import { needsFriction, rangeOfPlot, titleOf } from '../../../src/view/fields.ts';
import { useSolution } from '../solution.ts';
import type { PlotSettings } from '../../../src/view/view-settings.ts';
import { ABSCISSA_LABELS } from '../../../src/view/curves.ts';

const { settings } = defineProps<{
  settings?: PlotSettings['wall'];
  series: readonly ChartSeries[];
}>();

const solution = useSolution();
const quantity = computed(() => solution.quantity(settings?.quantity));
const emptyText = computed(() => {
  if (!quantity.value) return 'The curve appears with the first snapshot.';
  if (settings?.patches.length === 0) return 'There is no wall to plot.';
  if (solution.layout?.outline.dimension === 3) return 'No station cuts a wall.';
  return needsFriction(quantity.value) ? 'Only a no-slip wall has this quantity.' : ' ';
});
</script>

<template>
  <LineChart
    :title="`${quantity?.label ?? 'Cp'} on the wall`"
    :series
    :x="{ label: ABSCISSA_LABELS[settings?.against ?? 'x'] }"
    :y="{
      label: quantity ? titleOf(quantity) : 'Cp',
      reversed: settings?.quantity === 'Cp',
      range: quantity && rangeOfPlot(quantity, series),
    }"
    :empty-text="emptyText"
  />
</template>
