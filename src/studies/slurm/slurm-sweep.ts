import { readdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readTextIfPresent } from '../../run-folder/files.ts';
import { writeFileAtomically } from '../../formats/atomic-file.ts';
import { InputError } from '../../errors/input-error.ts';
import {
  failurePath,
  readStudyRecord,
  recordPath,
  STUDY_FORMAT,
  writeStudyJson,
} from '../study-folder.ts';
import { openSweep, type SweepRequest } from '../sweep/open-sweep.ts';
import { missingPoints } from '../sweep/run-sweep.ts';
import { pointFolder, readSweep, type Sweep, type SweepRecord } from '../sweep/sweep-folder.ts';
import { refreshSweepTable } from '../sweep/sweep-table.ts';
import { checkSettings, jobScript, type SlurmSettings } from './job-script.ts';
import {
  cancelTasks,
  clustersNamed,
  followQueue,
  jobNameOf,
  listTasks,
  submitScript,
  type Queue,
  type Task,
} from './queue.ts';
import { makeFolders } from '../../formats/make-folders.ts';

export interface SlurmRequest extends SweepRequest {
  /** What is left out stays as it was for the sweep's last job. */
  readonly settings: SlurmSettings;
  /** The words that start Edgewise on a compute node. */
  readonly command: readonly string[];
  /** How far to go: write the script, submit it too, or also wait for the results. */
  readonly until: 'written' | 'submitted' | 'collected';
  /** `job` is the array's number, if it was submitted. */
  readonly onScript?: (script: { path: string; points: readonly number[]; job?: string }) => void;
  readonly onQueue?: (tasks: readonly Task[]) => void;
}

const slurmFolder = (folder: string): string => resolve(folder, 'slurm');
const scriptPath = (folder: string): string => join(slurmFolder(folder), 'job.sh');

/** A script that was submitted by hand went where it, or the user's variables, sent it. */
function queueOf(folder: string, record: SweepRecord): Queue {
  const recorded = record.slurm?.clusters ?? [];
  return {
    jobName: jobNameOf(folder, record),
    clusters: [...recorded, ...clustersNamed(readTextIfPresent(scriptPath(folder)))],
  };
}

/**
 * A task that was killed, or could not start Edgewise, leaves its point with no result. Its log
 * tells why.
 */
function noteLostPoints({ folder, points }: Sweep, tasks: ReadonlyMap<number, string>): void {
  const logs = readdirSync(slurmFolder(folder));
  for (const { number, state } of points) {
    const log = `${tasks.get(number)}.log`;
    if (!['waiting', 'interrupted', 'running'].includes(state) || !logs.includes(log)) continue;
    const lastLine =
      readTextIfPresent(join(slurmFolder(folder), log))
        ?.trim()
        .split('\n')
        .at(-1) ?? '';
    const path = failurePath(pointFolder(folder, number));
    makeFolders(dirname(path));
    const reason =
      `The task ended with no result; see slurm/${log}. ${lastLine.slice(0, 300)}`.trim();
    writeStudyJson(path, { format: STUDY_FORMAT, reason });
  }
}

/**
 * Waits until the queue has none of the sweep's tasks. `submitted` has the ids of those that may
 * come and go before it is asked.
 */
async function follow(
  folder: string,
  queue: Queue,
  submitted: Map<number, string>,
  request: SlurmRequest,
): Promise<void> {
  const { signal, onQueue, onEnd } = request;
  const open = new Set(submitted.keys());
  function onTasks(tasks: readonly Task[]): void {
    for (const { point, id } of tasks) submitted.set(point, id);
    const ended = [...open].filter((point) => !tasks.some((task) => task.point === point));
    noteLostPoints(
      readSweep(folder),
      new Map([...submitted].filter(([point]) => ended.includes(point))),
    );
    const { points } = refreshSweepTable(folder);
    for (const point of ended) if (open.delete(point)) onEnd?.(point - 1, points[point - 1]);
    if (tasks.length) onQueue?.(tasks);
  }
  await followQueue(queue, onTasks, signal);
}

/**
 * Submits the points that are neither solved nor in the queue as a job array. The signal ends the
 * waiting, and leaves the job alone.
 */
export async function sweepOnSlurm(request: SlurmRequest): Promise<Sweep> {
  const { until, command } = request;
  checkSettings(request.settings);
  const { study, record } = await openSweep(request);
  const { folder } = study;
  const queue = queueOf(folder, record);
  const given = Object.entries(request.settings).filter(([, value]) => value !== undefined);
  const settings: SlurmSettings = { ...record.slurm, ...Object.fromEntries(given) };
  const ids = new Map<number, string>();
  // A cluster that has none of the sweep's tasks any more is not asked again.
  const inUse = new Set(until === 'written' ? queue.clusters : []);
  try {
    const queued = until === 'written' ? [] : await listTasks(queue);
    for (const { point, id, cluster } of queued) {
      ids.set(point, id);
      if (cluster) inUse.add(cluster);
    }
    const points = missingPoints(readSweep(folder)).flatMap((index) =>
      ids.has(index + 1) ? [] : [index + 1],
    );
    const path = scriptPath(folder);
    makeFolders(dirname(path));
    if (points.length) {
      writeFileAtomically(
        path,
        jobScript({ name: queue.jobName, folder: resolve(folder), points, command, settings }),
      );
      for (const point of points) rmSync(failurePath(pointFolder(folder, point)), { force: true });
      const { job, cluster } = until === 'written' ? {} : await submitScript(path);
      if (cluster) inUse.add(cluster);
      for (const point of points) ids.set(point, `${job}_${point}`);
      request.onScript?.({ path, points, job });
    }
  } catch (error) {
    study.abandon();
    throw error;
  }
  try {
    const clusters = [...inUse];
    const slurm = { ...settings, clusters: clusters.length ? clusters : undefined };
    writeStudyJson(recordPath(folder, 'sweep'), { ...record, slurm });
    if (until === 'collected') {
      await follow(folder, { ...queue, clusters }, ids, { ...request, signal: study.signal });
    }
  } finally {
    study.release();
  }
  return refreshSweepTable(folder);
}

/** The tasks of a sweep that wait or run. */
export const tasksOfSweep = (folder: string): Promise<Task[]> =>
  listTasks(queueOf(folder, readStudyRecord<SweepRecord>(folder, 'sweep')));

/** Returns how many tasks there were. Those that are running save their state first. */
export async function cancelSweep(folder: string): Promise<number> {
  const record = readStudyRecord<SweepRecord>(folder, 'sweep');
  if (!record.slurm) {
    throw new InputError(
      folder,
      'This sweep was never given to Slurm.',
      'Stop it with Ctrl-C, or in the window.',
    );
  }
  return cancelTasks(queueOf(folder, record));
}
