import { describe, expect, it } from 'vitest';
import { loadCase } from '../../src/case/load-case.ts';
import { resolveProblem } from '../../src/case/resolve-problem.ts';
import { readMesh } from '../../src/formats/read-mesh.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { eddyViscosity, KARMAN, spalartAllmaras } from '../../src/physics/sa.formula.ts';
import { shearStressTransport } from '../../src/physics/sst.formula.ts';
import { pointsOf, settingsFor, solve, SOUND_SPEED } from './flows.ts';

const SLOW = { timeout: 120_000 };

describe('SST', () => {
  it('is in balance in the log layer, to within what its rounded constants allow', () => {
    const nu = 1e-12;
    const y = 0.01;
    const step = 1e-5;
    const model = shearStressTransport(100, nu, {});
    const nodeAt = (height) => {
      const node = {
        density: 1,
        kinematicViscosity: nu,
        values: [1 / 0.3, 1 / (0.3 * KARMAN * height)],
      };
      const around = {
        wallDistance: height,
        velocityGradient: [
          [0, 1 / (KARMAN * height)],
          [0, 0],
        ],
        gradients: [
          [0, 0],
          [0, -1 / height],
        ],
      };
      return { ...node, around, auxiliary: model.auxiliary.of(node, around) };
    };
    const node = nodeAt(y);
    const sinks = model.sinks(node, node.around);
    const below = model.diffusion(node, nodeAt(y - step), -1 / step ** 2);
    const above = model.diffusion(node, nodeAt(y + step), -1 / step ** 2);
    const [k, omega] = node.values;
    expect(model.eddyViscosity(node)).toBeCloseTo(KARMAN * y, 12);
    expect(Math.abs(sinks[0] + below[0] + above[0])).toBeLessThan(1e-9 * k * omega);
    expect(Math.abs(sinks[1] + below[1] + above[1])).toBeLessThan(0.005 * 0.075 * omega ** 2);
  });

  it("lets the free stream's turbulence decay as its equations say", SLOW, () => {
    const mesh = boxMesh({ cells: 'quadrilateral', divisions: [400, 2] });
    const settings = settingsFor(mesh, {
      model: 'sst',
      reynolds: 1e6,
      conditions: { xMax: 'outflow', yMin: 'symmetry', yMax: 'symmetry' },
    });
    const { status, field } = solve(mesh, {
      ...settings,
      freestream: { ...settings.freestream, turbulenceIntensity: 0.01, eddyViscosityRatio: 10 },
    });
    const speed = 0.3 * SOUND_SPEED;
    const k = 1.5 * (0.01 * speed) ** 2;
    const omega = k / (10 * settings.freestream.viscosity);
    const end = pointsOf(mesh).findIndex(([x]) => x === 1);
    const age = 1 + (0.0828 * omega) / speed;
    expect(status).toBe('converged');
    expect(field('SpecificDissipationRate')[end] / (omega / age)).toBeCloseTo(1, 2);
    expect(field('TurbulentKineticEnergy')[end] / (k * age ** (-0.09 / 0.0828))).toBeCloseTo(1, 2);
  });

  it("gives a flat plate the skin friction of NASA's Turbulence Modeling Resource", SLOW, () => {
    const loaded = loadCase('examples/flat-plate/case.yaml', ['physics=sst']);
    const { mesh, settings } = resolveProblem(loaded, readMesh(loaded.meshPath));
    const { status, field } = solve(mesh, settings);
    const distances = pointsOf(mesh).map(([x, y]) => (y === 0 ? Math.abs(x - 0.97) : Infinity));
    expect(status).toBe('converged');
    expect(
      Math.abs(field('Cf')[distances.indexOf(Math.min(...distances))] / 0.00269 - 1),
    ).toBeLessThan(0.03);
  });

  it.each([
    ['flat-plate', 0, 1.5],
    ['naca0012', 2, 2],
  ])("on %s at %d° takes at most %d times SA's iterations", SLOW, (name, alpha, most) => {
    const [sa, sst] = ['sa', 'sst'].map((model) => {
      const changes = [`physics=${model}`, `freestream.alpha=${alpha}`];
      const loaded = loadCase(`examples/${name}/case.yaml`, changes);
      const { mesh, settings } = resolveProblem(loaded, readMesh(loaded.meshPath));
      return solve(mesh, settings);
    });
    expect(sst.status).toBe('converged');
    expect(sst.records.length).toBeLessThanOrEqual(most * sa.records.length);
  });
});

it.each([0.009, 0.21, 10, 1000])(
  'Spalart-Allmaras starts from the viscosity ratio %d that a case gives',
  (ratio) => {
    expect(eddyViscosity(1, spalartAllmaras(1, ratio).freestream[0], 1) / ratio).toBeCloseTo(1, 10);
  },
);
