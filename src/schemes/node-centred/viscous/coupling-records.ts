/**
 * A coupling, the integral of ∇φᵢ ∇φₖᵀ, is kept as the two stiffnesses of viscous.formula.ts. The symmetric record has the diagonal and
 * then what is below it, row by row; the skew record has what is below. They multiply differences, so single precision keeps both
 * conservation and uniform flow exact.
 */
import { pairedPlace, type Field } from '../../../kernel/loop.ts';

export const skewWidth = (dimension: number): number => (dimension * (dimension - 1)) / 2;
export const symmetricWidth = (dimension: number): number => dimension + skewWidth(dimension);

/** Adds the symmetric stiffness of the coupling at `tensors[first]` to the record that starts at `records[at]` and goes on in `step`s. */
export function addSymmetric(records: Float32Array, at: number, step: number, tensors: Float64Array, first: number, dimension: number): void {
  let trace = 0;
  for (let row = 0; row < dimension; row++) trace += tensors[first + row * (dimension + 1)];
  for (let row = 0, below = at + step * dimension; row < dimension; row++) {
    records[at + step * row] += tensors[first + row * (dimension + 1)] * (1 / 6) + 0.5 * trace;
    for (let column = 0; column < row; column++, below += step)
      records[below] += (tensors[first + row * dimension + column] + tensors[first + column * dimension + row]) * (1 / 12);
  }
}

/** The same for the skew stiffness, in steps of one. A sign of -1 takes that of the transpose. */
export function addSkew(records: Float32Array, at: number, tensors: Float64Array, first: number, dimension: number, sign: number): void {
  for (let row = 1; row < dimension; row++) {
    for (let column = 0; column < row; column++)
      records[at++] -= (5 / 12) * sign * (tensors[first + row * dimension + column] - tensors[first + column * dimension + row]);
  }
}

/** Fills a paired field with some of the records in `all`. */
export function takeRecords({ values, width }: Field, all: Float32Array, listed: Int32Array): void {
  for (let record = 0; record < listed.length; record++) {
    for (let i = 0; i < width; i++) values[pairedPlace(record, width) + 2 * i] = all[listed[record] * width + i];
  }
}
