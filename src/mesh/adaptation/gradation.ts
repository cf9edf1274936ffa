import type { Points } from '../geometry.ts';
import type { NodeGraph } from '../node-graph.ts';
import { changeEigenvalues, intersect, squareIn } from './tensors.ts';

/** Cells grow by about this ratio at most, from one to the next, by the dimension. */
const GROWTH = [1, 1, 1.8, 3];
/** At 0 a metric keeps its shape as it spreads, and at 1 it turns round within its largest size. */
const ROUNDING = [0, 0, 1 / 8, 1 / 16];
const SLACK = 0.1;
const MOST_PASSES = 30;

/**
 * Shrinks the sizes that grow too quickly from a neighbour's, along the edges that `passes` allows.
 *
 * F. Alauzet, Size gradation control of anisotropic meshes, 2010: the mixed-space gradation.
 * https://doi.org/10.1016/j.finel.2009.06.028
 */
export function grade(
  metrics: Float64Array,
  { dimension, coordinates }: Points,
  { start, neighbours }: NodeGraph,
  passes: (a: number, b: number) => boolean,
): void {
  const isDue = new Uint8Array(start.length - 1).fill(1);
  const step = new Float64Array(3);
  const grown = new Float64Array(6);
  const rate = Math.log(GROWTH[dimension]);
  const rounding = ROUNDING[dimension];
  let distance = 0;
  const round = (values: Float64Array): void => {
    for (let k = 0; k < dimension; k++) {
      values[k] /= (1 + Math.sqrt(values[k]) * distance * rate) ** (2 * rounding);
    }
  };
  for (let pass = 0; pass < MOST_PASSES && isDue.includes(1); pass++) {
    for (let count = 0; count < isDue.length; count++) {
      const node = pass % 2 ? isDue.length - 1 - count : count;
      if (!isDue[node]) continue;
      isDue[node] = 0;
      for (let link = start[node]; link < start[node + 1]; link++) {
        const other = neighbours[link];
        if (!passes(node, other)) continue;
        for (let k = 0; k < dimension; k++) {
          step[k] = coordinates[dimension * other + k] - coordinates[dimension * node + k];
        }
        distance = Math.sqrt(step[0] ** 2 + step[1] ** 2 + step[2] ** 2);
        const length = Math.sqrt(squareIn(metrics, 6 * node, step[0], step[1], step[2]));
        const factor = (1 + length * rate) ** (2 * rounding - 2);
        for (let k = 0; k < 6; k++) grown[k] = metrics[6 * node + k];
        changeEigenvalues(grown, 0, dimension, round);
        for (let k = 0; k < 6; k++) grown[k] *= factor;
        if (intersect(metrics, 6 * other, grown, dimension, SLACK)) isDue[other] = 1;
      }
    }
  }
}
