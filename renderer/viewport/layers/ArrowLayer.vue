<script setup lang="ts">
import { computed } from 'vue';
import { useViewportPalette } from '../palette.ts';
import { useViewport } from '../viewport.ts';
import { arrowGeometry } from './arrows.ts';
import { useDrawable } from './use-drawable.ts';

const { origins, vectors, color, width = 2, lift = 4 } = defineProps<{
  /** x, y and z of each arrow's tail. */
  origins: ArrayLike<number>;
  /** From each tail to its tip, in metres. */
  vectors: ArrayLike<number>;
  color?: string;
  /** Of the shafts, in pixels. */
  width?: number;
  lift?: number;
}>();

const { dimension } = useViewport();
const palette = useViewportPalette();
const geometry = computed(() => arrowGeometry(origins, vectors));
const common = computed(() => ({ geometry: geometry.value, color: color ?? palette.value.ink, lift }));

useDrawable('lines', () => ({ ...common.value, size: width }));
useDrawable('triangles', () => ({ ...common.value, shading: dimension.value === 2 ? 0 : 0.35 }));
</script>

<template>
  <slot />
</template>
