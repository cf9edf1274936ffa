import type { LoadedCase } from '../case/loaded-case.ts';
import type { RunSummary } from '../case/run-folder/summary.ts';
import type { TeamHandle } from '../kernel/team.ts';
import type { RunProgress, RunStart } from './run-handle.ts';

/** The host's first message, to rank 0 alone. */
export interface PrepareOrder {
  readonly loaded: LoadedCase;
  readonly folder: string;
  readonly resume: boolean;
  readonly threads: number;
  /** Whether a small mesh may take fewer threads. */
  readonly threadsAreDefault: boolean;
}

/** The host's second message, to every thread. */
export interface SolveOrder {
  readonly team: TeamHandle;
  /** What rank 0 prepared. The host only passes it on. */
  readonly prepared: unknown;
  readonly control: Int32Array;
  readonly meshHash: string;
  readonly live: boolean;
  readonly clockOrigin: number;
}

/** What the threads tell the host. Only `refused` and `failed` come from other ranks than 0. */
export type Report =
  | { readonly type: 'progress'; readonly progress: RunProgress }
  | { readonly type: 'prepared'; readonly prepared: unknown; readonly start: RunStart }
  | { readonly type: 'solved'; readonly summary: RunSummary }
  | { readonly type: 'refused'; readonly place: string; readonly fault: string; readonly remedy: string }
  | { readonly type: 'failed'; readonly message: string; readonly stack?: string };
