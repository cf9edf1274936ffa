import { rowLinks, type Records } from '../kernel/links.ts';
import type { Team } from '../kernel/team.ts';
import type { Pattern } from './block-matrix.ts';

/**
 * Returns what lets a thread read some rows of a field that other threads have written, by default
 * all. In one memory that is a barrier. The team makes both calls together.
 */
export function rowExchange(
  team: Team,
  { numbering }: Pattern,
  field: Records,
  rows?: Iterable<number>,
): () => void {
  if (!team.peers || !numbering) return () => team.barrier();
  const links = rowLinks(team.peers, numbering, rows);
  return () => links.exchange([field]);
}
