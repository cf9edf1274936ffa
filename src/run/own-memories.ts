/**
 * A case that is too large for one WebAssembly memory is solved by threads that each have their
 * own. They are ranks, as under MPI, but the first still records the whole flow.
 */
import {
  nodesOfPiece,
  pieceBytes,
  pieceProblem,
  pieceTeam,
  problemCutter,
  restartOfPiece,
  type Common,
} from '../flows/cut-problem.ts';
import type { PreparedProblem } from '../flows/prepare.ts';
import { Arena, createMemory, needsWideMemory, type ArenaMemory } from '../kernel/arena.ts';
import { Peers } from '../kernel/peers.ts';
import { share } from '../kernel/share.ts';
import { threadTransport, type ThreadSeat } from '../kernel/thread-transport.ts';
import { chooseQuantities } from '../problem/choose-quantities.ts';
import type { FlowProblem } from '../problem/problem.ts';
import type { CutPiece } from '../schemes/parts/cut-layout.ts';
import { gatheredObserver } from '../solver/gathered-observer.ts';
import type { Outcome } from '../solver/steady/convergence.ts';
import type { solveSteady, SteadyOptions } from '../solver/steady/steady.ts';

/** Their arrays are in shared memory. */
export interface Pieces extends Omit<Common, 'settings'> {
  readonly cuts: readonly CutPiece[];
  readonly nodeCount: number;
}

export function cutIntoPieces(
  problem: FlowProblem,
  prepared: PreparedProblem,
  count: number,
): Pieces {
  const cutter = problemCutter(problem, prepared);
  return {
    walls: share(cutter.walls),
    quantities: chooseQuantities({ mesh: prepared.layout.mesh, settings: prepared.settings }),
    cuts: Array.from({ length: count }, (_, rank) => share(cutter.cut(rank))),
    nodeCount: problem.mesh.nodeCount,
  };
}

let kept: ArenaMemory | undefined;

/** A thread uses its last memory again, since the garbage collector would be slow to free it. */
function clearMemory(bytes: number): ArenaMemory {
  if (kept?.isWide === needsWideMemory(bytes)) new Arena(kept).clear();
  else kept = createMemory(bytes);
  return kept;
}

/** The `restart` is of the whole flow, and so is what the first thread's `observer` gets. */
export function solveOwnPiece(
  solve: typeof solveSteady,
  seat: ThreadSeat,
  { settings }: PreparedProblem,
  { cuts, nodeCount, ...common }: Pieces,
  { restart, observer }: SteadyOptions,
): Outcome {
  const peers = new Peers(threadTransport(seat));
  const piece = pieceProblem({ ...common, settings }, cuts[seat.rank]);
  const outcome = solve(pieceTeam(peers, piece, clearMemory(pieceBytes(piece))), piece, {
    restart: restart && restartOfPiece(restart, nodesOfPiece(piece), nodeCount),
    observer: gatheredObserver(peers, piece, nodeCount, observer),
  });
  for (const port of seat.ports.values()) port.close();
  return outcome;
}
