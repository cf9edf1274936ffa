import type { Points } from '../mesh/geometry.ts';
import type { ElementBlock } from '../mesh/mesh.ts';
import { unit } from '../mesh/vectors.ts';
import { cutElements } from './cut.ts';
import type { Plane, Shape } from './geometry.ts';

/** Nodes this near the plane, relative to the farthest, are on it: a mesher leaves those of a symmetry plane a little off. */
const ON_PLANE = 1e-13;

/** The section of some cells or faces by a plane. A plane that lies on their boundary gives that boundary. */
export function sliceElements(mesh: Points, blocks: readonly ElementBlock[], { origin, normal }: Plane): Shape {
  const { dimension, coordinates } = mesh;
  const [nx, ny, nz] = unit(normal);
  const [x, y, z] = origin;
  const heights = new Float64Array(coordinates.length / dimension);
  let farthest = 0;
  for (let node = 0, at = 0; node < heights.length; node++, at += dimension) {
    const height = (coordinates[at] - x) * nx + (coordinates[at + 1] - y) * ny + ((dimension === 3 ? coordinates[at + 2] : 0) - z) * nz;
    heights[node] = height;
    if (Math.abs(height) > farthest) farthest = Math.abs(height);
  }
  for (let node = 0; node < heights.length; node++) if (Math.abs(heights[node]) <= ON_PLANE * farthest) heights[node] = 0;

  const shape = cutElements(mesh, blocks, heights, 0);
  if (shape.geometry.points.length > 0 || !heights.includes(0)) return shape;
  return cutElements(mesh, blocks, heights.map((height) => -height), 0);
}
