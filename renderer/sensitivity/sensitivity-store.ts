import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { OutputMap } from '../../src/text/outputs.ts';
import { useProject } from '../project/project-store.ts';
import { useRuns } from '../run/run-store.ts';
import { api, call } from '../service/client.ts';
import { useJobs } from '../service/job-store.ts';
import { useLauncher } from '../service/use-launcher.ts';

/** The adjoints of the open run: what they have told, and the job that solves more. */
export const useSensitivity = defineStore('sensitivity', () => {
  const project = useProject();
  const runs = useRuns();
  const jobs = useJobs();
  const launcher = useLauncher('Could not estimate the error');
  /** What Results is to show as soon as it can. */
  const sought = ref<{ map: OutputMap; output: string } | 'table'>();

  const record = computed(() => runs.current?.sensitivity);
  const latest = computed(() =>
    jobs.ofKind('sensitivity').findLast(({ source }) => source === project.runPath),
  );
  const job = computed(() => (latest.value?.state === 'ended' ? undefined : latest.value));
  /** The key results that are yet to have all that an adjoint can tell. */
  const others = computed(() =>
    (runs.current?.adjoints?.outputs ?? []).filter(
      (name) =>
        !record.value?.outputs.some(
          (output) =>
            output.name === name &&
            output.error !== undefined &&
            Object.keys(output.derivatives).length > 0,
        ),
    ),
  );

  function start(outputs?: string[]): Promise<void> {
    const folder = project.runPath;
    return launcher.launch(
      async () =>
        folder &&
        call(api.sensitivity.$post({ json: { folder, outputs, threads: runs.chosenThreads } })),
    );
  }

  async function stop(): Promise<void> {
    if (job.value) await jobs.control(job.value.id, 'stop');
  }

  function show(what: NonNullable<typeof sought.value>): void {
    sought.value = what;
    project.workspace = 'results';
  }

  return {
    record,
    job,
    failure: computed(() => latest.value?.failure),
    others,
    asking: launcher.asking,
    sought,
    start,
    stop,
    show,
  };
});
