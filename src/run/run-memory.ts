import { totalmem } from 'node:os';
import { arenaCapacity } from '../kernel/arena.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Model } from '../physics/conditions.ts';
import { estimateMemory } from '../solver/memory.ts';

/** What the process takes with its threads, whatever the mesh. */
const RUNTIME_BYTES = 100e6;

/** The memory that a run needs, and the most that it can have on this machine, in bytes. */
export function runMemory(mesh: Mesh, model: Model): { needed: number; limit: number } {
  return {
    needed: RUNTIME_BYTES + estimateMemory(mesh, model),
    limit: Math.min(RUNTIME_BYTES + arenaCapacity(), totalmem(), process.constrainedMemory() || Infinity),
  };
}
