import { bumpCase } from './cases.ts';
import { median } from './median.ts';
import { runEdgewise, type Timing } from './run-edgewise.ts';

/** Times are medians. The runs repeat bit for bit, so their counts are the same. */
function figuresOf(runs: readonly Timing[]) {
  const [{ status, iterations, linearIterations, nodes }] = runs;
  return {
    status,
    iterations,
    linearIterations,
    'set-up, s': median(runs.map(({ setUp }) => setUp)),
    'all, s': median(runs.map(({ total }) => total)),
    'linear iteration, s': median(runs.map(({ total, setUp }) => total - setUp)) / linearIterations,
    'peak bytes a node': Math.round(Math.max(...runs.map(({ peakBytes }) => peakBytes)) / nodes),
  };
}

/** On Node 20 and 22 this is too large for one memory. The variable NODES gives another size. */
export function largestRun(folder: string): Record<string, Record<string, number | string>> {
  const run = runEdgewise(bumpCase(folder, 'hexahedron', Number(process.env.NODES ?? 3e6)), 2);
  return { [`${run.nodes} nodes`]: figuresOf([run]) };
}

/**
 * The smaller mesh is solved before and after the larger, since one short run may fall in a quick
 * or slow spell of the machine.
 */
export function sizeScaling(
  folder: string,
  cells: 'hexahedron' | 'tetrahedron',
  sizes = [1e5, 1e6],
): Record<string, Record<string, number | string>> {
  const [small, large] = sizes.map((nodes) => bumpCase(folder, cells, nodes));
  const runs = [small, small, large, small, small, small].map((item) => runEdgewise(item, 2));
  const smallRuns = runs.toSpliced(2, 1);
  const largeRuns = [runs[2]];
  const few = figuresOf(smallRuns);
  const many = figuresOf(largeRuns);
  return {
    [`${smallRuns[0].nodes} nodes`]: few,
    [`${largeRuns[0].nodes} nodes`]: many,
    growth: Object.fromEntries(
      (['set-up, s', 'linear iteration, s'] as const).map((name) => [name, many[name] / few[name]]),
    ),
  };
}
