import type { Vector } from './vectors.formula.ts';

/** One end of an edge, looking towards the other. */
export interface EdgeEnd {
  readonly values: Vector;
  /** The gradient of each value times the vector to the other end. */
  readonly slopes: Vector;
}

const KAPPA = 0.5;

/**
 * Values at the middle of an edge (Nishikawa, Economically High-Order Unstructured-Grid Methods, eq. 7 and 8).
 * A limiter of 1 leaves them so, and one of 0 gives the near end's own values.
 */
export function umuscl(near: EdgeEnd, far: Vector, limiter: number, kappa: number = KAPPA): number[] {
  const [jumpWeight, slopeWeight] = [0.5 * kappa * limiter, 0.5 * (1 - kappa) * limiter];
  return near.values.map((value, i) => value + jumpWeight * (far[i] - value) + slopeWeight * near.slopes[i]);
}

/** Jumps below this part of a value pass as smooth, so the limiter fades as the mesh is refined. */
const SMOOTH_JUMP = 0.05;

/**
 * A limiter for a positive quantity, from its jump along the edge and the jump behind the near end: (1 + s)/2, where s is
 * van Albada's ratio. It is 1 where the two are equal and 0 at a spike. It has no corner, so Newton's method converges.
 */
export function smoothLimiter(value: number, farValue: number, slope: number): number {
  const ahead = farValue - value;
  const behind = 2 * slope - ahead;
  const floor = (SMOOTH_JUMP * value) ** 2;
  return (2 * slope * slope + floor) / (ahead * ahead + behind * behind + floor);
}

/** Keeps a reconstructed density or pressure positive. */
export const keptPositive = (reconstructed: number, atNode: number): number => Math.max(reconstructed, 0.1 * atNode);
