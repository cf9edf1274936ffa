import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { errorCode } from '../../run-folder/files.ts';
import { InputError } from '../../errors/input-error.ts';

/** A job, or a task of a job array, that Slurm has not finished with. */
export interface Task {
  /** As scancel takes it: the array's number, an underscore and the point's. */
  readonly id: string;
  /** 0 for a job that is no array. */
  readonly point: number;
  readonly isPending: boolean;
  /** Why it waits. */
  readonly reason: string;
  /** Missing on the cluster that Slurm's commands ask by default. */
  readonly cluster?: string;
}

/** Where the tasks of a sweep, or the jobs of a run, are to be found. */
export interface Queue {
  readonly jobName: string;
  /** Those to ask beside the default one. */
  readonly clusters: readonly string[];
}

/** A user's own defaults for these would hide tasks or logs, ask questions, or hold sbatch up. */
const IGNORED_VARIABLES = /^(SQUEUE_|SCANCEL_|SBATCH_(JOB_NAME|ARRAY_INX|ERROR|WAIT)$)/;

/** A cluster's controller serves everyone, so it is asked less often as a job goes on. */
const POLL_MS = { first: 1000, growth: 1.2, slowest: 30_000 };
/** A busy controller may leave this many questions in a row unanswered. */
const MOST_SILENCES = 5;

async function slurm(program: string, words: readonly string[], cwd?: string): Promise<string> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !IGNORED_VARIABLES.test(name)),
  );
  try {
    return (await promisify(execFile)(program, words, { cwd, env })).stdout;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') {
      throw new InputError(
        program,
        'This machine has no Slurm.',
        "Run this on the cluster's login node, or write the script with --dry-run.",
      );
    }
    const said = ((error as { stderr?: string }).stderr || (error as Error).message)
      .trim()
      .replace(/\s*\n/g, '; ');
    throw new InputError(
      program,
      `Slurm answered: ${said.replaceAll(`${program}: error: `, '')}.`,
      'Check the settings against what sinfo shows.',
    );
  }
}

/**
 * Jobs are found by their name, not by their number, so one that was submitted by hand is followed
 * and cancelled like any other.
 */
export function jobNameOf(folder: string, { startedAt }: { readonly startedAt: string }): string {
  return `edgewise-${createHash('sha256')
    .update(`${realpathSync(folder)}\n${startedAt}`)
    .digest('hex')
    .slice(0, 10)}`;
}

/** The clusters that sbatch would choose from, by its variables or by a line in the script. */
export function clustersNamed(script = ''): string[] {
  const { SBATCH_CLUSTERS, SLURM_CLUSTERS } = process.env;
  const directive = /^#SBATCH\s+(?:--clusters?[=\s]|-M)\s*([^\s#]+)/m.exec(script)?.[1];
  return [SBATCH_CLUSTERS, SLURM_CLUSTERS, directive].flatMap(
    (list) => list?.match(/[\w.-]+/g) ?? [],
  );
}

/** The flag of sbatch that puts logs with this pattern for a name in a folder. */
export function logFlag(folder: string, name: string): string {
  if (folder.includes('\\')) {
    throw new InputError(
      folder,
      'Slurm cannot write logs where a name has a backslash.',
      'Choose another folder.',
    );
  }
  // Slurm takes a % anywhere in a log's path for a pattern.
  return `--output=${folder.replaceAll('%', '%%')}/${name}`;
}

/** Returns the job's number, and its cluster if one was named. The logs go beside the script. */
export async function submitScript(
  path: string,
  logName = '%A_%a.log',
): Promise<{ job: string; cluster?: string }> {
  const folder = dirname(path);
  const answer = await slurm('sbatch', ['--parsable', logFlag(folder, logName), path], folder);
  const [job, cluster] = answer.trim().split('\n').at(-1)!.split(';');
  return { job, cluster };
}

const onCluster = (cluster?: string): string[] => (cluster ? [`--clusters=${cluster}`] : []);

async function tasksOn(cluster: string | undefined, jobName: string): Promise<Task[]> {
  const lines = await slurm('squeue', [
    '--noheader',
    '--all',
    '--array',
    `--name=${jobName}`,
    '--format=%i %t %r',
    ...onCluster(cluster),
  ]);
  return [...lines.matchAll(/^(\d+(?:_(\d+))?) (\w+) (.*)$/gm)].map(
    ([, id, point, state, reason]) => ({
      id,
      point: Number(point ?? 0),
      isPending: state === 'PD',
      reason,
      cluster,
    }),
  );
}

export async function listTasks({ jobName, clusters }: Queue): Promise<Task[]> {
  const lists = await Promise.all(
    [...new Set(clusters), undefined].map((cluster) => tasksOn(cluster, jobName)),
  );
  // The default cluster may be one of those that are named.
  const tasks = new Map<string, Task>();
  for (const task of lists.flat()) if (!tasks.has(task.id)) tasks.set(task.id, task);
  return [...tasks.values()];
}

/** Tells of the queue's tasks now and then, until it has none or the signal aborts. */
export async function followQueue(
  queue: Queue,
  onTasks: (tasks: readonly Task[]) => void,
  signal?: AbortSignal,
): Promise<void> {
  let pause = POLL_MS.first;
  let silences = 0;
  while (!signal?.aborted) {
    const tasks = await listTasks(queue).catch((error: unknown) => {
      silences++;
      if (silences > MOST_SILENCES) throw error;
    });
    if (tasks) {
      silences = 0;
      onTasks(tasks);
      if (!tasks.length) return;
    }
    await setTimeout(pause, undefined, { signal }).catch(() => {});
    pause = Math.min(pause * POLL_MS.growth, POLL_MS.slowest);
  }
}

/** Returns how many tasks there were. scancel takes one cluster at a time. */
export async function cancelTasks(queue: Queue, onlyPending = false): Promise<number> {
  const tasks = await listTasks(queue);
  for (const cluster of new Set(tasks.map((task) => task.cluster))) {
    await slurm('scancel', [
      `--name=${queue.jobName}`,
      ...(onlyPending ? ['--state=PENDING'] : []),
      ...onCluster(cluster),
    ]);
  }
  return tasks.length;
}
