import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readRunRecord } from '../../src/run-folder/run-info.ts';
import {
  reachedAim,
  type AdaptRecord,
  type CycleRecord,
} from '../../src/studies/adapt/adapt-folder.ts';
import type { AdaptRequest } from '../../src/studies/adapt/open-adaptation.ts';
import { runAdaptation } from '../../src/studies/adapt/run-adaptation.ts';
import { nextStep, uncertaintyOf } from '../../src/studies/adapt/schedule.ts';
import { writeCase } from '../case/cases.ts';
import { aerofoilCase, coarseAerofoil } from './aerofoil.ts';

const inviscidCase = (): string => writeCase(aerofoilCase('channel.msh'), coarseAerofoil(20));

test('adapting takes most of the false drag off an inviscid aerofoil, across a stop', async () => {
  const casePath = inviscidCase();
  const stopper = new AbortController();
  const stopped = await runAdaptation({
    casePath,
    nodes: 900,
    threads: 1,
    overrides: ['freestream.alpha=0'],
    signal: stopper.signal,
    onStage: (_, stage) => stage === 'remeshing' && stopper.abort(),
  });
  expect([stopped.outcome, stopped.cycles.length, stopped.of]).toEqual([undefined, 1, ['CD']]);

  const study = await runAdaptation({ casePath: stopped.folder, threads: 1 });
  const { cycles }: AdaptRecord = JSON.parse(
    readFileSync(join(study.folder, 'adapt.json'), 'utf8'),
  );
  expect([study.outcome, reachedAim(study)]).toEqual(['budget', true]);
  expect(cycles.map(({ status }) => status)).toEqual(['converged', 'converged', 'converged']);
  expect(study.cycles.map(({ folder }) => readRunRecord(folder).from)).toEqual([
    undefined,
    ['../1'],
    ['../2'],
  ]);
  const [first, , last] = cycles;
  expect(last.nodes).toBeLessThanOrEqual(900);
  expect(last.nodes).toBeGreaterThan(800);
  // The true drag is nought.
  expect(first.error!.CD! / first.coefficients!.CD).toBeLessThan(-0.5);
  expect(Math.abs(last.coefficients!.CD)).toBeLessThan(first.coefficients!.CD / 3);
  expect(Math.abs(last.coefficients!.CD)).toBeLessThan(last.uncertainty!.CD!);
  await expect(runAdaptation({ casePath: study.folder, of: ['CL'] })).rejects.toThrow(
    /adapts for CD/,
  );
});

test(
  'a turbulent aerofoil in millimetres meets a tolerance on its lift',
  { tags: 'long' },
  async () => {
    const inMetres = coarseAerofoil(24, 2e-5);
    const mesh = { ...inMetres, coordinates: inMetres.coordinates.map((value) => 1000 * value) };
    const text = aerofoilCase('{ file: channel.msh, unit: mm, rename: { airfoil: wing } }');
    const study = await runAdaptation({
      casePath: writeCase(text.replace('euler', 'sa').replace('airfoil: wall', 'wing: wall'), mesh),
      of: ['CL'],
      tolerance: 3,
      threads: 1,
    });
    const { values, uncertainty, summary } = study.cycles.at(-1)!;
    expect(study.outcome).toBe('tolerance');
    expect(uncertainty!.CL).toBeLessThan(0.03 * values!.CL!);
    for (const judged of ['yPlus', 'meshQuality']) {
      expect(summary!.verdict!.checks.find(({ name }) => name === judged)!.grade).toBe('good');
    }
  },
);

test('a request that cannot be met is refused before it leaves a folder', async () => {
  const casePath = inviscidCase();
  const refusals: [Partial<AdaptRequest>, RegExp][] = [
    [{ nodes: 20 }, /at least 500/],
    [{ nodes: 1e12 }, /memory/],
    [{ tolerance: 0 }, /percentage/],
    [{ of: ['pressureLoss'] }, /no adjoint of pressureLoss/],
    [{ overrides: ['time.end=1'] }, /steady/],
  ];
  for (const [request, message] of refusals) {
    await expect(runAdaptation({ casePath, ...request })).rejects.toThrow(message);
  }
  expect(readdirSync(dirname(casePath))).not.toContain('runs');
});

describe('the schedule', () => {
  const cycle = (target: number | undefined, percent: number, status = 'converged'): CycleRecord =>
    ({
      nodes: target ?? 11_000,
      target,
      status,
      sizes: { CD: 100 },
      uncertainty: { CD: percent },
    }) as CycleRecord;
  const after = (aim: Partial<AdaptRecord>, ...cycles: CycleRecord[]) =>
    nextStep({ mostNodes: 256_000, ...aim, cycles } as AdaptRecord);

  test('doubles the nodes up to the budget, and solves twice there', () => {
    const cycles = [cycle(undefined, 9)];
    for (let step = after({ nodes: 20_000 }, ...cycles); 'target' in step;) {
      cycles.push(cycle(step.target, 2));
      step = after({ nodes: 20_000 }, ...cycles);
    }
    expect(cycles.slice(1).map(({ nodes }) => nodes)).toEqual([5000, 10_000, 20_000, 20_000]);
    expect(after({ nodes: 40_000 }, ...cycles)).toEqual({ from: 4, target: 40_000 });
    expect(after({ nodes: 20_000, tolerance: 1 }, ...cycles)).toMatchObject({
      outcome: 'budget',
      reason: expect.stringContaining('misses the tolerance'),
    });
  });

  test('takes neither one estimate nor an unconverged cycle for a tolerance met', () => {
    const first = cycle(undefined, 0.1);
    expect(after({ tolerance: 1 }, first)).toHaveProperty('target');
    expect(after({ tolerance: 1 }, first, cycle(8000, 0.1, 'stalled'))).toHaveProperty('target');
    expect(after({ tolerance: 1 }, first, cycle(8000, 0.9))).toHaveProperty('outcome', 'tolerance');
  });

  test('tries another mesh after a divergence, and gives up after three', () => {
    const lost = cycle(5000, 1, 'diverged');
    const first = cycle(undefined, 9);
    expect(after({ nodes: 20_000 }, first, lost)).toEqual({ from: 0, target: 10_000 });
    expect(after({ nodes: 5000 }, first, lost)).toEqual({ from: 0, target: 4800 });
    expect(after({ nodes: 20_000 }, first, lost, lost, lost)).toHaveProperty('outcome', 'failed');
  });

  test('says so if an earlier mesh is better than the last, by both their estimates', () => {
    const at = (target: number | undefined, CD: number, error: number): CycleRecord => ({
      ...cycle(target, 5),
      values: { CD },
      error: { CD: error },
    });
    const reasonAfter = (first: CycleRecord): unknown =>
      Reflect.get(after({ nodes: 5000 }, first, at(5000, 104, -4), at(5000, 103, -3)), 'reason');
    expect(reasonAfter(at(undefined, 101, -1))).toMatch(
      /first mesh is the better one.* 1(\.0)?% against 3/,
    );
    expect(reasonAfter(at(undefined, 109, -9))).not.toMatch(/better/);
    expect(reasonAfter(at(undefined, 90, -1))).not.toMatch(/better/);
  });

  test('widens an error bar by the drift of the corrected value', () => {
    const at = (CD: number, error: number): CycleRecord => ({
      ...cycle(1, 1),
      values: { CD },
      error: { CD: error },
    });
    expect(uncertaintyOf(at(10, -2), [])).toEqual({ CD: 4 });
    expect(uncertaintyOf(at(8, -1), [at(10, -2)])).toEqual({ CD: 2 });
  });
});
