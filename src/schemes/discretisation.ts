import type { Field, Range } from '../kernel/loop.ts';
import type { BlockMatrix } from '../linear/block-matrix.ts';

/**
 * One thread's view of a spatial scheme: all that a solver needs of it. Fields have a record for every control volume of
 * the mesh. A thread writes those it owns, and the team calls `evaluate` and `linearise` together.
 */
export interface Discretisation {
  readonly owned: Range;
  /** Each control volume's size and the area of its surface. */
  readonly measures: Field<Float64Array>;
  readonly state: Field<Float64Array>;
  /** What flows out of each control volume, less its sources. */
  readonly residual: Field<Float64Array>;
  readonly matrix: BlockMatrix;
  /** The slot of the matrix's diagonal block in each row. */
  readonly diagonals: Int32Array;
  /** A first-order residual is much easier to drive to zero, which helps a cold start. */
  setFirstOrder(firstOrder: boolean): void;
  /** Sets the residual to that of the state. */
  evaluate(): void;
  /** Sets the matrix to the first-order scheme's Jacobian at the state last evaluated. */
  linearise(): void;
}
