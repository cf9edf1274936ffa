/**
 * Symmetric tensors, stored as six numbers: xx, xy, xz, yy, yz, zz. In 2D those with a z are zero.
 * A *metric* is a positive definite one, in which the edges of the wanted mesh have a length of 1.
 */

type Axes = readonly (readonly number[])[];

export const ROWS = [0, 0, 0, 1, 1, 2];
export const COLUMNS = [0, 1, 2, 1, 2, 2];
const PLACES = [0, 1, 2, 1, 3, 4, 2, 4, 5];

/** The square of the length of (x, y, z) in the tensor that starts at `m[at]`. */
export function squareIn(m: Float64Array, at: number, x: number, y: number, z: number): number {
  return (
    x * (m[at] * x + 2 * (m[at + 1] * y + m[at + 2] * z)) +
    y * (m[at + 3] * y + 2 * m[at + 4] * z) +
    m[at + 5] * z * z
  );
}

export function determinantOf(m: Float64Array, at: number, dimension: number): number {
  const minor = m[at] * m[at + 3] - m[at + 1] * m[at + 1];
  if (dimension === 2) return minor;
  return (
    minor * m[at + 5] +
    m[at + 2] * (2 * m[at + 1] * m[at + 4] - m[at + 2] * m[at + 3]) -
    m[at] * m[at + 4] * m[at + 4]
  );
}

/** Adds `factor` times the dyad of a vector with itself. */
export function addDyad(m: Float64Array, at: number, v: ArrayLike<number>, factor: number): void {
  for (let k = 0; k < 6; k++) m[at + k] += factor * v[ROWS[k]] * v[COLUMNS[k]];
}

/** A tensor's components along some orthonormal axes. */
export function inFrame(m: Float64Array, at: number, axes: Axes): Float64Array {
  const out = new Float64Array(6);
  for (let k = 0; k < 6; k++) {
    if (COLUMNS[k] >= axes.length) continue;
    const a = axes[ROWS[k]];
    const b = axes[COLUMNS[k]];
    for (let i = 0; i < 9; i++) out[k] += a[i % 3] * b[(i / 3) | 0] * m[at + PLACES[i]];
  }
  return out;
}

/** The inverse of `inFrame`, with nothing normal to those axes. */
export const fromFrame = (m: Float64Array, axes: Axes): Float64Array =>
  inFrame(
    m,
    0,
    [0, 1, 2].map((k) => [0, 1, 2].map((axis) => axes[axis]?.[k] ?? 0)),
  );

const matrix = new Float64Array(9);
const vectors = new Float64Array(9);
const values = new Float64Array(3);

function setPair(i: number, j: number, value: number): void {
  matrix[3 * i + j] = value;
  matrix[3 * j + i] = value;
}

/** One of Jacobi's rotations, which clears the entry (p, q). */
function rotate(p: number, q: number): boolean {
  const off = matrix[3 * p + q];
  if (off * off <= 1e-30 * Math.abs(matrix[4 * p] * matrix[4 * q])) return false;
  const theta = (matrix[4 * q] - matrix[4 * p]) / (2 * off);
  const t = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
  const c = 1 / Math.sqrt(t * t + 1);
  const s = t * c;
  const r = 3 - p - q;
  const rp = matrix[3 * r + p];
  const rq = matrix[3 * r + q];
  matrix[4 * p] -= t * off;
  matrix[4 * q] += t * off;
  setPair(p, q, 0);
  setPair(r, p, c * rp - s * rq);
  setPair(r, q, s * rp + c * rq);
  for (let k = 0; k < 3; k++) {
    const vp = vectors[3 * p + k];
    vectors[3 * p + k] = c * vp - s * vectors[3 * q + k];
    vectors[3 * q + k] = s * vp + c * vectors[3 * q + k];
  }
  return true;
}

/** Replaces a tensor by the one with the same axes, and the eigenvalues that `change` leaves. */
export function changeEigenvalues(
  m: Float64Array,
  at: number,
  dimension: number,
  change: (values: Float64Array) => void,
): void {
  for (let k = 0; k < 9; k++) {
    matrix[k] = m[at + PLACES[k]];
    vectors[k] = k % 4 === 0 ? 1 : 0;
  }
  for (let sweep = 0; sweep < 12; sweep++) {
    if (Number(rotate(0, 1)) + Number(rotate(0, 2)) + Number(rotate(1, 2)) === 0) break;
  }
  for (let k = 0; k < 3; k++) values[k] = matrix[4 * k];
  change(values);
  for (let k = 0; k < 6; k++) {
    let sum = 0;
    for (let axis = 0; axis < dimension; axis++) {
      sum += values[axis] * vectors[3 * axis + ROWS[k]] * vectors[3 * axis + COLUMNS[k]];
    }
    m[at + k] = sum;
  }
}

const each =
  (change: (value: number) => number) =>
  (list: Float64Array): void => {
    for (let k = 0; k < 3; k++) list[k] = change(list[k]);
  };
export const ABSOLUTE = each(Math.abs);
export const LOGARITHM = each(Math.log);
export const EXPONENTIAL = each(Math.exp);
const AT_LEAST_ONE = each((value) => Math.max(value, 1));

const factor = new Float64Array(9);
const inverse = new Float64Array(9);
const reduced = new Float64Array(6);

/** Writes L T Lᵀ for a lower triangular L. */
function transform(l: Float64Array, t: Float64Array, from: number, out: Float64Array, to: number) {
  for (let k = 0; k < 6; k++) {
    let sum = 0;
    for (let i = 0; i <= ROWS[k]; i++) {
      for (let j = 0; j <= COLUMNS[k]; j++) {
        sum += l[3 * ROWS[k] + i] * l[3 * COLUMNS[k] + j] * t[from + PLACES[3 * i + j]];
      }
    }
    out[to + k] = sum;
  }
}

/**
 * Shrinks the sizes of the metric at `m[at]` to those of `other` wherever they are smaller, by
 * simultaneous reduction. `other` may be singular. Does nothing, and returns false, if no square of
 * a size would shrink by more than the share `slack`.
 */
export function intersect(
  m: Float64Array,
  at: number,
  other: Float64Array,
  dimension: number,
  slack = 0,
): boolean {
  for (let k = 0; k < 6; k++) reduced[k] = (1 + slack) * m[at + k] - other[k];
  if (reduced[0] > 0 && determinantOf(reduced, 0, 2) > 0) {
    if (dimension === 2 || determinantOf(reduced, 0, 3) > 0) return false;
  }
  factor[0] = Math.sqrt(m[at]);
  factor[3] = m[at + 1] / factor[0];
  factor[6] = m[at + 2] / factor[0];
  factor[4] = Math.sqrt(m[at + 3] - factor[3] ** 2);
  factor[7] = (m[at + 4] - factor[3] * factor[6]) / factor[4];
  factor[8] = dimension === 2 ? 1 : Math.sqrt(m[at + 5] - factor[6] ** 2 - factor[7] ** 2);
  for (let k = 0; k < 9; k += 4) inverse[k] = 1 / factor[k];
  inverse[3] = -factor[3] * inverse[0] * inverse[4];
  inverse[7] = -factor[7] * inverse[4] * inverse[8];
  inverse[6] = -(factor[6] * inverse[0] + factor[7] * inverse[3]) * inverse[8];
  transform(inverse, other, 0, reduced, 0);
  changeEigenvalues(reduced, 0, dimension, AT_LEAST_ONE);
  transform(factor, reduced, 0, m, at);
  return true;
}
