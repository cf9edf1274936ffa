<script setup lang="ts">
import { scaleLinear } from 'd3-scale';
import { computed } from 'vue';
import { useSceneQuery } from '../../scene/use-scene-query.ts';
import { useTheme } from '../../theme/theme-store.ts';
import LineLayer from '../../viewport/layers/LineLayer.vue';
import SurfaceLayer from '../../viewport/layers/SurfaceLayer.vue';
import { useViewportPalette } from '../../viewport/palette.ts';
import { useViewport } from '../../viewport/viewport.ts';
import { useMeshView } from '../mesh-view.ts';

/** A zone or some inner faces. The cells of no zone have no colour. */
const { part, color, selected } = defineProps<{
  part: { zone: number } | { innerFaces: number };
  layer?: string;
  color?: string;
  selected?: boolean;
}>();

const view = useMeshView();
const theme = useTheme();
const palette = useViewportPalette();
const { dimension } = useViewport();

const isZone = computed(() => 'zone' in part);
const { data: surface } = useSceneQuery(
  'meshSurface',
  () => view.source,
  () => ({ ...part, clip: view.clip }),
);
const { data: dualLines } = useSceneQuery(
  'dualLines',
  () => view.source,
  () => (view.dualLines && isZone.value ? { ...part, clip: view.clip } : undefined),
);
const geometry = computed(() => surface.value?.geometry);
/** In 3D the cells of no zone would hide the zones that lie among them. */
const isFaint = computed(() => !color && dimension.value === 3);
const fill = computed(() => {
  const { surface: plain } = theme.palette;
  if (!color) return dimension.value === 2 ? plain : undefined;
  // In 2D the patches are lines around the zones, and must stand out from them.
  return scaleLinear([color, plain])(selected ? 0.1 : dimension.value === 2 ? 0.6 : 0.3);
});
</script>

<template>
  <LineLayer
    v-if="!isZone && dimension === 2"
    :name="layer"
    :geometry
    :color
    :width="selected ? 5 : 2.5"
    :lift="3"
  />
  <template v-else>
    <SurfaceLayer
      v-if="view.surfaces"
      :name="layer"
      :geometry
      :color="fill"
      :opacity="isFaint ? 0.15 : 1"
      :lift="isZone ? 0 : 0.5"
    />
    <LineLayer
      v-if="(view.edges && !isFaint) || selected"
      :geometry
      :color="selected ? palette.ink : palette.edge"
      :lift="selected ? 2 : 1.5"
    />
    <LineLayer :geometry="dualLines" :color="theme.seriesColor(1)" :lift="2.5" />
  </template>
</template>
