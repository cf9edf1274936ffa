import { expect, it } from 'vitest';
import { prepareProblem } from '../../src/flows/prepare.ts';
import { simdCompiler } from '../../src/kernel/compile-loop.ts';
import { soloTeam } from '../../src/kernel/team.ts';
import { seededRandom } from '../../src/mesh/generators/box.ts';
import { EDGE_SCHEME_NAMES } from '../../src/physics/edge-schemes.ts';
import { dot } from '../../src/physics/vectors.formula.ts';
import { VISCOUS_METHODS } from '../../src/schemes/node-centred/viscous-methods.ts';
import { FrozenFlow } from '../../src/solver/adjoint/frozen-flow.ts';
import { LinearFlow } from '../../src/solver/adjoint/linear-flow.ts';
import { problemOf } from '../solver/drafts.ts';
import { solve } from '../solver/flows.ts';
import { markedBox } from '../solver/marked-box.ts';

const square = (cells = 'mixed', options = {}, marks = {}) =>
  markedBox({ cells, divisions: [6, 6], perturbation: 0.1, seed: 3, ...options }, marks);
const cube = (cells = 'mixed') => square(cells, { divisions: [4, 3, 3] });
const layered = () => square('layers', { perturbation: 0, map: ([x, y]) => [x, 0.01 * y ** 4] });
const plugged = () =>
  square(
    'quadrilateral',
    { perturbation: 0 },
    {
      zones: { plug: ([x]) => x > 0.5 && x < 0.84 },
      faces: { disc: ([x]) => Math.abs(x - 1 / 3) < 1e-9 },
    },
  );
const sector = () =>
  square(
    'triangle',
    {
      perturbation: 0,
      map: ([x, y]) => [(1 + x) * Math.cos(0.5 * y), (1 + x) * Math.sin(0.5 * y)],
    },
    { zones: { rotor: ([x, y]) => Math.hypot(x, y) < 1.5 } },
  );

const OIL = { density: 900, viscosity: 2, heatCapacity: 2000, conductivity: 50 };
const AIR = { freestream: { mach: 0.3, reynolds: 1e4, alpha: 3 } };
const PLATE = { xMin: 'inflow', xMax: 'outflow', yMin: 'wall', yMax: 'farfield' };
const PLATE_3D = { ...PLATE, zMin: 'symmetry', zMax: 'slip' };
const FED = { type: 'inflow', velocity: 2 };
const DUCT = { xMin: FED, xMax: 'outflow', yMin: 'wall', yMax: 'wall' };
const HOT = { type: 'wall', temperature: 330 };
const CAVITY = { xMin: HOT, xMax: { ...HOT, temperature: 280 }, yMin: 'wall', yMax: 'wall' };
const plate = (physics, keys = {}, boundaries = {}) => ({
  physics,
  ...AIR,
  boundaries: { ...PLATE, ...boundaries },
  ...keys,
});
const duct = (physics, keys = {}, boundaries = {}) => ({
  physics,
  fluid: OIL,
  boundaries: { ...DUCT, ...boundaries },
  ...keys,
});

/** A mesh, the keys of a case, and an output. */
const QUICK = {
  'limited inviscid flow': [square, plate('euler', { freestream: { mach: 1.4, alpha: -3 } }), 'CD'],
  'SA on resolved layers, with a vortex in the far field': [
    layered,
    plate('sa', {}, { yMax: { type: 'farfield', vortex: true } }),
    'CL',
  ],
  'a heated liquid with a metered outlet': [
    square,
    duct(
      'laminar',
      {},
      {
        xMin: { type: 'inflow', totalPressure: 103000 },
        xMax: { type: 'outflow', massFlow: 900 },
        yMin: HOT,
      },
    ),
    'pressureLoss',
  ],
};
const LONG = {
  'laminar flow in 3D': [cube, plate('laminar', { boundaries: PLATE_3D }), 'CD'],
  'SST under the wall law in 3D': [cube, plate('sst', { boundaries: PLATE_3D }), 'CM'],
  'SST on resolved layers': [layered, plate('sst'), 'CD'],
  transition: [layered, plate('sst', { transition: true }), 'CD'],
  'the curvature correction and QCR': [
    layered,
    plate('sa', { curvatureCorrection: true, qcr: true }),
    'CD',
  ],
  'a rough, hot, moving wall': [
    square,
    plate('sa', {}, { yMin: { ...HOT, roughness: 1e-3, velocity: [20, 0] } }),
    'heatFlow',
  ],
  'walls with a heat flux and a transfer coefficient': [
    square,
    plate(
      'laminar',
      {},
      {
        yMin: { type: 'wall', heatFlux: 500, velocity: [20, 0] },
        yMax: { type: 'wall', heatTransfer: { coefficient: 90, temperature: 400 } },
      },
    ),
    'heatFlow',
  ],
  'a gas inflow by its mass flow': [
    square,
    plate('laminar', {}, { xMin: { type: 'inflow', massFlow: 0.2 }, yMax: 'wall' }),
    'pressureLoss',
  ],
  'a Dirichlet boundary': [
    square,
    plate('laminar', {}, { xMin: 'dirichlet', yMax: 'slip' }),
    'pressureLoss',
  ],
  'an axisymmetric pipe': [
    square,
    duct('sa', { fluid: 'water', axisymmetric: true }, { yMin: 'axis' }),
    'pressureLoss',
  ],
  'periodic sides': [
    () => square('triangle', { perturbation: 0 }),
    duct('laminar', {}, { yMin: 'periodic', yMax: 'periodic', xMin: { ...FED, velocity: [2, 1] } }),
    'pressureDrop',
  ],
  'a porous, heated zone behind a fan with a curve': [
    plugged,
    duct(
      'laminar',
      { zones: { plug: { porous: { permeability: 1e-2, lossPerMetre: 3 }, heat: 1e5 } } },
      {
        disc: {
          type: 'fan',
          direction: [1, 0],
          curve: [
            [0, 900],
            [5, 100],
          ],
        },
      },
    ),
    'power',
  ],
  'a screen': [
    plugged,
    duct('sst', {}, { disc: { type: 'screen', lossCoefficient: 2 } }),
    'pressureLoss',
  ],
  'a thin wall': [
    () =>
      square(
        'triangle',
        { perturbation: 0 },
        { faces: { sail: ([x, y]) => Math.abs(y - 0.5) < 1e-9 && x > 0.2 && x < 0.8 } },
      ),
    plate('laminar', {}, { sail: 'wall' }),
    'CL',
  ],
  'a turning sector of a wheel': [
    sector,
    duct(
      'laminar',
      { zones: { rotor: { rotation: { rpm: 20 } } } },
      { xMin: 'wall', xMax: 'wall', yMin: 'periodic', yMax: 'periodic' },
    ),
    'torque',
  ],
  'a buoyant liquid in a closed vessel': [
    square,
    duct('laminar', { fluid: { ...OIL, expansion: 1e-3 }, gravity: [0, -9.81] }, CAVITY),
    'heatFlow',
  ],
  'a gas stirred in an insulated vessel': [
    square,
    {
      physics: 'laminar',
      freestream: { mach: 0.2, reynolds: 100 },
      boundaries: {
        ...CAVITY,
        xMin: 'wall',
        xMax: 'wall',
        yMax: { type: 'wall', velocity: [60, 0] },
      },
    },
    'power',
  ],
  ...Object.fromEntries([
    ...EDGE_SCHEME_NAMES.map((scheme) => [
      `the scheme ${scheme}`,
      [() => square('triangle'), plate('laminar', { numerics: { scheme } }), 'CD'],
    ]),
    ...VISCOUS_METHODS.map((viscous) => [
      `the viscous method ${viscous}`,
      [square, plate('sa', { numerics: { viscous } }), 'CD'],
    ]),
  ]),
};

/** The state is that after a few steps, with noise, so that it lies on no switch of a formula. */
function check([meshOf, keys, output]) {
  const { mesh, settings } = problemOf(meshOf(), { ...keys, stop: { iterations: 2 } });
  const random = seededRandom(17);
  const noise = () => 2 * random() - 1;
  const state = solve(mesh, settings).restart.state.map(
    (value) => value * (1 + 0.01 * noise()) + 1e-4 * random(),
  );
  const prepared = prepareProblem({ mesh, settings }, 1);
  const team = soloTeam();
  const linear = new LinearFlow(team, prepared, state, [output]);
  const { scheme } = linear.frozen.flow;
  const base = scheme.state.values.slice(0, scheme.owned.end * scheme.state.width);
  const change = base.map((value) => noise() * (Math.abs(value) + 1e-3));
  const weights = base.map(noise);

  const forward = linear.times(change).slice(0, base.length);
  const back = linear.transposeTimes(weights).slice(0, base.length);
  const size = dot(forward.map(Math.abs), weights.map(Math.abs));
  expect(Math.abs(dot(forward, weights) - dot(change, back)) / size).toBeLessThan(1e-13);

  // Differences of the solver's own residual show any arithmetic that the tape has missed.
  const plain = new FrozenFlow(team, prepared, simdCompiler(team.arena), state, [output]);
  // A pressure drop has the round-off of absolute pressures, so outputs take a longer step.
  const [above, below, higher, lower] = [1e-7, -1e-7, 1e-5, -1e-5].map((step) => {
    plain.scheme.state.values.set(base.map((value, i) => value + step * change[i]));
    // The solver keeps its vectors there, so no evaluation may read what the last one left.
    for (const values of plain.scheme.scratch) values.fill(NaN);
    plain.settle();
    return { residual: plain.scheme.residual.values.slice(), value: plain.tally.valueOf(output) };
  });
  const { width } = scheme.state;
  for (let place = 0; place < width; place++) {
    const own = (values) => values.filter((_, at) => at % width === place);
    const misses = forward.map(
      (slope, i) => slope - (above.residual[i] - below.residual[i]) / 2e-7,
    );
    expect(Math.hypot(...own(misses)) / Math.hypot(...own(forward))).toBeLessThan(1e-5);
  }
  const slope = dot(change, linear.gradientOf(output).byState);
  expect((higher.value - lower.value) / 2e-5 / slope).toBeCloseTo(1, 3);
}

const TITLE = 'the Jacobian is exact, and ⟨Jv, w⟩ = ⟨v, Jᵀw⟩, for';
for (const [name, given] of Object.entries(QUICK)) it(`${TITLE} ${name}`, () => check(given));
for (const [name, given] of Object.entries(LONG)) {
  it(`${TITLE} ${name}`, { tags: ['long'] }, () => check(given));
}
