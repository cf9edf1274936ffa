/** What a coarse level does with rows that are tied to others, as the ghosts of a sector are. */
import type { Team } from '../kernel/team.ts';
import { slotOf } from './block-matrix.ts';
import type { CoarseLevel, Level } from './coarse-level.ts';
import { rowExchange } from './row-exchange.ts';

export interface TiedRows {
  /** Adds each block whose column is tied to the coarse matrix, as one of its donor's. */
  addColumns(): void;
  /** Gives each tied row its donor's correction, turned. The team calls it together. */
  followDonors(): void;
}

/** The team calls it together. `factors` and `correction` are for this thread's fine rows. */
export function tiedRows(
  team: Team,
  { matrix, owned, sweep, isBalance }: Level,
  coarse: CoarseLevel,
  factors: Float32Array,
  correction: Float32Array,
): TiedRows {
  const { rowStart, columns, slots, blocks, ties = new Map<number, never>() } = matrix;
  const { size, dense } = matrix.shape;
  const isOwn = (row: number): boolean => row >= owned.start && row < owned.end;
  const ownTies = [...ties].filter(([row]) => isOwn(row));
  const ownDonors = [...new Set([...ties.values()].map(({ donor }) => donor))].filter(isOwn);
  const passed = team.allocateShared(Float32Array, sweep.length * dense, 'sparse');
  const donors = new Set(ownTies.map(([, { donor }]) => donor));
  const pass = rowExchange(team, matrix, { values: passed, width: dense }, donors);
  const couplings: { row: number; entry: number; target: number }[] = [];
  for (let row = owned.start; row < owned.end; row++) {
    if (ties.has(row)) continue;
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const tie = ties.get(columns[entry]);
      if (!tie) continue;
      const target = slotOf(coarse.matrix, coarse.aggregateOf[row], coarse.aggregateOf[tie.donor]);
      couplings.push({ row, entry, target });
    }
  }

  function addColumn({ row, entry, target }: (typeof couplings)[number]): void {
    const { donor, turn } = ties.get(columns[entry])!;
    const sums = coarse.matrix.blocks;
    const from = slots[entry] * blocks.width;
    const own = (row - owned.start) * dense;
    for (let k = 0; k < dense; k++) {
      if (isBalance && !isBalance[donor * size + k]) continue;
      for (let m = 0; m < dense; m++) {
        for (let i = 0; turn[m][k] && i < dense; i++) {
          sums.values[target * sums.width + k * dense + i] +=
            factors[own + i] * blocks.values[from + m * dense + i] * turn[m][k];
        }
      }
    }
  }

  return {
    addColumns: () => couplings.forEach(addColumn),
    followDonors() {
      for (const donor of ownDonors) {
        for (let i = 0; i < dense; i++) {
          passed[donor * dense + i] = correction[(donor - owned.start) * size + i];
        }
      }
      pass();
      for (const [row, { donor, turn }] of ownTies) {
        for (let i = 0; i < dense; i++) {
          let sum = 0;
          for (let k = 0; k < dense; k++) sum += turn[i][k] * passed[donor * dense + k];
          correction[(row - owned.start) * size + i] = sum;
        }
      }
    },
  };
}
