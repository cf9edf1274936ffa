/** The transport between processes. It never waits inside MPI, so it can notice that a rank is lost. */
import type { Transport } from '../transport.ts';
import type { Mpi, Requests } from './bindings.ts';

const PARCEL_TAG = 1;
/**
 * A wait spins for this long, in milliseconds. Then it sleeps for a share of what it has waited. A
 * core that has slept is slow to wake, so that pays only where ranks outnumber the cores.
 */
const SPIN_MS = { crowded: 0.4, alone: 100 };
const NAP = { share: 0.05, longestMs: 2 };
/** MPI moves a large message on only while it is being called. */
const TESTS_BETWEEN_NAPS = 8;
const WATCH_MS = 50;
/**
 * Up to this many numbers from all ranks together are added in the order of the ranks, as threads
 * add them. More would cost each rank too much, and are left to MPI's own tree.
 */
const MOST_GATHERED = 4096;

const sleeper = new Int32Array(new SharedArrayBuffer(4));
export const sleep = (milliseconds: number): void => void Atomics.wait(sleeper, 0, 0, milliseconds);

/** Off the JavaScript heap from the start, so that its address holds. */
const doubles = (count: number): Float64Array => new Float64Array(new ArrayBuffer(8 * count));

/** `watch` is called now and then during a long wait, with its length so far, and may throw. */
export function mpiTransport(
  mpi: Mpi,
  watch: (milliseconds: number) => void,
  hasOwnCore: () => boolean,
): Transport {
  const { rank, size } = mpi;
  const collective = mpi.requests(1);
  const rooms = new Map<number, readonly [own: Float64Array, all: Float64Array]>();

  function waitFor(requests: Requests): void {
    if (requests.haveEnded()) return;
    const start = performance.now();
    const spin = hasOwnCore() ? SPIN_MS.alone : SPIN_MS.crowded;
    for (let tests = 1, watchAt = WATCH_MS; !requests.haveEnded(); tests++) {
      const waited = performance.now() - start;
      if (waited < spin) mpi.yieldCore();
      else if (tests % TESTS_BETWEEN_NAPS === 0) sleep(Math.min(NAP.share * waited, NAP.longestMs));
      if (waited < watchAt) continue;
      watchAt = waited + WATCH_MS;
      watch(waited);
    }
  }

  /** The next call overwrites the result. */
  function gatherAll(values: ArrayLike<number>): Float64Array {
    const { length } = values;
    if (!rooms.has(length)) rooms.set(length, [doubles(length), doubles(length * size)]);
    const [own, all] = rooms.get(length)!;
    own.set(values);
    collective.allGather(own, all);
    waitFor(collective);
    return all;
  }

  function sumByTree(values: ArrayLike<number>): number[] {
    const own = doubles(values.length);
    const sums = doubles(values.length);
    own.set(values);
    collective.allSum(own, sums);
    waitFor(collective);
    return [...sums];
  }

  return {
    rank,
    size,
    sum(values) {
      const { length } = values;
      if (length * size > MOST_GATHERED) return sumByTree(values);
      const all = gatherAll(values);
      const sums = new Array<number>(length).fill(0);
      for (let at = 0; at < all.length; at++) sums[at % length] += all[at];
      return sums;
    },
    gather: (value) => [...gatherAll([value])],
    allToAll(counts) {
      const received = new Int32Array(new ArrayBuffer(counts.byteLength));
      collective.allToAll(counts, received);
      waitFor(collective);
      return received;
    },
    swap(sends, receives) {
      const requests = mpi.requests(sends.length + receives.length);
      for (const parcel of receives) requests.receive(parcel.bytes, parcel.rank, PARCEL_TAG);
      for (const parcel of sends) requests.send(parcel.bytes, parcel.rank, PARCEL_TAG);
      return () => waitFor(requests);
    },
  };
}
