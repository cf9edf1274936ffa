// The sources of the reference values are listed in docs/validation.md.

import { flatPlateMesh } from '../../src/mesh/generators/flat-plate.ts';
import { hemisphereCylinderMesh } from '../../src/mesh/generators/hemisphere-cylinder.ts';
import { sinhSpacing } from '../../src/mesh/generators/spacing.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { between, within } from './findings.ts';
import { naca0012 } from './naca0012.ts';
import type { ValidationCase } from './workbench.ts';

/** With the counts and the first spacings of NASA's three coarsest grids. */
export const plate = (fineness: number): Mesh =>
  flatPlateMesh({
    cellsAhead: 6 * fineness,
    cellsAlong: 28 * fineness,
    layers: 24 * fineness,
    firstHeight: 8e-6 / fineness,
    leadingEdgeSpacing: 0.016 / fineness,
    spacing: sinhSpacing,
  });

export const PLATE_FLOW = {
  physics: 'sa',
  freestream: { mach: 0.2, reynolds: 5e6, temperature: 300 },
  reference: { area: 2 },
  boundaries: {
    plate: 'wall',
    symmetry: 'symmetry',
    inlet: 'inflow',
    outlet: 'outflow',
    top: 'farfield',
  },
};

export const aerofoilAt = (alpha: number): object => ({
  physics: 'sa',
  freestream: { mach: 0.15, reynolds: 6e6, temperature: 300, alpha },
  reference: { momentCenter: [0.25, 0] },
  boundaries: { airfoil: 'wall', farfield: 'farfield' },
});

export const TURBULENT_CASES: readonly ValidationCase[] = [
  {
    name: 'plate',
    meshes: () => [1, 2, 4].map(plate),
    definition: PLATE_FLOW,
    judge(bench) {
      const { extrapolated, uncertainty, values } = bench.refine().CD!;
      const finest = values[values.length - 1];
      const bar = uncertainty ?? NaN;
      return [
        within('CD, extrapolated', extrapolated ?? NaN, 0.002856, 0.005),
        between('The reference CD, against the error bar', 0.002856, finest - bar, finest + bar),
      ];
    },
  },
  {
    name: 'naca0012',
    meshes: () => ['coarse', 'medium', 'fine'].map((size) => naca0012({ reynolds: 6e6, size })),
    definition: aerofoilAt(10),
    judge(bench) {
      const { CL, CD } = bench.refine();
      return [
        within('CL, extrapolated', CL?.extrapolated ?? NaN, 1.091, 0.005),
        within('CD, extrapolated', CD?.extrapolated ?? NaN, 0.012274, 0.02),
      ];
    },
  },
  {
    name: 'naca0012-15',
    meshes: () => [naca0012({ reynolds: 6e6, size: 'medium' })],
    definition: aerofoilAt(15),
    judge(bench) {
      const [splittings, galerkin] = ['splittings', 'galerkin'].map(
        (method) => bench.run(method, `numerics.viscous=${method}`).coefficients,
      );
      return [
        within('CL, splittings', splittings.CL, 1.544, 0.02),
        within('CL, P1-Galerkin against splittings', galerkin.CL, splittings.CL, 0.002),
        within('CD, P1-Galerkin against splittings', galerkin.CD, splittings.CD, 0.002),
      ];
    },
  },
  {
    name: 'hemisphere-cylinder',
    meshes: () => [
      hemisphereCylinderMesh({ rings: 12, cellsAlong: 40, layers: 86, firstHeight: 4e-5 }),
    ],
    definition: {
      physics: 'sa',
      freestream: { mach: 0.6, reynolds: 3.5e5, temperature: 300, alpha: 19 },
      reference: { area: 5 },
      boundaries: { body: 'wall', symmetry: 'symmetry', outflow: 'outflow', farfield: 'farfield' },
    },
    judge(bench) {
      const [ebv, cbv] = ['ebv', 'cbv'].map(
        (method) => bench.run(method, `numerics.viscous=${method}`).coefficients,
      );
      return [
        within('CL, EBV', ebv.CL, 0.0848, 0.04),
        between('CD, EBV', ebv.CD, 0.034, 0.04),
        within('CL, CBV against EBV', cbv.CL, ebv.CL, 0.01),
        within('CD, CBV against EBV', cbv.CD, ebv.CD, 0.01),
      ];
    },
  },
];
