/** Puts a remeshed core and new layers under its caps together as a mesh. */
import { assembleMesh } from '../assembly/assemble-mesh.ts';
import { disassembleMesh } from '../assembly/disassemble.ts';
import { keyOf, rimsOf } from '../layers/facets.ts';
import { Blocks, FLAT_TYPES, layerCell } from '../layers/layer-cells.ts';
import type { Mesh } from '../mesh.ts';
import { add, norm, scale, subtract } from '../vectors.ts';
import { layerCount, respaced } from './columns.ts';
import type { Sheet } from './core.ts';
import { depthOf, nodeAt, sideFaces, type Column } from './stacks.ts';
import type { Workpiece } from './workpiece.ts';

const sheetOf = ({ core, facets }: Workpiece, facet: number): Sheet =>
  core.sheets[core.facets.labels[facets.labels[facet]]];

const capsOf = (mesh: Workpiece): number[] =>
  [...mesh.facets].filter((facet) => sheetOf(mesh, facet).zoneBelow !== undefined);

const capNodesOf = (mesh: Workpiece): Set<number> =>
  new Set(capsOf(mesh).flatMap((facet) => mesh.facets.cornersOf(facet)));

/** The number of nodes that `rebuild` will give. */
export function countNodes(mesh: Workpiece): number {
  const { core } = mesh;
  const others = new Set([...core.pinned].filter((node) => !mesh.isUsed(node)));
  let count = others.size;
  for (let node = 0; node < mesh.nodeCount; node++) count += Number(mesh.isUsed(node));
  for (const node of capNodesOf(mesh)) {
    if (core.heldColumns.has(node)) continue;
    count += layerCount(mesh.shape.depthUnder(mesh.places.get(node)!), core.levels);
  }
  return count;
}

/** Adds the nodes under a node of a cap to `points`. If that lags, the wall still has its shape. */
function newColumn(mesh: Workpiece, top: number, points: number[]): Column {
  const { levels } = mesh.core;
  const place = mesh.places.get(top)!;
  const count = layerCount(mesh.shape.depthUnder(place), levels);
  if (count === 0) return [top];
  const line = respaced(mesh.shape.columnUnder(place), count, levels);
  const lag = subtract(mesh.pointOf(top), place.point);
  const height = norm(subtract(line[count], line[0]));
  const nodes = line.slice(0, -1).map((point) => {
    const share = norm(lag) > 0.5 * height ? 1 : norm(subtract(point, line[0])) / height;
    return points.push(...add(point, scale(lag, share))) / 3 - 1;
  });
  return [...nodes, top];
}

function addLayers(mesh: Workpiece, points: number[], blocks: Blocks): void {
  const { core, facets } = mesh;
  const columns = new Map(core.heldColumns);
  for (const top of capNodesOf(mesh)) {
    if (!columns.has(top)) columns.set(top, newColumn(mesh, top, points));
  }
  const doneRims = new Set<string>();
  for (const cap of capsOf(mesh)) {
    const { groups, zoneBelow } = sheetOf(mesh, cap);
    const tops = facets.cornersOf(cap);
    const stack = tops.map((top) => columns.get(top)!);
    const level = (k: number): number[] => stack.map((column) => nodeAt(column, k));
    const addCell = blocks.of(core.index.zones.names[zoneBelow!]);
    // A wall's faces in 3D are wound out of the fluid, and a prism's base into it.
    const base = (k: number): number[] => (tops.length === 3 ? level(k).reverse() : level(k));
    blocks.of(groups)(FLAT_TYPES[tops.length], level(0));
    for (let k = 0; k < depthOf(stack); k++) addCell(...layerCell(base(k), base(k + 1)));

    for (const rim of rimsOf({ nodes: tops })) {
      const beside = facets.around(rim[0], rim.at(-1)!).map((facet) => sheetOf(mesh, facet));
      const named = beside.find((sheet) => sheet.zoneBelow === undefined && sheet.groups.length);
      if (!named || doneRims.has(keyOf(rim))) continue;
      doneRims.add(keyOf(rim));
      const side = rim.map((top) => columns.get(top)!);
      for (let k = 0; k < depthOf(side); k++) {
        const face = sideFaces(side, k);
        blocks.of(named.groups)(FLAT_TYPES[face.length], face);
      }
    }
  }
}

export function rebuild(mesh: Workpiece, name: string): Mesh {
  const { core, cells, facets } = mesh;
  const { index } = core;
  const points = [...mesh.points.subarray(0, 3 * mesh.nodeCount)];
  const blocks = new Blocks();
  const inZone = index.zones.names.map((names) => blocks.of(names));
  const simplex = mesh.dimension === 2 ? 'triangle' : 'tetrahedron';
  for (const cell of cells) inZone[cells.labels[cell]](simplex, cells.cornersOf(cell));
  for (const facet of facets) {
    const { groups, zoneBelow } = sheetOf(mesh, facet);
    if (zoneBelow !== undefined || !groups.length) continue;
    blocks.of(groups)(FLAT_TYPES[facets.corners], facets.cornersOf(facet));
  }
  addLayers(mesh, points, blocks);

  const numbers = new Int32Array(points.length / 3).fill(-1);
  const used: number[] = [];
  const renumbered = blocks.toArray().map((block) => ({
    ...block,
    nodes: block.nodes.map((node) => {
      if (numbers[node] < 0) {
        numbers[node] = used.push(...points.slice(3 * node, 3 * node + 3)) / 3 - 1;
      }
      return numbers[node];
    }),
  }));
  const raw = {
    ...disassembleMesh(index.mesh),
    points: Float64Array.from(used),
    blocks: renumbered,
  };
  return assembleMesh(raw, name);
}
