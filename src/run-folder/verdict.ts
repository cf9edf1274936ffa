import type { TimeProposal } from '../case/schema/warnings/time-proposal.ts';
import type { ForceOscillation } from '../problem/results.ts';
import type { Grade, MeasureName } from '../mesh/quality/measures.ts';

export type CheckName =
  | 'residuals'
  | 'timeSpan'
  | 'forceDrift'
  | 'yPlus'
  | 'massBalance'
  | 'energyBalance'
  | 'boundaries'
  | 'possibleValues'
  | 'model'
  | 'unusedKeys'
  | 'orderDrop'
  | 'meshQuality'
  | 'meshError';

/** A region of the flow, in metres. */
export interface Place {
  readonly point: readonly number[];
  readonly radius: number;
}

export interface Check {
  readonly name: CheckName;
  /** A heading of a word or two. */
  readonly label: string;
  readonly grade: Grade;
  /** What was found and, unless it is good, what to do. */
  readonly text: string;
  /** The figure that set the grade. */
  readonly value?: number;
  /** Where in the flow the fault is worst, if it is at one place. */
  readonly place?: Place;
  /** The key of the case that the fault is about, as in ['boundaries', 'inlet']. */
  readonly key?: readonly (string | number)[];
}

/**
 * How far to trust a run. A check that has no meaning for it, such as y+ in inviscid flow, is left
 * out.
 */
export interface RunVerdict {
  /** The worst of the checks. */
  readonly grade: Grade;
  readonly summary: string;
  readonly checks: readonly Check[];
}

/** The forces of a steady run whose flow turned out to have no steady state. */
export interface ForceSwing extends ForceOscillation {
  /** The section `time` with which to follow the flow instead. */
  readonly proposedTime: TimeProposal;
}

/** Where and why a run diverged or stopped converging. Lengths are in metres. */
export interface Diagnosis {
  /** As in the history's columns: `mass`, `momentumX`, `nuTilde`, ... */
  readonly equation: string;
  /** Where that equation is furthest from balance in the last good state. */
  readonly point: readonly number[];
  /** The size of the region that holds the trouble. */
  readonly radius: number;
  readonly nearestPatch: { readonly name: string; readonly distance: number };
  /** The worst of each measure in the cells around the point. */
  readonly quality: readonly {
    readonly measure: MeasureName;
    readonly value: number;
    readonly grade: Grade;
  }[];
  /** All of the above in plain sentences. */
  readonly text: string;
  readonly remedy: string;
}
