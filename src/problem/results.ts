import type { BoundaryCondition } from '../physics/conditions.ts';
import type { Quantities } from '../text/key-quantities.ts';
import type { Control } from './control.ts';
import type { DeviceResults } from './device-results.ts';
import type { Watched } from './time-results.ts';

export type RunStatus = 'converged' | 'finished' | 'stopped' | 'stalled' | 'diverged';

/**
 * `p` and `v` mark the pressure and friction parts. The Cartesian ones are along and about the
 * mesh's axes.
 */
export const COEFFICIENT_NAMES = [
  'CL',
  'CD',
  'CM',
  'CLp',
  'CLv',
  'CDp',
  'CDv',
  'CMp',
  'CMv',
  'CFx',
  'CFy',
  'CFz',
  'CMx',
  'CMy',
  'CMz',
] as const;
export type Coefficients = Record<(typeof COEFFICIENT_NAMES)[number], number>;

/** How the forces swing in the last iterations of a steady run whose flow will not settle. */
export interface ForceOscillation {
  readonly iterations: number;
  readonly mean: Coefficients;
  readonly min: Coefficients;
  readonly max: Coefficients;
  /** The same of the case's key quantities, if it has any. */
  readonly quantities?: Readonly<Record<'mean' | 'min' | 'max', Quantities>>;
}

export interface PatchLoads {
  readonly name: string;
  /** Whether the patch counts towards the total. */
  readonly counted: boolean;
  readonly coefficients: Coefficients;
  /**
   * Of the fluid on the patch, in N and N m, with three components each. The pressure counts from
   * the free stream's. In a plane flow all of these are for a metre of depth. Older run folders
   * have none of them.
   */
  readonly force?: readonly number[];
  readonly moment?: readonly number[];
  /** In W, from the fluid into the wall. */
  readonly heatFlow?: number;
  /** In W, what a moving wall gives to the fluid. */
  readonly power?: number;
}

/**
 * What passes through an open patch, in SI units. In 2D, areas and mass flows are for a metre of
 * depth.
 */
export interface PatchFlow {
  readonly name: string;
  readonly type: BoundaryCondition['type'];
  readonly area: number;
  /** Net, and positive into the domain. */
  readonly massFlow: number;
  /** In the same sense. Older run folders have none, nor a dynamic pressure or an impulse. */
  readonly volumeFlow?: number;
  /** The mass flow through those parts of the patch where it enters. */
  readonly entering: number;
  /**
   * In W, net and positive into the domain: total enthalpy, work and conducted heat. That of
   * a liquid is its heat above the free stream's temperature. Older run folders have none.
   */
  readonly energyFlow?: number;
  /** The net mass flow of all patches and sources, as a part of what passes through this patch. */
  readonly imbalance: number;
  /** The mean by area. */
  readonly pressure: number;
  /** Of the mean speed through it. */
  readonly dynamicPressure?: number;
  /** In N: the momentum that leaves by it, and its pressure above the free stream's on its area. */
  readonly impulse?: readonly number[];
  /** Means by mass flow. */
  readonly totalPressure: number;
  readonly totalTemperature: number;
}

export interface Supply {
  /** Positive into the flow. */
  readonly net: number;
  /** What is given and what is taken, added up. */
  readonly gross: number;
}

/** What the flow gains other than through its open patches, in kg/s and W. */
export interface Supplies {
  readonly sourceMass: Supply;
  readonly sourceEnergy: Supply;
  readonly wallHeat: Supply;
  /** Of moving walls. It does not heat a liquid, and is 0 there. Older run folders have none. */
  readonly wallWork?: Supply;
}

/** The terms of the balances of mass and energy. */
export interface Budget extends DeviceResults {
  readonly flows: readonly PatchFlow[];
  readonly supplies: Supplies;
}

export interface IterationRecord extends Watched {
  /** 0 is the starting state. */
  readonly iteration: number;
  readonly coefficients: Coefficients;
  readonly quantities?: Quantities;
  /**
   * By equation: `mass`, `momentumX`, `momentumY`, `momentumZ`, `energy`, and `nuTilde` or `k` and
   * `omega`.
   */
  readonly residuals: Readonly<Record<string, number>>;
  readonly residualDrop: number;
  readonly cfl: number;
  readonly linearIterations: number;
}

/**
 * Values at every node of the mesh, in the mesh's order and SI units. Vectors have three
 * components, in 2D too.
 */
export interface PointField {
  readonly name: string;
  /** Empty for a ratio. */
  readonly unit: string;
  readonly components: 1 | 3;
  /** Set where the field has a meaning on walls only. It is zero elsewhere. */
  readonly wallOnly?: boolean;
  /** Of a heat-transfer coefficient: the fluid's temperature that it is taken against. */
  readonly against?: number;
  /** Of a field with singular peaks: the size that nearly all of it stays under. */
  readonly usualSize?: number;
  readonly values: Float64Array;
}

/** What the solver needs to go on exactly where it was. */
export interface Restart {
  /** The solver's own unknowns, node after node in the mesh's order. */
  readonly state: Float64Array;
  /** The same at the two times before, for BDF2. */
  readonly earlier?: readonly Float64Array[];
  readonly control: Control;
}

/** The flow after one iteration. Only a run's last snapshot has the budget. */
export interface Snapshot extends Partial<Budget> {
  readonly record: IterationRecord;
  readonly patches: readonly PatchLoads[];
  /**
   * Always Velocity, Pressure, Cp, Vorticity and QCriterion; in a gas Density, Temperature, Mach,
   * TotalPressureLoss and Entropy; in a liquid TotalPressure, and Temperature if it is heated; in viscous flow SkinFriction, Cf, YPlus and HeatFlux on walls; in
   * turbulent flow EddyViscosityRatio, WallDistance, and NuTilde or TurbulentKineticEnergy and
   * SpecificDissipationRate.
   */
  readonly fields: readonly PointField[];
  readonly restart: Restart;
}
