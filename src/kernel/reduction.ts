import type { Loop, LoopCompiler } from './loop.ts';
import type { Team } from './team.ts';

/** Whether all arithmetic must be done in loops that are traced. */
export const isTaped = (compile: LoopCompiler): boolean => compile.onReduction !== undefined;

/**
 * Sums a loop over the team, and sets from the totals a record that other loops take as uniform.
 * A tape can follow that, as it cannot follow other arithmetic between loops.
 */
export function reduction(
  team: Pick<Team, 'sum'>,
  compile: LoopCompiler,
  sums: Loop,
  target: Float64Array,
  valuesOf: (totals: readonly number[]) => readonly number[],
): Loop {
  return () => {
    const totals = team.sum(sums());
    target.set(valuesOf(totals));
    compile.onReduction?.({ totals, target, valuesOf });
    return [];
  };
}
