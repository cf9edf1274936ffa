/** Some cells of a mesh that is too large to hold whole, and the joining of such excerpts. */
import { countBelow } from '../kernel/numbering.ts';
import { concatenate, IntList } from './int-list.ts';
import {
  CORNER_COUNT,
  elementCount,
  type ElementBlock,
  type ElementType,
  type Mesh,
  type Patch,
} from './mesh.ts';
import { totalCount } from './shapes.ts';
import { cellsByBlock, nodesOfBlocks, recordsAt, subMesh } from './sub-mesh.ts';

export interface Excerpt {
  readonly mesh: Mesh;
  /** The numbers of its nodes in the whole mesh. They rise. */
  readonly nodes: Int32Array;
}

/** The cells that pass a test, which gets a block's corners and where the cell's begin and end. */
export function cellsWhere(
  mesh: Mesh,
  passes: (corners: Int32Array, first: number, end: number, cell: number) => boolean,
): Int32Array {
  const found = new IntList();
  let cell = 0;
  for (const { type, nodes } of mesh.cells) {
    const corners = CORNER_COUNT[type];
    for (let first = 0; first < nodes.length; first += corners, cell++) {
      if (passes(nodes, first, first + corners, cell)) found.push(cell);
    }
  }
  return found.toArray();
}

/** `cells` rise. */
export function excerptOf(mesh: Mesh, cells: Int32Array): Excerpt {
  const corners = cellsByBlock(mesh, cells).map((listed, block) => {
    const { type, nodes } = mesh.cells[block];
    return { nodes: recordsAt(nodes, CORNER_COUNT[type], listed) };
  });
  const nodes = nodesOfBlocks(mesh.nodeCount, corners);
  const places = new Int32Array(mesh.nodeCount).fill(-1);
  for (let place = 0; place < nodes.length; place++) places[nodes[place]] = place;
  return { mesh: subMesh(mesh, cells, nodes, (node) => places[node]), nodes };
}

/** The cells that touch a patch or an inner face. It has all of those faces. */
export function skinOf(mesh: Mesh): Excerpt {
  const isOnFace = new Uint8Array(mesh.nodeCount);
  for (const { faces } of [...mesh.patches, ...(mesh.innerFaces ?? [])]) {
    for (const { nodes } of faces) for (const node of nodes) isOnFace[node] = 1;
  }
  const touches = (corners: Int32Array, first: number, end: number): boolean => {
    for (let at = first; at < end; at++) if (isOnFace[corners[at]]) return true;
    return false;
  };
  return excerptOf(mesh, cellsWhere(mesh, touches));
}

/** Excerpts of one mesh that share no cell, as one. It has no inner faces, which they may share. */
export function joinExcerpts(excerpts: readonly Excerpt[]): Excerpt {
  const [{ mesh: first }] = excerpts;
  const { dimension } = first;
  const nodes = concatenate(excerpts.map((excerpt) => excerpt.nodes))
    .sort()
    .filter((node, at, sorted) => node !== sorted[at - 1]);
  const places = excerpts.map((excerpt) => excerpt.nodes.map((node) => countBelow(nodes, node)));
  const coordinates = new Float64Array(dimension * nodes.length);
  excerpts.forEach(({ mesh }, i) =>
    mesh.coordinates.forEach((value, at) => {
      coordinates[dimension * places[i][Math.floor(at / dimension)] + (at % dimension)] = value;
    }),
  );

  /** For each type of element, what `listOf` gives for each excerpt's block of that type. */
  function byType<Type extends ElementType>(
    blocksOf: (mesh: Mesh) => readonly ElementBlock<Type>[],
    listOf: (excerpt: number, block: number) => Int32Array,
  ): ElementBlock<Type>[] {
    const types = new Set(excerpts.flatMap(({ mesh }) => blocksOf(mesh).map(({ type }) => type)));
    return [...types].map((type) => ({
      type,
      nodes: concatenate(
        excerpts.flatMap(({ mesh }, i) =>
          blocksOf(mesh).flatMap((block, k) => (block.type === type ? [listOf(i, k)] : [])),
        ),
      ),
    }));
  }
  const joined = <Type extends ElementType>(
    blocksOf: (mesh: Mesh) => readonly ElementBlock<Type>[],
  ): ElementBlock<Type>[] =>
    byType(blocksOf, (i, k) => blocksOf(excerpts[i].mesh)[k].nodes.map((node) => places[i][node]));

  const newCells = excerpts.map(({ mesh }) => new Int32Array(totalCount(mesh.cells)));
  let next = 0;
  byType(
    (mesh) => mesh.cells,
    (i, k) => {
      const { cells } = excerpts[i].mesh;
      const start = totalCount(cells.slice(0, k));
      for (let cell = 0; cell < elementCount(cells[k]); cell++) newCells[i][start + cell] = next++;
      return new Int32Array(0);
    },
  );
  const renumbered = (i: number, cells: Int32Array): Int32Array =>
    cells.map((cell) => newCells[i][cell]);

  const mesh: Mesh = {
    ...first,
    nodeCount: nodes.length,
    coordinates,
    cells: joined(({ cells }) => cells),
    patches: first.patches.map((patch, index) => {
      const facesOf = ({ patches }: Mesh): Patch['faces'] => patches[index].faces;
      const cells = byType(facesOf, (i, k) =>
        renumbered(i, excerpts[i].mesh.patches[index].cells[k]),
      );
      return { ...patch, faces: joined(facesOf), cells: cells.map((block) => block.nodes) };
    }),
    zones: first.zones?.map((zone, index) => ({
      ...zone,
      cells: concatenate(
        excerpts.map(({ mesh }, i) => renumbered(i, mesh.zones![index].cells)),
      ).sort(),
    })),
    innerFaces: undefined,
  };
  return { mesh, nodes };
}
