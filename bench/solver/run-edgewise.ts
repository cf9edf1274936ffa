import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { csvParse } from 'd3-dsv';
import type { RankSummary } from '../../src/run-folder/summary.ts';
import { LOOPBACK_MPI } from '../../test/parted/loopback.ts';
import type { BenchCase } from './cases.ts';

export interface Timing {
  readonly nodes: number;
  readonly status: string;
  readonly iterations: number;
  readonly linearIterations: number;
  /**
   * Seconds from process start to the first residual, to settled forces, and to the last iteration.
   */
  readonly setUp: number;
  readonly settled: number;
  readonly total: number;
  /** The whole process's resident memory. */
  readonly peakBytes: number;
  readonly ranks?: RankSummary;
}

/** So many threads, or ranks under MPI, or parts on threads. */
type Team = number | { readonly ranks: number } | { readonly parts: number };

const flagsOf = (team: Team): string[] =>
  typeof team === 'number'
    ? ['--threads', String(team)]
    : 'parts' in team
      ? ['--parts', String(team.parts)]
      : ['--mpi'];

const REPORT_PEAK =
  'data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))';

/** The first row from which CD stays within 0.1% of its last value, and CL within 0.1% or 1e-4. */
export function settledRow(lift: readonly number[], drag: readonly number[]): number {
  const isOff = (values: readonly number[], row: number, floor: number): boolean =>
    Math.abs(values[row] - values[values.length - 1]) >
    1e-3 * Math.max(Math.abs(values[values.length - 1]), floor);
  return lift.findLastIndex((_, row) => isOff(lift, row, 0.1) || isOff(drag, row, 0)) + 1;
}

/** Runs the built command line with default settings. */
export function runEdgewise(
  { path }: BenchCase,
  team: Team,
  nodeFlags: readonly string[] = [],
): Timing {
  const folder = mkdtempSync(join(tmpdir(), 'edgewise-run-'));
  const command = [
    'dist/node/cli.js',
    'run',
    path,
    '--out',
    join(folder, 'run'),
    ...flagsOf(team),
    '--json',
  ];
  const ranks = typeof team === 'object' && 'ranks' in team ? team.ranks : undefined;
  const launcher = ranks ? [process.env.MPIRUN ?? 'mpirun', '-n', String(ranks)] : [];
  const [program, ...words] = [...launcher, process.execPath, ...nodeFlags];
  try {
    const { stdout, stderr } = spawnSync(program, [...words, '--import', REPORT_PEAK, ...command], {
      encoding: 'utf8',
      env: { ...process.env, ...LOOPBACK_MPI },
    });
    if (!stdout) throw new Error(stderr);
    const summary = JSON.parse(readFileSync(join(folder, 'run', 'summary.json'), 'utf8'));
    const history = csvParse(readFileSync(join(folder, 'run', 'history.csv'), 'utf8'));
    const [seconds, lift, drag, linear] = ['seconds', 'CL', 'CD', 'linearIterations'].map((name) =>
      history.map((row) => Number(row[name])),
    );
    return {
      nodes: Number(/Solving ([\d,]+)/.exec(stderr)?.[1].replaceAll(',', '')),
      status: summary.status,
      ranks: summary.ranks,
      iterations: history.length - 1,
      linearIterations: linear.reduce((sum, count) => sum + count),
      setUp: seconds[0],
      settled: seconds[settledRow(lift, drag)],
      total: seconds[seconds.length - 1],
      peakBytes:
        1024 * Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map((match) => Number(match[1]))),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
