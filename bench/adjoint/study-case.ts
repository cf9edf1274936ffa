import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { writeMesh } from '../../src/formats/write-mesh.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { isCoefficientName, type OutputName } from '../../src/problem/sensitivities.ts';
import { readSummary } from '../../src/run-folder/summary.ts';

export interface StudyCase {
  readonly name: string;
  mesh(): Mesh;
  readonly definition: object;
}

export interface Solved {
  readonly folder: string;
  valueOf(name: OutputName): number;
}

/** Solves on one thread with the built command line. Each override is "key.path=value". */
export function solveIn(
  folder: string,
  mesh: Mesh,
  definition: object,
  overrides: readonly string[] = [],
): Solved {
  mkdirSync(folder, { recursive: true });
  writeMesh(join(folder, 'mesh.msh'), mesh);
  const casePath = join(folder, 'case.yaml');
  const out = join(folder, 'run');
  writeFileSync(casePath, stringify({ ...definition, format: 1, mesh: 'mesh.msh' }));
  const flags = ['--out', out, '--threads', '1', ...overrides.flatMap((set) => ['--set', set])];
  const { status, stderr } = spawnSync(process.execPath, [
    'dist/node/cli.js',
    'run',
    casePath,
    ...flags,
  ]);
  if (status !== 0) throw new Error(`${casePath} did not converge. ${stderr}`);
  const { coefficients, quantities } = readSummary(out)!;
  return {
    folder: out,
    valueOf: (name) => (isCoefficientName(name) ? coefficients[name] : quantities![name]!),
  };
}

export const figure = (value: number, digits: number): string =>
  (Math.abs(value) < 1e-3 && value
    ? value.toExponential(digits - 1)
    : String(Number(value.toPrecision(digits)))
  ).replace(/^-/, '−');

export const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

export function heading(...cells: string[]): void {
  console.log();
  row(...cells);
  console.log(`|${'---|'.repeat(cells.length)}`);
}
