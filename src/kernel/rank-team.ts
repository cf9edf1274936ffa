import { Arena, createMemory, type ArenaMemory } from './arena.ts';
import { Exchanges } from './exchanges.ts';
import type { Numbering } from './numbering.ts';
import type { Peers } from './peers.ts';
import type { Team } from './team.ts';

/**
 * The team of a rank that has a memory of its own. What threads would share, it holds for its own
 * rows and their ghosts alone. `memory` is a clear one, or the bytes expected. The team calls it together.
 */
export function rankTeam(peers: Peers, numbering: Numbering, memory: ArenaMemory | number): Team {
  const arena = new Arena(typeof memory === 'number' ? createMemory(memory) : memory);
  const exchanges = new Exchanges(peers, numbering);
  return {
    rank: peers.rank,
    size: peers.size,
    arena,
    peers,
    exchanges,
    barrier: () => exchanges.barrier(),
    sum: (values) => peers.sum(values),
    gather: (value) => peers.gather(value),
    allocateShared: (type, length) => arena.reserve(type, length),
    keep: (_, make) => make(),
  };
}
