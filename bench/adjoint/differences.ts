import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { prepareProblem } from '../../src/flows/prepare.ts';
import { EXAMPLE_MESHES } from '../../src/mesh/generators/examples.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { pointOf } from '../../src/mesh/node-images.ts';
import { dot, subtract } from '../../src/mesh/vectors.ts';
import type { OutputName, WallSensitivity } from '../../src/problem/sensitivities.ts';
import { readRunProblem } from '../../src/run-folder/read-run-problem.ts';
import { startSensitivity } from '../../src/run/sensitivity-job.ts';
import type { Layout } from '../../src/schemes/parts/layout.ts';
import { WallMotion } from '../../src/solver/adjoint/wall-motion.ts';
import { isCoefficient, labelOfKey, type KeyName } from '../../src/text/key-quantities.ts';
import { naca0012 } from '../validation/naca0012.ts';
import { aerofoilAt } from '../validation/turbulent-cases.ts';
import { figure, row, solveIn, type Solved, type StudyCase } from './study-case.ts';

interface Bump {
  readonly center: readonly number[];
  readonly radius: number;
  /** Only the walls whose normal has a part along this direction move. */
  readonly side: readonly number[];
  readonly height: number;
}

export interface DifferencedCase extends StudyCase {
  readonly outputs: readonly OutputName[];
  /** By the names of parameters. */
  readonly steps: Readonly<Record<string, number>>;
  readonly bump: Bump;
}

const example = (name: string): StudyCase => ({
  name,
  mesh: EXAMPLE_MESHES[name],
  definition: parse(readFileSync(join('examples', name, 'case.yaml'), 'utf8')),
});

export const DIFFERENCED_CASES: readonly DifferencedCase[] = [
  {
    name: 'naca0012',
    mesh: () => naca0012({ reynolds: 6e6, size: 'coarse' }),
    definition: aerofoilAt(10),
    outputs: ['CL', 'CD'],
    steps: { alpha: 0.01, mach: 5e-4, reynolds: 1e4 },
    bump: { center: [0.3, 0.06], radius: 0.15, side: [0, 1], height: 1e-5 },
  },
  {
    ...example('wing'),
    outputs: ['CL', 'CD'],
    steps: { alpha: 0.002, mach: 5e-5 },
    bump: { center: [0.65, 0.6, 0.03], radius: 0.2, side: [0, 0, 1], height: 1e-5 },
  },
  {
    ...example('water-pipe'),
    outputs: ['pressureLoss'],
    steps: { 'boundaries.inlet.volumeFlow': 4e-6 },
    bump: { center: [1, 0.025], radius: 0.3, side: [0, -1], height: 1e-6 },
  },
];

export const DIFFERENCE_COLUMNS = [
  'Case',
  'Output',
  'By',
  'Adjoint',
  'Central difference',
  'Apart',
];
const TOLERANCE = 0.005;
const TIGHT = 'stop.residualDrop=10';

/** At each node of the mesh, for a height of 1. */
function shapeOf(mesh: Mesh, { center, radius, side }: Bump, wall: WallSensitivity): Float64Array {
  const heights = new Float64Array(mesh.nodeCount);
  wall.nodes.forEach((node, i) => {
    const offset = subtract(pointOf(mesh, node), center);
    const normal = [...wall.normals.subarray(i * mesh.dimension, (i + 1) * mesh.dimension)];
    if (dot(normal, side) > 0) {
      heights[node] = Math.max(1 - dot(offset, offset) / radius ** 2, 0) ** 3;
    }
  });
  return heights;
}

/** Prints a case's rows, and tells whether all its derivatives agree with their differences. */
export async function judgeDerivatives(study: DifferencedCase, folder: string): Promise<boolean> {
  const { definition, steps, bump } = study;
  const mesh = study.mesh();
  const base = solveIn(join(folder, 'base'), mesh, definition);
  const order = {
    folder: base.folder,
    outputs: study.outputs,
    parts: ['derivatives', 'wall'],
  } as const;
  const { outputs, parameters } = await startSensitivity(order).finished;

  const problem = readRunProblem(base.folder);
  const layout = prepareProblem(problem, 1).layout as Layout;
  const motion = new WallMotion(mesh, layout, problem.settings);
  const shape = shapeOf(mesh, bump, outputs[0].wall!);
  function solveMoved(by: string, change: number): Solved {
    const place = join(folder, `${by}${change}`);
    const parameter = parameters.find(({ name }) => name === by);
    if (parameter) {
      const path = by.includes('.') ? by : `freestream.${by}`;
      return solveIn(place, mesh, definition, [TIGHT, `${path}=${parameter.value + change}`]);
    }
    const moved = motion.moved(motion.columns.map(({ nodes }) => change * shape[nodes[0]]));
    return solveIn(place, moved, definition, [TIGHT]);
  }

  const pairs = Object.entries({ ...steps, bump: bump.height }).map(([by, step]) => ({
    by,
    step,
    above: solveMoved(by, step),
    below: solveMoved(by, -step),
  }));
  const verdicts = outputs.flatMap(({ name, derivatives, wall }, i) =>
    pairs.map(({ by, step, above, below }, k) => {
      const { nodes, areas, density } = wall!;
      const slope =
        derivatives[by] ??
        density.reduce((sum, own, at) => sum + own * areas[at] * shape[nodes[at]], 0);
      const difference = (above.valueOf(name) - below.valueOf(name)) / (2 * step);
      const apart = Math.abs(slope / difference - 1);
      const shown = `${(100 * apart).toFixed(3)}%`;
      row(
        i || k ? '' : `\`${study.name}\``,
        k ? '' : isCoefficient(name) ? name : labelOfKey(name as KeyName),
        parameters.find((parameter) => parameter.name === by)?.label ?? 'Height of a bump',
        figure(slope, 5),
        figure(difference, 5),
        apart <= TOLERANCE ? shown : `**${shown}**`,
      );
      return apart <= TOLERANCE;
    }),
  );
  return verdicts.every(Boolean);
}
