<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../../src/text/format.ts';
import type { Coloring } from '../../../src/view/coloring.ts';
import ColorLegend from '../../viewport/overlays/ColorLegend.vue';
import { useFlowQuery } from '../solution.ts';

/**
 * The scale may be that of another snapshot or run, but the extremes are those of the flow shown.
 */
const { coloring } = defineProps<{ coloring: Coloring; row: number }>();

const { data } = useFlowQuery('extremes', () => ({
  field: coloring.quantity.spec,
  onWalls: coloring.onWalls,
}));
const title = computed(() => {
  const { quantity, onWalls } = coloring;
  return onWalls && !quantity.wallOnly ? `${quantity.label} on walls` : quantity.label;
});
const note = computed(
  () =>
    data.value && `min ${formatNumber(data.value.min, 3)}  max ${formatNumber(data.value.max, 3)}`,
);
</script>

<template>
  <ColorLegend
    :title
    :unit="coloring.quantity.unit"
    :scale="coloring.scale"
    :note
    :ends="coloring.quantity.signs"
    :row
  />
</template>
