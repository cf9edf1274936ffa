import { arenaCapacity } from '../kernel/arena.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { ModelChoice } from '../physics/turbulence-models.ts';
import { isCellCentred } from '../schemes/cell-centred/names.ts';
import { estimateCellMemory } from '../flows/cell-centred-memory.ts';
import type { ViscousChoice } from '../schemes/node-centred/viscous-methods.ts';
import { estimateMemory } from '../flows/node-centred-memory.ts';
import { memoryCeiling, RUNTIME_BYTES, statedMemory } from './memory-claim.ts';

/** A rank also holds ghosts of its neighbours' rows, and factors some of them. */
export const WITH_GHOSTS = 1.15;
/** Of a thread's own memory. The rest is for a part above the mean, and for a stronger ILU. */
const FULLEST = 0.8;
/** Each reserves some 10 GB of addresses, of which Electron has 1 TB. */
const MOST_MEMORIES = 64;

/** In bytes. */
export interface RunMemory {
  readonly needed: number;
  /** The most that the run could ever have on this machine. */
  readonly limit: number;
  /** What the kernels address, on all threads together. */
  readonly arena: number;
  /** Where that is too much for threads to share: the fewest that can hold it, with a memory each. */
  readonly fewestMemories?: number;
}

/** A run that is `alone` cannot start further threads. */
export function runMemory(
  mesh: Mesh,
  physics: ModelChoice,
  scheme?: string,
  diffusion?: ViscousChoice,
  alone = false,
): RunMemory {
  const { arena, beside } = isCellCentred(scheme)
    ? estimateCellMemory(mesh)
    : estimateMemory(mesh, physics, diffusion, scheme);
  const capacity = Math.min(arenaCapacity(), statedMemory('EDGEWISE_ADDRESS_LIMIT') ?? Infinity);
  const needed = RUNTIME_BYTES + arena + beside;
  if (alone || isCellCentred(scheme)) {
    return { needed, arena, limit: Math.min((needed * capacity) / arena, memoryCeiling()) };
  }
  // The mesh and the results are there once whole, and once in pieces.
  const inPieces = RUNTIME_BYTES + WITH_GHOSTS * arena + 2 * beside;
  const memories = (WITH_GHOSTS * arena) / (FULLEST * capacity);
  const limit = Math.min((inPieces * MOST_MEMORIES) / memories, memoryCeiling());
  return arena <= capacity
    ? { needed, arena, limit }
    : { needed: inPieces, arena, limit, fewestMemories: Math.ceil(memories) };
}
