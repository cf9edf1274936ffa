/** Finds the wall layers of a mesh, whichever program made them. */
import { DisjointSets } from '../disjoint-sets.ts';
import { keyOf, rimsOf } from '../layers/facets.ts';
import { strip } from '../layers/layer-cells.ts';
import { distanceBetween } from '../refinement/edges.ts';
import { cellEdges, totalCount } from '../shapes.ts';
import type { FaceIndex } from './face-index.ts';

/** The nodes from one on the wall up to the top of the layers. Neighbouring stacks share it. */
export type Column = number[];

/** The cells of the layers over one face of a wall. */
export interface Stack {
  /** In the order of the face's corners. */
  readonly columns: readonly Column[];
  readonly cells: readonly number[];
  readonly groups: readonly string[];
  /** Its place in `FaceIndex.zones`. */
  readonly zone: number;
}

/** A grid that goes on to the far field has layers until its median cell is this high for its width. */
const THIN = 0.25;
/** Layers that end under simplices are all kept, unless they grow this high for their width. */
const THICK = 1.5;
/** Where a grid reaches across to another wall, the layers take at most this share of it. */
const MOST_SHARE = 0.4;

const HEXAHEDRON_EDGES = cellEdges('hexahedron');

export const nodeAt = (column: readonly number[], level: number): number =>
  column[Math.min(level, column.length - 1)];
export const topOf = (column: readonly number[]): number => column[column.length - 1];
export const depthOf = (columns: readonly Column[]): number =>
  Math.max(...columns.map(({ length }) => length - 1));

/** The face at a level of the side between columns. In 2D a side has one column. */
export const sideFaces = ([a, b]: readonly Column[], level: number): number[] =>
  b === undefined
    ? [a[level], a[level + 1]]
    : strip(nodeAt(a, level), nodeAt(b, level), nodeAt(b, level + 1), nodeAt(a, level + 1));

interface Climb {
  readonly groups: readonly string[];
  readonly zone: number;
  /** The face at each level. */
  readonly levels: number[][];
  readonly cells: number[];
  readonly endsOnBoundary: boolean;
}

/** The face across a quadrilateral, a prism, a hexahedron or a pyramid from one, with its corners in that order. */
function faceAbove(nodes: readonly number[], below: readonly number[]): number[] | undefined {
  const places = below.map((node) => nodes.indexOf(node));
  if (nodes.length === 6 && below.length === 3) return places.map((k) => nodes[(k + 3) % 6]);
  if (nodes.length === 8) {
    const across = (k: number): number =>
      HEXAHEDRON_EDGES.find((end, at) => HEXAHEDRON_EDGES[at ^ 1] === k && !places.includes(end))!;
    return places.map((k) => nodes[across(k)]);
  }
  const isPyramid = nodes.length === 5 && below.length === 3;
  if (!isPyramid && !(nodes.length === 4 && below.length === 2)) return undefined;
  return places.map((k) => nodes[k === 4 ? 4 : (k + (places.includes((k + 1) % 4) ? 3 : 1)) % 4]);
}

function climb(index: FaceIndex, face: number[]): Climb {
  const levels = [face];
  const cells: number[] = [];
  let [cell] = index.cellsAt(face);
  const zone = index.zones.labels[cell];
  const groups = index.groupsOf(face);
  for (let below = face; index.zones.labels[cell] === zone;) {
    const above = faceAbove(index.nodesOf(cell), below);
    const before = levels.at(-2);
    // A column that has ended does not go on.
    if (!above?.every((node, k) => below[k] !== before?.[k] || node === below[k])) break;
    levels.push(above);
    cells.push(cell);
    if (index.groupsOf(above).length) return { groups, zone, levels, cells, endsOnBoundary: true };
    cell = index.cellsAt(above).find((other) => other !== cell)!;
    below = above;
  }
  return { groups, zone, levels, cells, endsOnBoundary: false };
}

const median = (values: readonly number[]): number =>
  Float64Array.from(values).sort()[values.length >> 1];

/** How many cells of a climb are layers. `feet` has the nodes of all walls. */
function thinDepth({ mesh }: FaceIndex, climbed: Climb, feet: ReadonlySet<number>): number {
  const { levels, cells, endsOnBoundary } = climbed;
  const share = feet.has(levels[cells.length][0]) ? MOST_SHARE : 2 * MOST_SHARE;
  const thick = cells.findIndex((_, k) => {
    const [a, ...others] = levels[k];
    const width = Math.min(...others.map((other) => distanceBetween(mesh, a, other)));
    return distanceBetween(mesh, a, levels[k + 1][0]) > (endsOnBoundary ? THIN : THICK) * width;
  });
  const most = endsOnBoundary ? Math.floor(share * cells.length) : Infinity;
  return Math.min(most, thick < 0 ? Infinity : thick);
}

/** Cuts the climbs of each wall to one depth. */
function trim(index: FaceIndex, climbs: readonly Climb[]): void {
  const sets = new DisjointSets(index.mesh.nodeCount);
  const rising = climbs.filter(({ cells }) => cells.length > 0);
  for (const { levels } of rising) for (const node of levels[1]) sets.join(levels[1][0], node);
  const walls = new Map<number, Climb[]>();
  for (const each of rising) {
    const root = sets.root(each.levels[1][0]);
    walls.set(root, walls.get(root) ?? []);
    walls.get(root)!.push(each);
  }
  const feet = new Set(climbs.flatMap(({ levels }) => levels[0]));
  for (const wall of walls.values()) {
    const depth = median(wall.map((each) => thinDepth(index, each, feet)));
    for (const { levels, cells } of wall) {
      cells.length = Math.min(cells.length, depth);
      levels.length = cells.length + 1;
    }
  }
}

/** Gives each corner of each climb its column: the longest that any face finds there. */
function shareColumns(climbs: readonly Climb[]): Column[][] {
  const atFoot = new Map<number, Column[]>();
  const own = climbs.map(({ levels }) =>
    levels[0].map((_, k) => [...new Set(levels.map((level) => level[k]))]),
  );
  for (const column of own.flat().sort((a, b) => b.length - a.length)) {
    const known = atFoot.get(column[0]) ?? [];
    if (!known.some((other) => column.every((node, k) => node === other[k]))) known.push(column);
    atFoot.set(column[0], known);
  }
  return own.map((columns) =>
    columns.map((column) =>
      atFoot.get(column[0])!.find((other) => column.every((node, k) => node === other[k]))!,
    ),
  );
}

/** The cells up to the tops of all the columns, if the mesh has them. The last may be simplices. */
function cellsUnder(index: FaceIndex, climbed: Climb, columns: Column[]): number[] | undefined {
  const cells: number[] = [];
  for (let level = 0; level < depthOf(columns); level++) {
    const [below, above] = [level, level + 1].map((k) => columns.map((c) => nodeAt(c, k)));
    const cell = index.cellsAt(below).find((other) => other !== cells[level - 1]);
    if (cell === undefined || index.zones.labels[cell] !== climbed.zone) return undefined;
    const nodes = index.nodesOf(cell);
    const wanted = new Set([...below, ...above]);
    if (nodes.length !== wanted.size || !nodes.every((node) => wanted.has(node))) return undefined;
    cells.push(cell);
  }
  return cells.length && index.groupsOf(columns.map(topOf)).length ? undefined : cells;
}

/** Leaves out the stacks that run into others, as in the corner between two walls. */
function apart(index: FaceIndex, stacks: readonly Stack[]): Stack[] {
  const columnsAt = new Int32Array(index.mesh.nodeCount);
  const stacksAt = new Int32Array(totalCount(index.mesh.cells));
  const isFoot = new Uint8Array(index.mesh.nodeCount);
  for (const column of new Set(stacks.flatMap(({ columns }) => columns))) {
    isFoot[column[0]] = 1;
    for (const node of column.slice(1)) columnsAt[node]++;
  }
  for (const { cells } of stacks) for (const cell of cells) stacksAt[cell]++;
  return stacks.filter(
    ({ columns, cells }) =>
      cells.every((cell) => stacksAt[cell] === 1) &&
      columns.every((column) => column.slice(1).every((n) => columnsAt[n] === 1 && !isFoot[n])),
  );
}

/**
 * The stacks on the named walls. A face beside layers may have a stack of no cells. Unless `isWhole`,
 * only the thin cells count as layers.
 */
export function findStacks(index: FaceIndex, walls: readonly string[], isWhole: boolean): Stack[] {
  const climbs = [...index.named.values()]
    .filter((face) => index.cellsAt(face).length === 1)
    .filter((face) => index.groupsOf(face).some((name) => walls.includes(name)))
    .map((face) => climb(index, face));
  if (!isWhole) trim(index, climbs);
  const stacks = shareColumns(climbs).flatMap((columns, face) => {
    const { groups, zone } = climbs[face];
    const cells = cellsUnder(index, climbs[face], columns);
    return cells ? { columns, cells, groups, zone } : [];
  });
  return stacks.some(({ cells }) => cells.length > 0) ? apart(index, stacks) : [];
}

/** The sides of stacks that have neither another stack nor one patch all the way up beside them. */
export function openSides(index: FaceIndex, stacks: readonly Stack[]): Map<Stack, Column[][]> {
  const sides = new Map<string, { stack: Stack; columns: Column[] }[]>();
  for (const stack of stacks) {
    const byTop = new Map(stack.columns.map((column) => [topOf(column), column]));
    for (const rim of rimsOf({ nodes: [...byTop.keys()] })) {
      const columns = rim.map((top) => byTop.get(top)!);
      sides.set(keyOf(rim), [...(sides.get(keyOf(rim)) ?? []), { stack, columns }]);
    }
  }
  const namesAtRim = new Map<string, string[]>();
  for (const nodes of index.named.values()) {
    for (const key of rimsOf({ nodes }).map(keyOf)) {
      if (!sides.has(key)) continue;
      namesAtRim.set(key, [...(namesAtRim.get(key) ?? []), JSON.stringify(index.groupsOf(nodes))]);
    }
  }
  const open = new Map<Stack, Column[][]>();
  for (const [key, [{ stack, columns }, other]] of sides) {
    const names = Array.from({ length: depthOf(columns) }, (_, level) =>
      JSON.stringify(index.groupsOf(sideFaces(columns, level))),
    );
    const above = namesAtRim.get(key) ?? [];
    const isClosed = names.every((name) =>
      name === '[]' ? other && !above.length : above.filter((each) => each === name).length === 2,
    );
    if (isClosed) continue;
    for (const each of other ? [stack, other.stack] : [stack]) {
      open.set(each, [...(open.get(each) ?? []), columns]);
    }
  }
  return open;
}
