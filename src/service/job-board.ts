import { randomUUID } from 'node:crypto';
import { isCancellation, type Job, type JobState, type Stage } from '../jobs/job.ts';
import type { RunProgress } from '../run/run-handle.ts';
import type { StudyJobProgress } from '../studies/study-job.ts';
import type { StudyProgress } from '../studies/verify/results.ts';
import { describeFailure, type Failure } from './errors.ts';
import type { MeshingProgress } from './geometry/meshing-progress.ts';

/** The kinds of job, and what the window is told of each one's progress. */
export interface ProgressOfKind {
  /** The folder is known once the input has been accepted, and tells the rest. */
  run: { readonly phase: RunProgress['phase'] | 'pausing'; readonly folder?: string };
  study: StudyJobProgress;
  verify: {
    readonly full: boolean;
    /** The studies that were asked for, in order. */
    readonly names: readonly string[];
    /** How many of them have ended. */
    readonly done: number;
    readonly progress?: StudyProgress;
  };
  sensitivity: Stage;
  spaceTime: Stage;
  aerofoil: Stage;
  gmsh: Stage;
  body: Stage;
  meshing: MeshingProgress;
  layers: Stage;
  scene: Stage;
  report: Stage;
}
export type JobKind = keyof ProgressOfKind;

/**
 * What quitting means for a job. One that is `saved` can be resumed, and one that is `lost` cannot.
 * An `awaited` one answers a request, and is listed only until it has.
 */
const ON_QUIT = {
  run: 'saved',
  study: 'saved',
  verify: 'lost',
  sensitivity: 'lost',
  spaceTime: 'lost',
  aerofoil: 'awaited',
  gmsh: 'awaited',
  body: 'awaited',
  meshing: 'lost',
  layers: 'awaited',
  scene: 'awaited',
  report: 'awaited',
} as const satisfies Record<JobKind, string>;

export const JOB_ACTIONS = ['pause', 'unpause', 'stop'] as const;
export type JobAction = (typeof JOB_ACTIONS)[number];

/** A job as the window sees it. */
export interface ListedJob<Kind extends JobKind = JobKind> {
  readonly id: string;
  readonly kind: Kind;
  /** The file or folder that it was asked to work on. Empty if it has none. */
  readonly source: string;
  readonly state: JobState;
  readonly progress?: ProgressOfKind[Kind];
  /** A job that was stopped has not failed. */
  readonly failure?: Failure;
}

type Controlled<Progress> = Pick<Job<Progress, unknown>, 'state' | 'progress' | 'finished'> &
  Partial<Record<JobAction, () => void>>;

interface Entry {
  /** Dropped when it ends, with all the memory that it holds. */
  job?: Controlled<ProgressOfKind[JobKind]>;
  listed: ListedJob;
  ended?: Promise<void>;
}

/** Ended jobs stay listed, so that a window that was reloaded still learns how they ended. */
const MOST_ENDED = 50;

/** The jobs of this process. They belong to it, not to the window, and so outlive a reload. */
export class JobBoard {
  readonly #entries = new Map<string, Entry>();

  add<Kind extends JobKind>(
    kind: Kind,
    source: string,
    job: Controlled<ProgressOfKind[Kind]>,
  ): ListedJob<Kind> {
    const { state, progress } = job;
    const listed = { id: randomUUID(), kind, source, state, progress };
    const entry: Entry = { job, listed };
    this.#entries.set(listed.id, entry);
    entry.ended = job.finished.then(
      () => this.#retire(entry),
      (error: Error) =>
        this.#retire(entry, isCancellation(error) ? undefined : describeFailure(error)),
    );
    return listed;
  }

  /** Oldest first. */
  list<Kind extends JobKind>(kind?: Kind): ListedJob<Kind>[] {
    return [...this.#entries.values()]
      .filter(({ listed }) => kind === undefined || listed.kind === kind)
      .map(({ job, listed }) =>
        job ? { ...listed, state: job.state, progress: job.progress } : listed,
      ) as ListedJob<Kind>[];
  }

  active<Kind extends JobKind>(kind?: Kind): ListedJob<Kind>[] {
    return this.list(kind).filter(({ state }) => state !== 'ended');
  }

  /** Whether any job is under way that quitting would save, or would lose. */
  hasActive(onQuit: 'saved' | 'lost'): boolean {
    return this.active().some(({ kind }) => ON_QUIT[kind] === onQuit);
  }

  /** A job that is stopping or has ended meanwhile is left as it is. Only runs can pause. */
  control(id: string, action: JobAction): void {
    const job = this.#entries.get(id)?.job;
    if (job?.state === 'working') job[action]?.();
  }

  /** Stops jobs, by default all, and resolves once they have ended. */
  async stop(jobs: readonly ListedJob[] = this.active()): Promise<void> {
    for (const { id } of jobs) this.control(id, 'stop');
    await Promise.all(jobs.map(({ id }) => this.#entries.get(id)?.ended));
  }

  #retire(entry: Entry, failure?: Failure): void {
    entry.listed = { ...entry.listed, state: 'ended', progress: entry.job?.progress, failure };
    entry.job = undefined;
    if (ON_QUIT[entry.listed.kind] === 'awaited') this.#entries.delete(entry.listed.id);
    const ended = [...this.#entries.values()].filter(({ job }) => !job);
    for (const { listed } of ended.slice(0, -MOST_ENDED)) this.#entries.delete(listed.id);
  }
}
