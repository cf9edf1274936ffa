import { createEventHook, createInjectionState } from '@vueuse/core';
import { computed, ref, shallowRef, watch, type Ref } from 'vue';
import type { Bounds, Vector3 } from '../../src/post/geometry.ts';
import type { QueryResult } from '../../src/service/scene/queries.ts';
import { queriesInFlight } from '../scene/query-scene.ts';
import { useSceneQuery } from '../scene/use-scene-query.ts';
import { useTheme } from '../theme/theme-store.ts';
import type { ColorScale } from '../../src/view/color-scale.ts';
import { useMeshView } from './mesh-view.ts';

type MeshReport = QueryResult<'meshReport'>;
export type MeasureInfo = MeshReport['measures'][number];
export type Histogram = QueryResult<'qualityHistogram'>;
export type DualCell = QueryResult<'dualCell'>;

/**
 * The order in which patches take the theme's colours. Blue and grey come first: they suit a lit
 * body and its backdrop.
 */
const PATCH_SERIES = [6, 7, 0, 1, 2, 3, 4, 5];

/**
 * True once the first picture's queries are answered. Measuring quality any sooner would take a
 * core from them.
 */
function useAfterFirstPicture(outline: Readonly<Ref<unknown>>): Ref<boolean> {
  const drawn = ref(false);
  watch(
    [outline, queriesInFlight],
    ([known, inFlight], [earlier]) => {
      drawn.value = known !== undefined && known === earlier && (drawn.value || inFlight === 0);
    },
    { flush: 'post' },
  );
  return drawn;
}

const [provideMeshData, injectMeshData] = createInjectionState(() => {
  const view = useMeshView();
  const theme = useTheme();
  const source = (): typeof view.source => view.source;

  const { data: outline, error } = useSceneQuery('outline', source, () => ({}));
  const contents = useSceneQuery('meshContents', source, () => ({})).data;
  const drawn = useAfterFirstPicture(outline);
  const report = useSceneQuery('meshReport', source, () => (drawn.value ? {} : undefined)).data;
  const latestHistogram = useSceneQuery('qualityHistogram', source, () =>
    view.tab === 'quality' ? { measure: view.measure } : undefined,
  ).data;
  const dualCell = useSceneQuery('dualCell', source, () =>
    view.tab === 'duals' && view.node !== undefined ? { node: view.node } : undefined,
  ).data;
  const range = useSceneQuery('qualityRange', source, () =>
    view.tab === 'quality' && view.bins
      ? { measure: view.measure, from: view.bins[0], to: view.bins[1], clip: view.clip }
      : undefined,
  ).data;

  const histogram = computed(() =>
    latestHistogram.value?.measure === view.measure ? latestHistogram.value : undefined,
  );
  const measure = computed(() => report.value?.measures.find(({ name }) => name === view.measure));
  const scale = computed<ColorScale | undefined>(() => {
    const ends = histogram.value?.ends;
    return (
      ends &&
      measure.value && {
        map: 'viridis',
        range: [ends[0], ends[ends.length - 1]],
        log: measure.value.logarithmic,
      }
    );
  });
  const patches = computed(() => {
    const all = outline.value?.patches ?? [];
    const bodyFirst = all.toSorted((a, b) => Number(b.onBody) - Number(a.onBody));
    return all.map((patch) => ({
      ...patch,
      color: theme.seriesColor(PATCH_SERIES[bodyFirst.indexOf(patch) % PATCH_SERIES.length]),
    }));
  });
  const zones = computed(() =>
    (contents.value?.zones ?? []).map((zone, index) => ({
      ...zone,
      index,
      color: theme.seriesColor(index),
    })),
  );
  const innerFaces = computed(() =>
    (contents.value?.innerFaces ?? []).map((faces, index) => ({
      ...faces,
      index,
      color: theme.seriesColor(PATCH_SERIES[(patches.value.length + index) % PATCH_SERIES.length]),
    })),
  );
  const isByZone = computed(
    () =>
      zones.value.length > 0 &&
      view.tab === 'overview' &&
      (view.byZone ?? outline.value?.dimension === 2),
  );
  const units = computed(() =>
    outline.value?.dimension === 2 ? { area: 'm', volume: 'm²' } : { area: 'm²', volume: 'm³' },
  );
  const worst = computed(() =>
    view.worstRank === undefined ? undefined : histogram.value?.worst[view.worstRank],
  );

  return {
    outline,
    error,
    contents,
    report,
    histogram,
    measure,
    scale,
    range,
    worst,
    dualCell,
    patches,
    zones,
    innerFaces,
    isByZone,
    units,
    unitOf: ({ kind }: MeasureInfo): string =>
      ({ ratio: '', angle: '°', volume: units.value.volume })[kind],
    /** The direction from the mesh to the viewer. */
    viewerSide: shallowRef<Vector3>([0, 0, 1]),
    /** Asks the viewport to fly to a box. */
    flight: createEventHook<Bounds>(),
  };
});

export { provideMeshData };

/** The scene worker's answers about the open mesh, for the components inside the Mesh workspace. */
export function useMeshData(): ReturnType<typeof provideMeshData> {
  const data = injectMeshData();
  if (!data) throw new Error('useMeshData works only inside the Mesh workspace.');
  return data;
}
