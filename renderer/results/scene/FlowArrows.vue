<script setup lang="ts">
import { refDebounced } from '@vueuse/core';
import { computed } from 'vue';
import type { Bounds, Plane, Vector3 } from '../../../src/post/geometry.ts';
import { towardsViewer } from '../../viewport/camera.ts';
import ArrowLayer from '../../viewport/layers/ArrowLayer.vue';
import { contains, dot, minus, norm, perpendiculars, plus, scaled, unit, vectorAt } from '../../viewport/vectors.ts';
import { useViewport } from '../../viewport/viewport.ts';
import { useFlowQuery } from '../solution.ts';
import type { Coloring } from '../use-coloring.ts';

/** The velocity in a plane, on an even lattice that follows the view. Arrows at the nodes would pile up at the walls. */
const { plane, coloring, clip } = defineProps<{ plane: Plane; coloring?: Coloring; clip?: Bounds }>();

const SPACING_PIXELS = 38;
const MOST_A_SIDE = 80;

const viewport = useViewport();
const camera = refDebounced(viewport.camera, 120);
const normal = computed(() => unit(plane.normal));

const { data } = useFlowQuery('velocities', () => {
  const { width, height } = viewport.size.value;
  if (height === 0 || !coloring) return undefined;
  const back = towardsViewer(camera.value);
  const facing = Math.abs(dot(back, normal.value));
  const towardsPlane = facing > 0.2 ? back : normal.value;
  const middle = plus(camera.value.focus, towardsPlane, dot(minus(plane.origin, camera.value.focus), normal.value) / dot(towardsPlane, normal.value));
  const spacing = (SPACING_PIXELS * camera.value.height) / height;
  const count = Math.min(MOST_A_SIDE, Math.ceil(Math.hypot(width, height) / SPACING_PIXELS / Math.max(facing, 0.5)));
  const steps = perpendiculars(normal.value).map((direction) => scaled(direction, spacing)) as [Vector3, Vector3];
  // Whole steps from the plane's origin, so that arrows stay where they are in a pan.
  const corner = steps.reduce((sum, step) => plus(sum, step, Math.round(dot(minus(middle, plane.origin), step) / spacing ** 2 - count / 2)), plane.origin);
  return { corner, steps, counts: [count, count] as [number, number], field: coloring.quantity.spec };
});

const arrows = computed(() => {
  const { points = [], vectors = [], values = [], spacing = 0 } = data.value ?? {};
  const all = Array.from({ length: points.length / 3 }, (_, index) => {
    const velocity = vectorAt(vectors, index);
    return { at: vectorAt(points, index), value: values[index], velocity: plus(velocity, normal.value, -dot(velocity, normal.value)) };
  });
  const shown = all.filter(({ at }) => !clip || contains(clip, at));
  const fastest = Math.max(...shown.map(({ velocity }) => norm(velocity))) || 1;
  return {
    origins: shown.flatMap(({ at }) => at),
    vectors: shown.flatMap(({ velocity }) => scaled(velocity, (0.9 * spacing) / fastest)),
    values: shown.map(({ value }) => value),
  };
});
</script>

<template>
  <ArrowLayer :origins="arrows.origins" :vectors="arrows.vectors" :under="coloring && { values: arrows.values, scale: coloring.scale }" :width="1" />
</template>
