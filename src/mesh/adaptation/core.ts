/** Parts a mesh into its wall layers and its *core*, the simplices that the remesher changes. */
import { buildFaceTable, faceCorners, findFace } from '../face-table.ts';
import { spatialPoints } from '../geometry.ts';
import { tripleAt } from '../layers/triples.ts';
import type { Mesh } from '../mesh.ts';
import { totalCount } from '../shapes.ts';
import { cross, norm, subtract } from '../vectors.ts';
import { layerCount, respaced, sameLevels, type Levels } from './columns.ts';
import { cutCells } from './cut-cells.ts';
import { edgeKey, Elements } from './elements.ts';
import { FaceIndex } from './face-index.ts';
import { Images, type PeriodicSides } from '../periodic-images.ts';
import { findStacks, openSides, topOf, type Column, type Stack } from './stacks.ts';

/** What a facet of the core is. Facets of different sheets meet at ridges. */
export interface Sheet {
  /** Its patches or inner faces, or those of the wall under it. */
  readonly groups: readonly string[];
  /** Set on a *cap*, which is the top of wall layers, to the zone of those. */
  readonly zoneBelow?: number;
  readonly isPeriodic: boolean;
}

export interface Core {
  readonly dimension: 2 | 3;
  readonly index: FaceIndex;
  /** Three numbers a node. The mesh's nodes keep their numbers. */
  readonly points: Float64Array;
  /** Labelled with their zones. */
  readonly cells: Elements;
  /** On the boundary, between zones or named. Labelled with their sheets. */
  readonly facets: Elements;
  readonly sheets: readonly Sheet[];
  /** The layers that are made anew under the caps. */
  readonly stacks: readonly Stack[];
  /** By the node at its top. */
  readonly columns: ReadonlyMap<number, Column>;
  /** The same for the columns at which 2D layers end, with the nodes that they will have. */
  readonly heldColumns: ReadonlyMap<number, Column>;
  readonly levels: Levels;
  readonly pinned: ReadonlySet<number>;
  readonly fixedEdges: ReadonlySet<number>;
  readonly images: Images;
}

export interface CoreOptions {
  /** The patches whose layers are kept. */
  readonly walls: readonly string[];
  /** By default those of the first mesh. */
  readonly levels?: Levels;
  readonly periodic?: PeriodicSides;
}

const areaOf = (points: number[][], [a, b, c]: readonly number[]): number =>
  cross(subtract(points[b], points[a]), subtract(points[c], points[a]))[2];

/** The triangles between two columns of a 2D mesh. The fluid is on the left from `a` to `b`. */
function zip(points: number[][], a: Column, b: Column): number[][] {
  const share = (column: Column, k: number): number =>
    norm(subtract(points[column[k]], points[column[0]])) /
    norm(subtract(points[topOf(column)], points[column[0]]));
  const triangles: number[][] = [];
  for (let i = 0, j = 0; i + j < a.length + b.length - 2;) {
    const canRise = (next?: number): boolean =>
      next !== undefined && areaOf(points, [a[i], b[j], next]) > 0;
    const onA =
      j === b.length - 1 ||
      (canRise(a[i + 1]) && (!canRise(b[j + 1]) || share(a, i + 1) < share(b, j + 1)));
    triangles.push([a[i], b[j], onA ? a[++i] : b[++j]]);
  }
  return triangles;
}

/** A quadrilateral is cut along the diagonal that leaves the larger least area. */
function halve(points: number[][], [a, b, c, d]: readonly number[]): number[][] {
  const one = [
    [a, b, c],
    [a, c, d],
  ];
  const other = [
    [a, b, d],
    [b, c, d],
  ];
  const least = (pair: number[][]): number => Math.min(...pair.map((t) => areaOf(points, t)));
  return least(one) >= least(other) ? one : other;
}

type Parts = Pick<Core, 'index' | 'cells' | 'stacks'> & {
  pinned: Set<number>;
  fixedEdges: Set<number>;
};

function hold({ pinned, fixedEdges }: Parts, nodes: readonly number[]): void {
  for (const a of nodes) {
    pinned.add(a);
    for (const b of nodes) if (a < b) fixedEdges.add(edgeKey(a, b));
  }
}

function findFacets(parts: Parts, nodeCount: number, periodic: readonly string[]) {
  const { index, cells, stacks } = parts;
  const { dimension } = index.mesh;
  const type = dimension === 2 ? 'triangle' : 'tetrahedron';
  const blocks = [{ type, nodes: cells.nodes.subarray(0, cells.count * cells.corners) }] as const;
  const table = buildFaceTable({ nodeCount, cells: blocks });
  const facets = new Elements(dimension);
  const sheets: Sheet[] = [];
  const numbers = new Map<string, number>();
  const isDone = new Uint8Array(table.owners.length);
  const zoneAt = (slot: number): number => (slot < 0 ? -1 : cells.labels[table.owners[slot] >> 3]);

  function addFacet(nodes: number[], groups: readonly string[], zoneBelow?: number): boolean {
    const slot = findFace(table, Int32Array.from(nodes), 0, nodes.length);
    if (slot < 0 || isDone[slot]) return false;
    const mate = table.mates[slot];
    isDone[slot] = 1;
    if (mate >= 0) isDone[mate] = 1;
    const key = JSON.stringify([groups, zoneBelow, [zoneAt(slot), zoneAt(mate)].sort()]);
    const isPeriodic = groups.some((name) => periodic.includes(name));
    if (!numbers.has(key)) numbers.set(key, sheets.push({ groups, zoneBelow, isPeriodic }) - 1);
    facets.add(nodes, numbers.get(key)!);
    if (isPeriodic) for (const node of nodes) parts.pinned.add(node);
    return true;
  }
  const covered = stacks.filter(
    ({ columns, groups, zone }) => !addFacet(columns.map(topOf), groups, zone),
  );
  for (const nodes of index.named.values()) {
    if (nodes.length === dimension) addFacet(nodes, index.groupsOf(nodes));
  }
  table.mates.forEach((mate, slot) => {
    if (isDone[slot] || zoneAt(slot) === zoneAt(mate)) return;
    const nodes = faceCorners(blocks, table.owners[slot]);
    addFacet(nodes, []);
    if (mate < 0) hold(parts, nodes);
  });
  return { facets, sheets, covered };
}

function split(index: FaceIndex, found: readonly Stack[], options: CoreOptions): Core {
  const { mesh } = index;
  const { dimension } = mesh;
  const spatial = spatialPoints(mesh);
  const points = Array.from({ length: mesh.nodeCount }, (_, node) => tripleAt(spatial, node));
  // Where 2D layers end, the last stack turns into triangles, which join the new layers to the old cells.
  const open = dimension === 2 ? openSides(index, found) : new Map<Stack, unknown>();
  const ends = [...open.keys()];
  const stacks = found.filter((stack) => !open.has(stack));
  const columns = new Map(
    stacks.flatMap((stack) => stack.columns.map((c) => [topOf(c), c] as const)),
  );
  const parts: Parts = {
    index,
    stacks,
    cells: new Elements(dimension + 1),
    pinned: new Set(),
    fixedEdges: new Set(),
  };

  const isLayer = new Uint8Array(totalCount(mesh.cells));
  for (const { cells } of found) for (const cell of cells) isLayer[cell] = 1;
  isLayer.forEach((is, cell) => {
    if (is) return;
    const nodes = index.nodesOf(cell);
    const zone = index.zones.labels[cell];
    if (nodes.length === dimension + 1) parts.cells.add(nodes, zone);
    else for (const half of halve(points, nodes)) parts.cells.add(half, zone);
  });

  const held = ends.flatMap((stack) => stack.columns);
  const deepest = found.reduce((most, { cells }) => Math.max(most, cells.length), 1);
  const levels = options.levels ?? sameLevels(deepest);
  const heldColumns = new Map<number, Column>();
  for (const column of new Set(held)) {
    if (!columns.has(topOf(column))) continue;
    const old = column.map((node) => points[node]);
    const inner = respaced(old, layerCount(column.length - 1, levels), levels).slice(1, -1);
    const isSame = !options.levels || column.length === 1;
    const between = isSame ? [] : inner.map((point) => points.push([...point]) - 1);
    heldColumns.set(topOf(column), isSame ? column : [column[0], ...between, topOf(column)]);
    for (const node of heldColumns.get(topOf(column))!) parts.pinned.add(node);
  }
  for (const stack of ends) {
    const [a, b] = stack.columns.map((column) => heldColumns.get(topOf(column)) ?? column);
    for (const triangle of zip(points, a, b)) parts.cells.add(triangle, stack.zone);
  }

  const { periodic } = options;
  const { facets, sheets, covered } = findFacets(parts, points.length, periodic?.patches ?? []);
  // Layers with no simplex on top of them cannot change.
  if (covered.length) {
    return split(
      index,
      found.filter((s) => !covered.includes(s)),
      options,
    );
  }
  return {
    ...parts,
    dimension,
    points: Float64Array.from(points.flat()),
    facets,
    sheets,
    columns,
    heldColumns,
    levels,
    images: new Images(mesh, periodic),
  };
}

/** Leaves out the stacks that have other layers on top of them. */
function uncovered(index: FaceIndex, stacks: readonly Stack[]): Stack[] {
  const inLayers = new Set(stacks.flatMap(({ cells }) => cells));
  return stacks.filter(({ columns }) =>
    index.cellsAt(columns.map(topOf)).some((cell) => !inLayers.has(cell)),
  );
}

export function coreOf(mesh: Mesh, options: CoreOptions): Core {
  const index = new FaceIndex(mesh);
  const found = findStacks(index, options.walls, false);
  if (mesh.dimension === 2) return split(index, found, options);
  const stacks = uncovered(index, found);
  const cut = cutCells(index, stacks, new Images(mesh, options.periodic));
  if (cut === mesh) return split(index, stacks, options);
  const cutIndex = new FaceIndex(cut);
  return split(cutIndex, findStacks(cutIndex, options.walls, true), options);
}
