<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../components/format.ts';
import { useTheme } from '../../theme/theme-store.ts';
import LineLayer from '../../viewport/layers/LineLayer.vue';
import PointLayer from '../../viewport/layers/PointLayer.vue';
import SurfaceLayer from '../../viewport/layers/SurfaceLayer.vue';
import ColorLegend from '../../viewport/overlays/ColorLegend.vue';
import ViewportLabel from '../../viewport/overlays/ViewportLabel.vue';
import { boundsOf, centerOf } from '../../viewport/vectors.ts';
import { useMeshData } from '../mesh-data.ts';

/** Beyond this many, large dots would cover the mesh. */
const FEW_MARKS = 500;

const theme = useTheme();
const { outline, measure, scale, range, worst, unitOf } = useMeshData();
const highlight = computed(() => theme.seriesColor(3));
</script>

<template>
  <template v-if="measure && scale">
    <template v-if="range && !(worst && outline?.dimension === 3)">
      <SurfaceLayer :geometry="range.cells?.geometry" :values="range.cells?.values" :scale edges :lift="1" />
      <PointLayer :geometry="range.marks" :color="highlight" :size="range.drawn > FEW_MARKS ? 3.5 : 6" />
    </template>
    <template v-if="worst">
      <SurfaceLayer v-if="outline?.dimension === 3" :geometry="worst.outline" :color="highlight" :opacity="0.45" :lift="2" />
      <LineLayer :geometry="worst.outline" :color="highlight" :width="3" :lift="6" />
      <ViewportLabel :at="centerOf(boundsOf(worst.outline.points))" :text="`${measure.label} ${formatNumber(worst.value)} ${unitOf(measure)}`.trim().replace(' °', '°')" />
    </template>
    <ColorLegend :title="measure.label" :unit="unitOf(measure)" :scale />
  </template>
</template>
