import { cutElements } from './cut.ts';
import type { Geometry } from './geometry.ts';

/** The lines on a surface along which its `values`, one a point, equal any of the `levels`. */
export function contourLines({ points, triangles = new Uint32Array() }: Geometry, values: Float64Array, levels: readonly number[]): Geometry {
  const nodes = new Int32Array(triangles.buffer, triangles.byteOffset, triangles.length);
  const parts = levels.map((level) => cutElements({ dimension: 3, coordinates: points }, [{ type: 'triangle', nodes }], values, level).geometry);
  const all = {
    points: new Float64Array(parts.reduce((sum, part) => sum + part.points.length, 0)),
    lines: new Uint32Array(parts.reduce((sum, part) => sum + (part.lines?.length ?? 0), 0)),
  };
  let pointCount = 0;
  let at = 0;
  for (const { points, lines = [] } of parts) {
    all.points.set(points, 3 * pointCount);
    for (const point of lines) all.lines[at++] = pointCount + point;
    pointCount += points.length / 3;
  }
  return all;
}
