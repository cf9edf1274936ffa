<script setup lang="ts">
import { computed } from 'vue';
import type { WindAxes } from '../../src/case/schema/freestream.ts';
import { extentOf, type Box } from '../../src/case/schema/survey.ts';
import type { Vector3 } from '../../src/post/geometry.ts';
import { useTheme } from '../theme/theme-store.ts';
import ArrowLayer from '../viewport/layers/ArrowLayer.vue';
import ViewportLabel from '../viewport/overlays/ViewportLabel.vue';
import { centerOf, dot, plus, scaled } from '../../src/view/vectors.ts';
import { useViewport } from '../viewport/viewport.ts';

/**
 * The wind ahead of the body and the lift above it, at a size that does not change with the zoom.
 */
const { body, axes } = defineProps<{ body: Box; axes: WindAxes }>();

const theme = useTheme();
const { camera, size } = useViewport();

const arrows = computed(() => {
  const { right, up, height } = camera.value;
  const pixel = height / Math.max(1, size.value.height);
  const length = pixel * Math.min(110, 0.11 * size.value.width, 0.13 * size.value.height);
  const clearance = (direction: Vector3): number =>
    Math.min(
      ...extentOf(body).map(
        (extent, axis) => (extent / 2 + 0.2 * length) / Math.abs(direction[axis]),
      ),
    );
  const windTail = plus(centerOf(body), axes.drag, -clearance(axes.drag) - length);
  const liftTail = plus(centerOf(body), axes.lift, clearance(axes.lift));
  // A label stands above and to the right of its point. It is moved to the side of the arrow's end
  // that is free.
  const beside = (point: Vector3, away: Vector3, halfWidth: number): Vector3 =>
    plus(
      plus(point, right, -(halfWidth + 7) * pixel),
      up,
      dot(away, up) < -1e-3 ? -30 * pixel : 3 * pixel,
    );
  return [
    {
      label: 'Wind',
      color: theme.seriesColor(6),
      tail: windTail,
      vector: scaled(axes.drag, length),
      at: beside(windTail, scaled(axes.drag, -1), 22),
    },
    {
      label: 'Lift',
      color: theme.palette.text,
      tail: liftTail,
      vector: scaled(axes.lift, length),
      at: beside(plus(liftTail, axes.lift, length), axes.lift, 17),
    },
  ];
});
</script>

<template>
  <template v-for="{ label, color, tail, vector, at } in arrows" :key="label">
    <ArrowLayer :origins="tail" :vectors="vector" :color :width="3" />
    <ViewportLabel :at :text="label" />
  </template>
</template>
