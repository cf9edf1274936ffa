import type { Geometry, Vector3 } from '../../../src/post/geometry.ts';

/** A lift that no surface hides. */
export const ALWAYS_IN_FRONT = Infinity;

export const segment = (from: Vector3, to: Vector3): Geometry => ({ points: Float64Array.of(...from, ...to), lines: Uint32Array.of(0, 1) });

/** Each list of points as a line through them. */
export function polylines(curves: readonly Float64Array[]): Geometry {
  const points = Float64Array.from(curves.flatMap((curve) => [...curve]));
  const lines: number[] = [];
  let first = 0;
  for (const { length } of curves) {
    for (let point = 1; point < length / 3; point++) lines.push(first + point - 1, first + point);
    first += length / 3;
  }
  return { points, lines: Uint32Array.from(lines) };
}
