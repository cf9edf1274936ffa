/**
 * C. M. Fiduccia and R. M. Mattheyses, A Linear-Time Heuristic for Improving Network Partitions,
 * 1982. https://doi.org/10.1109/DAC.1982.1585498
 */
import { GainHeap } from './gain-heap.ts';
import { totalWork, type WeightedGraph } from './weighted-graph.ts';

/** A side's work may be off by this share of the whole, or by half of the heaviest vertex. */
const IMBALANCE = 0.002;
/** A pass ends after this many moves that have gained nothing. */
const IDLE_MOVES = 300;
const MOST_PASSES = 8;

/** `excess` is the work by which the sides miss their shares, beyond what is allowed. */
export interface CutQuality {
  readonly excess: number;
  readonly cost: number;
}

export const isBetterCut = (a: CutQuality, b: CutQuality): boolean =>
  a.excess < b.excess || (a.excess === b.excess && a.cost < b.cost);

/** Moves vertices between the `sides` 0 and 1, until side 0 has its `share` by a cheap cut. */
export function refineCut(graph: WeightedGraph, sides: Uint8Array, share: number): CutQuality {
  const { start, neighbours, costs, work } = graph;
  const total = totalWork(graph);
  const allowed = work.reduce((most, own) => Math.max(most, own / 2), IMBALANCE * total);
  /** By how much the cut gets cheaper if a vertex changes sides. */
  const gains = new Float64Array(work.length);
  let surplus = -share * total;
  let cost = 0;
  for (let vertex = 0; vertex < work.length; vertex++) {
    if (!sides[vertex]) surplus += work[vertex];
    for (let link = start[vertex]; link < start[vertex + 1]; link++) {
      const own = costs ? costs[link] : 1;
      const isCut = sides[neighbours[link]] !== sides[vertex];
      gains[vertex] += isCut ? own : -own;
      if (isCut) cost += own / 2;
    }
  }
  const quality = (): CutQuality => ({ excess: Math.max(Math.abs(surplus) - allowed, 0), cost });

  function move(vertex: number, heaps?: readonly GainHeap[]): void {
    surplus += sides[vertex] ? work[vertex] : -work[vertex];
    cost -= gains[vertex];
    gains[vertex] *= -1;
    sides[vertex] ^= 1;
    for (let link = start[vertex]; link < start[vertex + 1]; link++) {
      const other = neighbours[link];
      gains[other] += (sides[other] === sides[vertex] ? -2 : 2) * (costs ? costs[link] : 1);
      heaps?.[sides[other]].add(other);
    }
  }

  function isAtCut(vertex: number): boolean {
    for (let link = start[vertex]; link < start[vertex + 1]; link++) {
      if (sides[neighbours[link]] !== sides[vertex]) return true;
    }
    return false;
  }

  /** Each vertex moves once at most, and the moves after the best cut are taken back. */
  function pass(): boolean {
    const heaps = [new GainHeap(gains), new GainHeap(gains)];
    const isLocked = new Uint8Array(work.length);
    // Where the mesh is in several pieces, no cut may lead to the work that must move.
    const takesAny = quality().excess > 0;
    for (let vertex = 0; vertex < work.length; vertex++) {
      if (takesAny || isAtCut(vertex)) heaps[sides[vertex]].add(vertex);
    }
    const moved: number[] = [];
    let best = quality();
    let kept = 0;
    while (moved.length < kept + IDLE_MOVES) {
      const vertex = heaps[surplus > 0 ? 0 : 1].best(isLocked);
      if (vertex === undefined) break;
      isLocked[vertex] = 1;
      move(vertex, heaps);
      moved.push(vertex);
      if (!isBetterCut(quality(), best)) continue;
      best = quality();
      kept = moved.length;
    }
    for (const vertex of moved.slice(kept)) move(vertex);
    return kept > 0;
  }

  for (let passes = 0; passes < MOST_PASSES && pass();) passes++;
  return quality();
}
