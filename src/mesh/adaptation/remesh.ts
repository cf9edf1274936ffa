import { IntList } from '../int-list.ts';
import { collapse, LONGEST, SHORTEST, smooth, split, swap } from './operations.ts';
import type { Workpiece } from './workpiece.ts';

/** Swaps are tried on the edges of cells whose quality is below this. */
const GOOD = { 2: 0.85, 3: 0.5 };
/** A mesh has its sizes when a sweep adds and removes less than this share of its nodes. */
const SETTLED = { 2: 0.003, 3: 0.02 };
const MOST_SWEEPS = 40;
/** While the mesh is far from its metric, a collapse may make an edge this long. */
const LOOSE = 1.9;
const FINISHING_SWEEPS = { 2: 6, 3: 3 };

const isRecent = (mesh: Workpiece, node: number): boolean => mesh.changed[node] >= mesh.sweep - 1;

/** Works on the edges whose `urgency` is above 1, the most urgent first. Counts the successes. */
function forEdges(
  mesh: Workpiece,
  urgency: (length: number) => number,
  operate: (a: number, b: number) => boolean,
): number {
  const classes = Array.from({ length: 32 }, () => new IntList());
  for (let a = 0; a < mesh.nodeCount; a++) {
    if (!isRecent(mesh, a)) continue;
    for (const b of mesh.neighboursOf(a)) {
      if (b < a && isRecent(mesh, b)) continue;
      const value = urgency(mesh.lengthOf(a, b));
      if (!(value > 1)) continue;
      const list = classes[Math.max(0, Math.floor(31 - 16 * Math.log(1 + Math.log(value))))];
      list.push(a);
      list.push(b);
    }
  }
  let count = 0;
  for (const ends of classes.map((list) => list.toArray())) {
    for (let at = 0; at < ends.length; at += 2) {
      const a = ends[at];
      const b = ends[at + 1];
      const isStillDue = mesh.cells.joins(a, b) && urgency(mesh.lengthOf(a, b)) > 1;
      if (isStillDue && operate(a, b)) count++;
    }
  }
  return count;
}

function swapPoorCells(mesh: Workpiece, good: number): void {
  const { cells } = mesh;
  const { corners } = cells;
  for (let cell = 0; cell < cells.count; cell++) {
    const first = cell * corners;
    if (cells.nodes[first] < 0 || !isRecent(mesh, cells.nodes[first])) continue;
    if (mesh.qualityOf(cell) >= good) continue;
    const nodes = cells.cornersOf(cell);
    nodes.some((a, i) => nodes.some((b, j) => j > i && swap(mesh, a, b)));
  }
}

function smoothNodes(mesh: Workpiece): void {
  for (let node = 0; node < mesh.nodeCount; node++) {
    if (isRecent(mesh, node) && mesh.isUsed(node)) smooth(mesh, node);
  }
}

/** Splits and collapses edges, and gives the shares of the nodes that were added and removed. */
function resize(mesh: Workpiece, isFinishing: boolean): [number, number] {
  mesh.sweep++;
  const splits = forEdges(
    mesh,
    (length) => length / LONGEST,
    (a, b) => (isFinishing && swap(mesh, a, b)) || split(mesh, a, b, isFinishing ? 1.15 : 1.5),
  );
  const collapses = forEdges(
    mesh,
    (length) => SHORTEST / length,
    (a, b) =>
      collapse(mesh, a, b, isFinishing ? LONGEST : LOOSE) || (isFinishing && swap(mesh, a, b)),
  );
  return [splits / mesh.usedCount, collapses / mesh.usedCount];
}

/** Splits, collapses, swaps and smooths until the edges are of about unit length in the metric. */
export function remesh(mesh: Workpiece): void {
  const good = GOOD[mesh.dimension];
  const settled = SETTLED[mesh.dimension];
  for (let count = 0, last = Infinity; count < MOST_SWEEPS; count++) {
    const [added, removed] = resize(mesh, false);
    const share = added + removed;
    // Shapes are worth little work while most nodes are still to come or go.
    const isRough = share > 0.5 && mesh.dimension === 3;
    swapPoorCells(mesh, isRough ? good / 2 : good);
    if (!isRough) smoothNodes(mesh);
    // Beside cells that must stay, the same edges may be split and collapsed for ever.
    const isCircling = share > 0.9 * last && Math.abs(added - removed) < settled;
    if (share < settled || isCircling) break;
    last = share;
  }
  for (let count = 0; count < FINISHING_SWEEPS[mesh.dimension]; count++) {
    resize(mesh, true);
    swapPoorCells(mesh, good);
    smoothNodes(mesh);
  }
}
