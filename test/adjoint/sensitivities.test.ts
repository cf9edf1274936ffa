import { describe, expect, it } from 'vitest';
import { variationsOf } from '../../src/case/variations.ts';
import { prepareProblem } from '../../src/flows/prepare.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { refineMesh } from '../../src/mesh/refinement/refine-mesh.ts';
import { findSensitivities } from '../../src/solver/adjoint/find-sensitivities.ts';
import { WallMotion } from '../../src/solver/adjoint/wall-motion.ts';
import { loadedOf, problemOf, solveKeys } from '../solver/drafts.ts';
import { pointsOf } from '../solver/flows.ts';
import { markedBox } from '../solver/marked-box.ts';

const OIL = { density: 1000, viscosity: 0.5, heatCapacity: 2000, conductivity: 400 };
const TIGHT = { stop: { residualDrop: 11 } };

function valueOf(mesh, keys, name) {
  const { status, record } = solveKeys(mesh, { ...keys, ...TIGHT });
  expect(status).toBe('converged');
  return record.coefficients[name] ?? record.quantities[name];
}

async function sensitivityOf(mesh, keys, name, wishes) {
  const problem = problemOf(mesh, keys);
  const { restart } = solveKeys(mesh, { ...keys, ...TIGHT });
  const variations = variationsOf(loadedOf(keys), mesh, problem.settings);
  const [found] = await findSensitivities(problem, restart.state, {
    outputs: [name],
    variations,
    ...wishes,
  });
  expect(found.adjoint.isConverged).toBe(true);
  return found;
}

function withValue(keys, path, change) {
  const copy = structuredClone(keys);
  const names = path.includes('.') ? path.split('.') : ['freestream', path];
  const last = names.pop();
  names.reduce((tree, name) => tree[name], copy)[last] += change;
  return copy;
}

/** `steps` has one for each parameter to check, and one for a bump of the shape `heightAt`. */
async function checkDerivatives(mesh, keys, name, { bump, ...steps }, heightAt) {
  const { value, derivatives, wall } = await sensitivityOf(mesh, keys, name, { wantsWall: true });
  expect(value / valueOf(mesh, keys, name)).toBeCloseTo(1, 8);
  for (const [path, step] of Object.entries(steps)) {
    const [above, below] = [step, -step].map((by) =>
      valueOf(mesh, withValue(keys, path, by), name),
    );
    expect(derivatives[path] / ((above - below) / (2 * step)), path).toBeCloseTo(1, 2.7);
  }
  const problem = problemOf(mesh, keys);
  const motion = new WallMotion(mesh, prepareProblem(problem, 1).layout, problem.settings);
  const heights = pointsOf(mesh).map(heightAt);
  const [above, below] = [bump, -bump].map((by) =>
    valueOf(motion.moved(motion.columns.map(({ nodes }) => by * heights[nodes[0]])), keys, name),
  );
  const slope = wall.density.reduce(
    (sum, own, i) => sum + own * wall.areas[i] * heights[wall.nodes[i]],
    0,
  );
  expect(slope / ((above - below) / (2 * bump))).toBeCloseTo(1, 2);
  return wall;
}

const hill = (x) => Math.max(1 - (4 * (x - 0.5)) ** 2, 0) ** 2;
const channel = (cells, divisions) =>
  boxMesh({ cells, divisions, map: ([x, y, ...z]) => [x, 0.1 * y, ...z.map((at) => 0.1 * at)] });
const PARABOLIC = {
  physics: 'laminar',
  fluid: OIL,
  boundaries: {
    xMin: { type: 'inflow', velocity: ['60*y*(0.1 - y)', 0] },
    xMax: 'outflow',
    yMin: 'wall',
    yMax: 'wall',
  },
};
const annulus = ([out, round]) =>
  [Math.cos, Math.sin].map((of) => 0.05 * (1 + out) * of((Math.PI * round) / 6));
const COUETTE = {
  physics: 'laminar',
  fluid: OIL,
  boundaries: {
    xMin: { type: 'wall', rotation: { rpm: 60 } },
    xMax: 'wall',
    yMin: 'periodic',
    yMax: 'periodic',
  },
};

describe('derivatives agree with differences of converged runs', () => {
  const overHill = (cells, divisions, depth) =>
    boxMesh({
      cells,
      divisions,
      map: ([x, y, ...z]) => [x, 0.6 * depth(y) + 0.02 * (1 - depth(y)) * hill(x), ...z],
    });
  const OPEN = { xMin: 'farfield', xMax: 'outflow', yMin: 'wall', yMax: 'farfield' };
  const thin = (y) => Math.expm1(9 * y) / Math.expm1(9);

  it('for a turbulent layer, under a far field with a vortex', async () => {
    const keys = {
      physics: 'sa',
      freestream: { mach: 0.3, reynolds: 2e5, alpha: 1 },
      boundaries: { ...OPEN, yMax: { type: 'farfield', vortex: true } },
    };
    const steps = { alpha: 1e-3, mach: 1e-4, reynolds: 100, bump: 1e-6 };
    await checkDerivatives(overHill('quadrilateral', [20, 20], thin), keys, 'CD', steps, ([x]) =>
      hill(x),
    );
  });

  it('for thin triangles that are not stacked', { tags: ['long'] }, async () => {
    const keys = {
      physics: 'laminar',
      freestream: { mach: 0.3, reynolds: 2e4 },
      boundaries: OPEN,
    };
    const flat = boxMesh({ cells: 'triangle', divisions: [16, 28], perturbation: 0.15 });
    const staggered = pointsOf(flat).flatMap(([x, y]) => [
      x + (x % 1 && 0.012 * Math.cos(Math.PI * Math.round(28 * y))),
      0.6 * thin(y) ** 0.5 * y ** 0.5,
    ]);
    const mesh = { ...flat, coordinates: Float64Array.from(staggered) };
    const { columns } = new WallMotion(
      mesh,
      prepareProblem(problemOf(mesh, keys), 1).layout,
      problemOf(mesh, keys).settings,
    );
    // Some nodes follow two wall nodes.
    const followers = columns.flatMap(({ nodes }) => nodes);
    expect(new Set(followers).size).toBeLessThan(followers.length);
    await checkDerivatives(mesh, keys, 'CD', { bump: 1e-6 }, ([x]) => hill(x));
  });

  it('for inviscid flow on tetrahedra', { tags: ['long'] }, async () => {
    const keys = {
      physics: 'euler',
      freestream: { mach: 0.6, alpha: 1, beta: 1, liftAxis: 'y' },
      boundaries: { ...OPEN, zMin: 'slip', zMax: 'farfield' },
    };
    const mesh = overHill('tetrahedron', [12, 5, 6], (y) => y);
    const steps = { alpha: 1e-3, beta: 1e-3, mach: 1e-5, bump: 1e-6 };
    await checkDerivatives(mesh, keys, 'CL', steps, ([x, , z]) => hill(x) * (1 - z));
  });

  it('for the heat in a duct of hexahedra', { tags: ['long'] }, async () => {
    const keys = {
      ...PARABOLIC,
      boundaries: {
        ...PARABOLIC.boundaries,
        xMin: { type: 'inflow', velocity: 0.1, temperature: 300 },
        yMin: { type: 'wall', temperature: 320 },
        zMin: 'symmetry',
        zMax: 'wall',
      },
    };
    const steps = {
      'boundaries.xMin.velocity': 1e-4,
      'boundaries.yMin.temperature': 0.01,
      bump: 1e-6,
    };
    const heightAt = ([x, y, z]) => hill(x) * Number(y === 0) * (0.1 - z) * 10;
    await checkDerivatives(channel('hexahedron', [14, 6, 6]), keys, 'heatFlow', steps, heightAt);
  });

  it('for the torque on a sector of a wheel', { tags: ['long'] }, async () => {
    const mesh = boxMesh({ cells: 'quadrilateral', divisions: [8, 8], map: annulus });
    const steps = { 'boundaries.xMin.rotation.rpm': 0.1, bump: 1e-6 };
    const heightAt = (point) => Number(Math.hypot(...point) > 0.09);
    const { density } = await checkDerivatives(mesh, COUETTE, 'torque', steps, heightAt);
    // All nodes of a cylinder are alike, on the seam too.
    density.forEach((value, i) => expect(value / density[i % 2]).toBeCloseTo(1, 2));
  });
});

it('half a body has no derivative by the sideslip', () => {
  const mesh = channel('hexahedron', [2, 2, 2]);
  const namesWith = (yMin) => {
    const far = Object.fromEntries(mesh.patches.map(({ name }) => [name, 'farfield']));
    const keys = { physics: 'euler', freestream: { mach: 0.5 }, boundaries: { ...far, yMin } };
    const variations = variationsOf(loadedOf(keys), mesh, problemOf(mesh, keys).settings);
    return variations.map(({ parameter }) => parameter.name);
  };
  expect(namesWith('symmetry')).toEqual(['alpha', 'mach']);
  expect(namesWith('wall')).toEqual(['alpha', 'beta', 'mach']);
});

it("a fan's flow grows as the root of its pressure rise", { tags: ['long'] }, async () => {
  const mesh = markedBox(
    { cells: 'quadrilateral', divisions: [18, 4], map: ([x, y]) => [3 * x, 0.5 * y] },
    {
      zones: { plug: ([x]) => x > 1 && x < 2 },
      faces: { disc: ([x]) => Math.abs(x - 0.5) < 1e-9 },
    },
  );
  const keys = {
    physics: 'laminar',
    fluid: 'air',
    zones: { plug: { porous: { lossPerMetre: 10 } } },
    boundaries: {
      xMin: { type: 'inflow', totalPressure: 101325 },
      xMax: 'outflow',
      yMin: 'slip',
      yMax: 'slip',
      disc: { type: 'fan', pressureRise: 400, direction: [1, 0] },
    },
  };
  const { value, derivatives, wall } = await sensitivityOf(mesh, keys, 'power', {
    wantsWall: true,
  });
  expect((derivatives['boundaries.disc.pressureRise'] * 400) / value).toBeCloseTo(1.5, 3);
  expect(wall).toBeUndefined();
});

it("a channel's walls have the sensitivity of Poiseuille's law", async () => {
  const mesh = channel('quadrilateral', [24, 16]);
  const { value, wall } = await sensitivityOf(mesh, PARABOLIC, 'pressureDrop', { wantsWall: true });
  const points = pointsOf(mesh);
  const middle = [...wall.nodes.keys()].filter((i) => points[wall.nodes[i]][0] === 0.5);
  expect(middle.map((i) => wall.normals[2 * i + 1]).sort()).toEqual([-1, 1]);
  // At a given flow, the gradient of the pressure goes as the width to the power of -3.
  for (const i of middle) expect(wall.density[i] / ((3 * value) / 0.1)).toBeCloseTo(1, 1.5);
});

describe('the estimated error', () => {
  it.each([
    ['pressureDrop', () => channel('triangle', [24, 6]), PARABOLIC, 120 * OIL.viscosity],
    [
      'torque',
      () => boxMesh({ cells: 'triangle', divisions: [8, 6], map: annulus }),
      COUETTE,
      (32 / 3) * Math.PI ** 2 * OIL.viscosity * 0.05 ** 2,
    ],
  ])(
    'of the %s is near the exact one, and is the sum of its field',
    async (name, meshOf, keys, exact) => {
      const mesh = meshOf();
      const { value, error } = await sensitivityOf(mesh, keys, name, {
        wantsError: true,
        variations: [],
      });
      expect(error.hasSettled).toBe(true);
      expect(error.total / (exact - value)).toBeCloseTo(1, 0.5);
      const change = valueOf(refineMesh(mesh), keys, name) - value;
      expect((0.75 * error.total) / change).toBeCloseTo(1, 1.3);
      expect(error.byNode).toHaveLength(mesh.nodeCount);
      expect(error.byNode.reduce((sum, own) => sum + own) / error.total).toBeCloseTo(1, 9);
    },
  );

  it('arises where the mesh is coarse', async () => {
    // The cells of the first half are far thicker at one wall than at the other.
    const warp = ([x, y]) => [x, 0.1 * (y + 0.9 * hill(2 * x) * y * (1 - y) * (x < 0.5))];
    const mesh = boxMesh({ cells: 'quadrilateral', divisions: [32, 8], map: warp });
    const keys = {
      ...PARABOLIC,
      boundaries: {
        xMin: 'periodic',
        xMax: 'periodic',
        yMin: 'wall',
        yMax: { type: 'wall', velocity: [0.1, 0] },
      },
    };
    const { error } = await sensitivityOf(mesh, keys, 'power', {
      wantsError: true,
      variations: [],
    });
    const [warped, even] = [0.25, 0.75].map((centre) =>
      pointsOf(mesh).reduce(
        (sum, [x], node) => sum + (Math.abs(x - centre) < 0.13 ? error.indicator[node] : 0),
        0,
      ),
    );
    expect(warped).toBeGreaterThan(10 * even);
  });
});
