import type { Field } from '../kernel/loop.ts';
import type { FlowEquations } from '../physics/equations.formula.ts';
import type { Discretisation } from '../schemes/discretisation.ts';
import type { MeasuredLoads } from '../outputs/loads.ts';
import type { DeviceResults } from '../problem/device-results.ts';
import type { Budget, PatchFlow, PointField } from '../problem/results.ts';

/** A problem as the drivers see it on one thread, whichever scheme discretises it. */
export interface DiscreteFlow {
  readonly scheme: Discretisation;
  readonly equations: FlowEquations;
  /** The row of each node of the mesh, if the states are at the nodes. */
  readonly rowOfNode?: Int32Array;
  /** The translations under which the mesh repeats. */
  readonly periods?: readonly (readonly number[])[];
  /** All rows, in the order to eliminate them. */
  readonly sweep: Int32Array;
  /** Of all rows. */
  readonly positions: Field<Float64Array>;
  /** Set where the pressure must be solved for across many cells at once. */
  readonly needsCoarseLevels?: boolean;
  /** That in a duct's throat, which can be far above the speed at its ends. */
  readonly peakSpeed?: number;
  /** Gives a closed vessel's gas its first mass again. The team calls it together. */
  readonly restoreMass?: () => void;
  /** Sets this thread's rows to a guess that needs no earlier run. */
  coldStart(): void;
  /**
   * Only if the unknowns are cell averages: turns point values in the state into those. The team
   * calls it together.
   */
  averageState?(): void;
  /** Improves the state that a first-order start has left. The team calls it together. */
  reinitialise?(): void;
  /**
   * The circulation that the far field allows for, in one number, and its value for a CL of 1. A
   * steady driver keeps it up to date.
   */
  readonly vortex?: { readonly circulation: Float64Array; readonly perLift: number };
  /** Sets this thread's rows from states in the mesh's order. */
  writeState(states: Float64Array): void;
  /** The states of all threads, in the mesh's order. The next call overwrites them. */
  readState(): Float64Array;
  /** Of the state last evaluated. The team calls it together. */
  measureLoads(): MeasuredLoads;
  /**
   * Of the state last evaluated, at the mesh's nodes. One thread calls it, and the next call or
   * step overwrites the arrays.
   */
  fields(): PointField[];
  /** Of the state last evaluated. One thread calls it. */
  budget(): Budget;
  /** The next three are as `budget`, and cheap enough for every iteration. */
  flows(): PatchFlow[];
  devices?(): DeviceResults;
  /** In kelvins. Only a scheme that can be heated has it. */
  peakTemperature?(): number;
}
