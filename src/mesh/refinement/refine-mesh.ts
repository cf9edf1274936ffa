import { counted } from '../../text/amounts.ts';
import { assembleMesh } from '../assembly/assemble-mesh.ts';
import { disassembleMesh } from '../assembly/disassemble.ts';
import { buildEdgeTable } from '../dual.ts';
import { lengthOf, spatialPoints } from '../geometry.ts';
import type { Mesh } from '../mesh.ts';
import { listPairs } from '../pair-table.ts';
import type { PeriodicSides } from '../periodic-images.ts';
import { ELEMENT_DIMENSION } from '../shapes.ts';
import { boundaryOffsets } from './boundary-offsets.ts';
import { distanceBetween, nodesOf, type Edges } from './edges.ts';
import { followGridLines } from './grid-lines.ts';
import { matchSides } from './match-sides.ts';
import { placeNodes } from './place-nodes.ts';
import { moveStacksTogether } from './stacks.ts';
import { Subdivision } from './subdivision.ts';

export interface Refinement {
  readonly mesh: Mesh;
  /**
   * A node lies amid the old nodes `parents[starts[node]]` up to `parents[starts[node + 1]]`. All
   * of them are listed equally often.
   */
  readonly starts: Int32Array;
  readonly parents: Int32Array;
}

function parentsOf({ nodeCount, ends }: Edges, subdivision: Subdivision): Omit<Refinement, 'mesh'> {
  const centreStarts = subdivision.centreStarts.toArray();
  const around = subdivision.centreEdges.toArray();
  const firstCentre = nodeCount + ends.length / 2;
  const afterEdges = nodeCount + ends.length;
  return {
    starts: new Int32Array(firstCentre + centreStarts.length).map((_, node) => {
      if (node >= firstCentre) return afterEdges + 2 * centreStarts[node - firstCentre];
      return node + Math.max(node - nodeCount, 0);
    }),
    parents: new Int32Array(afterEdges + 2 * around.length).map((_, at) => {
      if (at < afterEdges) return at < nodeCount ? at : ends[at - nodeCount];
      return ends[2 * around[(at - afterEdges) >> 1] + ((at - afterEdges) & 1)];
    }),
  };
}

/**
 * Halves every edge of a mesh. The old nodes keep their numbers and places, and the patches,
 * zones and inner faces their names and order.
 * New boundary nodes lie on a smooth surface through the old ones, with its planes
 * and sharp edges kept. `name` is the place of an error.
 */
export const refineMesh = (mesh: Mesh, name?: string, periodic?: PeriodicSides): Mesh =>
  refinementOf(mesh, name, periodic).mesh;

export function refinementOf(
  mesh: Mesh,
  name = 'the refined mesh',
  periodic?: PeriodicSides,
): Refinement {
  const { dimension, coordinates, nodeCount } = mesh;
  const table = buildEdgeTable(mesh);
  const edges: Edges = { dimension, coordinates, nodeCount, table, ends: listPairs(table) };

  const { onBoundary, offsets: given } = boundaryOffsets(mesh, edges);
  const { offsets, layers } = followGridLines(mesh, edges, mesh.cells, nodesOf(edges, onBoundary));
  const stacks = moveStacksTogether(edges, mesh.cells, offsets, onBoundary, given);

  const subdivision = new Subdivision(mesh, edges, layers);
  const raw = disassembleMesh(mesh);
  const blocks = raw.blocks.flatMap((block) =>
    subdivision.halve(block).map((children) => ({ ...children, groups: block.groups })),
  );
  const cells = blocks.filter(({ type }) => ELEMENT_DIMENSION[type] === dimension);
  const placed = placeNodes(edges, subdivision, cells, offsets, stacks);

  const isCurved = (edge: number): boolean =>
    lengthOf(given, edge, dimension) >
    1e-6 * distanceBetween(edges, edges.ends[2 * edge], edges.ends[2 * edge + 1]);
  const heldBack = onBoundary.reduce(
    (count, is, edge) => count + Number(is && placed.shareOf(edge) < 1 && isCurved(edge)),
    0,
  );
  const refined = assembleMesh(
    {
      ...raw,
      points: spatialPoints({ dimension, coordinates: placed.coordinates }),
      blocks,
      warnings: heldBack
        ? [
            `${counted(heldBack, 'new boundary node')} stayed nearer the old faces than the smooth surface, to keep cells valid.`,
          ]
        : [],
    },
    name,
  );
  const refinement = { mesh: refined, ...parentsOf(edges, subdivision) };
  if (periodic) matchSides(mesh, refinement, periodic);
  return refinement;
}
