import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { stringify } from 'yaml';
import { arenaCapacity } from '../../src/kernel/arena.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { readSnapshot } from '../../src/run-folder/read-snapshot.ts';
import { runMemory } from '../../src/run/run-memory.ts';
import { startRun } from '../../src/run/start-run.ts';
import { writeCase } from '../case/cases.ts';
import { problemOf } from '../solver/drafts.ts';
import { VARIANTS } from './variants.ts';

const TOO_LITTLE = 0.8;
const QUICK = [
  'SA on hexahedra',
  'a heated liquid duct with a porous zone, a fan and a screen',
  'a sector of a pump',
  'a periodic vortex by BDF2',
];

/** `arena` is the number of bytes that the case's threads would share. */
function caseOf(name: string, mesh = VARIANTS[name].mesh()): { casePath: string; arena: number } {
  const { keys } = VARIANTS[name];
  const stop = 'time' in keys ? undefined : { residualDrop: 10, iterations: 300 };
  const { settings } = problemOf(mesh, keys);
  return {
    casePath: writeCase(stringify({ mesh: 'channel.msh', stop, ...keys }), mesh),
    arena: runMemory(mesh, settings, settings.numerics.scheme, settings.numerics).arena,
  };
}

let runs = 0;

/** `room` is the share of the case that one memory can hold. */
async function solve({ casePath, arena }, threads: number, room?: number, request = {}) {
  vi.stubEnv('EDGEWISE_ADDRESS_LIMIT', room ? `${((room * arena) / 1e6).toFixed(6)}M` : '');
  onTestFinished(() => void vi.unstubAllEnvs());
  const out = join(dirname(casePath), `run-${runs++}`);
  const run = startRun({ casePath, threads, out, ...request });
  const { folder, summary } = await run.finished;
  return { folder, summary, start: await run.started, snapshot: readSnapshot(folder)! };
}

const numbersIn = (data): number[] =>
  typeof data === 'number'
    ? [data]
    : Object.values(typeof data === 'object' ? data : {}).flatMap(numbersIn);

/** The largest difference, over the largest size or `floor`. */
function difference(found: ArrayLike<number>, wanted: ArrayLike<number>, floor = 1e-6): number {
  expect(found.length).toBe(wanted.length);
  const sizes = Array.from(wanted, Math.abs);
  return (
    Math.max(0, ...sizes.map((_, i) => Math.abs(found[i] - wanted[i]))) / Math.max(floor, ...sizes)
  );
}

/** An implicit step in time is solved only as far as its own error asks, and so depends on the cuts. */
function expectSameFlow(found, wanted, label: string): void {
  const tolerance = wanted.snapshot.restart.earlier ? 3e-3 : 1e-6;
  expect(found.summary.status, label).toBe(wanted.summary.status);
  const results = [
    'coefficients',
    'quantities',
    'patches',
    'flows',
    'supplies',
    'zones',
    'innerFaces',
    'probes',
    'errors',
  ];
  for (const key of results) {
    const [ours, theirs] = [found, wanted].map(({ summary }) => numbersIn(summary[key]));
    expect(difference(ours, theirs), `${key} ${label}`).toBeLessThan(tolerance);
  }
  wanted.snapshot.fields.forEach(({ name, values }, i) => {
    const ours = found.snapshot.fields[i].values;
    expect(difference(ours, values), `${name} ${label}`).toBeLessThan(10 * tolerance);
  });
}

async function expectAsOneThread(name: string, counts: number[]): Promise<void> {
  const item = caseOf(name);
  const wanted = await solve(item, 1);
  expect(wanted.summary.status).toBe('time' in VARIANTS[name].keys ? 'finished' : 'converged');
  for (const count of counts) {
    const found = await solve(item, count, TOO_LITTLE);
    expect(found.start.memoryBytes).toBeGreaterThan(wanted.start.memoryBytes);
    expectSameFlow(found, wanted, `on ${count}`);
  }
}

describe('threads with a memory each give the flow of one thread', () => {
  for (const name of Object.keys(VARIANTS)) {
    const isQuick = QUICK.includes(name);
    test(name, { tags: isQuick ? [] : 'long' }, () => expectAsOneThread(name, [isQuick ? 3 : 4]));
  }
  test.for(QUICK)('however many they are: %s', { tags: 'long' }, (name) =>
    expectAsOneThread(name, [2, 8]),
  );
});

test('a run that is resumed on them is an unbroken one, bit for bit', async () => {
  const item = caseOf('a sector of a blower in time');
  const overrides = ['time.end=4e-5'];
  const unbroken = await solve(item, 2, TOO_LITTLE, { overrides });
  const { folder } = await solve(item, 2, TOO_LITTLE);
  await solve(item, 2, TOO_LITTLE, { overrides, out: folder, resume: true });
  const [first, second] = [unbroken.folder, folder].map((run) =>
    readFileSync(join(run, 'solution.vtu')),
  );
  expect(first.equals(second)).toBe(true);
});

test('they start from an earlier run, and find a target lift', { tags: 'long' }, async () => {
  const item = caseOf('a far field with a vortex');
  const { folder, summary } = await solve(item, 1);
  const targetCL = summary.coefficients.CL + 0.02;
  const request = { from: [{ folder }], overrides: [`freestream.targetCL=${targetCL}`] };
  const found = await solve(item, 2, TOO_LITTLE, request);
  expect(found.summary.status).toBe('converged');
  expect(found.summary.coefficients.CL).toBeCloseTo(targetCL, 3);
});

test('a flow that diverges on them is traced to the same place', { tags: 'long' }, async () => {
  const item = caseOf('shocks');
  const request = { overrides: ['time={ end: 1, step: 0.0002, method: ssp-rk3, snapshots: 0 }'] };
  const wanted = (await solve(item, 1, undefined, request)).summary;
  const found = (await solve(item, 3, TOO_LITTLE, request)).summary;
  expect(wanted.status).toBe('diverged');
  expect(wanted.diagnosis).toBeDefined();
  expect(found.diagnosis).toEqual(wanted.diagnosis);
});

test('a run takes more threads than it was given if it must, and says so', async () => {
  const { summary, start } = await solve(caseOf('shocks'), 1, 0.5);
  expect(summary).toMatchObject({ status: 'converged', threads: 3 });
  expect(start.warnings.join()).toMatch(/that 1 thread can address, so 3 solve it/);
});

test('a mesh with fewer lines than threads is refused', async () => {
  const item = caseOf('shocks', boxMesh({ cells: 'triangle', divisions: [1, 1] }));
  await expect(solve(item, 5, TOO_LITTLE)).rejects.toThrow(/too small to be cut into 5 parts/);
});

test('a case beyond one memory takes as many as hold it, unless no thread can start', () => {
  const nodeCount = 2e7;
  const cells = [
    { type: 'hexahedron', nodes: { length: 8 * nodeCount, byteLength: 32 * nodeCount } },
  ];
  const mesh = { dimension: 3, nodeCount, cells, patches: [] } as never;
  const numerics = { viscous: 'ebv', controlVolumes: 'median' } as const;
  vi.stubEnv('EDGEWISE_MEMORY', '1T');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { arena, needed, limit, fewestMemories } = runMemory(
    mesh,
    { model: 'sa' },
    'umuscl',
    numerics,
  );
  expect(needed).toBeLessThan(limit);
  expect(arena / fewestMemories! / arenaCapacity()).toBeGreaterThan(0.5);
  expect(arena / fewestMemories! / arenaCapacity()).toBeLessThan(0.8);
  const alone = runMemory(mesh, { model: 'sa' }, 'umuscl', numerics, true);
  expect(alone.needed).toBeGreaterThan(alone.limit);
});
