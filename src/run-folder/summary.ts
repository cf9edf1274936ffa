import { join } from 'node:path';
import type {
  Coefficients,
  PatchFlow,
  PatchLoads,
  RunStatus,
  Supplies,
} from '../problem/results.ts';
import type { DeviceResults } from '../problem/device-results.ts';
import type { SettledNumerics } from '../problem/numerics.ts';
import type { Reference } from '../problem/problem.ts';
import type { TimeSummary, Watched } from '../problem/time-results.ts';
import type { FreestreamState } from '../case/schema/freestream.ts';
import { quantityNames, type KeyValues, type Quantities } from '../text/key-quantities.ts';
import type { WallTransition } from '../text/transition-words.ts';
import { readRunJson, RUN_FILES } from './files.ts';
import type { Diagnosis, ForceSwing, RunVerdict } from './verdict.ts';

/** How a run in parts was solved. */
export interface RankSummary {
  /** The MPI library with its version, or "threads". */
  readonly transport: string;
  readonly machines: number;
  /** What the busiest rank sent in a mean iteration, and the sums that it took part in. */
  readonly perIteration: Readonly<Record<'bytes' | 'messages' | 'collectives', number>>;
  /** The most memory that each process held at once, in bytes, by rank. Threads have none. */
  readonly peakBytes?: readonly number[];
}

/** summary.json. It is written last, so a folder that has one has all its results. */
export interface RunSummary extends Pick<Watched, 'probes' | 'errors'>, DeviceResults {
  readonly format: number;
  readonly status: RunStatus;
  /** Why a run that did not converge ended, as a sentence. */
  readonly reason?: string;
  readonly iterations: number;
  /** Or ranks. */
  readonly threads: number;
  readonly ranks?: RankSummary;
  readonly seconds: number;
  readonly residualDrop: number;
  /** Of a run that reached its iteration limit: whether it was still getting somewhere. */
  readonly isGaining?: boolean;
  /** Those of the last iteration or, beside an `oscillation`, its means. */
  readonly coefficients: Coefficients;
  /** The same of the case's key quantities. A body in open flow usually has none. */
  readonly quantities?: Quantities;
  /** Whether forces and flows are for a metre of depth. Older run folders do not say. */
  readonly perDepth?: boolean;
  /**
   * How many such meshes make the wheel, if it is a sector. The key quantities are for the whole
   * wheel, and all else for the sector.
   */
  readonly sectors?: number;
  /** Of a steady run whose flow has no steady state. */
  readonly oscillation?: ForceSwing;
  /** The angle of attack that was found for a target CL, in degrees. */
  readonly alpha?: number;
  readonly patches: readonly PatchLoads[];
  /** Through the open patches. Older run folders have none. */
  readonly flows?: readonly PatchFlow[];
  /** What sources and walls give to the flow. Older run folders have none. */
  readonly supplies?: Supplies;
  /** Under `transition`, for each wall, at the last iteration or step. */
  readonly transition?: readonly WallTransition[];
  readonly freestream: FreestreamState;
  readonly reference: Reference;
  /** As the run was solved. Older run folders have none. */
  readonly numerics?: SettledNumerics;
  /**
   * Of a time-accurate run, whose iterations are its steps and whose other results are those of the
   * time that it reached.
   */
  readonly time?: TimeSummary;
  /** Older run folders have none. */
  readonly verdict?: RunVerdict;
  /** Of a run that diverged or stopped converging. */
  readonly diagnosis?: Diagnosis;
  /** Files such as forces.new.csv, written in place of those that another program held open. */
  readonly standIns?: readonly string[];
}

/** A steady run has to converge. A time-accurate one has finished when it is at its end. */
export const reachedGoal = ({ status, time }: Pick<RunSummary, 'status' | 'time'>): boolean =>
  status === (time ? 'finished' : 'converged');

/** A time-accurate run's means are not split into pressure and friction. */
export type Forces = Pick<Coefficients, 'CL' | 'CD' | 'CM'> &
  Partial<Pick<Coefficients, 'CDp' | 'CDv'>>;

/** The forces that stand for a run: its last, or its means if it is time-accurate. */
export function forcesOf({ coefficients, time }: RunSummary): Forces {
  const { CL, CD, CM, CDp, CDv } = coefficients;
  if (!time) return { CL, CD, CM, CDp, CDv };
  const { statistics } = time;
  return { CL: statistics.CL.mean, CD: statistics.CD.mean, CM: statistics.CM.mean };
}

/** The same of its key quantities. */
export function quantitiesOf({ quantities, time }: RunSummary): Quantities | undefined {
  if (!time || !quantities) return quantities;
  return Object.fromEntries(
    quantityNames(quantities).map((name) => [
      name,
      time.statistics[name]?.mean ?? quantities[name],
    ]),
  );
}

export const keyValuesOf = (summary: RunSummary): Forces & KeyValues => ({
  ...forcesOf(summary),
  ...quantitiesOf(summary),
});

export function readSummary(folder: string): RunSummary | undefined {
  return readRunJson<RunSummary>(join(folder, RUN_FILES.summary));
}
