<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { windAxes } from '../../src/case/schema/freestream.ts';
import {
  boxAround,
  byAxis,
  isBody,
  longestSideOf,
  type Box,
} from '../../src/case/schema/survey.ts';
import { useSceneQuery } from '../scene/use-scene-query.ts';
import { useTheme } from '../theme/theme-store.ts';
import PatchLayer from '../viewport/layers/PatchLayer.vue';
import SurfaceLayer from '../viewport/layers/SurfaceLayer.vue';
import SceneViewport from '../viewport/SceneViewport.vue';
import { useCaseDocument } from './case-document.ts';
import { asNumber } from './forms/field-error.ts';
import InsideLayer from './InsideLayer.vue';
import { useSetupView, type PatchRow } from './setup-view.ts';
import WindArrows from './WindArrows.vue';

/** Room for the arrows around a 2D body, in body sizes. */
const MARGIN = 0.1;
/** The same above a body in a wind, in its heights, for the lift's arrow and its label. */
const LIFT_MARGIN = 0.4;

const doc = useCaseDocument();
const view = useSetupView();
const theme = useTheme();
const viewport = useTemplateRef('viewport');
const dimension = computed(() => doc.survey?.dimension);
const { data: domain } = useSceneQuery(
  'shape',
  () => doc.sceneSource,
  () => (dimension.value === 2 ? { kind: 'domain' as const } : undefined),
);

const bodies = computed(() => doc.survey?.patches.filter(isBody) ?? []);
const body = computed(() => (bodies.value.length ? boxAround(bodies.value) : doc.survey?.box));
/** With no body in the flow the boundary itself is the subject. */
const isDuct = computed(() => !bodies.value.length);
const padded = (box: Box): Box => {
  const margin = (axis: number): number =>
    dimension.value === 2 && axis < 2 ? MARGIN * longestSideOf(box) : 0;
  const forLift = (axis: number): number =>
    dimension.value === 2 && axis === 1 && !doc.isWindless
      ? LIFT_MARGIN * (box.max[1] - box.min[1])
      : 0;
  return {
    min: byAxis((axis) => box.min[axis] - margin(axis)),
    max: byAxis((axis) => box.max[axis] + Math.max(margin(axis), forLift(axis))),
  };
};
const home = computed(() => body.value && padded(body.value));

const zone = computed(
  () => doc.survey?.zones?.findIndex(({ name }) => name === view.selectedZone) ?? -1,
);

const flow = computed(() => ({
  alpha: asNumber(doc.get(['freestream', 'alpha'])) ?? 0,
  beta: dimension.value === 3 ? asNumber(doc.get(['freestream', 'beta'])) : 0,
  liftAxis: doc.word(['freestream', 'liftAxis']) === 'y' ? ('y' as const) : ('z' as const),
}));

/**
 * A duct is solid until one of its patches is picked. Around a body, what merely bounds the domain
 * is faint, or it would fill the view.
 */
function lookOf({ type, nameInFile }: PatchRow): {
  opacity: number;
  edges: boolean;
  highlighted: boolean;
} {
  const highlighted = nameInFile === view.selected;
  if (isDuct.value) {
    const isSolid = highlighted || (view.selected ?? view.selectedZone) === undefined;
    return { opacity: isSolid ? 1 : 0.3, edges: isSolid, highlighted };
  }
  return {
    opacity: type === 'wall' || type === 'slip' ? 1 : highlighted ? 0.45 : 0.07,
    edges: highlighted,
    highlighted,
  };
}

let pickedInView: string | undefined;
function onPick(layer: string | undefined): void {
  pickedInView = layer;
  view.select(layer);
}

// A far field is out of sight while the body fills the view, so picking its row goes to it.
watch(
  () => view.selected,
  (name, earlier) => {
    const find = (wanted?: string) => doc.survey?.patches.find((patch) => patch.name === wanted);
    const patch = find(name);
    const left = find(earlier);
    const wasPickedInView = name === pickedInView;
    pickedInView = undefined;
    if (!doc.survey || !home.value || isDuct.value || (wasPickedInView && patch)) return;
    if (patch && !isBody(patch)) viewport.value?.flyTo(doc.survey.box);
    else if (left && !isBody(left)) viewport.value?.flyTo(home.value);
  },
);
</script>

<template>
  <SceneViewport
    ref="viewport"
    :dimension
    :home
    :domain="doc.survey?.box"
    :up="flow.liftAxis"
    camera-name="setup"
    picture-name="setup"
    @pick="onPick($event?.layer)"
  >
    <template v-if="doc.sceneSource && dimension && body">
      <SurfaceLayer
        v-if="dimension === 2"
        :geometry="domain"
        :color="theme.palette.surface"
        edges
        :edge-color="theme.palette.borderStrong"
      />
      <PatchLayer
        v-for="row in view.rows.filter(({ isInner }) => !isInner)"
        :key="row.nameInFile"
        :source="doc.sceneSource"
        :name="row.nameInFile"
        :color="row.color"
        :closed="isDuct"
        v-bind="lookOf(row)"
      />
      <InsideLayer
        v-for="row in view.rows.filter(({ isInner }) => isInner)"
        :key="row.nameInFile"
        :part="{
          innerFaces: doc.survey!.innerFaces!.findIndex(({ name }) => name === row.nameInFile),
        }"
        :name="row.nameInFile"
        :color="row.color"
        :highlighted="row.nameInFile === view.selected"
      />
      <InsideLayer v-if="zone >= 0" :part="{ zone }" :color="theme.seriesColor(zone)" />
      <WindArrows v-if="!doc.isWindless" :body :axes="windAxes(flow, dimension)" />
    </template>
  </SceneViewport>
</template>
