// The sources of the grid-converged values are listed in docs/validation.md.

import { boxMesh } from '../../src/mesh/generators/box.ts';
import { hemisphereCylinderMesh } from '../../src/mesh/generators/hemisphere-cylinder.ts';
import { cavityMesh } from '../../src/mesh/generators/passages.ts';
import { bisect } from '../../src/mesh/generators/spacing.ts';
import type { OutputName } from '../../src/problem/sensitivities.ts';
import { naca0012 } from '../validation/naca0012.ts';
import { aerofoilAt, plate, PLATE_FLOW } from '../validation/turbulent-cases.ts';
import type { StudyCase } from './study-case.ts';

export interface KnownCase extends StudyCase {
  readonly converged: Partial<Record<OutputName, number>>;
}

const GAMMA = 1.4;
const RAMP = { mach: 2, angle: Math.PI / 18 };
const OIL = { density: 1000, viscosity: 0.5, heatCapacity: 2000, conductivity: 40 };
const RADIUS = 0.05;

/** Behind the weak oblique shock. */
function rampPressureCoefficient({ mach, angle }: typeof RAMP): number {
  const excess = (shock: number): number => (mach * Math.sin(shock)) ** 2 - 1;
  const turn = (shock: number): number =>
    Math.atan(
      (2 * excess(shock)) / Math.tan(shock) / (mach ** 2 * (GAMMA + Math.cos(2 * shock)) + 2),
    );
  const shock = bisect((trial) => turn(trial) - angle, Math.asin(1 / mach), 1);
  return (4 * excess(shock)) / ((GAMMA + 1) * mach ** 2);
}

/** A twelfth of the gap between two cylinders, of which the outer is twice as wide. */
const annulus = ([out, round, ...along]: number[]): number[] => [
  RADIUS * (1 + out) * Math.cos((Math.PI * round) / 6),
  RADIUS * (1 + out) * Math.sin((Math.PI * round) / 6),
  ...along.map((z) => 0.02 * z),
];

export const KNOWN_CASES: readonly KnownCase[] = [
  ...['coarse', 'medium'].map((size) => ({
    name: `naca0012-${size}`,
    mesh: () => naca0012({ reynolds: 6e6, size }),
    definition: aerofoilAt(10),
    converged: { CD: 0.012274, CL: 1.091 },
  })),
  {
    name: 'plate',
    mesh: () => plate(1),
    definition: PLATE_FLOW,
    converged: { CD: 0.002856 },
  },
  {
    name: 'naca0012-inviscid',
    mesh: () => naca0012({ size: 'coarse' }),
    definition: {
      physics: 'euler',
      freestream: { mach: 0.5, alpha: 0 },
      boundaries: { airfoil: 'wall', farfield: 'farfield' },
    },
    converged: { CD: 0 },
  },
  {
    name: 'bump-duct',
    mesh: () =>
      boxMesh({
        cells: 'triangle',
        divisions: [48, 16],
        perturbation: 0.1,
        map: ([x, y]) => [3 * x, 0.8 * y + 0.0625 * (1 - y) * Math.exp(-25 * (3 * x - 1.5) ** 2)],
      }),
    definition: {
      physics: 'euler',
      freestream: { mach: 0.5 },
      boundaries: { xMin: 'inflow', xMax: 'outflow', yMin: 'wall', yMax: 'wall' },
    },
    converged: { pressureLoss: 0 },
  },
  {
    name: 'ramp',
    mesh: () =>
      boxMesh({
        cells: 'triangle',
        divisions: [36, 24],
        map: ([x, y]) => [1.5 * x, y + (1 - y) * Math.max(1.5 * x - 0.5, 0) * Math.tan(RAMP.angle)],
      }),
    definition: {
      physics: 'euler',
      freestream: { mach: RAMP.mach },
      reference: { area: 1 },
      boundaries: { xMin: 'farfield', xMax: 'outflow', yMin: 'wall', yMax: 'farfield' },
    },
    converged: { CD: rampPressureCoefficient(RAMP) * Math.tan(RAMP.angle) },
  },
  {
    name: 'poiseuille',
    mesh: () =>
      boxMesh({
        cells: 'triangle',
        divisions: [24, 8],
        perturbation: 0.1,
        map: ([x, y]) => [0.3 * x, 0.1 * y],
      }),
    definition: {
      physics: 'laminar',
      fluid: OIL,
      boundaries: {
        xMin: { type: 'inflow', velocity: ['60*y*(0.1 - y)', 0] },
        xMax: 'outflow',
        yMin: 'wall',
        yMax: 'wall',
      },
    },
    converged: { pressureDrop: 120 * OIL.viscosity * 0.3 },
  },
  {
    name: 'couette',
    mesh: () => boxMesh({ cells: 'triangle', divisions: [8, 6], map: annulus }),
    definition: {
      physics: 'laminar',
      fluid: OIL,
      boundaries: {
        xMin: { type: 'wall', rotation: { rpm: 60 } },
        xMax: 'wall',
        yMin: 'periodic',
        yMax: 'periodic',
      },
    },
    converged: { torque: (32 / 3) * Math.PI ** 2 * OIL.viscosity * RADIUS ** 2 },
  },
  {
    name: 'conduction',
    mesh: () =>
      boxMesh({ cells: 'tetrahedron', divisions: [8, 6, 3], perturbation: 0.15, map: annulus }),
    definition: {
      physics: 'laminar',
      fluid: OIL,
      boundaries: {
        xMin: { type: 'wall', temperature: 320 },
        xMax: { type: 'wall', temperature: 300 },
        ...Object.fromEntries(['yMin', 'yMax', 'zMin', 'zMax'].map((name) => [name, 'wall'])),
      },
    },
    converged: { heatFlow: ((Math.PI / 6) * 0.02 * OIL.conductivity * 20) / Math.LN2 },
  },
  {
    name: 'heated-cavity',
    mesh: () => cavityMesh(1, 32),
    definition: {
      physics: 'laminar',
      fluid: {
        density: 1,
        viscosity: 7.1e-4,
        heatCapacity: 1e3,
        conductivity: 1,
        expansion: 7.1e-3,
      },
      gravity: [0, -10],
      freestream: { temperature: 300 },
      boundaries: {
        hot: { type: 'wall', temperature: 305 },
        cold: { type: 'wall', temperature: 295 },
        insulated: 'wall',
      },
    },
    converged: { heatFlow: 88.25 },
  },
  {
    name: 'hemisphere-cylinder',
    mesh: () => hemisphereCylinderMesh({ rings: 6, cellsAlong: 20, layers: 43, firstHeight: 8e-5 }),
    definition: {
      physics: 'sa',
      freestream: { mach: 0.6, reynolds: 3.5e5, temperature: 300, alpha: 19 },
      reference: { area: 5 },
      boundaries: { body: 'wall', symmetry: 'symmetry', outflow: 'outflow', farfield: 'farfield' },
    },
    converged: { CD: 0.034447, CL: 0.085353 },
  },
];
