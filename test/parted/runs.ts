import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { stringify } from 'yaml';
import type { RunSummary } from '../../src/run-folder/summary.ts';
import type { RunRequest } from '../../src/run/run-handle.ts';
import { startRun } from '../../src/run/start-run.ts';
import { writeCase } from '../case/cases.ts';
import type { Variant } from '../ranks/variants.ts';

export const writeVariant = ({ mesh, keys }: Variant): string =>
  writeCase(stringify({ format: 1, mesh: 'channel.msh', ...keys }), mesh());

export const beside = (casePath: string, name: string): string => join(dirname(casePath), name);

/** Into the folder of that name beside the case. */
export const solve = (casePath: string, name: string, request: Partial<RunRequest> = {}) =>
  startRun({ casePath, out: beside(casePath, name), ...request }).finished;

/** The largest difference in a patch's force, as a share of the largest force. */
export function forceDifference(a: RunSummary, b: RunSummary): number {
  const [first, second] = [a, b].map(({ patches }) => patches.flatMap(({ force }) => force!));
  const scale = Math.max(...first.map(Math.abs));
  return Math.max(...first.map((value, i) => Math.abs(value - second[i]))) / scale;
}

export function expectSameForces(a: RunSummary, b: RunSummary): void {
  expect(a.status).toBe(b.status);
  expect(forceDifference(a, b)).toBeLessThan(1e-6);
  for (const name of ['CL', 'CD', 'CM'] as const) {
    const size = Math.max(Math.abs(b.coefficients[name]), 1);
    expect(Math.abs(a.coefficients[name] - b.coefficients[name]) / size).toBeLessThan(1e-6);
  }
}
