import { Cancelled, type Job, type JobOptions } from '../jobs/job.ts';
import type { RunSummary } from '../run-folder/summary.ts';
import type { IterationRecord } from '../problem/results.ts';
import type { SolverPool } from './solver-pool.ts';

export interface EarlierRun {
  readonly folder: string;
  /**
   * Where several lie along a sweep: how far this one is from the new run, with its sign, in any
   * unit.
   */
  readonly offset?: number;
}

export interface RunRequest extends JobOptions<RunProgress> {
  /** A case file. To resume, a run folder will do. */
  readonly casePath: string;
  /**
   * By default the next numbered folder in runs/ beside the case, or the latest one when resuming.
   */
  readonly out?: string;
  /** By default as many as the machine has cores and the mesh can keep busy. */
  readonly threads?: number;
  /** In place of the machine's cores, in that default. */
  readonly mostThreads?: number;
  /** Each is "key.path=value". */
  readonly overrides?: readonly string[];
  readonly resume?: boolean;
  /**
   * Start from the flow of an earlier run, on any mesh, or extrapolate from several, the nearest
   * first. A checkpoint to resume comes first.
   */
  readonly from?: readonly EarlierRun[];
  /** Someone is watching the field, so refresh the checkpoint early and often. */
  readonly live?: boolean;
  /** When `seconds` was 0, in milliseconds since 1970. By default, now. */
  readonly clockOrigin?: number;
  /** Nothing will change the mesh file, so the run's copy can be a hard link to it. */
  readonly linkMesh?: boolean;
  /** Lends threads and the prepared mesh, and takes them back. */
  readonly pool?: SolverPool;
  /** Solves in parts as under MPI, on so many threads that share no memory. */
  readonly ranks?: number;
}

/** `solving` comes at most ten times a second; history.csv has every iteration. */
export type RunProgress =
  | { readonly phase: 'reading' | 'preparing' | 'paused' | 'writing' }
  | { readonly phase: 'solving'; readonly record: IterationRecord; readonly seconds: number };

export interface RunStart {
  readonly folder: string;
  /** Or ranks. */
  readonly threads: number;
  /** Of a run in parts. `partsFrom` is the run that cut them, if this one did not have to. */
  readonly ranks?: { readonly transport: string; readonly partsFrom?: string };
  readonly nodeCount: number;
  /** An estimate of what the run takes. */
  readonly memoryBytes: number;
  readonly stop: { readonly iterations: number; readonly residualDrop: number };
  /** The iteration of the checkpoint that the run goes on from. */
  readonly resumedAt?: number;
  /** What was repaired in the mesh. */
  readonly warnings: readonly string[];
}

export interface RunResult {
  readonly folder: string;
  readonly summary: RunSummary;
  /** The runs whose flow it started from, and whether its case gives an initial flow. */
  readonly origin: { readonly from?: readonly string[]; readonly hasInitial: boolean };
}

/**
 * `finished` resolves however the solver ended, and rejects as `started` does or with RunFailed.
 * A stop ends the run after the current iteration and writes the results. Before the start, it
 * cancels the run.
 */
export interface RunHandle extends Job<RunProgress, RunResult> {
  /**
   * Resolves once the input is accepted and the folder can be read. After a rejection no folder is
   * left behind.
   */
  readonly started: Promise<RunStart>;
  pause(): void;
  unpause(): void;
}

/** The run was stopped before it began to solve. */
export class RunCancelled extends Cancelled {
  override readonly name = 'RunCancelled';
  override readonly message = 'The run was cancelled before it began.';
}

/** A thread crashed or a file could not be written. The last checkpoint stands. */
export class RunFailed extends Error {
  override readonly name = 'RunFailed';
}
