import { totalmem } from 'node:os';
import { ARENA_CAPACITY } from '../kernel/arena.ts';

/** The most memory that a run can have on this machine, in bytes. */
export function memoryLimit(): number {
  return Math.min(ARENA_CAPACITY, totalmem(), process.constrainedMemory() || Infinity);
}
