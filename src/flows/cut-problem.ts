/** A problem cut into pieces, one for each rank that has a memory of its own. */
import { InputError } from '../errors/input-error.ts';
import type { ArenaMemory } from '../kernel/arena.ts';
import { ownRange } from '../kernel/numbering.ts';
import type { Peers } from '../kernel/peers.ts';
import { rankTeam } from '../kernel/rank-team.ts';
import type { Team } from '../kernel/team.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { numbersWhere, placeAmong, recordsAt, surfaceMesh } from '../mesh/sub-mesh.ts';
import { wallPatches } from '../physics/conditions.ts';
import type { FlowProblem, FlowSettings } from '../problem/problem.ts';
import type { Restart } from '../problem/results.ts';
import type { Probe } from '../problem/time-settings.ts';
import {
  layoutCutter,
  layoutOfPiece,
  type CutPiece,
  type PieceLayout,
} from '../schemes/parts/cut-layout.ts';
import type { QuantityName } from '../text/key-quantities.ts';
import { estimateMemory } from './node-centred-memory.ts';
import type { PreparedProblem } from './prepare.ts';

/** All that it gives is plain data, and depends on no more than the preparation does. */
export interface ProblemCutter {
  readonly walls: Mesh;
  cut(rank: number): CutPiece;
}

/** What every rank needs of the whole problem. */
export interface Common {
  readonly settings: FlowSettings;
  readonly quantities: readonly QuantityName[];
  readonly walls: Mesh;
}

export interface PieceProblem extends PreparedProblem {
  readonly layout: PieceLayout;
}

/** The problem must have been prepared for as many parts as there are ranks. */
export function problemCutter(problem: FlowProblem, { layout }: PreparedProblem): ProblemCutter {
  if (!layout.dual) {
    throw new InputError(
      'numerics.scheme',
      'A cell-centred scheme cannot be solved on ranks that share no memory.',
      'Use a node-centred scheme, or solve on the threads of one machine.',
    );
  }
  const { partStart } = layout;
  if (partStart.some((first, rank) => first === partStart[rank + 1])) {
    throw new InputError(
      'mesh',
      `The mesh is too small to be cut into ${partStart.length - 1} parts.`,
      'Use fewer ranks.',
    );
  }
  const conditions = problem.settings.boundaries.map(({ condition }) => condition);
  return {
    walls: surfaceMesh(layout.mesh, wallPatches(conditions)),
    cut: layoutCutter(layout, problem.mesh),
  };
}

/** The whole mesh's numbers of the nodes at which a piece's fields and states are given. */
export const nodesOfPiece = ({
  layout: { piece, halo },
}: {
  layout: Pick<CutPiece, 'piece' | 'halo'>;
}): Int32Array => piece.globalNodes.subarray(0, halo?.ownNodes);

/** Their places among `nodesOfPiece`. Each node of the mesh is one rank's own. */
export function ownNodes(problem: PieceProblem, rank: number): Int32Array {
  const { rowOfNode, piece } = problem.layout;
  const { start, end } = ownRange(piece.numbering, rank);
  return numbersWhere(
    nodesOfPiece(problem).length,
    (node) => rowOfNode[node] >= start && rowOfNode[node] < end,
  );
}

export const pieceProblem = (
  { settings, quantities, walls }: Common,
  cut: CutPiece,
): PieceProblem => ({
  settings: { ...settings, probes: settings.probes?.map((probe) => probeOfPiece(probe, cut)) },
  quantities,
  layout: layoutOfPiece(cut, walls),
});

/** It keeps the corners that are in the piece. */
function probeOfPiece({ name, nodes, weights }: Probe, { piece }: CutPiece): Probe {
  const places = nodes.map((node) => placeAmong(piece.globalNodes, node));
  return {
    name,
    nodes: places.filter((place) => place >= 0),
    weights: weights.filter((_, corner) => places[corner] >= 0),
  };
}

/** The bytes of the memory that a rank's kernels address. */
export const pieceBytes = ({ layout, settings }: PieceProblem): number =>
  estimateMemory(layout.mesh, settings, settings.numerics, settings.numerics.scheme).arena;

/** All ranks call it together. A `memory` that is given must be clear. */
export const pieceTeam = (peers: Peers, problem: PieceProblem, memory?: ArenaMemory): Team =>
  rankTeam(peers, problem.layout.piece.numbering, memory ?? pieceBytes(problem));

/** `nodes` are a piece's `nodesOfPiece`, and `nodeCount` is that of the whole mesh. */
export function restartOfPiece<Start extends Restart>(
  whole: Start,
  nodes: Int32Array,
  nodeCount: number,
): Start {
  const width = whole.state.length / nodeCount;
  const cut = (states: Float64Array): Float64Array => recordsAt(states, width, nodes);
  return { ...whole, state: cut(whole.state), earlier: whole.earlier?.map(cut) };
}
