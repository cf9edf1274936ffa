import type { Field, Item, Range } from '../kernel/loop.ts';
import type { BlockMatrix } from '../linear/block-matrix.ts';

/** Some of this thread's rows, in which a strong boundary condition replaces equations. */
export interface Constraint {
  readonly rows: Int32Array;
  /**
   * For an item of a loop over `rows`: what must vanish, in the place of each equation that it
   * replaces. Each is linear in the unknown of the same place.
   */
  violations(item: Item, state: readonly number[]): (number | undefined)[];
}

/**
 * Integrates point values over the control volumes, where a volume times its own value is not
 * accurate enough.
 */
export interface MassMatrix {
  /**
   * Both are as wide as the state. A thread writes its own rows of the operand, and reads its own
   * rows of the product.
   */
  readonly operand: Field<Float64Array>;
  readonly product: Field<Float64Array>;
  /**
   * How many corrections z += (r - Mz) / volume, from z = r / volume, solve Mz = r closely enough.
   */
  readonly sweeps: number;
  /**
   * The team calls it together. It meets the others before it reads the operand, and again after.
   */
  multiply(): void;
}

/**
 * One thread's view of a spatial scheme, as far as explicit steps need it. Fields have a record for
 * every control volume of the mesh. A thread writes those it owns, and the team calls `evaluate`
 * together.
 */
export interface ExplicitDiscretisation {
  readonly owned: Range;
  /** Each control volume's size and the area of its surface. */
  readonly measures: Field<Float64Array>;
  /** In axisymmetric flow, where a control volume is a ring: its area in the mesh's plane. */
  readonly sections?: Field<Float64Array>;
  readonly state: Field<Float64Array>;
  /** What flows out of each control volume, less its sources. */
  readonly residual: Field<Float64Array>;
  /** Where two have a row in common, the later holds. */
  readonly constraints?: readonly Constraint[];
  /**
   * In each row that has a constraint, what its equations left unbalanced in the last evaluation,
   * before the constraint replaced them.
   */
  readonly reactions?: Field<Float64Array>;
  /** What the sources add to a row of any thread, if there are any. */
  readonly sourcesIn?: (row: number) => number[];
  /** This thread's rows that only copy others'. They have next to no volume, and no equations. */
  readonly ghosts?: Int32Array;
  /** Without one, it is the volumes. */
  readonly mass?: MassMatrix;
  /**
   * Moves the boundary values and the sources to a time, for the evaluations that follow. They
   * start at time 0.
   */
  setTime?(time: number): void;
  /** Sets the residual to that of the state. */
  evaluate(): void;
}

/** A step in time sets it so that the velocity changes at `rate[0]` × (velocity - `past`). */
export interface VelocityHistory {
  readonly past: Field<Float64Array>;
  readonly rate: Float64Array;
}

/** All that a solver needs of a spatial scheme. The team calls `linearise` together too. */
export interface Discretisation extends ExplicitDiscretisation {
  /** The scheme of which this is an altered form, if it is one. */
  readonly original?: Discretisation;
  readonly matrix: BlockMatrix;
  /** The slot of the matrix's diagonal block in each row. */
  readonly diagonalSlots: Int32Array;
  /** A first-order residual is much easier to drive to zero, which helps a cold start. */
  setFirstOrder(firstOrder: boolean): void;
  /**
   * Sets the matrix to the first-order scheme's Jacobian at the state last evaluated. As
   * `dissipationCut` goes from 0 to 1, a scheme may bring it nearer its own, which makes it a
   * better preconditioner and a less stable operator.
   */
  linearise(dissipationCut?: number): void;
  /**
   * Where no boundary sets the level of the pressure, brings the state back to that of the free
   * stream. The team calls it together.
   */
  readonly levelPressure?: () => void;
  /**
   * Where a porous medium holds the flow back: for each row, the force on a unit of its momentum
   * at about the driving speed.
   */
  readonly dragRates?: Field<Float64Array>;
  /** Under a transition model: makes the layers turbulent where they will clearly be so. */
  readonly kindle?: () => void;
  /** Where the residual depends on how fast the velocity changes. */
  readonly velocityHistory?: VelocityHistory;
  /**
   * This thread's share of the fields that each evaluation writes anew. Once all threads have done
   * with one evaluation, and until any begins the next, a solver may keep what it likes there.
   */
  readonly scratch?: readonly Float64Array[];
}

/** The same unknowns and matrix under other equations. */
export function withChanges(
  scheme: Discretisation,
  changes: Partial<Discretisation>,
): Discretisation {
  const { owned, measures, state, residual, constraints, reactions, mass, matrix, diagonalSlots } =
    scheme;
  return {
    owned,
    measures,
    state,
    residual,
    constraints,
    reactions,
    original: scheme.original ?? scheme,
    sections: scheme.sections,
    ghosts: scheme.ghosts,
    dragRates: scheme.dragRates,
    levelPressure: scheme.levelPressure,
    kindle: scheme.kindle,
    velocityHistory: scheme.velocityHistory,
    sourcesIn: scheme.sourcesIn,
    scratch: scheme.scratch,
    mass,
    matrix,
    diagonalSlots,
    setTime: (time) => scheme.setTime?.(time),
    setFirstOrder: (firstOrder) => scheme.setFirstOrder(firstOrder),
    evaluate: () => scheme.evaluate(),
    linearise: (dissipationCut) => scheme.linearise(dissipationCut),
    ...changes,
  };
}

/** The records of a field that a thread owns. */
export function ownPart<Values extends Float64Array | Float32Array>(
  { values, width }: Field<Values>,
  { start, end }: Range,
): Values {
  return values.subarray(start * width, end * width) as Values;
}
