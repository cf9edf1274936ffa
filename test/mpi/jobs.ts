import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { readHistory } from '../../src/run-folder/history.ts';
import { LOOPBACK_MPI } from '../parted/loopback.ts';
import { edgewise, type Ended } from '../run/processes.ts';

/** As Debian names their launchers. */
export const MPIS = ['openmpi', 'mpich'] as const;
export type MpiName = (typeof MPIS)[number];

/** These tests kill ranks and submit jobs, which they must never do where people work. */
export function requireOwnCluster(): void {
  expect(readFileSync(process.env.SLURM_CONF ?? 'Run "npm run test:mpi"', 'utf8')).toMatch(
    /^ClusterName=edgewise\nSlurmctldHost=localhost/,
  );
}

export const mpirun = (mpi: MpiName, ranks: number, words: readonly string[], env = {}) =>
  edgewise(['run', ...words, '--mpi'], {
    launcher: [`mpirun.${mpi}`, '-n', String(ranks)],
    env: { ...LOOPBACK_MPI, ...env },
  });

export const until = <Result>(check: () => Result): Promise<Result> =>
  vi.waitFor(check, { timeout: 400_000, interval: 100 });

export const hasIterated = (folder: string, count: number): Promise<void> =>
  until(() => expect(readHistory(folder).rows.length).toBeGreaterThan(count));

/** Fails with the output of a job that has `ended` before. */
export async function hasSaved(folder: string, ended: Promise<Ended>): Promise<void> {
  let output: Ended | undefined;
  void ended.then((result) => {
    output = result;
  });
  await until(() => expect(output ?? existsSync(join(folder, 'checkpoint.bin'))).toBeTruthy());
  expect(output).toBeUndefined();
}

/** The processes that solve into a folder, by rank. The tests see no processes but their own. */
export function processesOf(folder: string): Map<number, number> {
  const found = readdirSync('/proc').flatMap((pid): [number, number][] => {
    try {
      const [words, variables] = ['cmdline', 'environ'].map((name) =>
        readFileSync(`/proc/${pid}/${name}`, 'utf8'),
      );
      const rank = /\0PMIX?_RANK=(\d+)/.exec(variables)?.[1];
      return rank && words.includes(`\0${folder}\0`) ? [[Number(rank), Number(pid)]] : [];
    } catch {
      return [];
    }
  });
  return new Map(found);
}
