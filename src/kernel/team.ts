import { availableParallelism } from 'node:os';
import {
  Arena,
  CACHE_LINE,
  createMemory,
  type ArenaArray,
  type ArenaMemory,
  type ArrayType,
} from './arena.ts';
import type { Exchanges } from './exchanges.ts';
import { keepIn, type Keep, type Kept } from './keep.ts';
import type { Peers } from './peers.ts';
import { touchPages } from './touch-pages.ts';
import { lineOf } from './wasm-function.ts';

/** What a thread needs to join a team. It can be posted to a worker. */
export interface TeamHandle {
  readonly size: number;
  readonly memory: ArenaMemory;
  readonly signals: Int32Array;
  readonly mailboxes: Float64Array;
}

/**
 * One thread's handle on the threads that solve together, like a communicator in MPI. Every thread
 * must make the same calls in the same order.
 */
export interface Team {
  readonly rank: number;
  readonly size: number;
  readonly arena: Arena;
  /** Only where each rank has a memory of its own. See `rankTeam`. */
  readonly peers?: Peers;
  readonly exchanges?: Exchanges;
  /**
   * Waits for all threads. Whatever any thread wrote before the barrier, every thread can read
   * after it.
   */
  barrier(): void;
  /**
   * An all-reduce. It adds in the order of rank, so all threads get the same bits, in every run.
   */
  sum(values: ArrayLike<number>): number[];
  /** Every thread's value, in the order of rank. */
  gather(value: number): number[];
  /**
   * One array for the whole team. It is not a barrier. A sparse one takes memory only where it is
   * written.
   */
  allocateShared<Values extends ArenaArray>(
    type: ArrayType<Values>,
    length: number,
    use?: 'dense' | 'sparse',
  ): Values;
  /** Caches data that depends on the mesh alone from one run to the next. */
  readonly keep: Keep;
}

export class TeamAborted extends Error {
  override readonly name = 'TeamAborted';
}

// Offsets in `signals`. Each counter has a cache line of its own. From FIRST_ARRAY on, each entry
// is the first cache line of one shared array.
const ARRIVED = 0;
const ROUND = 16;
const SLEEPERS = 32;
const ABORTED = 48;
const FIRST_ARRAY = 64;
const MOST_SHARED_ARRAYS = 4096;
const PENDING = -1;
const MAILBOX_LENGTH = 128;
/**
 * Waking a thread takes longer than most waits at a barrier, so a thread with its own core spins
 * before it sleeps. Its budget for spinning grows by `share` of the time that it works, up to
 * `mostSaved` milliseconds. This covers the usual waits, and limits the waste when other programs
 * need the core. While a team is young V8's compilers need it, so no spin lasts longer than
 * `ofAge` times the team's age.
 */
const SPINNING = { share: 0.4, mostSaved: 20, ofAge: 1 / 500 };
const SPINS_AT_A_TIME = 500;

export function createTeam(
  size: number,
  expectedBytes = 0,
  memory = createMemory(expectedBytes),
): TeamHandle {
  return {
    size,
    memory,
    signals: new Int32Array(new SharedArrayBuffer(4 * (FIRST_ARRAY + MOST_SHARED_ARRAYS))),
    mailboxes: new Float64Array(new SharedArrayBuffer(2 * size * MAILBOX_LENGTH * 8)),
  };
}

/** Makes every thread that waits for the others, now or later, throw TeamAborted. */
export function abortTeam({ signals }: TeamHandle): void {
  Atomics.store(signals, ABORTED, 1);
  Atomics.add(signals, ROUND, 1);
  Atomics.notify(signals, ROUND);
}

/**
 * Spins briefly, and tells whether the round ended. It is a separate function because V8 would
 * otherwise deoptimise the caller each time that the loop ended.
 */
function endsSoon(signals: Int32Array, round: number): boolean {
  let spins = 0;
  while (spins < SPINS_AT_A_TIME && Atomics.load(signals, ROUND) === round) spins++;
  return spins < SPINS_AT_A_TIME;
}

/**
 * A thread that works alone uses and adds to the `cache` of its earlier runs on the same prepared
 * mesh.
 */
export function joinTeam(
  { size, memory, signals, mailboxes }: TeamHandle,
  rank: number,
  cache?: Kept,
): Team {
  const arena = new Arena(memory);
  const spinningShare = size <= availableParallelism() ? SPINNING.share : 0;
  let savedTime = 0;
  const born = performance.now();
  let workingSince = born;
  let exchanges = 0;
  let sharedCount = 0;

  function sleepThrough(round: number): void {
    Atomics.add(signals, SLEEPERS, 1);
    while (Atomics.load(signals, ROUND) === round) Atomics.wait(signals, ROUND, round);
    Atomics.sub(signals, SLEEPERS, 1);
  }

  function waitForNextRound(round: number): void {
    const now = performance.now();
    const budget = Math.min(savedTime + spinningShare * (now - workingSince), SPINNING.mostSaved);
    const deadline = now + Math.min(budget, SPINNING.ofAge * (now - born));
    while (!endsSoon(signals, round)) if (performance.now() > deadline) sleepThrough(round);
    workingSince = performance.now();
    savedTime = Math.max(now + budget - workingSince, 0);
  }

  function throwIfAborted(): void {
    if (Atomics.load(signals, ABORTED)) {
      throw new TeamAborted('Another thread of the solver failed.');
    }
  }

  function barrier(): void {
    const round = Atomics.load(signals, ROUND);
    throwIfAborted();
    if (Atomics.add(signals, ARRIVED, 1) === size - 1) {
      Atomics.store(signals, ARRIVED, 0);
      Atomics.add(signals, ROUND, 1);
      if (Atomics.load(signals, SLEEPERS)) Atomics.notify(signals, ROUND);
    } else {
      waitForNextRound(round);
    }
    throwIfAborted();
  }

  function sum(values: ArrayLike<number>): number[] {
    const result: number[] = [];
    for (let first = 0; first < values.length; first += MAILBOX_LENGTH) {
      const count = Math.min(MAILBOX_LENGTH, values.length - first);
      // The mailboxes are double-buffered, so a fast thread never overwrites what a slow one is
      // still reading.
      const base = (exchanges++ % 2) * size * MAILBOX_LENGTH;
      for (let i = 0; i < count; i++) {
        mailboxes[base + rank * MAILBOX_LENGTH + i] = values[first + i];
      }
      barrier();
      for (let i = 0; i < count; i++) {
        let total = mailboxes[base + i];
        for (let other = 1; other < size; other++) {
          total += mailboxes[base + other * MAILBOX_LENGTH + i];
        }
        result.push(total);
      }
    }
    return result;
  }

  return {
    rank,
    size,
    arena,
    barrier,
    sum,
    gather: (value) => sum(Array.from({ length: size }, (_, at) => (at === rank ? value : 0))),
    keep: cache && size === 1 ? keepIn(arena, cache) : (_, make) => make(),
    allocateShared(type, length, use = 'dense') {
      const slot = FIRST_ARRAY + sharedCount++;
      // The first thread to get here allocates, so that none has to wait for the others in the
      // middle of its set-up.
      if (Atomics.compareExchange(signals, slot, 0, PENDING) === 0) {
        Atomics.store(signals, slot, lineOf(arena.reserve(type, length)));
      }
      while (Atomics.load(signals, slot) === PENDING) throwIfAborted();
      const values = arena.view(type, Atomics.load(signals, slot) * CACHE_LINE, length);
      if (use === 'dense') {
        touchPages(
          values.subarray(
            Math.floor((length * rank) / size),
            Math.floor((length * (rank + 1)) / size),
          ),
        );
      }
      return values;
    },
  };
}

/** Where this thread's items begin in a shared array, and its length, if each thread has `count`. */
export function shareOfArray(team: Team, count: number): { first: number; total: number } {
  if (team.peers) return { first: 0, total: count };
  const counts = team.gather(count);
  const sumOf = (ranks: number): number =>
    counts.slice(0, ranks).reduce((sum, own) => sum + own, 0);
  return { first: sumOf(team.rank), total: sumOf(team.size) };
}

export const soloTeam = (expectedBytes = 0): Team => joinTeam(createTeam(1, expectedBytes), 0);
