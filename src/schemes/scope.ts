import type { Range } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';

/**
 * The rows over which a result of the whole problem is worked out. A thread that shares its memory
 * sees them all, and may do that alone. A rank with a memory of its own takes its own rows, and all
 * ranks must then combine their findings together.
 */
export interface Scope {
  readonly rows: Range;
  has(row: number): boolean;
  total(values: readonly number[]): number[];
  largest(value: number): number;
  /** The values of whichever has the largest `size`. */
  ofLargest(size: number, values: readonly number[]): number[];
}

export const wholeScope = (rowCount: number): Scope => ({
  rows: { start: 0, end: rowCount },
  has: () => true,
  total: (values) => [...values],
  largest: (value) => value,
  ofLargest: (_, values) => [...values],
});

export function scopeOf({ peers }: Team, owned: Range, rowCount: number): Scope {
  if (!peers) return wholeScope(rowCount);
  return {
    rows: owned,
    has: (row) => row >= owned.start && row < owned.end,
    total: (values) => peers.sum(values),
    largest: (value) => Math.max(...peers.gather(value)),
    ofLargest(size, values) {
      const sizes = peers.gather(size);
      const best = sizes.reduce((found, other, rank) => (other > sizes[found] ? rank : found), 0);
      return peers.sum(values.map((value) => (best === peers.rank ? value : 0)));
    },
  };
}

/** Whether something holds anywhere. */
export const anywhere = (scope: Scope, holds: boolean): boolean => scope.largest(Number(holds)) > 0;

/** The totals of a record of numbers. */
export function totalsOf<Name extends string>(
  scope: Pick<Scope, 'total'>,
  sums: Readonly<Record<Name, number>>,
): Record<Name, number> {
  const totals = scope.total(Object.values(sums));
  return Object.fromEntries(Object.keys(sums).map((name, i) => [name, totals[i]])) as Record<
    Name,
    number
  >;
}
