import type { BenchCase } from './cases.ts';
import { runEdgewise, type Timing } from './run-edgewise.ts';

const PAIRS = 3;

/** One thread against two, to 8 orders. Each figure is the median of several pairs of runs. */
export function threadScaling(item: BenchCase): Record<string, number> {
  const pairs = Array.from({ length: PAIRS }, () => [1, 2].map((threads) => runEdgewise(item, threads)));
  const median = (figureOf: (pair: Timing[]) => number): number => pairs.map(figureOf).sort((a, b) => a - b)[PAIRS >> 1];
  return {
    nodes: pairs[0][0].nodes,
    '1 thread, s': median(([one]) => one.total),
    '2 threads, s': median(([, two]) => two.total),
    'speed-up': median(([one, two]) => one.total / two.total),
    'after set-up': median(([one, two]) => (one.total - one.setUp) / (two.total - two.setUp)),
  };
}
