import type { Body } from './body.ts';
import { liftOnto } from './remesh/true-surface.ts';
import { TriangleSearch } from './surface/triangle-search.ts';

/** Gives the function that moves a point onto a body: its curved faces, or else its facets. */
export function surfaceOfBody(body: Body): (point: readonly number[]) => number[] {
  const { points, triangles, curved } = body;
  if (curved) return liftOnto(curved);
  const corners = Float64Array.from(
    { length: 3 * triangles.length },
    (_, at) => points[3 * triangles[Math.floor(at / 3)] + (at % 3)],
  );
  const search = new TriangleSearch(corners);
  return (point) => {
    search.nearest(point);
    return body.dimension === 2 ? [search.point[0], search.point[1], 0] : [...search.point];
  };
}
