/**
 * Cuts a layout into pieces for ranks that share no memory. A piece is a layout of its own: a
 * rank's rows, and two layers of cells around them. The rows of the first layer are *whole*: they
 * have all their cells, edges and closure terms, so that what is derived from those is right at
 * both ends of each of the rank's edges.
 */
import { countBelow } from '../../kernel/numbering.ts';
import { membersOf } from '../../linear/aggregates.ts';
import type { Dual } from '../../mesh/dual.ts';
import { IntList } from '../../mesh/int-list.ts';
import { CORNER_COUNT, elementCount, type Mesh } from '../../mesh/mesh.ts';
import { nodeGraph, type NodeGraph } from '../../mesh/node-graph.ts';
import { totalCount } from '../../mesh/shapes.ts';
import { cellsByBlock, numbersWhere, recordsAt, subMesh } from '../../mesh/sub-mesh.ts';
import type { Layout, Piece } from './layout.ts';

/** A piece as it is stored. The walls are the same for all, and the graphs are soon made again. */
export interface CutPiece extends Omit<Layout, 'graph' | 'periodic' | 'piece'> {
  readonly periodic?: Omit<NonNullable<Layout['periodic']>, 'graph'>;
  readonly piece: Omit<Piece, 'walls'>;
}

export type PieceLayout = Layout & { readonly piece: Piece };

export function layoutOfPiece(cut: CutPiece, walls: Mesh): PieceLayout {
  const { mesh, dual, periodic } = cut;
  return {
    ...cut,
    graph: nodeGraph(mesh.nodeCount, dual.edges),
    periodic: periodic && { ...periodic, graph: nodeGraph(mesh.nodeCount, periodic.dual.edges) },
    piece: { ...cut.piece, walls },
  };
}

/** A set of numbers that is emptied in the time that it took to fill. */
class Marks {
  private readonly isIn: Uint8Array;
  private list = new IntList();

  constructor(count: number) {
    this.isIn = new Uint8Array(count);
  }

  has(number: number): boolean {
    return this.isIn[number] > 0;
  }

  add(number: number): void {
    if (!this.isIn[number]) this.list.push(number);
    this.isIn[number] = 1;
  }

  rising(): Int32Array {
    return this.list.toArray().sort();
  }

  /** Returns what it held, in rising order. */
  empty(): Int32Array {
    const numbers = this.rising();
    for (const number of numbers) this.isIn[number] = 0;
    this.list = new IntList();
    return numbers;
  }
}

function cellsAtRows({ mesh, rowOfNode, nodeOfRow }: Layout): {
  starts: Int32Array;
  cells: Int32Array;
} {
  const starts = new Int32Array(nodeOfRow.length + 2);
  for (const { nodes } of mesh.cells) {
    for (let at = 0; at < nodes.length; at++) starts[rowOfNode[nodes[at]] + 2]++;
  }
  for (let row = 2; row < starts.length; row++) starts[row] += starts[row - 1];
  const cells = new Int32Array(starts[starts.length - 1]);
  let cell = 0;
  for (const { type, nodes } of mesh.cells) {
    for (let at = 0; at < nodes.length; cell++) {
      for (const end = at + CORNER_COUNT[type]; at < end; at++) {
        cells[starts[rowOfNode[nodes[at]] + 1]++] = cell;
      }
    }
  }
  return { starts, cells };
}

/** What one piece has of the whole mesh, all in rising order. */
interface Extent {
  readonly cells: Int32Array;
  readonly nodes: Int32Array;
  readonly rows: Int32Array;
  readonly wholeNodes: Int32Array;
}

/** Finding a piece takes a time in proportion to the piece, and not to the mesh. */
function extentFinder(layout: Layout): (rank: number) => Extent {
  const { mesh, rowOfNode, nodeOfRow, partStart, halo } = layout;
  const around = cellsAtRows(layout);
  const cells = new Marks(totalCount(mesh.cells));
  const nodes = new Marks(mesh.nodeCount);
  const rows = new Marks(nodeOfRow.length);
  const images = numbersWhere(halo ? mesh.nodeCount : 0, (node) => halo?.donors[node] !== node);
  const imagesOf = membersOf(
    images.map((node) => countBelow(partStart, rowOfNode[halo!.donors[node]] + 1) - 1),
    partStart.length - 1,
  );

  function addNode(node: number): void {
    if (nodes.has(node)) return;
    nodes.add(node);
    rows.add(rowOfNode[node]);
    addNode(nodeOfRow[rowOfNode[node]]);
    if (halo) addNode(halo.donors[node]);
  }

  function addLayer(): void {
    for (const row of rows.rising()) {
      for (let at = around.starts[row]; at < around.starts[row + 1]; at++) {
        cells.add(around.cells[at]);
      }
    }
    cellsByBlock(mesh, cells.rising()).forEach((listed, block) => {
      const { type, nodes: corners } = mesh.cells[block];
      recordsAt(corners, CORNER_COUNT[type], listed).forEach(addNode);
    });
  }

  return (rank) => {
    for (let row = partStart[rank]; row < partStart[rank + 1]; row++) rows.add(row);
    addLayer();
    const wholeRows = rows.rising();
    addLayer();
    // The matrix ties a sector's ghosts to their donors, and its pattern must be symmetric.
    for (let at = imagesOf.starts[rank]; at < imagesOf.starts[rank + 1]; at++) {
      addNode(images[imagesOf.rows[at]]);
    }
    const extent = { cells: cells.empty(), nodes: nodes.empty(), rows: rows.empty() };
    const isWhole = (node: number): boolean =>
      wholeRows[countBelow(wholeRows, rowOfNode[node])] === rowOfNode[node];
    return { ...extent, wholeNodes: extent.nodes.filter(isWhole) };
  };
}

/** The edges at some nodes, in rising order. */
function edgesAt(
  { start, neighbours, edges }: NodeGraph,
  nodes: Int32Array,
  isListed: (node: number) => boolean,
): Int32Array {
  const found = new IntList();
  for (const node of nodes) {
    for (let link = start[node]; link < start[node + 1]; link++) {
      if (neighbours[link] > node || !isListed(neighbours[link])) found.push(edges[link]);
    }
  }
  return found.toArray().sort();
}

/** The cells of a piece that are its to show: those of the case's own mesh that begin at its rows. */
function shownCells(layout: Layout, own: Mesh, cells: Int32Array, rank: number): Int32Array {
  const { mesh, rowOfNode, partStart } = layout;
  const shown = new IntList();
  let place = 0;
  cellsByBlock(mesh, cells).forEach((listed, block) => {
    const { type, nodes } = mesh.cells[block];
    for (const cell of listed) {
      const row = rowOfNode[nodes[cell * CORNER_COUNT[type]]];
      const isOwn = row >= partStart[rank] && row < partStart[rank + 1];
      if (isOwn && cell < elementCount(own.cells[block])) shown.push(place);
      place++;
    }
  });
  return shown.toArray();
}

/** `own` is the mesh of the case, without the halo that a sector's layout has. */
export function layoutCutter(layout: Layout, own: Mesh): (rank: number) => CutPiece {
  const { mesh, dual, periodic, halo, rowOfNode, nodeOfRow, partStart, sweep } = layout;
  const { dimension } = mesh;
  const extentOf = extentFinder(layout);
  const stepOfRow = new Int32Array(sweep.length);
  for (let step = 0; step < sweep.length; step++) stepOfRow[sweep[step]] = step;
  const places = new Int32Array(mesh.nodeCount).fill(-1);
  const wholes = new Marks(mesh.nodeCount);
  const placeOf = (node: number): number => places[node];
  const isWhole = (node: number): boolean => wholes.has(node);

  function cutDual(
    whole: Omit<Dual, 'boundaries'>,
    edges: Int32Array,
    nodes: Int32Array,
  ): Omit<Dual, 'boundaries'> {
    const { sections, interfaces, hasDiagonals } = whole;
    const terms = numbersWhere((interfaces?.edges.length ?? 0) / 2, (term) =>
      [0, 1].some((end) => isWhole(interfaces!.edges[2 * term + end])),
    );
    return {
      edges: recordsAt(whole.edges, 2, edges).map(placeOf),
      normals: recordsAt(whole.normals, dimension, edges),
      volumes: recordsAt(whole.volumes, 1, nodes),
      sections: sections && recordsAt(sections, 1, nodes),
      interfaces: interfaces && {
        edges: recordsAt(interfaces.edges, 2, terms).map(placeOf),
        areas: recordsAt(interfaces.areas, dimension, terms),
      },
      hasDiagonals,
    };
  }

  function cutPeriodic({ nodes, wholeNodes }: Extent): CutPiece['periodic'] {
    if (!periodic) return undefined;
    const edges = edgesAt(periodic.graph, wholeNodes, isWhole);
    return {
      dual: {
        ...cutDual(periodic.dual, edges, nodes),
        originals: recordsAt(periodic.dual.originals, 1, nodes).map(placeOf),
        vectors: recordsAt(periodic.dual.vectors, dimension, edges),
        translations: periodic.dual.translations,
      },
    };
  }

  const cutClosures = (): Dual['boundaries'] =>
    dual.boundaries.map(({ nodes, sources, normals }) => {
      const terms = numbersWhere(nodes.length, (term) => isWhole(nodes[term]));
      return {
        nodes: recordsAt(nodes, 1, terms).map(placeOf),
        sources: recordsAt(sources, 1, terms).map(placeOf),
        normals: recordsAt(normals, dimension, terms),
      };
    });

  return (rank) => {
    const extent = extentOf(rank);
    const { cells, nodes, rows, wholeNodes } = extent;
    for (let place = 0; place < nodes.length; place++) places[nodes[place]] = place;
    for (const node of wholeNodes) wholes.add(node);
    const steps = recordsAt(stepOfRow, 1, rows);
    const piece: CutPiece = {
      mesh: subMesh(mesh, cells, nodes, placeOf),
      dual: {
        ...cutDual(dual, edgesAt(layout.graph, wholeNodes, isWhole), nodes),
        boundaries: cutClosures(),
      },
      periodic: cutPeriodic(extent),
      halo: halo && {
        rotation: halo.rotation,
        ownNodes: countBelow(nodes, halo.ownNodes),
        donors: recordsAt(halo.donors, 1, nodes).map(placeOf),
        turns: recordsAt(halo.turns, 1, nodes),
        shares: recordsAt(halo.shares, 1, nodes),
      },
      nodeOfRow: recordsAt(nodeOfRow, 1, rows).map(placeOf),
      rowOfNode: nodes.map((node) => countBelow(rows, rowOfNode[node])),
      partStart: partStart.map((row) => countBelow(rows, row)),
      sweep: steps.toSorted().map((step) => countBelow(rows, sweep[step])),
      piece: {
        numbering: { globalRows: rows, rankStart: partStart, steps },
        globalNodes: nodes,
        shownCells: shownCells(layout, own, cells, rank),
      },
    };
    for (const node of nodes) places[node] = -1;
    wholes.empty();
    return piece;
  };
}
