import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { readHistory } from '../../src/run-folder/history.ts';

const CLI = join(import.meta.dirname, '../../dist/node/cli.js');

export interface Ended {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Node's flags to run some code first, in every thread. */
export const preloading = (code: string): string[] => [
  '--import',
  `data:text/javascript,${encodeURIComponent(code)}`,
];

/** Starts the built command line, through the words of a `launcher` if there are any. */
export function edgewise(
  args: readonly string[],
  { flags = [] as string[], env = {}, launcher = [] as readonly string[] } = {},
): { child: ChildProcess; ended: Promise<Ended> } {
  const [program, ...words] = [...launcher, process.execPath, ...flags, CLI, ...args];
  const child = spawn(program, words, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  onTestFinished(() => void child.kill(launcher.length ? 'SIGTERM' : 'SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].on('data', (text) => {
      output[stream] += text;
    });
  }
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

/** All that a run computed, without its timings. Two runs that agree in this agree bit for bit. */
export function outcomeOf(folder: string): object {
  const { status, coefficients } = JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));
  const { columns, rows } = readHistory(folder);
  const history = rows.map((row) => row.toSpliced(columns.indexOf('seconds'), 1));
  const parts = join(folder, 'solution.parts');
  const files = existsSync(parts)
    ? readdirSync(parts).map((name) => join(parts, name))
    : [join(folder, 'solution.vtu')];
  return {
    status,
    coefficients,
    history,
    solution: files.map((file) => readFileSync(file, 'base64')).join(),
  };
}
