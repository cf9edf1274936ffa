import type { LoadedCase } from '../../case/loaded-case.ts';
import type { errorToSend } from '../../jobs/thread-messages.ts';
import type { ThreadSeat } from '../../kernel/thread-transport.ts';
import type { Control } from '../../problem/control.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import type { Budget } from '../../problem/results.ts';
import type { RankSummary } from '../../run-folder/summary.ts';
import type { Outcome } from '../../solver/steady/convergence.ts';
import type { QuantityName } from '../../text/key-quantities.ts';
import type { TimeStep } from '../../problem/time-results.ts';
import type { RunProgress } from '../run-handle.ts';
import type { Donor } from '../warm-start/donors.ts';

/** What a rank's thread is told as it boots. Without a seat it joins the process's MPI job. */
export interface RankBoot {
  readonly seat?: ThreadSeat;
  /** Stops the run, when this process is asked to. */
  readonly control: Int32Array;
}

export interface RankPlace {
  readonly rank: number;
  readonly size: number;
  /** The ranks on this machine. */
  readonly onMachine: number;
  readonly transport: string;
}

/** What all ranks are told of a run. They find the rest in its folder. */
export interface Plan {
  readonly loaded: LoadedCase;
  readonly folder: string;
  readonly donors: readonly Donor[];
  readonly settings: FlowSettings;
  readonly quantities: readonly QuantityName[];
  readonly nodeCount: number;
  /** Whether a flow has been left for each rank to start from. */
  readonly hasStart: boolean;
  readonly resumed?: {
    readonly iteration: number;
    readonly step?: TimeStep;
    readonly control: Control;
  };
}

/** The host's messages, to rank 0 alone. */
export type RankOrder =
  | {
      readonly type: 'solve';
      readonly plan: Plan;
      readonly control: Int32Array;
      readonly meshHash: string;
      readonly live: boolean;
      readonly clockOrigin: number;
    }
  /** The answer to `turning`. */
  | { readonly type: 'turn'; readonly settings: FlowSettings }
  /** There is no run after all. */
  | { readonly type: 'leave' }
  /** The failure has been told, and the job is to end with this exit status. */
  | { readonly type: 'abort'; readonly status: number };

/** How the ranks ended. The flow is in the checkpoint. */
export interface Ending {
  readonly outcome: Outcome;
  readonly budget: Partial<Budget>;
  readonly settings: FlowSettings;
  readonly alpha?: number;
  readonly sectors?: number;
  readonly seconds: number;
  readonly count: number;
  readonly ranks: RankSummary;
}

/** `joined` and `failed` come from any rank, and the others from rank 0. */
export type RankReport =
  | { readonly type: 'joined'; readonly place: RankPlace }
  | { readonly type: 'progress'; readonly progress: RunProgress }
  /** The search for a lift wants the settings at another angle. */
  | { readonly type: 'turning'; readonly alpha: number }
  | { readonly type: 'solved'; readonly ending: Ending }
  | { readonly type: 'failed'; readonly failure: ReturnType<typeof errorToSend> };
