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
import type { Images } from '../periodic-images.ts';
import { CELL_FACES, cellAt, totalCount } from '../shapes.ts';
import { cross, dot, mean, subtract } from '../vectors.ts';
import type { FaceIndex } from './face-index.ts';
import { depthOf, openSides, sideFaces, topOf, type Column, type Stack } from './stacks.ts';
import { Taper } from './taper.ts';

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

class Cutter {
  private readonly index: FaceIndex;
  private readonly points: number[];
  private readonly ranks: Float64Array;
  private readonly blocks = new Blocks();

  constructor(index: FaceIndex, ranks: Float64Array) {
    this.index = index;
    this.points = [...spatialPoints(index.mesh)];
    this.ranks = ranks;
  }

  readonly byRank = (a: number, b: number): number => this.ranks[a] - this.ranks[b] || a - b;

  readonly isUpright = ([a, ...others]: readonly number[]): boolean => {
    const [u, v, w] = others.map((node) => subtract(this.pointOf(node), this.pointOf(a)));
    return dot(cross(u, v), w) > 0;
  };

  /** The columns over each triangle of a stack's face, wound into the fluid. */
  trianglesOf({ columns }: Stack): Column[][] {
    const feet = columns.map(([foot]) => foot);
    return this.piecesOf(feet).map((piece) =>
      piece.reverse().map((foot) => columns[feet.indexOf(foot)]),
    );
  }

  addStack(stack: Stack, taper: Taper): void {
    const add = this.blocks.of(this.index.zones.names[stack.zone]);
    for (const [type, nodes] of this.trianglesOf(stack).flatMap((each) => taper.cellsOver(each))) {
      if (type === 'tetrahedron' && !this.isUpright(nodes)) throw this.tooTwisted('cell', nodes);
      add(type, nodes);
    }
  }

  addCell(cell: number): void {
    const { mesh, zones } = this.index;
    const { type, nodes: corners } = cellAt(mesh.cells, cell);
    const add = this.blocks.of(zones.names[zones.labels[cell]]);
    const nodes = [...corners];
    if (type === 'tetrahedron') return add(type, nodes);
    const faces = CELL_FACES[type].flatMap((face) => this.piecesOf(face.map((k) => nodes[k])));
    const conesTo = (apex: number): number[][] =>
      faces.flatMap((face) => (face.includes(apex) ? [] : [[...face.toReversed(), apex]]));
    let cones = conesTo(nodes.toSorted(this.byRank)[0]);
    if (!cones.every(this.isUpright)) {
      cones = conesTo(this.points.push(...this.centreOf(nodes)) / 3 - 1);
    }
    if (!cones.every(this.isUpright)) throw this.tooTwisted(type, nodes);
    for (const cone of cones) add('tetrahedron', cone);
  }

  /** The sides of the layers stay quadrilaterals, up to the last face. */
  addFaces(stacks: readonly Stack[], taper: Taper): void {
    const { index } = this;
    const done = new Set<string>();
    const addAll = (groups: readonly string[], faces: number[][]): void => {
      for (const face of faces) this.blocks.of(groups)(FLAT_TYPES[face.length], face);
    };
    const facesOf = (side: readonly Column[]): number[][] =>
      Array.from({ length: depthOf(side) }, (_, level) => sideFaces(side, level));
    for (const { columns, cells } of stacks) {
      for (const rim of cells.length ? rimsOf({ nodes: [...columns.keys()] }) : []) {
        const side = rim.map((k) => columns[k]);
        if (!depthOf(side) || side.every((column) => taper.ends.has(column))) continue;
        const lowest = sideFaces(side, 0);
        const groups = index.groupsOf(lowest);
        if (!groups.length || done.has(keyOf(lowest))) continue;
        for (const face of facesOf(side)) done.add(keyOf(face));
        addAll(groups, [...facesOf(taper.lowered(side)), ...taper.simplicesOver(side)]);
      }
    }
    for (const face of index.named.values()) {
      if (!done.has(keyOf(face))) addAll(index.groupsOf(face), this.piecesOf(face));
    }
  }

  toMesh(): Mesh {
    const raw = { points: Float64Array.from(this.points), blocks: this.blocks.toArray() };
    const name = 'the mesh, cut into tetrahedra';
    return assembleMesh({ ...disassembleMesh(this.index.mesh), ...raw }, name);
  }

  private pointOf(node: number): number[] {
    return this.points.slice(3 * node, 3 * node + 3);
  }

  private centreOf(nodes: readonly number[]): number[] {
    return mean(nodes.map((node) => this.pointOf(node)));
  }

  private piecesOf(face: readonly number[]): number[][] {
    if (face.length < 4) return [[...face]];
    const first = face.indexOf(face.toSorted(this.byRank)[0]);
    return [1, 2].map((k) => [0, k, k + 1].map((step) => face[(first + step) % 4]));
  }

  private tooTwisted(type: string, nodes: readonly number[]): InputError {
    return new InputError(
      'mesh',
      `The ${type} at ${formatPoint(this.centreOf(nodes))} is too twisted to be cut into tetrahedra, so the mesh cannot be adapted.`,
      'Begin from a mesh of tetrahedra and prisms, or use a grid study (edgewise refine).',
    );
  }
}

/** Gives the mesh itself if there is nothing to cut. */
export function cutCells(index: FaceIndex, stacks: readonly Stack[], images: Images): Mesh {
  const { mesh } = index;
  const isLayer = new Uint8Array(totalCount(mesh.cells));
  for (const { cells } of stacks) for (const cell of cells) isLayer[cell] = 1;
  const others = [...isLayer.keys()].filter((cell) => !isLayer[cell]);
  const ends = [...openSides(index, stacks).values()].flat(2);
  const isCut =
    stacks.every(({ columns }) => columns.length === 3) &&
    others.every((cell) => cellAt(mesh.cells, cell).type === 'tetrahedron');
  if (isCut && !ends.length) return mesh;

  const cutter = new Cutter(index, ranksOf(mesh, stacks, images));
  const taper = new Taper(ends, cutter.byRank);
  const triangles = stacks.flatMap((stack) => cutter.trianglesOf(stack));
  const imageOf = (column: Column): number => images.leastOf(topOf(column));
  for (let size = 0; size < taper.ends.size;) {
    size = taper.ends.size;
    taper.widen(triangles, cutter.isUpright);
    const ended = new Set([...taper.ends].map(imageOf));
    for (const column of triangles.flat()) if (ended.has(imageOf(column))) taper.ends.add(column);
  }
  for (const stack of stacks) cutter.addStack(stack, taper);
  for (const cell of others) cutter.addCell(cell);
  cutter.addFaces(stacks, taper);
  return cutter.toMesh();
}
