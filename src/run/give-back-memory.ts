// Shared memory is unmapped only once every thread that saw it has collected its garbage. The
// solver's threads end with the run. The host's goes on, and since V8 does not count shared memory
// as a reason to collect, it would keep the memory of run after run.
import { findKoffi } from '../kernel/koffi.ts';
import { claimedBytes, closeClaim, RUNTIME_BYTES, type MemoryClaim } from './memory-claim.ts';

/** By then a command that is done has exited, and is spared the work. */
const DELAY_MS = 100;
/** The next run waits for a collection no longer than this. */
const PATIENCE_MS = 2000;

let garbageBytes = 0;
let collecting: Promise<void> = Promise.resolve();

/** The inspector, used within the process, is the one way to ask that needs no flag of V8's. */
export async function collectGarbage(): Promise<void> {
  const { Session } = await import('node:inspector');
  const session = new Session();
  session.connect();
  await new Promise<void>((resolve) => {
    // The timer also keeps the process alive for the answer, which comes from a task of V8's.
    const timer = setTimeout(resolve, PATIENCE_MS);
    session.post('HeapProfiler.collectGarbage', () => {
      clearTimeout(timer);
      resolve();
    });
  });
  // The inspector must not lose its session while it is still answering.
  setImmediate(() => session.disconnect());
}

/** From glibc's malloc.h. */
const M_MMAP_THRESHOLD = -3;

/**
 * The C library of Linux keeps freed arrays of up to 32 MB for later ones, but a solve takes its
 * memory elsewhere. This hands them back, and has those of a megabyte or more handed back from now
 * on. It does nothing where that library cannot be called.
 */
export function returnFreedArrays(): void {
  const system = process.platform === 'linux' ? findKoffi()?.load(null) : undefined;
  try {
    system?.func('int mallopt(int, int)')(M_MMAP_THRESHOLD, 2 ** 20);
    system?.func('int malloc_trim(size_t)')(0);
  } catch {
    // Another C library has neither function, nor the habit.
  }
}

/**
 * Frees the memory of the runs that have ended. A collection takes time in proportion to the heap,
 * so it waits until there is more than that to gain.
 */
export function freeEndedRuns(): Promise<void> {
  if (garbageBytes > 0 && garbageBytes > process.memoryUsage().heapUsed) {
    garbageBytes = 0;
    // A runtime without an inspector frees the memory at its own next collection.
    collecting = collecting.then(collectGarbage).catch(() => {});
  }
  return collecting;
}

/** Call it once nothing refers to the arrays of a run that needed so many bytes. */
export function freeArrays(runBytes: number): void {
  garbageBytes += Math.max(0, runBytes - RUNTIME_BYTES);
  setTimeout(freeEndedRuns, DELAY_MS).unref();
}

/** The same, once the run's threads have ended too. */
export function giveBackMemory(claim: MemoryClaim): void {
  freeArrays(claimedBytes(claim));
  closeClaim(claim);
}
