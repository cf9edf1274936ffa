// Ranks that are threads write the same folder as those of MPI.
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readArrayFile, writeArrayFile } from '../../src/formats/array-file.ts';
import { readFrame } from '../../src/formats/frame.ts';
import { readMesh } from '../../src/formats/read-mesh.ts';
import { totalCount } from '../../src/mesh/shapes.ts';
import { framePath, listFrames } from '../../src/run-folder/frames.ts';
import { readHistory } from '../../src/run-folder/history.ts';
import { requestStop } from '../../src/run-folder/lock.ts';
import { readSnapshot } from '../../src/run-folder/read-snapshot.ts';
import { readRunInfo } from '../../src/run-folder/run-info.ts';
import { startRun } from '../../src/run/start-run.ts';
import { CHANNEL_CASE, channelMesh, scratchFolder, writeCase } from '../case/cases.ts';
import { VARIANTS } from '../ranks/variants.ts';
import { outcomeOf } from '../run/processes.ts';
import { aerofoilCase, coarseAerofoil } from '../studies/aerofoil.ts';
import { beside, expectSameForces, solve, writeVariant } from './runs.ts';

const iterations = (count: number) => ({ overrides: [`stop.iterations=${count}`] });

function expectSameFields(found, wanted, tolerance: number): void {
  expect(found.fields.map(({ name }) => name)).toEqual(wanted.fields.map(({ name }) => name));
  found.fields.forEach(({ name, values }, field) => {
    const others = wanted.fields[field].values;
    const scale = Math.max(...others.map(Math.abs), 1e-3);
    const differences = values.map((value, at) => Math.abs(value - others[at]));
    expect(Math.max(...differences) / scale, name).toBeLessThan(tolerance);
  });
}

test('a run goes from parts to threads to other parts, and ends as a threaded one does', async () => {
  const casePath = writeCase();
  const whole = await solve(casePath, 'whole', { threads: 1 });
  const { folder } = await solve(casePath, 'run', { ranks: 2, ...iterations(3) });
  const [save] = readdirSync(join(folder, 'checkpoint.parts'));
  const part = join(folder, 'checkpoint.parts', save, 'part-0001.bin');
  const bytes = readFileSync(part);
  rmSync(part);
  await expect(solve(casePath, 'run', { resume: true })).rejects.toThrow(/part-0001.bin.*missing/s);
  writeFileSync(part, bytes);

  await solve(casePath, 'run', { resume: true, threads: 1, ...iterations(5) });
  const solutions = (): string[] => readdirSync(folder).filter((name) => /^(sol|check)/.test(name));
  expect(solutions()).toEqual(['checkpoint.bin', 'solution.vtu']);

  const { summary } = await solve(casePath, 'run', { resume: true, ranks: 3 });
  expect(solutions()).toEqual([
    'checkpoint.bin',
    'checkpoint.parts',
    'solution.parts',
    'solution.pvtu',
  ]);
  expect(readHistory(folder).rows.map(([iteration]) => iteration)).toEqual([
    ...new Array(summary.iterations + 1).keys(),
  ]);
  expectSameForces(summary, whole.summary);
  expectSameFields(readSnapshot(folder), readSnapshot(whole.folder), 1e-5);
  const grades = ({ verdict }) => verdict.checks.map(({ name, grade }) => [name, grade]);
  expect(grades(summary)).toEqual(grades(whole.summary));
  expect(summary.verdict!.checks.at(-1)).toEqual(whole.summary.verdict!.checks.at(-1));
  expect(readdirSync(join(folder, 'surfaces'))).toEqual(['yMin.csv']);

  const list = readFileSync(join(folder, 'solution.pvtu'), 'utf8');
  const pieces = [...list.matchAll(/Source="(.*?)"/g)].map(([, name]) =>
    readMesh(join(folder, name)),
  );
  expect(pieces).toHaveLength(3);
  expect(totalCount(pieces.flatMap(({ cells }) => cells))).toBe(totalCount(channelMesh().cells));
});

test(
  'the next run takes the parts, and one that is resumed repeats an unbroken one',
  { tags: 'long' },
  async () => {
    const casePath = writeCase();
    const first = await solve(casePath, 'first', { ranks: 2 });
    const run = startRun({ casePath, out: beside(casePath, 'second'), ranks: 2, ...iterations(4) });
    expect((await run.started).ranks!.partsFrom).toBe(first.folder);
    await run.finished;
    const { folder } = await solve(casePath, 'second', { ranks: 2, resume: true });
    const inodeIn = (own: string): number => statSync(join(own, 'mesh.parts/part-0001.bin')).ino;
    expect(inodeIn(folder)).toBe(inodeIn(first.folder));
    expect(outcomeOf(folder)).toEqual(outcomeOf(first.folder));

    const overrides = ['boundaries.yMax=wall'];
    const other = startRun({ casePath, out: beside(casePath, 'other'), ranks: 2, overrides });
    expect((await other.started).ranks!.partsFrom).toBeUndefined();
    await other.finished;
  },
);

test(
  'a run in time keeps its snapshots in parts, and resumes on another number',
  { tags: 'long' },
  async () => {
    const casePath = writeVariant(VARIANTS['a periodic vortex by BDF2']);
    const whole = await solve(casePath, 'whole', { threads: 1 });
    await solve(casePath, 'run', { ranks: 2, overrides: ['time.end=5e-5', 'time.snapshots=1'] });
    const { folder, summary } = await solve(casePath, 'run', { ranks: 3, resume: true });
    expect(summary.status).toBe('finished');
    expect(listFrames(folder)).toEqual(listFrames(whole.folder));
    const nodeCount = 17 * 17;
    for (const { step } of listFrames(folder)) {
      expect(framePath(folder, step)).toMatch(/\.pvtu$/);
      const [found, wanted] = [folder, whole.folder].map((own) =>
        readFrame(framePath(own, step), nodeCount),
      );
      expectSameFields(found, wanted, 1e-3);
    }
    expect(summary.probes!.low.pressure / whole.summary.probes!.low.pressure).toBeCloseTo(1, 6);
  },
);

test(
  'a target lift is found in parts, and a warm start shortens the next run',
  { tags: 'long' },
  async () => {
    const casePath = writeCase(aerofoilCase('channel.msh'), coarseAerofoil());
    const overrides = ['freestream.alpha=null', 'freestream.targetCL=0.4'];
    const { folder, summary } = await solve(casePath, 'search', { ranks: 2, overrides });
    expect(summary.coefficients.CL).toBeCloseTo(0.4, 4);
    const atAngle = { ranks: 2, overrides: [`freestream.alpha=${summary.alpha! + 0.1}`] };
    const cold = await solve(casePath, 'cold', atAngle);
    const warm = await solve(casePath, 'warm', { ...atAngle, from: [{ folder }] });
    expectSameForces(warm.summary, cold.summary);
    expect(warm.summary.iterations).toBeLessThan(cold.summary.iterations);
  },
);

test('a request in the folder stops the ranks, which save', { tags: 'long' }, async () => {
  const casePath = writeVariant(VARIANTS['a periodic vortex by BDF2']);
  const run = startRun({ casePath, ranks: 2, overrides: ['time.end=10'] });
  const { folder } = await run.started;
  expect(readRunInfo(folder).state).toBe('running');
  requestStop(folder);
  const { summary } = await run.finished;
  expect(summary.status).toBe('stopped');
  expect(readSnapshot(folder)!.record.iteration).toBe(summary.iterations);
});

test.each([
  ['numerics: { scheme: fang1 }\n', 2, /numerics.scheme.*cannot be solved in parts/s],
  ['', 40, /too small to be cut into 40 parts/],
])(
  'what cannot be cut is refused, and leaves nothing: %s',
  { tags: 'long' },
  async (keys, ranks, message) => {
    const casePath = writeCase(CHANNEL_CASE + keys, channelMesh([4, 2]));
    await expect(solve(casePath, 'run', { ranks })).rejects.toThrow(message);
    expect(existsSync(beside(casePath, 'run'))).toBe(false);
  },
);

test('a file of arrays gives back its data or a part of it, and any changed byte is noticed', () => {
  const path = join(scratchFolder(), 'data.bin');
  const data = {
    limits: [Infinity, NaN, 0.1],
    lists: [Int32Array.of(1, -2), new Uint8Array(0)],
    values: Float64Array.of(7, 8, 9).subarray(1),
  };
  writeArrayFile(path, data);
  expect(readArrayFile(path, '')).toEqual(data);
  expect(readArrayFile(path, '', ({ lists }: typeof data) => lists[0])).toEqual(data.lists[0]);
  const bytes = readFileSync(path);
  for (let at = 0; at < bytes.length; at++) {
    writeFileSync(path, bytes.with(at, bytes[at] ^ 4));
    expect(() => readArrayFile(path, '')).toThrow(/damaged|has format/);
  }
});
