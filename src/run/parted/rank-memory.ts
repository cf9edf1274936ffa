import { caseError, type LoadedCase } from '../../case/loaded-case.ts';
import { gigabytes } from '../../case/schema/memory-issue.ts';
import { arenaCapacity } from '../../kernel/arena.ts';
import type { FlowProblem } from '../../problem/problem.ts';
import { counted } from '../../text/amounts.ts';
import { memoryCeiling, RUNTIME_BYTES } from '../memory-claim.ts';
import { runMemory, WITH_GHOSTS } from '../run-memory.ts';
import type { RankPlace } from './messages.ts';

/**
 * Refuses a run whose ranks would not fit, judging the other machines by this one. Returns the
 * bytes that all ranks need together.
 */
export function requireRoom(
  loaded: LoadedCase,
  { mesh, settings }: FlowProblem,
  { size, onMachine }: RankPlace,
): number {
  const { numerics } = settings;
  const { needed, arena } = runMemory(mesh, settings, numerics.scheme, numerics, true);
  const share = (size > 1 ? WITH_GHOSTS : 1) / size;
  const ofRank = RUNTIME_BYTES + share * (needed - RUNTIME_BYTES);
  const refuse = (fault: string, remedy: string): never => {
    throw caseError(loaded, { path: ['mesh'], fault, remedy });
  };
  if (share * arena > arenaCapacity()) {
    refuse(
      `Each rank would need about ${gigabytes(share * arena)}, and can address ${gigabytes(arenaCapacity())}.`,
      `Use ${Math.ceil((WITH_GHOSTS * arena) / arenaCapacity())} ranks or more.`,
    );
  }
  const ceiling = memoryCeiling();
  if (onMachine * ofRank > ceiling) {
    refuse(
      `The ${counted(onMachine, 'rank')} on this machine would need about ${gigabytes(onMachine * ofRank)} of memory, and can have ${gigabytes(ceiling)}.`,
      'Spread the run over more machines, or ask for more memory on each.',
    );
  }
  return size * ofRank;
}
