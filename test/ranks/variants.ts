/** Tiny cases that between them have every model, boundary, zone and kind of time step. */
import { discMesh, propellerMesh } from '../../bench/validation/rotor-meshes.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { impellerMesh } from '../../src/mesh/generators/impeller.ts';
import type { CellType, Mesh } from '../../src/mesh/mesh.ts';
import { markedBox } from '../solver/marked-box.ts';

export interface Variant {
  mesh(): Mesh;
  /** Those of a case file. */
  readonly keys: object;
}

const SIZES = { 2: [24, 12], 3: [10, 6, 6] };

/** A channel with a bump on its floor, towards which the cells grow thinner by a `power`. */
const channel =
  (cells, dimension: 2 | 3, power = 1) =>
  (): Mesh =>
    boxMesh({
      cells,
      divisions: SIZES[dimension],
      map([x, ...rest]) {
        const floor = 0.04 * Math.sin(Math.PI * x) ** 4;
        const height = rest.at(-1)! ** power;
        return [3 * x, ...rest.with(-1, floor * (1 - height) + height)];
      },
    });
const box = (cells, dimension: 2 | 3) => (): Mesh =>
  boxMesh({ cells, divisions: SIZES[dimension], perturbation: 0.1, seed: 3 });

const AIR = { mach: 0.3, reynolds: 1e5 };
const SLOW_AIR = { mach: 0.3, reynolds: 200 };
const OPEN = { xMin: 'farfield', xMax: 'farfield', yMin: 'wall', yMax: 'farfield' };
const DUCT = { xMin: 'inflow', xMax: 'outflow', yMin: 'wall', yMax: 'slip' };
const SPAN = { ...DUCT, yMin: 'symmetry', yMax: 'symmetry', zMin: 'wall', zMax: 'farfield' };
const RING = { xMin: 'periodic', xMax: 'periodic', yMin: 'periodic', yMax: 'periodic' };
const WALLS = { xMin: 'wall', xMax: 'wall', yMin: 'wall', yMax: 'wall' };
const PROBES = { low: [0.5, 0.25], high: [0.26, 0.81] };

const overFloor = (physics: string, keys: object = {}, power = 4): Variant => ({
  mesh: channel('layers', 2, power),
  keys: { physics, freestream: AIR, boundaries: OPEN, ...keys },
});
const overSpan = (cells: string, physics: string, keys: object = {}, power = 4): Variant => ({
  mesh: channel(cells, 3, power),
  keys: { physics, freestream: physics === 'laminar' ? SLOW_AIR : AIR, boundaries: SPAN, ...keys },
});
const vortex = (scheme: string, method: string, cells: CellType = 'quadrilateral'): Variant => ({
  mesh: () => boxMesh({ cells, divisions: [16, 16] }),
  keys: {
    physics: 'euler',
    freestream: { mach: 0.5 },
    boundaries: RING,
    numerics: { scheme },
    initial: {
      solution: 'vortex',
      parameters: { strength: 1, radius: 0.1, center: [0.5, 0.5, 0] },
    },
    time: { end: 1e-4, step: 2.5e-5, method, snapshots: 2 },
    probes: PROBES,
  },
});
const impeller = (keys: object, rpm: number, speed: number): Variant => ({
  mesh: () => impellerMesh(8, 'passage'),
  keys: {
    physics: 'sa',
    boundaries: {
      inlet: { type: 'inflow', velocity: speed },
      outlet: 'outflow',
      blades: 'wall',
      sides: 'periodic',
    },
    zones: { rotor: { rotation: { rpm } } },
    ...keys,
  },
});

export const VARIANTS: Record<string, Variant> = {
  'SA on hexahedra': overSpan('hexahedron', 'sa', {}, 5),
  'a heated liquid duct with a porous zone, a fan and a screen': {
    mesh: () =>
      markedBox(
        { cells: 'triangle', divisions: [32, 12], map: ([x, y]) => [0.4 * x, 0.1 * y] },
        {
          zones: { core: ([x, y]) => x > 0.15 && x < 0.25 && y < 0.05 },
          faces: {
            fan: ([x]) => Math.abs(x - 0.1) < 1e-9,
            screen: ([x]) => Math.abs(x - 0.3) < 1e-9,
          },
        },
      ),
    keys: {
      fluid: 'thermal-oil',
      physics: 'laminar',
      boundaries: {
        xMin: { type: 'inflow', velocity: ['40*y*(0.1 - y)', 0] },
        xMax: 'outflow',
        yMin: { type: 'wall', heatFlux: 100 },
        yMax: { type: 'wall', heatTransfer: { coefficient: 20, temperature: 300 } },
        fan: {
          type: 'fan',
          direction: [1, 0],
          curve: [
            [0, 40],
            [0.02, 0],
          ],
        },
        screen: { type: 'screen', lossCoefficient: 2 },
      },
      zones: { core: { porous: { lossPerMetre: 50 }, heat: 100 } },
      probes: { middle: [0.2, 0.05] },
    },
  },
  'a sector of a pump': impeller({ fluid: 'water' }, 1450, 7.3),
  'a periodic vortex by BDF2': vortex('umuscl', 'bdf2', 'triangle'),
  'a sector of a blower in time': impeller(
    { time: { end: 2e-5, step: 1e-5, snapshots: 0 } },
    1e4,
    50,
  ),
  'a sector of a propeller': {
    mesh: () => propellerMesh(4),
    keys: {
      fluid: 'water',
      physics: 'sst',
      curvatureCorrection: true,
      freestream: { speed: 3.4 },
      boundaries: {
        far: 'farfield',
        outlet: 'outflow',
        blades: 'wall',
        hub: 'wall',
        sides: 'periodic',
      },
      zones: { rotor: { rotation: { rpm: 900, axis: [1, 0, 0] } } },
    },
  },
  'an axisymmetric actuator disc': {
    mesh: () => discMesh(6),
    keys: {
      fluid: 'air',
      axisymmetric: true,
      physics: 'sa',
      freestream: { speed: 10 },
      boundaries: {
        far: 'farfield',
        outlet: 'outflow',
        axis: 'axis',
        disc: { type: 'fan', pressureRise: 60, direction: [1, 0] },
      },
    },
  },
  'SST with transition': overFloor('sst', {
    transition: true,
    freestream: { ...AIR, turbulenceIntensity: 0.03 },
  }),
  'SA with curvature and QCR on prisms': overSpan('layers', 'sa', {
    curvatureCorrection: true,
    qcr: true,
  }),
  'curvature in time': overFloor('sst', {
    curvatureCorrection: true,
    time: { end: 3e-4, step: 1e-4, snapshots: 0 },
  }),
  'a rough, hot, moving wall under the law': overFloor(
    'sst',
    {
      boundaries: {
        ...OPEN,
        yMin: { type: 'wall', roughness: 1e-3, temperature: 350 },
        yMax: { type: 'wall', velocity: [50, 0] },
      },
    },
    1,
  ),
  'walls with no layers': overSpan('tetrahedron', 'sa', {}, 1),
  'every kind of cell': overSpan('mixed', 'laminar', {}, 1),
  'a periodic span': overSpan('layers', 'sst', {
    boundaries: { ...SPAN, yMin: 'periodic', yMax: 'periodic' },
  }),
  'a far field with a vortex': overFloor(
    'euler',
    {
      freestream: { mach: 0.3 },
      boundaries: { ...OPEN, yMax: { type: 'farfield', vortex: true } },
    },
    1,
  ),
  shocks: overFloor('euler', { freestream: { mach: 1.6 }, boundaries: DUCT }, 1),
  'a given outflow': overFloor(
    'laminar',
    {
      freestream: { mach: 0.2, pressure: 10 },
      boundaries: { ...DUCT, xMax: { type: 'outflow', massFlow: 0.007 } },
    },
    1,
  ),
  'a gas in a closed vessel': {
    mesh: box('quadrilateral', 2),
    keys: {
      physics: 'laminar',
      freestream: { mach: 0, pressure: 3 },
      boundaries: { ...WALLS, yMax: { type: 'wall', velocity: [50, 0] } },
    },
  },
  'a buoyant liquid': {
    mesh: box('mixed', 2),
    keys: {
      fluid: { name: 'thermal-oil', viscosity: 50, conductivity: 100 },
      physics: 'laminar',
      gravity: [0, -9.81],
      boundaries: {
        ...WALLS,
        xMin: { type: 'wall', temperature: 300 },
        xMax: { type: 'wall', temperature: 290 },
      },
    },
  },
  'a pulsing inlet': {
    mesh: channel('quadrilateral', 2),
    keys: {
      fluid: { density: 1, viscosity: 0.01 },
      physics: 'laminar',
      boundaries: { ...DUCT, xMin: { type: 'inflow', velocity: '1 + 0.2*sin(9*t)' } },
      time: { end: 0.06, step: 0.02, snapshots: 0 },
    },
  },
  ...Object.fromEntries(
    ['muscl', 'cfsr5', 'qfsr5z'].map((scheme) => [
      `${scheme} by SSP-RK3`,
      vortex(scheme, 'ssp-rk3'),
    ]),
  ),
  'eb3 with sources and held sides': {
    mesh: box('triangle', 2),
    keys: {
      physics: 'euler',
      freestream: { mach: 0.3 },
      numerics: { scheme: 'eb3' },
      initial: 'exponential',
      boundaries: Object.fromEntries(Object.keys(WALLS).map((side) => [side, 'dirichlet'])),
    },
  },
  'eb3 on a slip wall': overSpan(
    'tetrahedron',
    'euler',
    { freestream: { mach: 0.3 }, numerics: { scheme: 'eb3' } },
    1,
  ),
  ...Object.fromEntries(
    ['alpha', 'cbv', 'splittings', 'galerkin'].map((viscous) => [
      `the viscous method ${viscous}`,
      overSpan('layers', 'laminar', { numerics: { viscous, viscousJacobian: 'full' } }, 2),
    ]),
  ),
  ...Object.fromEntries(
    ['median', 'hybrid', 'semitransparent'].map((controlVolumes) => [
      `${controlVolumes} control volumes`,
      overSpan('layers', 'laminar', { numerics: { controlVolumes } }, 2),
    ]),
  ),
};
