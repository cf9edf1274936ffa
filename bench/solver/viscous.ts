import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { writeMesh } from '../../src/formats/write-mesh.ts';
import { simdCompiler } from '../../src/kernel/compile-loop.ts';
import type { LoopCompiler } from '../../src/kernel/loop.ts';
import { soloTeam } from '../../src/kernel/team.ts';
import { hemisphereCylinderMesh } from '../../src/mesh/generators/hemisphere-cylinder.ts';
import { Part } from '../../src/schemes/parts/part.ts';
import { NodeCentredScheme } from '../../src/schemes/node-centred/scheme.ts';
import type { ViscousMethod } from '../../src/schemes/node-centred/viscous-methods.ts';
import { prepareProblem, type PreparedProblem } from '../../src/flows/prepare.ts';
import { schemeOptions } from '../../src/problem/scheme-options.ts';
import { coldStart } from '../../src/flows/start.ts';
import { problemOf, type BenchCase } from './cases.ts';
import { median } from './median.ts';

/**
 * The scheme's place in memory changes its time by as much as EBV's whole cost, so several copies
 * are timed.
 */
const COPIES = 11;
const ROUNDS = 9;
const WARM_UP = 3;
const METHODS = ['cbv', 'ebv', 'ebv-uncorrected'] as const;
const CELL_LOOP = 'tetrahedron viscous fluxes';
const NODE_AND_GRADIENT_LOOPS = ['prepare nodes', 'gradient sums', 'gradients and sources'];

type Times = Record<string, number>;

const total = (times: Times, names = Object.keys(times)): number =>
  names.reduce((sum, name) => sum + (times[name] ?? 0), 0);

/** The production residual, which returns the milliseconds that each of its loops took. */
function timedResidual({ layout, settings }: PreparedProblem, viscous: ViscousMethod): () => Times {
  const team = soloTeam();
  let times: Times = {};
  const compile: LoopCompiler = (name, range, body, precision) => {
    const loop = simdCompiler(team.arena)(name, range, body, precision);
    return () => {
      const started = performance.now();
      const totals = loop();
      times[name] = performance.now() - started;
      return totals;
    };
  };
  const options = { ...schemeOptions(settings), diffusion: { viscous } };
  const scheme = new NodeCentredScheme(new Part(team, layout), options, compile);
  coldStart(scheme, options.equations, settings.reference.length, options.equations.freestream);
  return () => {
    times = {};
    scheme.evaluate();
    return times;
  };
}

/**
 * What each method's viscous terms add to a residual, in nanoseconds a node. EBV's terms share
 * loops with convection, so their cost is the time of those loops less their time under CBV, where
 * they hold only what all methods have in common.
 */
export function measureViscous(
  item: BenchCase,
  model: 'laminar' | 'sa',
): Record<string, Record<string, number>> {
  const { mesh, settings } = problemOf(item);
  const prepared = prepareProblem({ mesh, settings: { ...settings, model } }, 1);
  const rounds = Array.from({ length: COPIES }).flatMap(() => {
    const residuals = METHODS.map((viscous) => timedResidual(prepared, viscous));
    return Array.from({ length: WARM_UP + ROUNDS }, () =>
      residuals.map((evaluate) => evaluate()),
    ).slice(WARM_UP);
  });

  // Differences are taken within a round, so that drift in the machine's speed cancels.
  const perNode = (figureOf: (round: Times[]) => number): number =>
    (1e6 * median(rounds.map(figureOf))) / mesh.nodeCount;
  const cells = perNode(([cbv]) => cbv[CELL_LOOP]);
  return Object.fromEntries(
    METHODS.map((name, method) => {
      const added = (names: string[]): number =>
        perNode((round) => total(round[method], names) - total(round[0], names));
      const fluxLoops = Object.keys(rounds[0][method]).filter(
        (loop) => !NODE_AND_GRADIENT_LOOPS.includes(loop),
      );
      const fluxes = method === 0 ? cells : added(fluxLoops);
      const corrections = added(NODE_AND_GRADIENT_LOOPS);
      const whole = perNode((round) => total(round[method]));
      return [
        name,
        {
          fluxes,
          corrections,
          'times as fast as CBV': cells / (fluxes + corrections),
          'whole residual': whole,
        },
      ];
    }),
  );
}

/** The EBV paper's own benchmark. */
export function hemisphereCase(folder: string): BenchCase {
  const name = 'hemisphere-cylinder';
  const mesh = 'hemisphere-cylinder.msh';
  const path = join(folder, `${name}.yaml`);
  writeMesh(
    join(folder, mesh),
    hemisphereCylinderMesh({ rings: 10, cellsAlong: 26, layers: 48, firstHeight: 5e-5 }),
  );
  const freestream = { mach: 0.6, reynolds: 3.5e5, temperature: 300, alpha: 19 };
  const boundaries = {
    body: 'wall',
    symmetry: 'symmetry',
    outflow: 'outflow',
    farfield: 'farfield',
  };
  writeFileSync(
    path,
    stringify({
      format: 1,
      mesh,
      physics: 'sa',
      freestream,
      reference: { area: 5, length: 1 },
      boundaries,
    }),
  );
  return { name, path };
}
