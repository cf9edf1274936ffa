import { basename, resolve } from 'node:path';
import { bumpCase, type BenchCase } from './cases.ts';
import { median } from './median.ts';
import { runEdgewise } from './run-edgewise.ts';

type Table = Record<string, Record<string, number | string>>;

const ROUNDS = 3;
const PARTS = [1, 2, 8, 64];

/** The variable CASE names a case file in place of the bump. */
export function largeCase(folder: string, path = process.env.CASE): BenchCase {
  return path
    ? { name: basename(path), path: resolve(path) }
    : bumpCase(folder, 'hexahedron', 2.4e5);
}

/** Seconds from the start of the launcher to its end, with the cutting of the mesh. */
export function ranksAgainstThreads(item: BenchCase): Table {
  const timed = (team: Parameters<typeof runEdgewise>[1]) => {
    const start = performance.now();
    const run = runEdgewise(item, team);
    return { ...run, all: (performance.now() - start) / 1000 };
  };
  const rounds = Array.from({ length: ROUNDS }, () => [timed(2), timed({ ranks: 2 })]);
  const [threads, ranks] = [0, 1].map((side) => {
    const runs = rounds.map((round) => round[side]);
    return {
      linearIterations: runs[0].linearIterations,
      'set-up, s': median(runs.map(({ setUp }) => setUp)),
      'solve, s': median(runs.map(({ total, setUp }) => total - setUp)),
      'all, s': median(runs.map(({ all }) => all)),
    };
  });
  const names = Object.keys(threads) as (keyof typeof threads)[];
  const ratio = Object.fromEntries(names.map((name) => [name, ranks[name] / threads[name]]));
  return { '2 threads': threads, '2 ranks': ranks, ratio };
}

/** Counts alone, so the parts are threads, and any machine gives the same. */
export function trafficByParts(item: BenchCase): Table {
  const runs = PARTS.map((parts) => runEdgewise(item, { parts }));
  return Object.fromEntries(
    runs.map(({ nodes, status, iterations, linearIterations, ranks }, i) => [
      `${PARTS[i]} parts`,
      {
        'nodes each': Math.round(nodes / PARTS[i]),
        status,
        iterations,
        linearIterations,
        'over one': linearIterations / runs[0].linearIterations,
        'MB an iteration': ranks!.perIteration.bytes / 1e6,
        messages: ranks!.perIteration.messages,
        sums: ranks!.perIteration.collectives,
      },
    ]),
  );
}

/** Rank 0's process also cuts the mesh and judges the flow. */
export function rankMemory(item: BenchCase): Table {
  const runs = [1, 8].map((ranks) => runEdgewise(item, { ranks }));
  const largestOf = ({ ranks }: (typeof runs)[number]): number => Math.max(...ranks!.peakBytes!);
  return Object.fromEntries(
    runs.map((run) => [
      `${run.ranks!.peakBytes!.length} ranks`,
      {
        nodes: run.nodes,
        status: run.status,
        linearIterations: run.linearIterations,
        'rank 0, MB': run.ranks!.peakBytes![0] / 1e6,
        'largest, MB': largestOf(run) / 1e6,
        'over one': largestOf(run) / largestOf(runs[0]),
        'MB an iteration': run.ranks!.perIteration.bytes / 1e6,
        messages: run.ranks!.perIteration.messages,
        sums: run.ranks!.perIteration.collectives,
      },
    ]),
  );
}
