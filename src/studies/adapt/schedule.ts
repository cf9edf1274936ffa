/** What an adaptation does next, from its record alone. */
import { formatCount } from '../../text/amounts.ts';
import { formatNumber } from '../../text/format.ts';
import type { AdaptRecord, ByOutput, CycleRecord } from './adapt-folder.ts';

/** Of the nodes, from one cycle to the next. */
const GROWTH = 2;
const FEWEST_NODES = 2000;
/** The first mesh at the budget is made from a coarser flow, so a second is better. */
const CYCLES_AT_BUDGET = 2;
/** A target counts as the budget from this share of it. */
const AT_BUDGET = 0.85;
const MOST_FAILURES = 3;
/** After a failure at the budget, the next mesh is smaller by this share, which makes it another mesh. */
const RETREAT = 0.04;

/** A ratio of errors. */
const CLEARLY_BETTER = 0.75;

export type Step =
  | Required<Pick<AdaptRecord, 'outcome' | 'reason'>>
  | { readonly from: number; readonly target: number };

const hasConverged = ({ status }: CycleRecord): boolean => status === 'converged';

/** A flow that has not quite settled still shows where the mesh should be finer. */
export const isUsable = ({ status }: CycleRecord): boolean =>
  ['converged', 'stalled', 'finished'].includes(status);

/**
 * The estimated error, and on top of it how far the corrected value moved since the cycle before.
 * With no cycle before, the estimate is trusted to a factor of two.
 */
export function uncertaintyOf(cycle: CycleRecord, earlier: readonly CycleRecord[]): ByOutput {
  const before = earlier.findLast((each) => hasConverged(each) && each.error);
  const names = Object.keys(cycle.error ?? {}) as (keyof ByOutput)[];
  return Object.fromEntries(
    names.map((name) => {
      const corrected = ({ values, error }: CycleRecord): number => values![name]! + error![name]!;
      const error = Math.abs(cycle.error![name]!);
      return [name, error + (before ? Math.abs(corrected(cycle) - corrected(before)) : error)];
    }),
  );
}

/** The largest uncertainty of the outputs, in percent. */
function percentOf({ uncertainty, sizes }: CycleRecord): number | undefined {
  const names = Object.keys(uncertainty ?? {}) as (keyof ByOutput)[];
  if (!names.length) return undefined;
  return 100 * Math.max(...names.map((name) => uncertainty![name]! / sizes![name]!));
}

/**
 * Names an earlier cycle that is clearly more accurate than the last, by its own estimate and by
 * the last one's. A good grid for a simple flow can be.
 */
function betterCycle(cycles: readonly CycleRecord[]): string {
  const last = cycles[cycles.length - 1];
  const names = Object.keys(last.error ?? {}) as (keyof ByOutput)[];
  const errorOf = ({ values, error }: CycleRecord): number =>
    Math.max(
      ...names.map((name) => {
        const offLast = last.values![name]! + last.error![name]! - values![name]!;
        return Math.max(Math.abs(error![name]!), Math.abs(offLast)) / last.sizes![name]!;
      }),
    );
  if (!names.length) return '';
  const [best] = cycles
    .filter((each) => hasConverged(each) && each.error)
    .sort((a, b) => errorOf(a) - errorOf(b));
  if (errorOf(best) >= CLEARLY_BETTER * errorOf(last)) return '';
  const [own, others] = [best, last].map((each) => formatNumber(100 * errorOf(each), 2));
  const name =
    best === cycles[0] ? 'The first mesh' : `The mesh of cycle ${cycles.indexOf(best) + 1}`;
  return ` ${name} is the better one, with an estimated error of ${own}% against ${others}% on the last.`;
}

/** The budget is reached in steps of one ratio, from about the size of the first mesh. */
function targetAfter({ nodes, target }: CycleRecord, budget: number): number {
  const least = target ? 1.2 * target : Math.max(Math.min(nodes / 1.5, budget / 4), FEWEST_NODES);
  const steps = Math.max(0, Math.floor(Math.log(budget / least) / Math.log(GROWTH) + 1e-9));
  return Math.round(budget / GROWTH ** steps);
}

/** The last cycle has been solved, and estimated if it is usable. Failures are forgiven if `isResumed`. */
export function nextStep(
  { cycles, nodes, mostNodes, tolerance }: AdaptRecord,
  isResumed = false,
): Step {
  const budget = nodes ?? mostNodes;
  const last = cycles[cycles.length - 1];
  const from = cycles.findLastIndex(isUsable);
  const failures = cycles.length - 1 - Math.max(0, cycles.findLastIndex(hasConverged));
  if (from < 0) {
    return { outcome: 'failed', reason: 'The first mesh gave no flow to adapt to.' };
  }
  if (failures >= MOST_FAILURES && !isResumed) {
    return { outcome: 'failed', reason: `The last ${failures} cycles did not converge.` };
  }

  const percent = percentOf(last);
  const reached = percent === undefined ? '' : `an uncertainty of ${formatNumber(percent, 2)}%`;
  if (tolerance !== undefined && hasConverged(last) && cycles.length > 1) {
    if (percent === undefined) {
      return {
        outcome: 'failed',
        reason: 'The last cycle has no estimate to judge the tolerance by.',
      };
    }
    if (percent <= tolerance) {
      const reason = `The tolerance of ${tolerance}% is met on ${formatCount(last.nodes)} nodes, with ${reached}.`;
      return { outcome: 'tolerance', reason: reason + betterCycle(cycles) };
    }
  }

  const isAtBudget = (cycle: CycleRecord): boolean =>
    hasConverged(cycle) &&
    cycle.target !== undefined &&
    cycle.target <= budget &&
    cycle.target > AT_BUDGET * budget;
  if (isAtBudget(last) && cycles.filter(isAtBudget).length >= CYCLES_AT_BUDGET) {
    const spent = `The ${nodes ? 'budget' : 'default limit'} of ${formatCount(budget)} nodes is spent`;
    const missed = tolerance === undefined ? '' : `, which misses the tolerance of ${tolerance}%`;
    const reason = `${spent}${reached && `, with ${reached}${missed}`}.`;
    return { outcome: 'budget', reason: reason + betterCycle(cycles) };
  }
  // Below the budget, the likeliest cause of a failure is too coarse a mesh.
  const lost = cycles.slice(from + 1).filter(({ target = 0 }) => target > AT_BUDGET * budget);
  return { from, target: Math.round(targetAfter(last, budget) * (1 - RETREAT * lost.length)) };
}
