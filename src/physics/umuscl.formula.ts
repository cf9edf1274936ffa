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
export function umuscl(near: EdgeEnd, far: Vector, limiter: number): number[] {
  const [jumpWeight, slopeWeight] = [0.5 * KAPPA * limiter, 0.5 * (1 - KAPPA) * limiter];
  return near.values.map((value, i) => value + jumpWeight * (far[i] - value) + slopeWeight * near.slopes[i]);
}

/** Keeps a reconstructed density or pressure positive. */
export const keptPositive = (reconstructed: number, atNode: number): number => Math.max(reconstructed, 0.1 * atNode);
