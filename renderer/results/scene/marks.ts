import type { Geometry } from '../../../src/post/geometry.ts';

/** A lift that no surface hides. */
export const ALWAYS_IN_FRONT = Infinity;
export const MARK_OUTLINE = '#1c2530';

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
