import { rgb } from 'd3-color';
import type { Geometry } from '../../../src/post/geometry.ts';
import { colorsOf, type ColorScale } from '../color-scale.ts';
import { cross, minus, unit, vectorAt } from '../vectors.ts';

/** A colour with less luma than this, out of 255, takes lighter lines, and any other darker ones. */
const DARK = 62;

/** VTK's layout: each cell's size, then its points. */
export function cellArray(indices: ArrayLike<number>, size: number): Uint32Array {
  const cells = new Uint32Array((indices.length / size) * (size + 1));
  for (let from = 0, to = 0; from < indices.length; ) {
    cells[to++] = size;
    for (let k = 0; k < size; k++) cells[to++] = indices[from++];
  }
  return cells;
}

/** The mean of the normals of the triangles at each point, weighted by area. */
export function pointNormals({ points, triangles = new Uint32Array() }: Geometry): Float32Array {
  const sums = new Float64Array(points.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const first = vectorAt(points, triangles[at]);
    const normal = cross(minus(vectorAt(points, triangles[at + 1]), first), minus(vectorAt(points, triangles[at + 2]), first));
    for (let corner = 0; corner < 3; corner++) for (let axis = 0; axis < 3; axis++) sums[3 * triangles[at + corner] + axis] += normal[axis];
  }
  const normals = new Float32Array(points.length);
  for (let point = 0; point < points.length / 3; point++) normals.set(unit(vectorAt(sums, point)), 3 * point);
  return normals;
}

export function textureOf(scale: ColorScale, contrast: boolean): ImageData {
  const texels = colorsOf(scale).flatMap((color) => {
    const { r, g, b } = rgb(color);
    const shifted = (part: number): number => (0.299 * r + 0.587 * g + 0.114 * b < DARK ? part + 0.36 * (255 - part) : 0.45 * part);
    return [...(contrast ? [r, g, b].map(shifted) : [r, g, b]), 255];
  });
  return new ImageData(Uint8ClampedArray.from(texels), texels.length / 4, 1);
}
