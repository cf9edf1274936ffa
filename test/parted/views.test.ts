// A run that is too large for the machine gives, part by part, the answers of the whole run.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { stringify } from 'yaml';
import { exportScene } from '../../src/export/export-run.ts';
import { writeMesh } from '../../src/formats/write-mesh.ts';
import { writeReport } from '../../src/report/write-report.ts';
import { openRunScene } from '../../src/scene/open-scene.ts';
import type { Scene } from '../../src/scene/scene.ts';
import { QUERIES } from '../../src/service/scene/queries.ts';
import { markedBox } from '../solver/marked-box.ts';
import { solve } from './runs.ts';

const home = mkdtempSync(join(tmpdir(), 'edgewise-'));
const folder = join(home, 'run');
let whole: Scene;
let parted: Scene;

function onSmallMachine<Result>(work: () => Result): Result {
  vi.stubEnv('EDGEWISE_MEMORY', '1M');
  try {
    return work();
  } finally {
    vi.unstubAllEnvs();
  }
}

beforeAll(async () => {
  const mesh = markedBox(
    { cells: 'mixed', divisions: [12, 8, 8], map: ([x, y, z]) => [3 * x, y + 0.1 * x * x, z] },
    { zones: { filter: ([x, , z]) => x > 1 && x < 2 && z < 0.5 } },
  );
  writeMesh(join(home, 'duct.msh'), mesh);
  const walls = { yMin: 'wall', yMax: 'wall', zMin: 'wall', zMax: 'symmetry' };
  const keys = {
    format: 1,
    mesh: 'duct.msh',
    physics: 'laminar',
    freestream: { mach: 0.3, reynolds: 100 },
    boundaries: { xMin: 'inflow', xMax: 'outflow', ...walls },
    zones: { filter: { porous: { lossPerMetre: 2 } } },
    stop: { iterations: 6 },
  };
  writeFileSync(join(home, 'case.yaml'), stringify(keys));
  await solve(join(home, 'case.yaml'), 'run', { ranks: 3 });
  whole = openRunScene(folder);
  parted = onSmallMachine(() => openRunScene(folder));
});
afterAll(() => rmSync(home, { recursive: true }));

const ask = (name: string, input: object) =>
  [parted, whole].map((scene) => QUERIES[name].run(scene, input));
/** Points come in another order, and round-off may differ. */
const sorted = (values: ArrayLike<number>): number[] => Array.from(values).sort((a, b) => a - b);
function expectClose(found: ArrayLike<number>, wanted: ArrayLike<number>): void {
  expect(wanted.length).toBeGreaterThan(0);
  expect(found.length).toBe(wanted.length);
  const scale = Math.max(...Array.from(wanted, Math.abs));
  const differences = Array.from(found, (value, at) => Math.abs(value - wanted[at]));
  expect(Math.max(...differences) / scale).toBeLessThan(1e-8);
}

const SPEED = { name: 'Velocity' };
const PLANE = { origin: [1.4, 0.5, 0.3], normal: [1, 0.2, 0.1] };

test('its scene holds only the cells at the patches', () => {
  expect(whole.parts).toBeUndefined();
  expect(parted.mesh.nodeCount).toBeLessThan(0.8 * whole.mesh.nodeCount);
  for (const name of ['runLayout', 'runFacts', 'runMoment']) {
    const [found, wanted] = ask(name, {});
    expect(found).toEqual(wanted);
  }
});

test.each([
  { kind: 'patch', name: 'zMin' },
  { kind: 'slice', plane: PLANE },
  { kind: 'slice', plane: { origin: [0, 0, 0.5], normal: [0, 0, 1] } },
  { kind: 'slice', plane: { origin: [0, 0, 1], normal: [0, 0, 1] } },
  { kind: 'iso', field: { name: 'Velocity', component: 0 }, value: 30 },
  { kind: 'zone', name: 'filter' },
  { kind: 'streamlines', from: [0.2, 0.33, 0.21], to: [0.2, 0.71, 0.8], count: 3 },
])('a $kind is that of the whole run', (shape) => {
  const [found, wanted] = ask('painted', { shape, field: { name: 'Cp' }, withGeometry: true });
  expectClose(sorted(found.geometry.points), sorted(wanted.geometry.points));
  expect(found.geometry.triangles?.length).toBe(wanted.geometry.triangles?.length);
  expect(found.geometry.lines?.length).toBe(wanted.geometry.lines?.length);
  const weighted = ({ geometry, values }) =>
    values.map((value, at) => value * (1 + geometry.points[3 * at]));
  expectClose(sorted(weighted(found)), sorted(weighted(wanted)));
});

test('so are probes, lines, profiles, sections and ranges', () => {
  const same = (name: string, input: object, pick: (answer) => ArrayLike<number>): void => {
    const [found, wanted] = ask(name, input).map(pick);
    expectClose(found, wanted);
  };
  same('probe', { at: [1.51, 0.52, 0.53] }, (fields) => Object.values<number[]>(fields).flat());
  same(
    'line',
    { from: [0.1, 0.2, 0.11], to: [2.9, 0.8, 0.9], field: SPEED },
    ({ values }) => values,
  );
  // It runs along edges, where any of the cells around may set its steps.
  const [{ foot, distances, uPlus, frictionVelocity }] = ask('wallProfile', {
    near: [1.5, 0.5, 0],
  });
  const speedAt = (z: number): number => {
    const at = [foot.position[0], foot.position[1], z] as const;
    return Math.hypot(...QUERIES.probe.run(whole, { at })!.Velocity.slice(0, 2));
  };
  expectClose(
    uPlus,
    distances.map((z: number) => speedAt(z) / frictionVelocity),
  );
  const steps = [
    [0.31, 0, 0],
    [0, 0.11, 0],
  ];
  same(
    'velocities',
    { corner: [0.1, 0.2, 0.45], steps, counts: [9, 6], field: SPEED },
    ({ vectors }) => vectors,
  );
  same('sections', { sections: [{ kind: 'slice', plane: PLANE }] }, ([{ area, massFlow }]) => [
    area,
    massFlow,
  ]);
  same('range', { field: SPEED, onWalls: false }, ({ min, max, typical }) => [
    min,
    max,
    ...typical,
  ]);
  expect(ask('probe', { at: [9, 9, 9] })).toEqual([null, null]);
  const outside = { kind: 'slice', plane: { origin: [9, 0, 0], normal: [1, 0, 0] } };
  expect(ask('sections', { sections: [outside] })).toEqual([[null], [null]]);
});

test('walls are exported as they are, and the volume is refused with a remedy', () => {
  const [found, wanted] = [parted, whole].map((scene) => {
    exportScene(scene, join(home, 'walls.csv'), { part: { kind: 'patches', patches: 'walls' } });
    return readFileSync(join(home, 'walls.csv'), 'utf8');
  });
  expect(found).toBe(wanted);
  expect(() => exportScene(parted, join(home, 'all.vtu'), { part: { kind: 'volume' } })).toThrow(
    /too much for this machine.*solution\.pvtu/s,
  );
});

test('its report has the text of the whole run', { tags: 'long' }, async () => {
  const textOf = async (): Promise<string> => {
    await writeReport([folder], [join(home, 'report.html')], {}, {});
    return readFileSync(join(home, 'report.html'), 'utf8').replace(/<[^>]*>|\d\d:\d\d/g, ' ');
  };
  const wanted = await textOf();
  vi.stubEnv('EDGEWISE_MEMORY', '1M');
  const found = await textOf().finally(vi.unstubAllEnvs);
  expect(wanted).toContain('on 3 ranks');
  expect(found).toBe(wanted);
});
