/** What the memory allows the adjoints of a run. Amounts are multiples of the run's own memory. */
import { gigabytes } from '../case/schema/memory-issue.ts';
import { InputError } from '../errors/input-error.ts';
import { arenaCapacity } from '../kernel/arena.ts';
import type { FlowProblem } from '../problem/problem.ts';
import { defaultThreads } from './cores.ts';
import { unclaimedMemory } from './memory-claim.ts';
import { runMemory } from './run-memory.ts';
import type { SensitivityOrder } from './sensitivity-job.ts';

/** With the weights of every field, and a longer Krylov space. */
const ADJOINT = 2;
/** For each thread: its own set-up of the whole mesh, and the addresses of its weights. */
const THREAD = { memory: 0.8, addresses: 0.3 };
/** With fewer, a thread waits for the others longer than it works. */
const NODES_PER_THREAD = 5000;

interface AdjointRoom {
  readonly threads: number;
  /** The most that the kernels may have to address. */
  readonly expectedBytes: number;
  readonly wantsError: boolean;
  readonly warnings: string[];
}

export function roomFor(
  { mesh, settings }: FlowProblem,
  { folder, threads: asked, parts = ['error'] }: SensitivityOrder,
): AdjointRoom {
  const { needed, arena } = runMemory(mesh, settings, settings.numerics.scheme, settings.numerics);
  const memory = unclaimedMemory() / needed;
  const addresses = arenaCapacity() / arena;
  const room = Math.min(memory, addresses);
  const shortage = (times: number): string =>
    `needs about ${gigabytes(times * needed)} of memory, and can have ${gigabytes(room * needed)}`;
  if (room < ADJOINT) {
    throw new InputError(
      folder,
      `The adjoint ${shortage(ADJOINT)}.`,
      'Close other programs, or use a coarser mesh.',
    );
  }
  const finer = 2 ** mesh.dimension;
  const isShort = parts.includes('error') && room < finer;
  const wantsError = parts.includes('error') && !isShort;
  const threads = Math.min(
    asked ?? Math.min(defaultThreads(), Math.ceil(mesh.nodeCount / NODES_PER_THREAD)),
    1 + Math.floor((memory - (wantsError ? finer : ADJOINT)) / THREAD.memory),
    1 + Math.floor((addresses - ADJOINT) / THREAD.addresses),
  );
  return {
    threads,
    expectedBytes: arena * Math.max(wantsError ? finer : 0, ADJOINT + threads * THREAD.addresses),
    wantsError,
    warnings: isShort ? [`The error was not estimated, because that ${shortage(finer)}.`] : [],
  };
}
