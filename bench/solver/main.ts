import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { FOAM_ADVICE, hasSimpleFoam } from '../openfoam/simple-foam.ts';
import { bumpCase, exampleCase, type BenchCase } from './cases.ts';
import { residualCosts, timeToError } from './cell-centred.ts';
import { measureKernels } from './kernels.ts';
import { raceSimpleFoam } from './openfoam.ts';
import { timeByPhase } from './phases.ts';
import { timePolar } from './polar.ts';
import { largeCase, rankMemory, ranksAgainstThreads, trafficByParts } from './ranks.ts';
import { runEdgewise } from './run-edgewise.ts';
import { runSu2, su2Command } from './run-su2.ts';
import { schemeCosts } from './schemes.ts';
import { largestRun, sizeScaling } from './sizes.ts';
import { threadScaling } from './threads.ts';
import { hemisphereCase, measureViscous } from './viscous.ts';

const rounded = (value: number | undefined): number | undefined =>
  value && Number(value.toPrecision(3));

function show(
  title: string,
  rows: Record<string, Record<string, number | string | undefined>>,
): void {
  const tidy = (row: object): object =>
    Object.fromEntries(
      Object.entries(row).map(([key, value]) => [
        key,
        typeof value === 'number' && !Number.isInteger(value) ? rounded(value) : value,
      ]),
    );
  console.log(`\n${title}`);
  console.table(Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, tidy(row)])));
}

const byName = <Row>(
  cases: readonly BenchCase[],
  rowOf: (item: BenchCase) => Row,
): Record<string, Row> => Object.fromEntries(cases.map((item) => [item.name, rowOf(item)]));
const smallCases = (folder: string): BenchCase[] => [
  ...['flat-plate', 'naca0012', 'wing'].map(exampleCase),
  bumpCase(folder, 'hexahedron', 3e4),
];

const BENCHMARKS: Record<string, (folder: string) => void> = {
  forces(folder) {
    const su2 = su2Command();
    show(
      'Seconds from process start until CL and CD stay within 0.1%',
      byName(smallCases(folder), (item) => {
        const one = runEdgewise(item, 1);
        const two = runEdgewise(item, 2);
        const peer = su2 ? { 'SU2, 2 cores': runSu2(su2, item, folder) ?? 'unsettled' } : {};
        return {
          nodes: two.nodes,
          '1 thread': one.settled,
          '2 threads': two.settled,
          ...peer,
          'to 8 orders, 2 threads': two.total,
        };
      }),
    );
  },
  openfoam(folder) {
    if (hasSimpleFoam()) {
      return show(
        'Processor seconds until the watched quantities stay within 0.1%',
        raceSimpleFoam(folder),
      );
    }
    console.error(FOAM_ADVICE);
    process.exitCode = 2;
  },
  phases: (folder) =>
    show(
      'Seconds of the first of two threads, by phase, to 8 orders',
      byName(smallCases(folder), (item) => timeByPhase(item, folder)),
    ),
  kernels(folder) {
    for (const item of [
      exampleCase('naca0012'),
      bumpCase(folder, 'hexahedron', 1e5),
      bumpCase(folder, 'tetrahedron', 1e5),
    ]) {
      const { kernels, bytesPerNode } = measureKernels(item);
      show(
        `Kernels of ${item.name} on one thread; the solver holds ${Math.round(bytesPerNode)} bytes a node`,
        kernels,
      );
    }
  },
  viscous(folder) {
    const item = hemisphereCase(folder);
    for (const model of ['laminar', 'sa'] as const) {
      show(`Viscous methods on ${item.name}, ${model}, on one thread`, measureViscous(item, model));
    }
  },
  schemes: () =>
    show(
      "The cost of a residual with no limiter on one thread, as a multiple of U-MUSCL's",
      schemeCosts(),
    ),
  parts(folder) {
    show(
      'Linear iterations to 8 orders, by the number of parts',
      byName(smallCases(folder).slice(2), (item) =>
        Object.fromEntries(
          [1, 2, 8, 16].map((parts) => [
            `${parts} parts`,
            runEdgewise(item, parts).linearIterations,
          ]),
        ),
      ),
    );
  },
  threads(folder) {
    const cases = [...smallCases(folder).slice(2), bumpCase(folder, 'hexahedron', 1e5)];
    show(
      'Two threads against one',
      byName(cases, (item) => threadScaling(item, folder)),
    );
  },
  'three-million': (folder) => show('With a memory for each thread', largestRun(folder)),
  ranks: (folder) => show('Two ranks against two threads', ranksAgainstThreads(largeCase(folder))),
  traffic: (folder) =>
    show('What the busiest part sends, by the number of parts', trafficByParts(largeCase(folder))),
  'rank-memory': (folder) =>
    show('The peak memory of a rank', rankMemory(bumpCase(folder, 'hexahedron', 1e6))),
  residuals: () =>
    show('A cell-centred residual on the augmented stencil, on one thread', residualCosts(10)),
  accuracy() {
    const rows: Record<string, ReturnType<typeof timeToError>> = {};
    for (const [scheme, stencil] of [
      ['umuscl'],
      ['fang1'],
      ['ngqi2fc'],
      ['fang1', 'plain'],
      ['ngqi2fc', 'plain'],
    ]) {
      const overrides = [
        `numerics.scheme=${scheme}`,
        ...(stencil ? [`numerics.stencil=${stencil}`] : []),
      ];
      rows[stencil ? `${scheme}, ${stencil} stencil` : scheme] = timeToError(overrides);
    }
    show('Processor time to equal error on the bump, on one thread', rows);
  },
  polar: (folder) =>
    show(
      'A polar of 11 angles',
      byName([exampleCase('naca0012')], (item) => timePolar(item, folder)),
    ),
  hexahedra: (folder) => show('Hexahedra on two threads', sizeScaling(folder, 'hexahedron')),
  tetrahedra: (folder) => show('Tetrahedra on two threads', sizeScaling(folder, 'tetrahedron')),
};

export function main(names: readonly string[]): void {
  const unknown = names.find((name) => !BENCHMARKS[name]);
  if (unknown) {
    throw new Error(
      `There is no benchmark "${unknown}". Choose from ${Object.keys(BENCHMARKS).join(', ')}.`,
    );
  }
  const folder = mkdtempSync(join(tmpdir(), 'edgewise-bench-'));
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
  try {
    for (const name of names.length
      ? names
      : ['forces', 'phases', 'kernels', 'schemes', 'viscous', 'threads', 'parts']) {
      BENCHMARKS[name](folder);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
