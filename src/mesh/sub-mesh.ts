/** Parts of a mesh. They keep its order, and all its blocks, patches and zones, even empty ones. */
import { countBelow } from '../kernel/numbering.ts';
import { IntList } from './int-list.ts';
import {
  CORNER_COUNT,
  elementCount,
  type ElementBlock,
  type ElementType,
  type Mesh,
} from './mesh.ts';

/** Some records of `width` numbers. */
export function recordsAt<Values extends Int32Array | Float64Array>(
  values: Values,
  width: number,
  listed: ArrayLike<number>,
): Values {
  const taken = new (values.constructor as new (length: number) => Values)(width * listed.length);
  for (let i = 0, at = 0; i < listed.length; i++) {
    for (let from = listed[i] * width, end = from + width; from < end;) {
      taken[at++] = values[from++];
    }
  }
  return taken;
}

/** The numbers below `count` that pass a test. */
export function numbersWhere(count: number, passes: (number: number) => boolean): Int32Array {
  const numbers = new IntList();
  for (let number = 0; number < count; number++) if (passes(number)) numbers.push(number);
  return numbers.toArray();
}

/** The place of a value among some rising numbers, or -1. */
export function placeAmong(rising: Int32Array, value: number): number {
  const place = countBelow(rising, value);
  return rising[place] === value ? place : -1;
}

/** For each block, those of some rising cells that are in it, counted from its first. */
export function cellsByBlock(mesh: Mesh, cells: Int32Array): Int32Array[] {
  let end = 0;
  return mesh.cells.map((block) => {
    const first = end;
    end += elementCount(block);
    return cells
      .subarray(countBelow(cells, first), countBelow(cells, end))
      .map((cell) => cell - first);
  });
}

/**
 * The mesh of some cells on some nodes, both in rising order. `placeOf` gives a node's place among
 * those, or -1. Of the inner faces it has those whose corners are all there.
 */
export function subMesh(
  mesh: Mesh,
  cells: Int32Array,
  nodes: Int32Array,
  placeOf = (node: number): number => placeAmong(nodes, node),
): Mesh {
  const elements = <Type extends ElementType>(
    { type, nodes: corners }: ElementBlock<Type>,
    listed: Int32Array,
  ): ElementBlock<Type> => {
    const taken = recordsAt(corners, CORNER_COUNT[type], listed);
    for (let at = 0; at < taken.length; at++) taken[at] = placeOf(taken[at]);
    return { type, nodes: taken };
  };
  const hasFace = ({ type, nodes: corners }: ElementBlock, face: number): boolean => {
    for (let at = face * CORNER_COUNT[type]; at < (face + 1) * CORNER_COUNT[type]; at++) {
      if (placeOf(corners[at]) < 0) return false;
    }
    return true;
  };
  return {
    ...mesh,
    nodeCount: nodes.length,
    coordinates: recordsAt(mesh.coordinates, mesh.dimension, nodes),
    cells: cellsByBlock(mesh, cells).map((listed, block) => elements(mesh.cells[block], listed)),
    patches: mesh.patches.map((patch) => {
      const kept = patch.faces.map((block, i) =>
        numbersWhere(
          elementCount(block),
          (face) => hasFace(block, face) && placeAmong(cells, patch.cells[i][face]) >= 0,
        ),
      );
      return {
        ...patch,
        faces: patch.faces.map((block, i) => elements(block, kept[i])),
        cells: kept.map((faces, i) => faces.map((face) => countBelow(cells, patch.cells[i][face]))),
      };
    }),
    zones: mesh.zones?.map((zone) => ({
      ...zone,
      cells: numbersWhere(cells.length, (cell) => placeAmong(zone.cells, cells[cell]) >= 0),
    })),
    innerFaces: mesh.innerFaces?.map((inner) => ({
      ...inner,
      faces: inner.faces.map((block) =>
        elements(
          block,
          numbersWhere(elementCount(block), (face) => hasFace(block, face)),
        ),
      ),
    })),
  };
}

/** The nodes of some elements, in rising order. */
export function nodesOfBlocks(
  nodeCount: number,
  blocks: readonly Pick<ElementBlock, 'nodes'>[],
): Int32Array {
  const isUsed = new Uint8Array(nodeCount);
  for (const { nodes } of blocks) for (let i = 0; i < nodes.length; i++) isUsed[nodes[i]] = 1;
  return numbersWhere(nodeCount, (node) => isUsed[node] > 0);
}

/** The faces of some patches on their own nodes, with no cells. The other patches are empty. */
export function surfaceMesh(mesh: Mesh, patches: readonly number[]): Mesh {
  const { dimension } = mesh;
  const nodes = nodesOfBlocks(
    mesh.nodeCount,
    patches.flatMap((patch) => mesh.patches[patch].faces),
  );
  return {
    dimension,
    nodeCount: nodes.length,
    coordinates: recordsAt(mesh.coordinates, dimension, nodes),
    cells: [],
    patches: mesh.patches.map(({ name, faces }, patch) => ({
      name,
      faces: (patches.includes(patch) ? faces : []).map((block) => ({
        type: block.type,
        nodes: block.nodes.map((node) => countBelow(nodes, node)),
      })),
      cells: [],
    })),
    warnings: [],
  };
}

/** A mesh with a surface's nodes after its own, and that surface's faces added to its patches. */
export function withSurface(mesh: Mesh, surface: Mesh): Mesh {
  const coordinates = new Float64Array(mesh.coordinates.length + surface.coordinates.length);
  coordinates.set(mesh.coordinates);
  coordinates.set(surface.coordinates, mesh.coordinates.length);
  return {
    ...mesh,
    nodeCount: mesh.nodeCount + surface.nodeCount,
    coordinates,
    patches: mesh.patches.map((patch, index) => ({
      ...patch,
      faces: [
        ...patch.faces,
        ...surface.patches[index].faces.map(({ type, nodes }) => ({
          type,
          nodes: nodes.map((node) => mesh.nodeCount + node),
        })),
      ],
    })),
  };
}
