/** What the adjoints of a steady flow tell about its outputs. Nodes are in the mesh's own order. */
import { quantityNames, type QuantityName } from '../text/key-quantities.ts';
import type { FlowSettings } from './problem.ts';
import { COEFFICIENT_NAMES, type Coefficients } from './results.ts';

export type OutputName = keyof Coefficients | QuantityName;

export const isCoefficientName = (name: string): name is keyof Coefficients =>
  (COEFFICIENT_NAMES as readonly string[]).includes(name);

/** A peak lies at one node, and has no derivative where it moves to another. */
export const hasAdjoint = (name: string): name is OutputName =>
  isCoefficientName(name) ||
  (name !== 'peakTemperature' && quantityNames({ [name]: 0 }).length > 0);

/** A number of the case. Its other numbers are held as the case file gives them. */
export interface Parameter {
  /** `alpha`, `beta`, `mach`, `speed`, `reynolds`, or as in `boundaries.inlet.velocity`. */
  readonly name: string;
  /** As in "Angle of attack" or "Velocity of inlet". */
  readonly label: string;
  /** As in the case file, such as "°" or "m/s". A pure number has an empty one. */
  readonly unit: string;
  readonly value: number;
}

/** A parameter, and the settings with it moved by a small step to either side. */
export interface Variation {
  readonly parameter: Parameter;
  readonly step: number;
  readonly below: FlowSettings;
  readonly above: FlowSettings;
}

/** How the output changes as the walls move along their normals, into the fluid. */
export interface WallSensitivity {
  /** The nodes on walls, in rising order. */
  readonly nodes: Int32Array;
  /** Of unit length and into the fluid, with a component for each of the mesh's dimensions. */
  readonly normals: Float64Array;
  /** Each node's share of the walls, in m². In a plane flow it is for a metre of depth. */
  readonly areas: Float64Array;
  /**
   * By a metre of movement and a square metre of wall. Small movements change the output by the
   * sum of density × area × movement, so where it is positive, pushing the wall in lowers the output.
   */
  readonly density: Float64Array;
  /** Set where thin cells are not stacked. Each node's value is then mostly the mesh's error. */
  readonly isNoisy?: boolean;
}

export interface ErrorEstimate {
  /** The grid-converged value less this run's. */
  readonly total: number;
  /** The part of that which arises at each node. These add up to the total. */
  readonly byNode: Float64Array;
  /** The same with nothing cancelled, so never negative. It shows where to refine. */
  readonly indicator: Float64Array;
  /** Whether the total had stopped changing as the finer mesh's flow was improved. */
  readonly hasSettled?: boolean;
}

export interface Adjoint {
  /**
   * For each node a record like the state's, in the formulas' units. It solves Jᵀψ = ∂output/∂state,
   * so a small source s in the equations changes the output by ψ · s. Where a boundary condition
   * replaces an equation, it has the value that continues the field to the boundary.
   */
  readonly values: Float64Array;
  /** The equation of each place in a record, as the history names the residuals. */
  readonly equations: readonly string[];
  readonly isConverged: boolean;
  readonly iterations: number;
  /** In orders of magnitude. */
  readonly residualDrop: number;
}

export interface OutputSensitivity {
  readonly name: OutputName;
  /** In SI units, as the run's summary has it. */
  readonly value: number;
  /** For an error as a share: what the value counts from, and the least size that it is given. */
  readonly yardstick: { readonly zero: number; readonly least: number };
  /** By the names of the parameters, for one unit of each. */
  readonly derivatives: Readonly<Record<string, number>>;
  readonly wall?: WallSensitivity;
  readonly error?: ErrorEstimate;
  readonly adjoint: Adjoint;
}

/** What can be found once an adjoint is known. */
export type SensitivityPart = 'derivatives' | 'wall' | 'error';

export interface Sensitivities {
  readonly nodeCount: number;
  /** The iteration of the run whose flow this is about. */
  readonly iteration: number;
  readonly parameters: readonly Parameter[];
  readonly outputs: readonly OutputSensitivity[];
  /** Whole sentences: why a part is missing, or should be doubted. */
  readonly warnings: readonly string[];
  readonly seconds: number;
}
