import type { InferResponseType } from 'hono/client';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Adaptation } from '../../src/studies/adapt/adapt-folder.ts';
import type { Study } from '../../src/studies/read-study.ts';
import type { Member } from '../../src/studies/study-folder.ts';
import { membersOf } from '../../src/view/study-keys.ts';
import { commitEntries } from '../components/entries.ts';
import { useMessages } from '../frame/messages.ts';
import { useProject } from '../project/project-store.ts';
import { useRuns } from '../run/run-store.ts';
import { api, call } from '../service/client.ts';
import { follow } from '../service/follow.ts';
import { useJobs } from '../service/job-store.ts';
import { useLauncher } from '../service/use-launcher.ts';
import { isUnfinished } from './members.ts';

type Overview = InferResponseType<typeof api.studies.overview.$get>;

export type Aim = Pick<Adaptation, 'nodes' | 'tolerance'>;

const REFUSED = 'Could not start the study';

/** The sweeps, grid studies and adaptations of the open case, kept current while they show. */
export const useStudies = defineStore('studies', () => {
  const project = useProject();
  const runs = useRuns();
  const jobs = useJobs();
  const messages = useMessages();
  const launcher = useLauncher(REFUSED);
  const entries = shallowRef<Overview['studies']>([]);
  const current = shallowRef<Study>();
  const isRead = ref(false);
  /** Whether the panel shows the form of a new study in place of the open one. */
  const drafting = ref(false);

  const members = computed(() => (current.value ? membersOf<Member>(current.value) : []));
  const recordedAim = computed((): Aim =>
    current.value?.kind === 'adapt'
      ? { nodes: current.value.nodes, tolerance: current.value.tolerance }
      : {},
  );
  /** What the open adaptation would go on to. */
  const aim = ref<Aim>({});
  watch(
    () => JSON.stringify([current.value?.folder, recordedAim.value]),
    () => {
      aim.value = recordedAim.value;
    },
  );
  const canGoOn = computed(() => {
    const study = current.value;
    if (study?.kind !== 'adapt') return members.value.some(isUnfinished);
    const { nodes, tolerance } = aim.value;
    const isNew = nodes !== study.nodes || tolerance !== study.tolerance;
    return (
      (nodes ?? tolerance) !== undefined && (isNew || (study.outcome ?? 'failed') === 'failed')
    );
  });
  const isActive = computed(() => current.value?.isActive ?? false);
  /** The latest job of the open study, unless another process solves it. */
  const job = computed(() =>
    jobs
      .ofKind('study')
      .findLast(({ progress }) => progress && progress.folder === project.studyPath),
  );

  function show(overview: Overview): void {
    if (JSON.stringify(overview.current) !== JSON.stringify(current.value)) {
      current.value = overview.current as Study | undefined;
    }
    entries.value = overview.studies;
    // A study that was refused after it had begun has taken its folder with it.
    const failure = overview.current ? undefined : job.value?.failure;
    if (failure) messages.reportError(REFUSED, new Error(failure.message));
    const latest = overview.studies.at(-1)?.folder;
    if (!overview.current && project.studyPath !== latest) project.studyPath = latest;
    else isRead.value = true;
  }

  const hasFailed = follow({
    failureTitle: 'Could not follow the studies',
    subject: () =>
      project.workspace === 'studies'
        ? { casePath: project.casePath, studyPath: project.studyPath }
        : undefined,
    read: (query) => call(api.studies.overview.$get({ query })),
    show,
    isLive: () => isActive.value,
  });
  const loaded = computed(() => isRead.value || hasFailed.value);

  watch(
    () => project.casePath,
    () => {
      entries.value = [];
      current.value = undefined;
      isRead.value = false;
    },
    { flush: 'sync' },
  );

  function launch(
    request: (threads?: number) => Promise<{ folder: string } | undefined>,
  ): Promise<void> {
    return launcher.launch(async () => {
      const started = await request(runs.chosenThreads);
      if (!started) return;
      project.studyPath = started.folder;
      drafting.value = false;
    });
  }

  /** A study solves the case as it is saved. */
  const launchNew = (
    request: (casePath: string, threads?: number) => Promise<{ folder: string } | undefined>,
  ): Promise<void> =>
    launch(async (threads) =>
      (await project.mayProceed('run')) && project.casePath
        ? request(project.casePath, threads)
        : undefined,
    );

  const startSweep = (vary: string[], cold: boolean): Promise<void> =>
    launchNew((casePath, threads) =>
      call(api.studies.sweep.$post({ json: { casePath, vary, cold, threads } })),
    );

  /** Whether to go on, after any warning about the size of the finest level. */
  async function acceptsSize(
    casePath: string,
    meshes: string[],
    levels?: number,
  ): Promise<boolean> {
    const { size } = await call(api.studies.size.$post({ json: { casePath, meshes, levels } }));
    if (!size?.warning) return true;
    return (
      (await messages.ask('Start so large a study?', size.warning, ['Start it'])) !== undefined
    );
  }

  const startRefinement = (meshes: string[], levels?: number): Promise<void> =>
    launchNew(async (casePath, threads) =>
      // Only meshes that are yet to be made are warned of.
      levels === undefined || (await acceptsSize(casePath, meshes, levels))
        ? call(api.studies.refine.$post({ json: { casePath, meshes, levels, threads } }))
        : undefined,
    );
  /** The aim is read late, once what is still being typed has been committed. */
  const startAdaptation = (of: string[], aimOf: () => Aim): Promise<void> =>
    launchNew((casePath, threads) => {
      const json = { casePath, of: of.length ? of : undefined, ...aimOf(), threads };
      return call(api.studies.adapt.$post({ json }));
    });

  const goOn = (folder: string, addsLevel = false): Promise<void> =>
    launch(async (threads) =>
      commitEntries() && (!addsLevel || (await acceptsSize(folder, [], members.value.length + 1)))
        ? call(api.studies.continue.$post({ json: { folder, addsLevel, ...aim.value, threads } }))
        : undefined,
    );

  /** By its folder, which also reaches a study of another process. */
  async function stop(folder: string): Promise<void> {
    await messages.attempt('Could not stop it', () =>
      call(api.studies.stop.$post({ json: { folder } })),
    );
    await jobs.refresh();
  }

  function showRun({ folder, summary }: Member): void {
    project.runPath = folder;
    project.workspace = summary ? 'results' : 'run';
  }

  return {
    entries,
    current,
    members,
    job,
    loaded,
    asking: launcher.asking,
    drafting,
    isActive,
    startSweep,
    startRefinement,
    startAdaptation,
    aim,
    canGoOn,
    goOn,
    stop,
    showRun,
  };
});
