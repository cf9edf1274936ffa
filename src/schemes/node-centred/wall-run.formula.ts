import type { Field, Item } from '../../kernel/loop.ts';
import { dot, norm, scaled, type Vector } from '../../physics/vectors.formula.ts';
import type { Part } from '../parts/part.ts';

/**
 * How far a node is behind the front of the body, if there are a wind and a body. The team calls it
 * together.
 */
export function runBehindFront(
  { positions, dimension, scope }: Part,
  distances: Field,
  velocity: Vector,
): ((node: Item) => number) | undefined {
  const wind = scaled(1 / (norm(velocity) || 1), velocity);
  let ownFront = Infinity;
  for (let row = scope.rows.start; row < scope.rows.end; row++) {
    if (distances.values[distances.width * row] > 0) continue;
    const point = positions.values.subarray(row * dimension, (row + 1) * dimension);
    ownFront = Math.min(ownFront, dot(wind, [...point]));
  }
  const front = -scope.largest(-ownFront);
  if (!wind.some(Boolean) || !Number.isFinite(front)) return undefined;
  return (node) => dot(wind, node.load(positions)) - front;
}
