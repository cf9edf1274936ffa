import { computedAsync, useSessionStorage } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { StudyKind } from '../../src/studies/study-folder.ts';
import { MESH_EXTENSIONS } from '../../src/text/file-names.ts';
import { usePicker } from '../project/picker.ts';
import { useProject } from '../project/project-store.ts';
import { useCaseDocument } from '../setup/case-document.ts';
import { api, call } from '../service/client.ts';
import type { Aim } from './study-store.ts';
import { presetsFor, variedKey, type Varied } from './varied-keys.ts';

/** Undefined while the form lacks something. */
function specOf({ key, way, range, list, chosen }: Varied): string | undefined {
  const isChosen = key === 'physics' || key === 'mesh';
  const rangeText = range.every((value) => typeof value === 'number') ? range.join(':') : '';
  const values = isChosen
    ? chosen.map((word) => JSON.stringify(word)).join(',')
    : way === 'range'
      ? rangeText
      : list.trim();
  return values ? `${key}=${values}` : undefined;
}

/** What the form of a new study holds. It survives a reload. */
export const useDraft = defineStore('study-draft', () => {
  const project = useProject();
  const picker = usePicker();
  const kind = useSessionStorage<StudyKind>('edgewise.study-kind.1', 'sweep');
  const openCase = useCaseDocument();
  const presets = computed(() => presetsFor(openCase.definition));
  const firstVaried = (): Varied => variedKey(Object.keys(presets.value)[0], presets.value);
  const varied = useSessionStorage<Varied[]>('edgewise.sweep-keys.1', [firstVaried()]);
  /** The key that the form was last given for a case. What the user chose for one like it stays. */
  const proposed = useSessionStorage('edgewise.sweep-proposal.1', varied.value[0].key);
  const cold = ref(false);
  const source = ref<'refined' | 'given'>('refined');
  const levels = ref(3);
  const meshes = ref<string[]>([]);
  const count = ref({ points: 0, fault: '' });

  const isSizing = ref(false);
  /** Of the finest level that refining the mesh of the saved case would make. */
  const size = computedAsync(
    async () => {
      const { casePath, workspace } = project;
      const isWanted =
        workspace === 'studies' && kind.value === 'refine' && source.value === 'refined';
      if (!isWanted || !casePath || !openCase.survey) return undefined;
      const json = { casePath, meshes: [], levels: levels.value };
      // A fault of the case is reported when the study is started.
      return (await call(api.studies.size.$post({ json })).catch(() => undefined))?.size;
    },
    undefined,
    { evaluating: isSizing, lazy: true },
  );

  const aim = ref<Aim>({ tolerance: 1 });
  const chosenOutputs = ref<string[]>();
  /** What the saved case can be adapted for, or why it cannot. */
  const adaptable = computedAsync(
    async () => {
      const { casePath, workspace } = project;
      const isWanted = workspace === 'studies' && kind.value === 'adapt';
      if (!isWanted || !casePath || !openCase.survey) return undefined;
      const asked = call(api.studies.adaptable.$post({ json: { casePath } }));
      const isSaved = !openCase.dirty;
      const answer = await asked.catch(() => undefined);
      // The edits may mend what the saved case is refused for.
      return isSaved || !answer?.refusal ? answer : undefined;
    },
    undefined,
    { lazy: true },
  );
  const outputs = computed((): string[] => {
    const { of = [], offered = [] } = adaptable.value ?? {};
    return chosenOutputs.value?.filter((name) => offered.some((one) => one === name)) ?? [...of];
  });

  const vary = computed(() => varied.value.map(specOf).filter((spec) => spec !== undefined));
  const isReady = computed(() => {
    if (kind.value === 'sweep') return count.value.points > 0;
    if (kind.value === 'adapt') {
      return !adaptable.value?.refusal && (aim.value.nodes ?? aim.value.tolerance) !== undefined;
    }
    return source.value === 'refined' ? !size.value?.refusal : meshes.value.length >= 2;
  });

  watch(
    () => JSON.stringify(varied.value),
    async (_text, _before, onCleanup) => {
      let isStale = false;
      onCleanup(() => {
        isStale = true;
      });
      const isWhole = vary.value.length === varied.value.length;
      const answer = isWhole
        ? await call(api.studies.count.$post({ json: { vary: vary.value } })).catch(() => undefined)
        : undefined;
      if (!isStale) count.value = answer ?? { points: 0, fault: '' };
    },
    { immediate: true },
  );
  watch(
    () => project.casePath,
    () => {
      meshes.value = [];
      chosenOutputs.value = undefined;
    },
  );

  watch(
    () => openCase.definition && firstVaried().key,
    (key) => {
      if (!key || key === proposed.value) return;
      proposed.value = key;
      varied.value = [firstVaried()];
    },
    { immediate: true },
  );

  async function withPickedMesh(paths: readonly string[]): Promise<string[]> {
    const path = await picker.pick({
      kind: 'file',
      title: 'Add a mesh',
      extensions: MESH_EXTENSIONS,
    });
    return [...new Set(path ? [...paths, path] : paths)];
  }

  return {
    kind,
    presets,
    varied,
    cold,
    source,
    levels,
    meshes,
    count,
    size,
    isSizing,
    vary,
    aim,
    chosenOutputs,
    adaptable,
    outputs,
    isReady,
    withPickedMesh,
  };
});
