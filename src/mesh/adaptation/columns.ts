/** How the levels of the wall layers are spaced anew. */
import type { Points } from '../geometry.ts';
import { distanceBetween } from '../refinement/edges.ts';
import { mix, norm, subtract } from '../vectors.ts';
import type { Column } from './stacks.ts';

type Point = readonly number[];

/** Where each new level lies among the old ones, from 0 at the wall to the top of the deepest column. */
export type Levels = readonly number[];

/** Leaves the last layer of a column that is cut off about as high as the one below, or higher. */
const FULLEST = 0.75;

export const sameLevels = (depth: number): Levels => Array.from({ length: depth + 1 }, (_, k) => k);

/** Where a value lies in a rising list, as an index with a fraction. */
function placeIn(list: readonly number[], value: number): number {
  const above = list.findIndex((each) => each > value);
  if (above <= 0) return above < 0 ? list.length - 1 : 0;
  return above - 1 + (value - list[above - 1]) / (list[above] - list[above - 1]);
}

/** The number of layers that take the place of `depth`, which is a mean and need not be whole. */
export const layerCount = (depth: number, levels: Levels): number =>
  depth < 1e-9 ? 0 : Math.max(1, Math.round(placeIn(levels, depth)));

/**
 * Spreads `count` layers along the points of a column. The last takes up what is left. Heights that
 * grew in a geometric progression still do.
 */
export function respaced(points: readonly Point[], count: number, levels: Levels): Point[] {
  const last = points.length - 1;
  const heights = points.slice(1).map((point, k) => norm(subtract(point, points[k])));
  const inner = levels.slice(0, count).map((level) => {
    const k = Math.floor(level + 1e-9);
    const part = Math.max(0, level - k);
    const below = Math.max(k - 1, 0);
    const above = Math.min(k + 1, last - 1);
    const growth = (heights[above] / heights[below]) ** (1 / Math.max(1, above - below));
    const share = Math.abs(growth - 1) < 1e-6 ? part : (growth ** part - 1) / (growth - 1);
    return mix(points[k], points[k + 1], share);
  });
  return [...inner, points[last]];
}

/**
 * Gives back their heights to the layers of a column that is squeezed to a `share` of its own, and
 * keeps those that fit under its top.
 */
export function cutOff(points: readonly Point[], share: number): Point[] {
  const foot = points[0];
  const top = points[points.length - 1];
  const room = FULLEST * norm(subtract(top, foot));
  const inner = points.slice(1, -1).map((point) => mix(foot, point, 1 / share));
  return [foot, ...inner.filter((point) => norm(subtract(point, foot)) < room), top];
}

/** The typical height of each level of the deepest columns, as a share of their top's. */
export function profileOf(mesh: Points, columns: readonly Column[]): number[] {
  const length = columns.reduce((most, column) => Math.max(most, column.length), 1);
  const deepest = columns.filter((column) => column.length === length);
  return Array.from({ length }, (_, level) => {
    const logarithm = (column: Column): number =>
      Math.log(
        distanceBetween(mesh, column[0], column[level]) /
          distanceBetween(mesh, column[0], column[length - 1]),
      );
    const sum = deepest.reduce((total, column) => total + logarithm(column), 0);
    return level ? Math.exp(sum / deepest.length) : 0;
  });
}

/** The levels of a later mesh, from its profile and that of the first. */
export const levelsOf = (profile: readonly number[], first: readonly number[]): Levels =>
  profile.map((height) =>
    placeIn(
      first.map((each) => Math.log(each + first[1])),
      Math.log(height + first[1]),
    ),
  );

/** Parts each layer between some levels into a number of new ones, which need not be whole. */
export function divideLevels(levels: Levels, parts: readonly number[]): Levels {
  const sums = [0];
  for (const part of parts) sums.push(sums[sums.length - 1] + part);
  const total = sums[parts.length];
  const count = Math.ceil(total - 0.2);
  const inner = Array.from({ length: count }, (_, level) => {
    const place = placeIn(sums, (total * level) / count);
    const k = Math.floor(place);
    return levels[k] + (place - k) * (levels[k + 1] - levels[k]);
  });
  return [...inner, levels[parts.length]];
}
