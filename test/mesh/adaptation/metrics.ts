/** Metrics given by formulas, and how well a mesh fits one. */
import { addDyad, squareIn } from '../../../src/mesh/adaptation/tensors.ts';
import type { MetricField } from '../../../src/mesh/adaptation/workpiece.ts';
import { buildEdgeTable } from '../../../src/mesh/dual.ts';
import { spatialPoints } from '../../../src/mesh/geometry.ts';
import type { Mesh } from '../../../src/mesh/mesh.ts';
import { listPairs } from '../../../src/mesh/pair-table.ts';

/** The metric with some sizes along a direction in the xy plane, across it, and along z. */
export const sizesAlong =
  (
    dimension: number,
    sizesAt: (x: number, y: number, z: number) => { angle: number; sizes: readonly number[] },
  ): MetricField =>
  (point, out, at) => {
    const { angle, sizes } = sizesAt(point[0], point[1], point[2]);
    const c = Math.cos(angle);
    const s = Math.sin(angle);
    out.fill(0, at, at + 6);
    addDyad(out, at, [c, s, 0], sizes[0] ** -2);
    addDyad(out, at, [-s, c, 0], sizes[1] ** -2);
    if (dimension === 3) out[at + 5] = sizes[2] ** -2;
  };

/** Cells of the size h, which thin to a hundredth of that at the plane x = 1/2. */
export const planarLayer = (dimension: number, h: number): MetricField =>
  sizesAlong(dimension, (x) => ({
    angle: 0,
    sizes: [h * (0.01 + 1.98 * Math.abs(x - 0.5)), h, h],
  }));

/** The same at a cylinder of radius 1/2 about the z axis. Along its curve the cells are shorter. */
export const curvedLayer = (dimension: number, h: number): MetricField =>
  sizesAlong(dimension, (x, y) => {
    const off = Math.abs(Math.hypot(x, y) - 0.5);
    return {
      angle: Math.atan2(y, x),
      sizes: [h * (0.01 + 1.98 * off), h * Math.min(1, 0.25 + 7.5 * off), h],
    };
  });

/** The share of the edges whose length, by the midpoint rule on 8 pieces, is within √2 of 1. */
export function unitShare(mesh: Mesh, field: MetricField): number {
  const points = spatialPoints(mesh);
  const ends = listPairs(buildEdgeTable(mesh));
  const [point, step, metric] = [3, 3, 6].map((length) => new Float64Array(length));
  let count = 0;
  for (let at = 0; at < ends.length; at += 2) {
    let length = 0;
    for (let piece = 0.5; piece < 8; piece++) {
      for (let k = 0; k < 3; k++) {
        step[k] = (points[3 * ends[at + 1] + k] - points[3 * ends[at] + k]) / 8;
        point[k] = points[3 * ends[at] + k] + piece * step[k];
      }
      field(point, metric, 0);
      length += Math.sqrt(squareIn(metric, 0, step[0], step[1], step[2]));
    }
    if (length >= Math.SQRT1_2 && length <= Math.SQRT2) count++;
  }
  return (2 * count) / ends.length;
}
