/**
 * Cuts a 3D mesh into prisms in its wall layers and tetrahedra outside them. Each quadrilateral is cut
 * through its corner of lowest rank, so neighbouring cells fit.
 *
 * J. Dompierre, P. Labbé, M.-G. Vallet and R. Camarero, How to Subdivide Pyramids, Prisms and
 * Hexahedra into Tetrahedra, 8th International Meshing Roundtable, 1999.
 */
import { InputError } from '../../errors/input-error.ts';
import { assembleMesh } from '../assembly/assemble-mesh.ts';
import { disassembleMesh } from '../assembly/disassemble.ts';
import { formatPoint, spatialPoints } from '../geometry.ts';
import { keyOf, rimsOf } from '../layers/facets.ts';
import { Blocks, FLAT_TYPES } from '../layers/layer-cells.ts';
import type { Mesh } from '../mesh.ts';
import { CELL_FACES, cellAt, totalCount } from '../shapes.ts';
import { cross, dot, mean, subtract } from '../vectors.ts';
import type { FaceIndex } from './face-index.ts';
import type { Images } from '../periodic-images.ts';
import { depthOf, nodeAt, sideFaces, topOf, type Stack } from './stacks.ts';

/** The nodes of a column rank together, so that all its levels are cut alike. So do images. */
function ranksOf({ nodeCount }: Mesh, stacks: readonly Stack[], images: Images): Float64Array {
  const ranks = Float64Array.from({ length: nodeCount }, (_, node) => images.leastOf(node));
  for (const column of new Set(stacks.flatMap(({ columns }) => columns))) {
    const [foot] = column;
    column.forEach((node, level) => {
      ranks[node] = images.leastOf(foot) + level / column.length;
    });
  }
  return ranks;
}

/** The quadrilaterals that stay, because they are the sides of layers. */
function sidesOfStacks(stacks: readonly Stack[]): Set<string> {
  const sides = new Set<string>();
  const rims = new Map<string, Stack['columns']>();
  for (const { columns } of stacks) {
    for (const rim of rimsOf({ nodes: [...columns.keys()] })) {
      const side = rim.map((k) => columns[k]);
      const key = keyOf(side.map(topOf));
      if (!rims.delete(key)) rims.set(key, side);
    }
  }
  for (const side of rims.values()) {
    for (let level = 0; level < depthOf(side); level++) sides.add(keyOf(sideFaces(side, level)));
  }
  return sides;
}

/** Gives the mesh itself if there is nothing to cut. */
export function cutCells(index: FaceIndex, stacks: readonly Stack[], images: Images): Mesh {
  const { mesh, zones } = index;
  const points = [...spatialPoints(mesh)];
  const pointOf = (node: number): number[] => points.slice(3 * node, 3 * node + 3);
  const ranks = ranksOf(mesh, stacks, images);
  const sides = sidesOfStacks(stacks);
  const lowest = (nodes: readonly number[]): number =>
    nodes.reduce((a, b) => ((ranks[b] - ranks[a] || b - a) < 0 ? b : a));

  function piecesOf(face: readonly number[]): number[][] {
    if (face.length < 4 || sides.has(keyOf(face))) return [[...face]];
    const first = face.indexOf(lowest(face));
    return [1, 2].map((k) => [0, k, k + 1].map((step) => face[(first + step) % 4]));
  }

  /** The faces are wound out of the cell. */
  function isSeenFrom(apex: number, [a, b, ...rest]: readonly number[]): boolean {
    const [u, v, w] = [b, rest[0], apex].map((node) => subtract(pointOf(node), pointOf(a)));
    return dot(cross(u, v), w) < 0;
  }

  function conesOf(cell: number): number[][] {
    const { type, nodes } = cellAt(mesh.cells, cell);
    const faces = CELL_FACES[type].flatMap((face) => piecesOf(face.map((k) => nodes[k])));
    let apex = type === 'pyramid' && faces.length === 5 ? nodes[4] : lowest([...nodes]);
    const areCones = (): boolean =>
      faces.every((face) => (face.includes(apex) ? face.length === 3 : isSeenFrom(apex, face)));
    if (!areCones()) apex = points.push(...mean([...nodes].map(pointOf))) / 3 - 1;
    if (areCones()) {
      return faces.flatMap((face) => (face.includes(apex) ? [] : [[...face.toReversed(), apex]]));
    }
    throw new InputError(
      'mesh',
      `The ${type} at ${formatPoint(pointOf(apex))} is too twisted to be cut into tetrahedra, so the mesh cannot be adapted.`,
      'Begin from a mesh of tetrahedra and prisms, or use a grid study (edgewise refine).',
    );
  }

  const blocks = new Blocks();
  const inZone = zones.names.map((names) => blocks.of(names));
  const isDone = new Uint8Array(totalCount(mesh.cells));
  let isChanged = false;
  for (const { columns, cells, zone } of stacks) {
    cells.forEach((cell, level) => {
      isDone[cell] = 1;
      const { type, nodes } = cellAt(mesh.cells, cell);
      if (type !== 'hexahedron') return inZone[zone](type, [...nodes]);
      isChanged = true;
      const below = columns.map((column) => nodeAt(column, level));
      for (const base of piecesOf(below).map((piece) => piece.reverse())) {
        const above = base.map((node) => nodeAt(columns[below.indexOf(node)], level + 1));
        inZone[zone]('prism', [...base, ...above]);
      }
    });
  }
  isDone.forEach((is, cell) => {
    if (is) return;
    const nodes = index.nodesOf(cell);
    const cones = nodes.length === 4 ? [nodes] : conesOf(cell);
    isChanged ||= cones.length > 1;
    for (const cone of cones) {
      inZone[zones.labels[cell]](cone.length === 4 ? 'tetrahedron' : 'pyramid', cone);
    }
  });
  if (!isChanged) return mesh;
  for (const face of index.named.values()) {
    const add = blocks.of(index.groupsOf(face));
    for (const piece of piecesOf(face)) add(FLAT_TYPES[piece.length], piece);
  }
  const raw = { points: Float64Array.from(points), blocks: blocks.toArray() };
  return assembleMesh({ ...disassembleMesh(mesh), ...raw }, 'the mesh, cut into tetrahedra');
}
