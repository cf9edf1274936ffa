/** How far the smooth boundary stands off the straight edges of the first mesh. */
import { buildEdgeTable } from '../dual.ts';
import { solveTridiagonal } from '../generators/spline.ts';
import { tripleAt } from '../layers/triples.ts';
import { listPairs } from '../pair-table.ts';
import { boundaryOffsets } from '../refinement/boundary-offsets.ts';
import { edgeBetween, SMOOTH_COSINE, vectorAt } from '../refinement/edges.ts';
import { add, cross, dot, norm, scale, subtract } from '../vectors.ts';
import type { Core } from './core.ts';
import { nodeAt } from './stacks.ts';

/**
 * The offset at the point of an element where its nodes a and b have the weights `wa` and `wb`.
 * Under a cap, it is that at a level of the layers.
 */
export type Bulge = (a: number, b: number, wa: number, wb: number, level: number) => number[];

const NONE = [0, 0, 0];
/** A node is a corner if the curve bends this many times as much as at both its neighbours. */
const KINK = 6;
/** In radians: the least turn that is a corner, and the most that is straight. */
const LEAST_KINK = 0.01;
const STRAIGHT = 1e-7;
/** A closed curve is fitted as an open one that overlaps itself by this many nodes. */
const OVERLAP = 12;

export const footOf = ({ columns }: Core, node: number): number => columns.get(node)?.[0] ?? node;

/** The nodes of each curve between the nodes `ends`. A closed one ends with its first node. */
function chainsOf({ facets }: Core, ends: ReadonlySet<number>): number[][] {
  const isDone = new Uint8Array(facets.count);
  const chains: number[][] = [];
  const starts = [...facets].flatMap((facet) =>
    facets.cornersOf(facet).map((node) => [facet, node]),
  );
  for (const [first, start] of [...starts.filter(([, node]) => ends.has(node)), ...starts]) {
    if (isDone[first]) continue;
    const chain = [start];
    for (let facet = first, node = start; !isDone[facet];) {
      isDone[facet] = 1;
      node = facets.cornersOf(facet).find((other) => other !== node)!;
      chain.push(node);
      if (!ends.has(node)) facet = facets.at(node).find((other) => other !== facet)!;
    }
    chains.push(chain);
  }
  return chains;
}

/** The nodes of a 2D boundary where sheets meet, where it has a corner, or where a straight ends. */
export function cornersOfCurves(core: Core): Set<number> {
  const { facets, points } = core;
  const corners = new Set<number>();
  const bends = new Map<number, { turn: number; curvature: number; beside: number[] }>();
  for (const node of new Set([...facets].flatMap((facet) => facets.cornersOf(facet)))) {
    const at = facets.at(node);
    if (at.length !== 2 || facets.labels[at[0]] !== facets.labels[at[1]]) {
      corners.add(node);
      continue;
    }
    const beside = at.map((facet) => facets.cornersOf(facet).find((other) => other !== node)!);
    const [before, here, after] = [beside[0], node, beside[1]].map((each) =>
      tripleAt(points, footOf(core, each)),
    );
    const u = subtract(here, before);
    const v = subtract(after, here);
    const turn = Math.atan2(norm(cross(u, v)), dot(u, v));
    if (Math.cos(turn) < SMOOTH_COSINE) corners.add(node);
    else bends.set(node, { turn, curvature: turn / (norm(u) + norm(v)), beside });
  }
  for (const [node, { turn, curvature, beside }] of bends) {
    const others = beside.flatMap((other) => bends.get(other) ?? []);
    const isKink = turn > LEAST_KINK && others.every((other) => curvature > KINK * other.curvature);
    const endsStraight = turn > 1e3 * STRAIGHT && others.some((other) => other.turn < STRAIGHT);
    if (isKink || endsStraight) corners.add(node);
  }
  return corners;
}

/** The second derivatives of the cubic spline through some points. Its end pieces are parabolas. */
function splineBends(points: readonly number[][], chords: readonly number[]): number[][] {
  if (points.length < 3) return points.map(() => NONE);
  const row = (inner: (i: number) => number, end: number): number[] =>
    points.map((_, i) => (i === 0 || i === chords.length ? end : inner(i)));
  const [xs, ys] = [0, 1].map((axis) => {
    const slope = (i: number): number => (points[i + 1][axis] - points[i][axis]) / chords[i];
    return solveTridiagonal(
      row((i) => chords[i - 1], -1),
      row((i) => 2 * (chords[i - 1] + chords[i]), 1),
      row((i) => chords[i], -1),
      row((i) => 6 * (slope(i) - slope(i - 1)), 0),
    );
  });
  return xs.map((x, i) => [x, ys[i], 0]);
}

/** Each level of the layers has a spline of its own, on the wall's knots. */
export function curveBulges(core: Core, corners: ReadonlySet<number>): Bulge {
  const { points, columns, facets, sheets } = core;
  /** By the edge's nodes, and then by level: the bend at the first node, times the chord squared. */
  const bends = new Map<string, number[][]>();
  for (const open of chainsOf(core, corners)) {
    const count = open.length - 1;
    const skip = corners.has(open[0]) ? 0 : OVERLAP;
    const chain = skip
      ? Array.from(
          { length: count + 1 + 2 * skip },
          (_, i) => open[(i + skip * (count - 1)) % count],
        )
      : open;
    const isCap = sheets[facets.labels[facets.around(open[0], open[1])[0]]].zoneBelow !== undefined;
    const lines = chain.map((node) => (isCap ? columns.get(node)! : [node]));
    const level = (k: number): number[][] => lines.map((line) => tripleAt(points, nodeAt(line, k)));
    const chords = level(0).flatMap((point, i, all) =>
      i ? norm(subtract(point, all[i - 1])) : [],
    );
    const depth = lines.reduce((most, { length }) => Math.max(most, length), 0);
    // Where columns end at different levels, the levels are not smooth, and follow the wall.
    const isEven = lines.every(({ length }) => length === depth);
    const levels = Array.from({ length: isEven ? depth : 1 }, (_, k) =>
      splineBends(level(k), chords),
    );
    for (let i = skip; i < skip + count; i++) {
      for (const [own, other] of [
        [i, i + 1],
        [i + 1, i],
      ]) {
        const scaled = levels.map((each) => scale(each[own], chords[i] ** 2 / 6));
        bends.set(`${chain[own]} ${chain[other]}`, scaled);
      }
    }
  }
  return (a, b, wa, wb, level) => {
    const [first, second] = [`${a} ${b}`, `${b} ${a}`].map((key) => {
      const levels = bends.get(key)!;
      return levels[Math.min(level, levels.length - 1)];
    });
    return add(scale(first, wa ** 3 - wa), scale(second, wb ** 3 - wb));
  };
}

/** Quadratic triangles through the nodes that uniform refinement would add. */
export function surfaceBulges(core: Core): Bulge {
  const { mesh } = core.index;
  const table = buildEdgeTable(mesh);
  const edges = { ...mesh, table, ends: listPairs(table) };
  const { onBoundary, offsets } = boundaryOffsets(mesh, edges);
  return (a, b, wa, wb) => {
    const { facets, sheets, points } = core;
    const isCap = facets.around(a, b).some((f) => sheets[facets.labels[f]].zoneBelow !== undefined);
    const [p, q] = isCap ? [footOf(core, a), footOf(core, b)] : [a, b];
    const edge = edgeBetween(edges, p, q);
    if (!onBoundary[edge]) return NONE;
    const chord = subtract(tripleAt(points, q), tripleAt(points, p));
    const offset = vectorAt(offsets, edge, 3);
    return scale(
      subtract(offset, scale(chord, dot(offset, chord) / dot(chord, chord))),
      4 * wa * wb,
    );
  };
}
