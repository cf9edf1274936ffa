import { defineStore } from 'pinia';
import { computed, reactive, ref, toRefs, watch } from 'vue';
import { METRES_PER_UNIT } from '../../src/case/schema/defaults.ts';
import type { MeasureName } from '../../src/mesh/quality/measures.ts';
import type { ClipSpec } from '../../src/service/scene/mesh-parts.ts';
import { keptOverReload } from '../components/over-reload.ts';
import { useProject } from '../project/project-store.ts';
import type { SceneSource } from '../scene/query-scene.ts';
import { useCaseDocument } from '../setup/case-document.ts';

interface MeshView {
  tab: 'overview' | 'quality' | 'duals';
  surfaces: boolean;
  edges: boolean;
  dualLines: boolean;
  clip: ClipSpec | undefined;
  /** Patches go by their names in the file. */
  hidden: string[];
  patch: string | undefined;
  /** Whether cells take the colours of their zones. Left alone, they do in 2D. */
  byZone: boolean | undefined;
  hiddenZones: string[];
  zone: string | undefined;
  measure: MeasureName;
  /** The first and last of the histogram's bins that are selected. */
  bins: [number, number] | undefined;
  /** Which of the worst cells or duals is shown, from 0. */
  worstRank: number | undefined;
  node: number | undefined;
  /** The row of the dual's table that is pointed at. */
  neighbour: number | undefined;
}

const freshView = (): MeshView => ({
  tab: 'overview',
  surfaces: true,
  edges: true,
  dualLines: false,
  clip: undefined,
  hidden: [],
  patch: undefined,
  byZone: undefined,
  hiddenZones: [],
  zone: undefined,
  measure: 'skewness',
  bins: undefined,
  worstRank: undefined,
  node: undefined,
  neighbour: undefined,
});

/** What the Mesh workspace shows. It lasts until another mesh is opened. */
export const useMeshView = defineStore('mesh-view', () => {
  const doc = useCaseDocument();
  const project = useProject();
  const view = reactive(freshView());
  /** Shown in place of the case's mesh until the workspace is left, as that of a cycle can be. */
  const other = ref<{ name: string; path: string }>();
  const source = computed((): SceneSource | undefined =>
    other.value
      ? { kind: 'mesh', path: other.value.path, scale: METRES_PER_UNIT[doc.unit] }
      : doc.sceneSource,
  );
  watch(
    () => project.workspace === 'mesh' && project.studyPath,
    (_, before) => {
      if (before) other.value = undefined;
    },
  );

  /**
   * The mesh and unit that the view is of. It outlasts the moments in which the case is being read.
   */
  let subject: string | undefined;
  const earlier = keptOverReload('edgewise.mesh-view.1', () => ({ subject, view }));

  watch(
    () => JSON.stringify(source.value),
    (shown) => {
      if (shown === undefined || shown === subject) return;
      Object.assign(
        view,
        freshView(),
        subject === undefined && shown === earlier?.subject ? earlier.view : {},
      );
      subject = shown;
    },
    { flush: 'sync', immediate: true },
  );
  watch(
    () => view.measure,
    () => {
      view.worstRank = undefined;
      view.bins = undefined;
    },
    { flush: 'sync' },
  );
  watch(
    () => view.node,
    () => {
      view.neighbour = undefined;
    },
  );

  return { ...toRefs(view), other, source };
});
