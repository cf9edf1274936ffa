<script setup lang="ts">
import { scaleLinear } from 'd3-scale';
import { computed } from 'vue';
import type { PatchOutline } from '../../../src/post/outline.ts';
import type { ClipSpec } from '../../../src/service/scene/mesh-parts.ts';
import { useSceneQuery } from '../../scene/use-scene-query.ts';
import { useTheme } from '../../theme/theme-store.ts';
import { towardsViewer } from '../../../src/view/camera.ts';
import LineLayer from '../../viewport/layers/LineLayer.vue';
import SurfaceLayer from '../../viewport/layers/SurfaceLayer.vue';
import { useViewportPalette } from '../../viewport/palette.ts';
import { centerOf, minus, norm, sizeOf } from '../../../src/view/vectors.ts';
import { useViewport } from '../../viewport/viewport.ts';
import { useMeshData } from '../mesh-data.ts';
import { useMeshView } from '../mesh-view.ts';

/** One patch or, with none, the inside of the mesh: its cells in 2D and the cut of a clip in 3D. */
const { patch, clip, backdrop, faint } = defineProps<{
  patch?: PatchOutline & { color: string };
  clip?: ClipSpec;
  /** Set on the patches that surround a body. They are drawn pale, and only behind it. */
  backdrop?: boolean;
  faint?: boolean;
}>();

const view = useMeshView();
const theme = useTheme();
const palette = useViewportPalette();
const { camera, dimension } = useViewport();
const { outline, scale } = useMeshData();

const part = computed(() => ({ patch: patch?.name, clip }));
const isCurve = computed(() => patch !== undefined && dimension.value === 2);
const measure = computed(() =>
  view.tab === 'quality' && !view.bins && !isCurve.value && !faint ? view.measure : undefined,
);
const { data: surface } = useSceneQuery(
  'meshSurface',
  () => view.source,
  () => ({ ...part.value, measure: measure.value }),
);
const { data: dualLines } = useSceneQuery(
  'dualLines',
  () => view.source,
  () => (view.dualLines && !isCurve.value ? part.value : undefined),
);

const layer = computed(() => patch?.name ?? '');
const geometry = computed(() => surface.value?.geometry);
const values = computed(() =>
  scale.value && measure.value && surface.value?.measure === measure.value
    ? surface.value.values
    : undefined,
);
const color = computed(() => (view.tab === 'overview' ? patch?.color : undefined));
const selected = computed(() => color.value !== undefined && view.patch === patch?.name);
const fill = computed(() => {
  if (dimension.value === 2) return theme.palette.surface;
  // Shading darkens a surface, and its edges must still show.
  return color.value && !backdrop && !selected.value
    ? scaleLinear([color.value, 'white'])(theme.dark ? 0.1 : 0.45)
    : color.value;
});
const opacity = computed(() => {
  if (faint) return 0.2;
  if (backdrop && !values.value) return selected.value ? 0.6 : color.value ? 0.13 : 0.3;
  return 1;
});
const edgeColor = computed(() => {
  if (faint) return patch?.onBody ? theme.palette.textFaint : theme.palette.borderStrong;
  if (backdrop && !values.value && !selected.value) {
    return scaleLinear([palette.value.edge, theme.palette.stage])(0.4);
  }
  if (selected.value) return palette.value.ink;
  return view.surfaces && opacity.value === 1 && (values.value ?? color.value)
    ? palette.value.edgeOnColor
    : palette.value.edge;
});

/**
 * Lines have no back to cull, so those of a backdrop are left out while they could cross a body
 * seen from close by.
 */
const linesInTheWay = computed(() => {
  if (!backdrop || !patch || !outline.value || selected.value) return false;
  const { bounds, body } = outline.value;
  const size = norm(sizeOf(bounds));
  if (camera.value.height > size / 4) return false;
  const flatAxis = sizeOf(patch.bounds).findIndex((extent) => extent < 1e-6 * size);
  return (
    flatAxis < 0 ||
    minus(centerOf(patch.bounds), centerOf(body))[flatAxis] *
      towardsViewer(camera.value)[flatAxis] >
      0
  );
});
</script>

<template>
  <LineLayer
    v-if="isCurve"
    :name="layer"
    :geometry
    :color
    :width="selected ? 5 : color ? 2.5 : 1.5"
    :lift="selected ? 4 : 3"
  />
  <template v-else-if="!(faint && backdrop)">
    <SurfaceLayer
      v-if="view.surfaces"
      :name="layer"
      :geometry
      :color="fill"
      :values
      :scale
      :opacity
      :cull-front="backdrop"
      :lift="selected ? 0.5 : 0"
    />
    <template v-if="!linesInTheWay">
      <LineLayer
        v-if="view.edges || selected"
        :name="view.surfaces ? undefined : layer"
        :geometry
        :color="edgeColor"
        :lift="selected ? 2 : 1.5"
      />
      <LineLayer v-if="!faint" :geometry="dualLines" :color="theme.seriesColor(1)" :lift="2.5" />
    </template>
  </template>
</template>
