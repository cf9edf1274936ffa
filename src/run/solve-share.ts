import type { Kept } from '../kernel/keep.ts';
import { joinTeam } from '../kernel/team.ts';
import { solverFor } from '../solver/solver-for.ts';
import type { Outcome } from '../solver/steady/convergence.ts';
import type { Observer } from '../solver/steady/steady.ts';
import type { SolveOrder } from './messages.ts';

/** One thread's share of a solve, in the team's memory or in its own. */
export async function solveShare(
  { team, seat, work: { prepared, pieces, restart } }: SolveOrder,
  rank: number,
  observer?: Observer,
  cache?: Kept,
): Promise<Outcome> {
  const solve = await solverFor(prepared.settings);
  if (!seat || !pieces) return solve(joinTeam(team, rank, cache), prepared, { restart, observer });
  const { solveOwnPiece } = await import('./own-memories.ts');
  return solveOwnPiece(solve, seat, prepared, pieces, { restart, observer });
}
