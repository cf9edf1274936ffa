import type { MessagePort } from 'node:worker_threads';
import type { LoadedCase } from '../case/loaded-case.ts';
import type { RunSummary } from '../run-folder/summary.ts';
import type { Check } from '../run-folder/verdict.ts';
import type { TeamHandle } from '../kernel/team.ts';
import type { ThreadSeat } from '../kernel/thread-transport.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { PreparedProblem } from '../flows/prepare.ts';
import type { Restart } from '../problem/results.ts';
import type { Seat } from './cores.ts';
import type { KeptMesh } from './kept-mesh.ts';
import type { Pieces } from './own-memories.ts';
import type { RunProgress, RunStart } from './run-handle.ts';
import type { Finding } from './verdict/checks.ts';
import type { JudgedMesh } from './verdict/mesh-judge.ts';
import type { Donor } from './warm-start/donors.ts';
import type { MemoryClaim } from './memory-claim.ts';

/** The host's first message, to rank 0 alone. */
export interface PrepareOrder {
  readonly loaded: LoadedCase;
  readonly folder: string;
  readonly resume: boolean;
  readonly threads: number;
  /** Whether a small mesh may take fewer threads. */
  readonly threadsAreDefault: boolean;
  /** Set where the runtime cannot start further threads. */
  readonly isAlone: boolean;
  readonly donors: readonly Donor[];
  readonly claim: MemoryClaim;
  /** From the run before, in a series. */
  readonly kept?: KeptMesh;
  /** Leads to a thread that runs errands. */
  readonly helper?: MessagePort;
}

/** What rank 0 prepares for every thread. Its arrays are in shared memory. */
export interface Work {
  readonly prepared: PreparedProblem;
  readonly restart?: Restart;
  /** Where each thread has a memory of its own. */
  readonly pieces?: Pieces;
  /** For each rank, on a processor with two kinds of core. */
  readonly seats?: readonly Seat[];
  /** The angle of attack, where a target CL sets it. */
  readonly alpha?: number;
}

/** The host's second message, to every thread. */
export interface SolveOrder {
  readonly team: TeamHandle;
  readonly work: Work;
  /** This thread's way to the others, if the work is in pieces. */
  readonly seat?: ThreadSeat;
  readonly control: Int32Array;
  readonly meshHash: string;
  readonly live: boolean;
  readonly clockOrigin: number;
}

/** A thread of a pool takes its rank anew for each run. */
export type Order =
  | (PrepareOrder & { readonly type: 'prepare' })
  | (SolveOrder & { readonly type: 'solve'; readonly rank: number })
  | { readonly type: 'help'; readonly port: MessagePort }
  | { readonly type: 'begin judging'; readonly mesh: Mesh }
  | (JudgedMesh & { readonly type: 'judge' });

/**
 * What the threads tell the host. Only `booted`, `idle`, `judged`, `refused` and `failed` come from other
 * ranks than 0.
 */
export type Report =
  | { readonly type: 'progress'; readonly progress: RunProgress }
  | {
      readonly type: 'read';
      readonly nodeCount: number;
      readonly threads: number;
      readonly memoryBytes: number;
      /** So much of the team's memory is sure to be used, and can be given its pages. */
      readonly arenaBytes: number;
      /** If it is to be judged before the solve. */
      readonly mesh?: Mesh;
    }
  | {
      readonly type: 'prepared';
      readonly work: Work;
      readonly start: RunStart;
      readonly kept: KeptMesh;
      readonly geometry: JudgedMesh;
    }
  | {
      readonly type: 'solved';
      readonly summary: Omit<RunSummary, 'verdict'>;
      readonly checks: readonly Check[];
    }
  | { readonly type: 'solved'; readonly summary?: undefined; readonly next: Work }
  | { readonly type: 'booted' }
  | { readonly type: 'idle' }
  | { readonly type: 'judged'; readonly finding: Finding }
  | {
      readonly type: 'refused';
      readonly place: string;
      readonly fault: string;
      readonly remedy: string;
    }
  | { readonly type: 'failed'; readonly message: string; readonly stack?: string };
