<script setup lang="ts">
import type { Bounds, Geometry } from '../../../src/post/geometry.ts';
import type { ColorScale } from '../color-scale.ts';
import { useViewportPalette } from '../palette.ts';
import { useDrawable } from './use-drawable.ts';

const { name, geometry, color, values, scale, clip, width = 1, lift = 2 } = defineProps<{
  /** Makes the lines pickable. */
  name?: string;
  geometry?: Geometry;
  color?: string;
  values?: ArrayLike<number>;
  scale?: ColorScale;
  clip?: Bounds;
  /** In pixels. */
  width?: number;
  lift?: number;
}>();

const palette = useViewportPalette();

useDrawable('lines', () => ({ name, geometry, values, scale, clip, lift, color: color ?? palette.value.ink, size: width }));
</script>

<template>
  <slot />
</template>
