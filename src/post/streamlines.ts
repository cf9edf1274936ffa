import { IntList } from '../mesh/int-list.ts';
import { add, dot, norm, scale } from '../mesh/vectors.ts';
import type { Shape, Vector3 } from './geometry.ts';
import type { Locator } from './locator.ts';
import { probe } from './probe.ts';

/** The share of a cell that one step crosses. */
const STEP = 0.5;
const MOST_STEPS = 4000;
/** A step that leaves the mesh is halved this often before the line ends. */
const MOST_HALVINGS = 8;
/** In radians. A line in a closed eddy would otherwise go round for ever. */
const MOST_TURNING = 16 * Math.PI;

/** What a line needs of the flow. The last two are of the point that was last found. */
export interface Tracker {
  find(point: readonly number[]): boolean;
  velocity(): number[];
  /** How many cells like that one a metre in a direction crosses. */
  crossings(direction: number[]): number;
}

/** Evenly spaced between two points. */
export const seedsAlong = (from: Vector3, to: Vector3, count: number): Vector3[] =>
  Array.from({ length: count }, (_, seed): Vector3 => {
    const at = (axis: number): number =>
      from[axis] + ((seed + 0.5) / count) * (to[axis] - from[axis]);
    return [at(0), at(1), at(2)];
  });

/** The coordinates along each seed's line upstream, and along its line downstream. */
export const traceLines = (tracker: Tracker, seeds: readonly Vector3[]): number[][] =>
  seeds.flatMap((seed) => [trace(tracker, seed, -1), trace(tracker, seed, 1)]);

/**
 * The lines through `seeds` along a nodal `velocity` of three components, upstream and downstream.
 */
export function streamlines(
  locator: Locator,
  velocity: Float64Array,
  seeds: readonly Vector3[],
): Shape {
  const tracker: Tracker = {
    find: (point) => locator.find(point),
    velocity: () => locator.vectorOf(velocity),
    crossings: (direction) => locator.cell.crossings(direction),
  };
  const traces = traceLines(tracker, seeds);
  const points = new Float64Array(traces.reduce((sum, { length }) => sum + length, 0));
  const lines = new IntList();
  let first = 0;
  for (const coordinates of traces) {
    points.set(coordinates, 3 * first);
    for (let k = 1; k < coordinates.length / 3; k++) {
      lines.push(first + k - 1);
      lines.push(first + k);
    }
    first += coordinates.length / 3;
  }
  return {
    geometry: { points, lines: new Uint32Array(lines.toArray().buffer) },
    stencils: probe(locator, points),
  };
}

/** Classical Runge-Kutta steps in arc length, each a share of the cell that it starts in. */
function trace(tracker: Tracker, seed: Vector3, sense: 1 | -1): number[] {
  function directionAt(point: readonly number[]): number[] | undefined {
    const vector = tracker.find(point) ? tracker.velocity() : [0, 0, 0];
    return norm(vector) > 0 ? scale(vector, sense / norm(vector)) : undefined;
  }

  function advance(
    point: readonly number[],
    first: number[],
    length: number,
  ): [point: number[], direction: number[]] | undefined {
    const second = directionAt(add(point, scale(first, length / 2)));
    const third = second && directionAt(add(point, scale(second, length / 2)));
    const fourth = third && directionAt(add(point, scale(third, length)));
    if (!second || !third || !fourth) return undefined;
    const next = point.map(
      (value, axis) =>
        value + (length / 6) * (first[axis] + 2 * second[axis] + 2 * third[axis] + fourth[axis]),
    );
    const direction = directionAt(next);
    // A sharp turn within a step means a stagnation point, or a step too long for the curve.
    return direction && dot(direction, first) > 0.9 ? [next, direction] : undefined;
  }

  let point: readonly number[] = seed;
  let direction = directionAt(point);
  const coordinates = direction ? [...seed] : [];
  for (
    let count = 0, turning = 0;
    direction && count < MOST_STEPS && turning < MOST_TURNING;
    count++
  ) {
    const length = STEP / tracker.crossings(direction);
    let next;
    for (let halvings = 0; !next && halvings <= MOST_HALVINGS; halvings++) {
      next = advance(point, direction, length / 2 ** halvings);
    }
    if (!next) break;
    turning += Math.acos(Math.min(1, dot(direction, next[1])));
    [point, direction] = next;
    coordinates.push(...point);
  }
  return coordinates;
}
