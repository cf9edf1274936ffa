import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { launchOf } from '../../src/kernel/mpi/find-mpi.ts';
import { writeCase } from '../case/cases.ts';
import { edgewise, outcomeOf } from '../run/processes.ts';
import { LOOPBACK_MPI } from './loopback.ts';
import { beside, solve } from './runs.ts';

const hasMpi = spawnSync('mpirun', ['--version']).status === 0;

test.skipIf(!hasMpi)(
  'two processes under mpirun solve as two threads in parts do, bit for bit',
  async () => {
    const casePath = writeCase();
    const out = beside(casePath, 'processes');
    const { status, stdout, stderr } = await edgewise(
      ['run', casePath, '--mpi', '--out', out, '--json'],
      { launcher: ['mpirun', '-n', '2'], env: LOOPBACK_MPI },
    ).ended;
    expect(status, stderr).toBe(0);
    expect(stderr.match(/Solving [\d,]+ nodes on 2 ranks/g)).toHaveLength(1);
    const { ranks, verdict } = JSON.parse(stdout);
    expect(ranks).toMatchObject({ transport: expect.stringMatching(/MPI/), machines: 1 });
    expect(ranks.perIteration.bytes).toBeGreaterThan(0);
    expect(verdict.checks.length).toBeGreaterThan(3);
    const { folder } = await solve(casePath, 'threads', { ranks: 2 });
    expect(outcomeOf(out)).toEqual(outcomeOf(folder));
  },
);

describe.skipIf(process.platform === 'win32')('--mpi is refused', () => {
  test('with a library that is none, and leaves no folder', async () => {
    const casePath = writeCase();
    const env = { EDGEWISE_MPI: casePath };
    const { status, stderr } = await edgewise(['run', casePath, '--mpi'], { env }).ended;
    expect(stderr).toMatch(
      /^error: EDGEWISE_MPI=.*not an MPI library.*Open MPI or MPICH[^\n]*\n$/s,
    );
    expect(status).toBe(2);
    expect(existsSync(beside(casePath, 'runs'))).toBe(false);
  });
});

test('the launcher is told by its variables', () => {
  expect(launchOf({})).toMatchObject({ rank: 0, size: 1 });
  const openMpi = { OMPI_COMM_WORLD_SIZE: '4', OMPI_COMM_WORLD_RANK: '3', PMIX_RANK: '3' };
  expect(launchOf(openMpi)).toMatchObject({ rank: 3, size: 4, families: ['Open MPI'] });
  const hydra = { PMI_SIZE: '4', PMI_RANK: '2', MPI_LOCALNRANKS: '2', MPI_LOCALRANKID: '0' };
  expect(launchOf(hydra)).toEqual({ rank: 2, size: 4, localRank: 0, families: ['MPICH'] });
  const batchScript = { SLURM_PROCID: '0', SLURM_NTASKS: '8' };
  expect(launchOf(batchScript).size).toBe(1);
  const step = { SLURM_STEP_ID: '0', SLURM_PROCID: '5', SLURM_STEP_NUM_TASKS: '8' };
  expect(launchOf(step)).toMatchObject({ rank: 5, size: 8 });
  expect(launchOf({ ...step, PMI_RANK: '5' }).families[0]).toBe('MPICH');
});
