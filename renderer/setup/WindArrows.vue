<script setup lang="ts">
import { computed } from 'vue';
import type { WindAxes } from '../../src/case/schema/freestream.ts';
import { byAxis, extentOf, sizeOf, type Box } from '../../src/case/schema/survey.ts';
import { useTheme } from '../theme/theme-store.ts';
import ArrowLayer from '../viewport/layers/ArrowLayer.vue';
import ViewportLabel from '../viewport/overlays/ViewportLabel.vue';

/** The wind ahead of the body, and the lift above it. */
const { body, axes } = defineProps<{ body: Box; axes: WindAxes; windLabel: string }>();

const theme = useTheme();
const arrows = computed(() => {
  const length = 0.22 * sizeOf(body);
  const extent = extentOf(body);
  const centre = byAxis((axis) => (body.min[axis] + body.max[axis]) / 2);
  const clearOfBody = (direction: readonly number[]): number =>
    Math.min(...extent.map((size, axis) => (Math.abs(direction[axis]) < 1e-6 ? Infinity : (size / 2 + 0.2 * length) / Math.abs(direction[axis]))));
  const along = (direction: readonly number[], distance: number): [number, number, number] => byAxis((axis) => centre[axis] + distance * direction[axis]);
  return {
    windTail: along(axes.drag, -clearOfBody(axes.drag) - length),
    wind: byAxis((axis) => length * axes.drag[axis]),
    liftTail: along(axes.lift, clearOfBody(axes.lift)),
    lift: byAxis((axis) => length * axes.lift[axis]),
    liftTip: along(axes.lift, clearOfBody(axes.lift) + length),
  };
});
</script>

<template>
  <ArrowLayer :origins="arrows.windTail" :vectors="arrows.wind" :color="theme.seriesColor(6)" :width="3" />
  <ArrowLayer :origins="arrows.liftTail" :vectors="arrows.lift" :color="theme.palette.textMuted" :width="3" />
  <ViewportLabel :at="arrows.windTail" :text="windLabel" />
  <ViewportLabel :at="arrows.liftTip" text="Lift" />
</template>
