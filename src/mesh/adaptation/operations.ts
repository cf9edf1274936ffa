/**
 * The four local changes of a mesh. Each leaves it as it was, and returns false, unless all its
 * cells stay valid and its boundary keeps its shape.
 */
import { add, mix } from '../vectors.ts';
import { squareIn } from './tensors.ts';
import type { Workpiece } from './workpiece.ts';

export const LONGEST = Math.SQRT2;
export const SHORTEST = Math.SQRT1_2;
/** A change may lower the quality of cells to this, for the sake of the lengths of edges. */
const FAIR = 0.25;
/** Below this quality a cell counts as flat. */
const FLAT = 1e-7;
/** Facets may turn this far from the first mesh's, as a cosine. */
const GOOD_FIT = Math.cos((15 * Math.PI) / 180);

const fits = (before: number, after: number): boolean => after >= Math.min(before, GOOD_FIT);

/** The new node of an edge, which is not linked yet, or -1 if its cells would not be valid. */
function nodeOnEdge(mesh: Workpiece, a: number, b: number, t: number): number {
  const node = mesh.newNode();
  const straight = mix(mesh.pointOf(a), mesh.pointOf(b), t);
  const facets = mesh.facets.around(a, b);
  let goal: readonly number[] = straight;
  if (facets.length) {
    const [ridge = -1] = mesh.ridges.around(a, b);
    const flat = mix(mesh.places.get(a)!.flat, mesh.places.get(b)!.flat, t);
    const place =
      ridge < 0
        ? mesh.placeNear(mesh.facets, facets[0], flat)
        : mesh.placeNear(mesh.ridges, ridge, flat);
    mesh.places.set(node, place);
    goal = place.point;
  }
  mesh.put(node, goal);
  mesh.lookUp(node);
  const shell = mesh.cells.around(a, b);
  const floor = Math.max(FLAT, 0.1 * Math.min(FAIR, mesh.worstOf(shell)));
  const fit = Math.min(mesh.fitOf(facets, a, node), mesh.fitOf(facets, b, node));
  if (!facets.length || fit > Math.min(mesh.fitOf(facets), 0.5)) {
    for (const share of facets.length ? [1, 0.5, 0] : [1]) {
      mesh.put(node, straight, goal, share);
      if (mesh.worstDivided(shell, a, b, node, floor) >= floor) return node;
    }
  }
  mesh.dropNode(node);
  return -1;
}

function insert(mesh: Workpiece, a: number, b: number, node: number): void {
  for (const set of [mesh.cells, mesh.facets, mesh.ridges]) {
    set.divide(set.around(a, b), a, b, node);
  }
  mesh.touch(node);
}

/** An edge of a periodic side is split together with its images. */
function splitWithImages(mesh: Workpiece, a: number, b: number): boolean {
  const { images } = mesh.core;
  const edges = images.ofEdge(a, b, (p, q) => mesh.facets.joins(p, q));
  const cells = edges.flatMap(([p, q]) => mesh.cells.around(p, q));
  if (new Set(cells).size < cells.length) return false;
  const nodes = edges.map(([p, q]) => nodeOnEdge(mesh, p, q, 0.5));
  const isValid =
    nodes.every((node) => node >= 0) &&
    edges.every(([p, q, carry], i) => {
      mesh.put(nodes[i], carry(mesh.pointOf(nodes[0])));
      return mesh.worstDivided(mesh.cells.around(p, q), p, q, nodes[i], FLAT) >= FLAT;
    });
  if (!isValid) {
    for (const node of nodes) if (node >= 0) mesh.dropNode(node);
    return false;
  }
  edges.forEach(([p, q], i) => {
    insert(mesh, p, q, nodes[i]);
    mesh.isPinned[nodes[i]] = 1;
  });
  images.join(edges, nodes);
  return true;
}

/** Splits an edge, unless it is too long by less than the factor `slack` and that makes a short one. */
export function split(mesh: Workpiece, a: number, b: number, slack: number): boolean {
  if (mesh.isFixed(a, b)) return false;
  if (mesh.isPeriodic(a, b)) return splitWithImages(mesh, a, b);
  // The halves are to be equally long in the metric.
  const ratio = Math.sqrt(mesh.squareFrom(b, a) / mesh.squareFrom(a, b));
  const t = Math.abs(ratio - 1) < 1e-3 ? 0.5 : Math.log((1 + ratio) / 2) / Math.log(ratio);
  const node = nodeOnEdge(mesh, a, b, Math.min(Math.max(t, 0.25), 0.75));
  if (node < 0) return false;
  const isCrowded =
    mesh.lengthOf(a, b) < slack * LONGEST &&
    mesh.cells
      .around(a, b)
      .some((cell) =>
        mesh.cells.cornersOf(cell).some((to) => mesh.lengthOf(node, to) < 0.85 * SHORTEST),
      );
  if (isCrowded) mesh.dropNode(node);
  else insert(mesh, a, b, node);
  return !isCrowded;
}

/** Whether the facets and ridges stay a manifold when `from` is merged into `to`. */
function keepsTopology(mesh: Workpiece, from: number, to: number): boolean {
  return [mesh.facets, mesh.ridges].every((set) => {
    const shared = set.around(from, to).flatMap((element) => set.cornersOf(element));
    return set
      .at(from)
      .flatMap((element) => set.cornersOf(element))
      .every((node) => shared.includes(node) || !set.joins(to, node));
  });
}

/** The least quality of the cells at `from` once it is merged into `to`, or -1 if it cannot be. */
function qualityOfMerge(mesh: Workpiece, from: number, to: number, longest: number): number {
  const guide = mesh.guideOf(from);
  if (mesh.isPinned[from] || (guide !== mesh.cells && !guide.joins(from, to))) return -1;
  for (const node of mesh.neighboursOf(from)) {
    if (node === to || mesh.lengthOf(to, node) <= longest) continue;
    if (!mesh.cells.joins(to, node)) return -1;
  }
  let worst = 1;
  for (const cell of mesh.cells.at(from)) {
    if (!mesh.cells.has(cell, to)) worst = Math.min(worst, mesh.qualityOf(cell, from, to));
    if (worst < FLAT) return -1;
  }
  if (worst < FAIR && worst < 0.7 * mesh.worstOf(mesh.cells.at(from))) return -1;
  if (guide === mesh.cells) return worst;
  const facets = mesh.facets.at(from);
  return keepsTopology(mesh, from, to) && fits(mesh.fitOf(facets), mesh.fitOf(facets, from, to))
    ? worst
    : -1;
}

function merge(mesh: Workpiece, from: number, to: number): void {
  for (const set of [mesh.cells, mesh.facets, mesh.ridges]) set.merge(from, to);
  mesh.dropNode(from);
  mesh.touch(to);
}

/** Merges both ends of an inner edge into its middle. */
function collapseToMiddle(mesh: Workpiece, a: number, b: number, longest: number): boolean {
  if ([a, b].some((end) => mesh.isPinned[end] || mesh.guideOf(end) !== mesh.cells)) return false;
  const middle = mesh.newNode();
  mesh.put(middle, mesh.pointOf(a), mesh.pointOf(b), 0.5);
  for (let k = 0; k < 6; k++) {
    mesh.metrics[6 * middle + k] = (mesh.metrics[6 * a + k] + mesh.metrics[6 * b + k]) / 2;
  }
  const isGood = (end: number, other: number): boolean =>
    mesh.neighboursOf(end).every((node) => mesh.lengthOf(middle, node) <= longest) &&
    mesh.cells
      .at(end)
      .every((cell) => mesh.cells.has(cell, other) || mesh.qualityOf(cell, end, middle) >= FAIR);
  const isDone = isGood(a, b) && isGood(b, a);
  if (isDone) {
    mesh.put(b, mesh.pointOf(middle));
    mesh.lookUp(b);
    merge(mesh, a, b);
  }
  mesh.dropNode(middle);
  return isDone;
}

/** Removes an edge, unless that makes one that is longer than `longest`. */
export function collapse(mesh: Workpiece, a: number, b: number, longest: number): boolean {
  if (collapseToMiddle(mesh, a, b, longest)) return true;
  const forth = qualityOfMerge(mesh, a, b, longest);
  const back = qualityOfMerge(mesh, b, a, longest);
  if (forth < 0 && back < 0) return false;
  if (forth > back) merge(mesh, a, b);
  else merge(mesh, b, a);
  return true;
}

const strayOf = (length: number): number => Math.max(length, 1 / length);

/**
 * Removes an edge by joining one node of the ring around it to all the others. That is the flip of
 * two triangles, and the swaps of 3 to 2, 4 to 4 and more tetrahedra.
 */
export function swap(mesh: Workpiece, a: number, b: number): boolean {
  const { cells } = mesh;
  const facets = mesh.facets.around(a, b);
  if (mesh.isFixed(a, b) || mesh.isPeriodic(a, b) || mesh.ridges.joins(a, b)) return false;
  if (facets.length && mesh.dimension === 2) return false;
  const shell = cells.around(a, b);
  if (!shell.length || shell.length > 7) return false;
  const ringOf = (nodes: number[]): number[] =>
    nodes.filter((node, i) => node !== a && node !== b && nodes.indexOf(node) === i);
  const corners: number[] = [];
  for (const cell of shell) corners.push(...cells.cornersOf(cell));
  const ring = ringOf(corners);
  const apexes = facets.length ? ringOf(facets.flatMap((f) => mesh.facets.cornersOf(f))) : ring;
  if (facets.length && mesh.facets.around(apexes[0], apexes[1]).length) return false;

  const before = mesh.worstOf(shell);
  const stray = strayOf(mesh.lengthOf(a, b));
  let best = -1;
  let floor = Math.max(FLAT, stray > LONGEST ? Math.min(1.02 * before, 1.4 * FAIR) : 1.02 * before);
  for (const apex of apexes) {
    const quality = mesh.worstDivided(shell, a, b, apex, floor);
    if (quality < floor) continue;
    let newStray = 1;
    let isTaken = false;
    for (const node of ring) {
      if (shell.some((cell) => cells.has(cell, apex) && cells.has(cell, node))) continue;
      newStray = Math.max(newStray, strayOf(mesh.lengthOf(apex, node)));
      isTaken ||= cells.joins(apex, node);
    }
    const allowed = before < FAIR ? Infinity : Math.max(LONGEST, 0.98 * stray);
    if (isTaken || newStray > allowed) continue;
    best = apex;
    floor = quality;
  }
  if (best < 0) return false;
  if (facets.length) {
    // A cell between two facets of the same edge would leave a node with no cells.
    if (shell.length === 1 && Math.min(cells.at(a).length, cells.at(b).length) === 1) return false;
    const after = Math.min(mesh.fitOf(facets, a, best), mesh.fitOf(facets, b, best));
    if (!fits(mesh.fitOf(facets), after)) return false;
    mesh.facets.divide(facets, a, b, best);
  }
  cells.divide(shell, a, b, best);
  for (const node of [a, b, ...ring]) mesh.changed[node] = mesh.sweep;
  return true;
}

/** Moves a node by a step or a part of it, along its guide, if its cells keep the quality `floor`. */
function move(mesh: Workpiece, node: number, step: readonly number[], floor: number): boolean {
  const start = mesh.pointOf(node);
  const guide = mesh.guideOf(node);
  const place = mesh.places.get(node);
  const facets = mesh.facets.at(node);
  const fit = place ? mesh.fitOf(facets) : 1;
  for (let share = 1; share > 0.2; share /= 2) {
    const part = [share * step[0], share * step[1], share * step[2]];
    if (place) {
      const next = mesh.placeNear(guide, guide.at(node)[0], add(place.flat, part));
      mesh.places.set(node, next);
      mesh.put(node, next.point);
    } else mesh.put(node, add(start, part));
    if (mesh.worstOf(mesh.cells.at(node), floor) < floor) continue;
    if (place && !fits(fit, mesh.fitOf(facets))) continue;
    mesh.lookUp(node);
    mesh.touch(node);
    return true;
  }
  mesh.put(node, start);
  if (place) mesh.places.set(node, place);
  return false;
}

/** The step towards edges of unit length. Those that are furthest from it pull hardest. */
function springStep(mesh: Workpiece, node: number, others: readonly number[]): number[] {
  const { points } = mesh;
  const step = [0, 0, 0];
  let stiffness = 0;
  for (const other of others) {
    const length = mesh.lengthOf(node, other);
    const strain = Math.log(length);
    const weight = 1 + 30 * strain * strain;
    stiffness += weight;
    const pull = (weight * strain * Math.min(length, 1)) / length;
    for (let k = 0; k < 3; k++) step[k] += pull * (points[3 * other + k] - points[3 * node + k]);
  }
  for (let k = 0; k < 3; k++) step[k] *= 1.3 / stiffness;
  return step;
}

/** The step up the gradient of a cell's quality. The node's edges stand in for the inverse metric. */
function climbingStep(mesh: Workpiece, node: number, cell: number, others: readonly number[]) {
  const start = mesh.pointOf(node);
  const before = mesh.qualityOf(cell);
  const step = [0, 0, 0];
  for (const other of others) {
    const end = mesh.pointOf(other);
    mesh.put(node, start, end, 1e-4);
    const gain = mesh.qualityOf(cell) - before;
    for (let k = 0; k < 3; k++) step[k] += gain * (end[k] - start[k]);
  }
  mesh.put(node, start);
  const length = Math.sqrt(squareIn(mesh.metrics, 6 * node, step[0], step[1], step[2]));
  return step.map((value) => (length > 0 ? (0.25 * value) / length : 0));
}

/** Whether a node of the boundary is still short of its place. */
export function isLagging(mesh: Workpiece, node: number): boolean {
  const place = mesh.places.get(node);
  if (!place || mesh.isPinned[node]) return false;
  const [x, y, z] = place.point.map((value, k) => value - mesh.points[3 * node + k]);
  return squareIn(mesh.metrics, 6 * node, x, y, z) > 1e-12;
}

function catchUp(mesh: Workpiece, node: number, floor: number): boolean {
  const start = mesh.pointOf(node);
  mesh.touch(node);
  for (let share = 1; share > 0.01; share /= 2) {
    mesh.put(node, start, mesh.places.get(node)!.point, share);
    if (mesh.worstOf(mesh.cells.at(node), floor) >= floor) return true;
  }
  mesh.put(node, start);
  return false;
}

export function smooth(mesh: Workpiece, node: number): boolean {
  if (mesh.isPinned[node]) return false;
  const ball = mesh.cells.at(node);
  const worst = mesh.worstOf(ball);
  if (isLagging(mesh, node)) {
    return catchUp(mesh, node, Math.max(FLAT, Math.min(0.5 * worst, 0.05)));
  }
  const guide = mesh.guideOf(node);
  const all = mesh.neighboursOf(node);
  const others = guide === mesh.cells ? all : all.filter((other) => guide.joins(node, other));
  if (worst < FAIR) {
    const cell = ball.find((each) => mesh.qualityOf(each) === worst)!;
    if (move(mesh, node, climbingStep(mesh, node, cell, others), 1.02 * worst)) return true;
  }
  const step = springStep(mesh, node, all);
  if (squareIn(mesh.metrics, 6 * node, step[0], step[1], step[2]) < 0.05 ** 2) return false;
  return move(mesh, node, step, Math.min(worst, 1.6 * FAIR));
}
