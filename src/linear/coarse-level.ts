/**
 * The next level of an additive-correction multigrid (Hutchinson and Raithby, A Multigrid Method
 * Based on the Additive Correction Strategy). An aggregate's equations are the sums of its rows',
 * and its unknowns are added to those of each. It has the dense part of the blocks alone.
 */
import type { Range } from '../kernel/loop.ts';
import { countBelow, ownRange, type Numbering } from '../kernel/numbering.ts';
import { shareOfArray, type Team } from '../kernel/team.ts';
import { aggregate, membersOf, type Places } from './aggregates.ts';
import { assignSlots, type BlockMatrix } from './block-matrix.ts';
import { rowExchange } from './row-exchange.ts';

export interface Level {
  readonly matrix: BlockMatrix;
  readonly owned: Range;
  /** All rows, in the order to eliminate them. */
  readonly sweep: Int32Array;
  readonly places: Places;
  /** What each equation of each row has been multiplied by. */
  readonly weights?: Float32Array;
  /**
   * 1 for each equation that is a balance. One that a constraint replaces is not summed, and its
   * unknown is not corrected.
   */
  readonly isBalance?: Float32Array;
}

/** The coarse rows that a thread can see, with its own from `first`, and each fine row's. */
interface CoarseRows {
  readonly first: number;
  readonly total: number;
  readonly aggregateOf: Int32Array;
  readonly numbering?: Numbering;
}

/** `own` has the aggregate of each of this thread's rows, counted from its first. */
function numberAggregates(team: Team, fine: Level, own: Int32Array, count: number): CoarseRows {
  const rankStart = new Int32Array(team.size + 1);
  team.gather(count).forEach((rows, rank) => {
    rankStart[rank + 1] = rankStart[rank] + rows;
  });
  const aggregateOf = team.allocateShared(Int32Array, fine.sweep.length);
  aggregateOf.set(
    own.map((group) => rankStart[team.rank] + group),
    fine.owned.start,
  );
  rowExchange(team, fine.matrix, { values: aggregateOf, width: 1 })();
  const fineSteps = fine.matrix.numbering?.steps;
  if (!fineSteps) return { first: rankStart[team.rank], total: rankStart[team.size], aggregateOf };

  const globalRows = aggregateOf.toSorted().filter((row, i, all) => row !== all[i - 1]);
  // An aggregate is eliminated when its first member would be. Only its owner need know when.
  const steps = globalRows.map(() => 2 ** 31 - 1);
  for (let row = 0; row < aggregateOf.length; row++) {
    aggregateOf[row] = countBelow(globalRows, aggregateOf[row]);
    steps[aggregateOf[row]] = Math.min(steps[aggregateOf[row]], fineSteps[row]);
  }
  const numbering = { globalRows, rankStart, steps };
  const first = ownRange(numbering, team.rank).start;
  return { first, total: globalRows.length, aggregateOf, numbering };
}

function inOrderOfMembers(sweep: Int32Array, aggregateOf: Int32Array, count: number): Int32Array {
  const order = new Int32Array(count);
  const isListed = new Uint8Array(count);
  for (let step = 0, next = 0; step < sweep.length; step++) {
    const group = aggregateOf[sweep[step]];
    if (!isListed[group]) order[next++] = group;
    isListed[group] = 1;
  }
  return order;
}

export class CoarseLevel implements Level {
  readonly matrix: BlockMatrix;
  readonly owned: Range;
  readonly sweep: Int32Array;
  readonly places: Places;
  readonly weights: Float32Array;
  /** For all fine rows. */
  readonly aggregateOf: Int32Array;
  /**
   * For each entry of this thread's fine rows, from the first, the slot that it is added to. Those
   * of tied rows and columns go to a spare slot.
   */
  readonly targets: Int32Array;

  /** The team calls it together. */
  constructor(team: Team, fine: Level, passes: number) {
    const { start, end } = fine.owned;
    const { rowStart, columns, shape } = fine.matrix;
    const own = aggregate(fine.matrix, fine.owned, fine.places, passes);
    const rows = numberAggregates(team, fine, own.aggregateOf, own.count);
    this.places = own.places;
    this.owned = { start: rows.first, end: rows.first + own.count };
    const { aggregateOf, numbering } = rows;
    this.aggregateOf = aggregateOf;

    const { ties } = fine.matrix;
    const flags = new Uint8Array(fine.sweep.length);
    for (const row of ties?.keys() ?? []) flags[row] = 1;
    // A tied row has no equations to sum, and its unknowns are those of its donor's aggregate.
    const columnOf = (row: number): number => aggregateOf[flags[row] ? ties!.get(row)!.donor : row];
    const members = membersOf(own.aggregateOf, own.count);
    const listed = new Int32Array(rowStart[end] - rowStart[start] + own.count);
    const starts = new Int32Array(own.count + 1);
    const seenBy = new Int32Array(rows.total).fill(-1);
    for (let group = 0, next = 0; group < own.count; group++) {
      listed[next++] = rows.first + group;
      seenBy[rows.first + group] = group;
      for (let at = members.starts[group]; at < members.starts[group + 1]; at++) {
        const row = start + members.rows[at];
        if (flags[row]) continue;
        for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
          const other = columnOf(columns[entry]);
          if (seenBy[other] !== group) listed[next++] = other;
          seenBy[other] = group;
        }
      }
      listed.subarray(starts[group], next).sort();
      starts[group + 1] = next;
    }
    const entries = shareOfArray(team, starts[own.count]);
    const width = shape.dense ** 2;
    const matrix = {
      rowStart: team.allocateShared(Int32Array, rows.total + 1),
      columns: team.allocateShared(Int32Array, entries.total),
      diagonalEntries: team.allocateShared(Int32Array, rows.total),
      slots: team.allocateShared(Int32Array, entries.total),
      numbering,
      shape: { size: shape.dense, dense: shape.dense },
      blocks: {
        values: team.allocateShared(Float32Array, (entries.total + team.size) * width),
        width,
      },
    };
    matrix.rowStart.set(
      starts.map((entry) => entries.first + entry),
      rows.first,
    );
    matrix.columns.set(listed.subarray(0, starts[own.count]), entries.first);
    assignSlots(matrix, this.owned);
    this.matrix = matrix;
    if (!numbering) team.barrier();

    this.targets = team.arena.allocate(Int32Array, rowStart[end] - rowStart[start]);
    const slotOfColumn = new Int32Array(rows.total);
    for (let group = 0; group < own.count; group++) {
      for (let at = starts[group]; at < starts[group + 1]; at++) {
        slotOfColumn[listed[at]] = matrix.slots[entries.first + at];
      }
      for (let at = members.starts[group]; at < members.starts[group + 1]; at++) {
        const row = start + members.rows[at];
        for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
          this.targets[entry - rowStart[start]] =
            flags[row] || flags[columns[entry]]
              ? entries.total + team.rank
              : slotOfColumn[aggregateOf[columns[entry]]];
        }
      }
    }
    this.sweep = inOrderOfMembers(fine.sweep, aggregateOf, rows.total);
    this.weights = team.allocateShared(Float32Array, rows.total * shape.dense);
  }
}
