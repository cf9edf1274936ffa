import { appendFileSync, cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { adaptMesh, loadFields, runCase, solveSensitivities } from '../../src/library/index.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import {
  readSensitivity,
  readSensitivityFields,
  type StoredOutput,
} from '../../src/run-folder/sensitivity.ts';
import { readSummary, type RunSummary } from '../../src/run-folder/summary.ts';
import { adjointRefusal, usualOutputs } from '../../src/run/adjoint-requests.ts';
import { meshErrorCheck } from '../../src/run/verdict/mesh-error.ts';
import { compose, soundText } from '../report/runs.ts';
import { solveCase } from '../run/judged-runs.ts';
import { edgewise } from '../run/processes.ts';
import { scratchFolder, testService } from '../service/helpers.ts';
import { aerofoilCase, coarseAerofoil } from '../studies/aerofoil.ts';

const AEROFOIL = aerofoilCase().replace(/^mesh.*\n/, '');
const CHANNEL = `fluid: { density: 1, viscosity: 0.1 }
physics: laminar
boundaries: { xMin: { type: inflow, velocity: 1 }, xMax: outflow, yMin: wall, yMax: wall }
`;

let solved: string;
let summary: RunSummary;
let printed: Record<string, Record<string, number>>;

beforeAll(async () => {
  ({ folder: solved, summary } = await solveCase(coarseAerofoil(), AEROFOIL));
});

function copyOf(folder: string): string {
  const copy = join(scratchFolder(), 'run');
  cpSync(folder, copy, { recursive: true });
  return copy;
}

async function withAdjoints(): Promise<string> {
  if (!printed) {
    const { status, stdout } = await edgewise(['sensitivity', solved, '--json']).ended;
    expect(status).toBe(0);
    printed = JSON.parse(stdout);
  }
  return copyOf(solved);
}

test('the command gives the slopes that two more runs give, and an error that joins the verdict', async () => {
  const folder = await withAdjoints();
  expect(Object.keys(printed)).toEqual(['CL', 'CD']);
  const casePath = join(dirname(dirname(solved)), 'case.yaml');
  const [below, above] = await Promise.all(
    [1.95, 2.05].map((alpha) =>
      runCase(casePath, { threads: 1, set: { 'freestream.alpha': alpha } }),
    ),
  );
  for (const name of ['CL', 'CD'] as const) {
    const slope = (above.coefficients[name] - below.coefficients[name]) / 0.1;
    expect(printed[name].alpha / slope).toBeCloseTo(1, 2);
    expect(printed[name]).toMatchObject({ mach: expect.any(Number) });
    expect(printed[name].value).toBeCloseTo(summary.coefficients[name], 8);
  }

  // Subsonic inviscid flow has no drag, so all of it is the mesh's error.
  expect(printed.CD.error).toBeLessThan(-0.3 * summary.coefficients.CD);
  const { verdict, ...rest } = readSummary(folder)!;
  expect(verdict).toMatchObject({ grade: 'poor', summary: expect.stringContaining('mesh error') });
  expect(verdict!.checks.at(-1)!.text).toMatch(/^CD is about \S+ too high/);
  expect(rest).toEqual(JSON.parse(JSON.stringify({ ...summary, verdict: undefined })));
});

test('the maps are among the fields, in exports and in the report', async () => {
  const folder = await withAdjoints();
  const { fields, mesh } = await loadFields(folder);
  const indicator = fields.ErrorIndicator_CD.values;
  expect(indicator).toHaveLength(mesh.nodeCount);
  expect(indicator.reduce((sum, part) => sum + part)).toBeGreaterThan(-0.999 * printed.CD.error);

  // Building the upper side out raises the lift, by as much as the gradient says.
  const gradient = fields.WallGradient_CL.values;
  const section = coarseAerofoil();
  const coordinates = section.coordinates.slice();
  let foreseen = 0;
  for (let node = 0; node < mesh.nodeCount; node++) {
    const [x, y] = mesh.coordinates.subarray(2 * node);
    const along = gradient.subarray(3 * node, 3 * node + 2);
    const size = Math.sign(along[1]) * Math.hypot(...along);
    if (!size || y < 0 || Math.abs(x - 0.6) > 0.2) continue;
    expect(fields.WallSensitivity_CL.values[node]).toBeGreaterThan(0);
    for (const axis of [0, 1]) coordinates[2 * node + axis] += (1e-4 * along[axis]) / size;
    foreseen += 1e-4 * size;
  }
  const bumped = await solveCase({ ...section, coordinates }, AEROFOIL);
  expect((bumped.summary.coefficients.CL - printed.CL.value) / foreseen).toBeCloseTo(1, 1);

  const path = join(folder, 'walls.csv');
  await edgewise(['export', folder, '-o', path, '--walls', '--fields', 'WallSensitivity_CL']).ended;
  const [head, ...rows] = readFileSync(path, 'utf8').trim().split('\n');
  expect(head).toContain('WallSensitivity_CL [1/m^3]');
  expect(rows.filter((row) => Number(row.split(',').at(-1)) === 0)).toEqual([]);

  const { sections } = compose([folder]);
  const kinds = (id: string): string[] =>
    sections.find((section) => section.id === id)!.blocks.map(({ kind }) => kind);
  expect(kinds('error')).toEqual(['paragraph', 'table', 'figure', 'figure']);
  expect(kinds('sensitivity')).toEqual(['table', 'figure', 'figure']);
});

test('another output joins the stored ones, and a second asking keeps one check', async () => {
  const folder = await withAdjoints();
  const { outputs, verdict } = await solveSensitivities(folder, {
    of: ['CM', 'CD'],
    only: ['derivatives'],
  });
  expect(outputs.CD).toMatchObject({ error: undefined, isConverged: true });
  expect(verdict!.checks.filter(({ name }) => name === 'meshError')).toHaveLength(1);
  expect(readSensitivity(folder)!.outputs.map(({ name, error }) => [name, error])).toEqual([
    ['CL', printed.CL.error],
    ['CD', printed.CD.error],
    ['CM', undefined],
  ]);
  expect(readSensitivityFields(folder)).toHaveLength(6);
});

test('what is stored is dropped when the run is resumed, edited or damaged', async () => {
  const resumed = await withAdjoints();
  const edited = copyOf(solved);
  const damaged = copyOf(solved);
  const { verdict } = await runCase(resumed, { resume: true, set: { 'stop.residualDrop': 10 } });
  expect(verdict!.checks.map(({ name }) => name)).not.toContain('meshError');
  for (const name of ['sensitivity.json', 'sensitivity.bin']) {
    expect(existsSync(join(resumed, name))).toBe(false);
  }

  appendFileSync(join(edited, 'case.yaml'), 'stop: { iterations: 7 }\n');
  expect([readSensitivity(edited), readSensitivityFields(edited)]).toEqual([undefined, []]);

  const bytes = readFileSync(join(damaged, 'sensitivity.bin'));
  bytes[bytes.length - 9] ^= 1;
  writeFileSync(join(damaged, 'sensitivity.bin'), bytes);
  expect(Object.keys((await loadFields(damaged)).fields)).not.toContain('ErrorIndicator_CD');
  writeFileSync(join(damaged, 'sensitivity.json'), '{');
  expect(readSensitivity(damaged)).toBeUndefined();
});

test('a search for a lift takes its first angle from the slope of the run that it starts from', async () => {
  const from = await withAdjoints();
  const casePath = join(dirname(dirname(solved)), 'case.yaml');
  const set = { 'freestream.targetCL': printed.CL.value + printed.CL.alpha, 'stop.iterations': 1 };
  expect((await runCase(casePath, { from, set, threads: 1 })).alpha).toBeCloseTo(3, 6);
});

test('the library adapts a mesh, and a report tells of its cycles', { tags: 'long' }, async () => {
  const casePath = join(dirname(dirname(solved)), 'case.yaml');
  const { folder, outcome, cycles } = await adaptMesh(casePath, { nodes: 600, threads: 1 });
  const last = cycles.at(-1)!;
  expect([outcome, last.status, existsSync(last.mesh)]).toEqual(['budget', 'converged', true]);
  expect(Math.abs(last.values!.CD!)).toBeLessThan(0.5 * cycles[0].values!.CD!);
  expect(last.uncertainty!.CD).toBeGreaterThanOrEqual(Math.abs(last.error!.CD!));
  expect(soundText([folder])).toMatch(
    /reached its aim[^]*Estimated mesh error[^]*edgewise adapt case.yaml --of CD --nodes 600/,
  );
  await expect(adaptMesh(casePath, { tolerance: 0 })).rejects.toThrow(/cannot be a tolerance/);
});

test('the service refuses a run that was not opened, and joins a second request to the first', async () => {
  const folder = await withAdjoints();
  const { open, post } = testService();
  expect((await post('sensitivity', { folder })).status).toBe(403);
  await open(folder);
  const refused = await post('sensitivity', { folder, outputs: ['torque'] });
  expect(await refused.json()).toMatchObject({ message: expect.stringMatching(/"torque"/) });
  const first = await (await post('sensitivity', { folder })).json();
  expect(await (await post('sensitivity', { folder })).json()).toEqual(first);
});

test('a stop leaves the run as it was', async () => {
  const folder = await withAdjoints();
  const before = readSensitivity(folder);
  const abort = new AbortController();
  await expect(
    solveSensitivities(folder, {
      of: ['CM'],
      signal: abort.signal,
      onProgress: () => abort.abort(),
    }),
  ).rejects.toMatchObject({ name: 'AbortError' });
  expect(readSensitivity(folder)).toEqual(before);
});

test("a duct's default is its pressure loss, which creeping flow doubles with its speed", async () => {
  const mesh = boxMesh({ cells: 'quadrilateral', divisions: [10, 10] });
  const run = await solveCase(mesh, CHANNEL.replace('0.1', '1000'));
  const { stdout } = await edgewise(['sensitivity', run.folder]).ended;
  expect(stdout).toMatch(/Pressure loss \(Pa\)[^]*Velocity of xMin +1 m\/s .* per m\/s/);
  const [{ name, value, derivatives }, ...others] = readSensitivity(run.folder)!.outputs;
  expect([name, others]).toEqual(['pressureLoss', []]);
  expect(derivatives['boundaries.xMin.velocity'] / value).toBeCloseTo(1, 1);
});

test.each([
  [['--of', 'CD,lift'], /no result called "lift"\. Use CL, CD, CM/],
  [['--of', 'pressureLoss'], /no result called "pressureLoss"/],
  [['--only', 'shape'], /--only shape: .* Use derivatives, wall or error/],
])('the command refuses %s', async (flags, message) => {
  const { status, stderr, stdout } = await edgewise(['sensitivity', solved, ...flags]).ended;
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});

test('a run that can have no adjoint is told why', () => {
  const faultOf = (changes: object): string | undefined =>
    adjointRefusal({ state: 'finished', summary: { ...summary, ...changes } })?.fault;
  expect(faultOf({ time: {} })).toMatch(/time-accurate/);
  expect(faultOf({ numerics: { scheme: 'ngqi', controlVolumes: 'cells' } })).toMatch(
    /cell-centred/,
  );
  expect(faultOf({ status: 'finished', residualDrop: 2.34 })).toMatch(/fell 2.3 orders/);
  expect(faultOf({ status: 'diverged' })).toMatch(/diverged/);
  expect(faultOf({ status: 'stalled', oscillation: {} })).toMatch(/no steady state/);
  expect(faultOf({ status: 'stalled', residualDrop: 6 })).toBeUndefined();
  expect(adjointRefusal({ state: 'running' })?.remedy).toMatch(/Wait/);
});

test.each([
  [{ head: 1, efficiency: 1, power: 1 }, ['head', 'efficiency']],
  [{ massFlow: 1, pressureLoss: 1 }, ['massFlow']],
  [{ peakTemperature: 1, heatFlow: 1 }, ['heatFlow']],
  [{ drag: 1, heatFlow: 1 }, ['CL', 'CD', 'heatFlow']],
])('a run that measures %o is asked about %s', (quantities, outputs) => {
  expect(usualOutputs({ ...summary, quantities })).toEqual(outputs);
});

test('the largest share grades the error, and an adjoint that failed is never good', () => {
  const output = (name: string, errorShare: number, isConverged = true): StoredOutput =>
    ({ name, unit: '', error: 1, errorShare, adjoint: { isConverged } }) as StoredOutput;
  const grades = [
    [output('CD', 0.01), output('CM', 0.5)],
    [output('CD', 0.01), output('CL', 0.05)],
    [output('CD', 0.2)],
    [output('CM', 0.2)],
    [output('CD', 0.001, false)],
    [],
  ].map((outputs) => meshErrorCheck(outputs)?.grade);
  expect(grades).toEqual(['good', 'fair', 'poor', 'poor', 'fair', undefined]);
});
