import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { exampleCase } from '../../bench/solver/cases.ts';
import { readHistory } from '../../src/run-folder/history.ts';
import { readRunInfo } from '../../src/run-folder/run-info.ts';
import { startRun } from '../../src/run/start-run.ts';
import { scratchFolder, writeCase } from '../case/cases.ts';
import { LOOPBACK_MPI } from '../parted/loopback.ts';
import { beside, expectSameForces, forceDifference, writeVariant } from '../parted/runs.ts';
import { VARIANTS } from '../ranks/variants.ts';
import { edgewise } from '../run/processes.ts';
import { hasIterated, hasSaved, processesOf, requireOwnCluster, until } from './jobs.ts';

beforeAll(requireOwnCluster);

const onSlurm = (...words: string[]) =>
  edgewise(['run', ...words, '--slurm'], { env: LOOPBACK_MPI }).ended;
const queue = (): string => execFileSync('squeue', ['--noheader'], { encoding: 'utf8' });

test.each(['mpirun.openmpi', 'srun --mpi=pmi2'])(
  'a job of %s is killed, and resumes on three ranks',
  async (launcher) => {
    const { path: casePath } = exampleCase('naca0012');
    const home = scratchFolder();
    const folder = join(home, `it's "a run" $HOME %j`);
    const threads = await startRun({ casePath, out: join(home, 'threads'), threads: 2 }).finished;
    const settings = ['--nodes', '1', '--ranks-per-node', '2', '--launcher', launcher];
    const first = onSlurm(casePath, '--out', folder, '--set', 'stop.residualDrop=16', ...settings);
    await hasSaved(folder, first);
    process.kill(processesOf(folder).get(1)!, 'SIGKILL');
    expect(await first).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no result.*--resume/),
    });

    const again = ['--resume', '--ranks-per-node', '3', '--set', 'stop.residualDrop=8', '--json'];
    const { status, stdout, stderr } = await onSlurm(folder, ...again);
    expect(status, stderr).toBe(0);
    const summary = JSON.parse(stdout);
    console.log(
      `${summary.ranks.transport}: forces within ${forceDifference(summary, threads.summary).toExponential(1)}`,
    );
    expect(summary.threads).toBe(3);
    expectSameForces(summary, threads.summary);
  },
);

test('by default the job has a rank for each core, and bad input comes back from it', async () => {
  const casePath = writeCase();
  const { stdout, stderr } = await onSlurm(casePath, '--json');
  expect(JSON.parse(stdout || '{}'), stderr).toMatchObject({ status: 'converged', threads: 4 });
  const refused = await onSlurm(
    casePath,
    '--set',
    'boundaries.yMax=null',
    '--launcher',
    'srun --mpi=pmix',
  );
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/^error: .*yMax/m) });
});

test('a job that meets its time limit saves and is followed by another, until it is cancelled', async () => {
  const casePath = writeVariant(VARIANTS['a periodic vortex by BDF2']);
  const folder = beside(casePath, 'run');
  const settings = ['--ranks-per-node', '1', '--time', '2', '--set', 'time.end=1000'];
  const words = ['run', casePath, '--out', folder, ...settings, '--slurm'];
  const { child, ended } = edgewise(words, { env: LOOPBACK_MPI });
  let told = '';
  child.stderr!.on('data', (text) => {
    told += text;
  });
  await hasIterated(folder, 2);
  expect((await onSlurm(folder, '--detach')).stderr).toMatch(/^To follow it/);
  expect((await onSlurm(folder, '--nodes', '2')).status).toBe(2);

  const logs = (): string[] =>
    readdirSync(join(folder, 'slurm')).filter((name) => name.endsWith('.log'));
  await until(() => expect(logs()).toHaveLength(2));
  await until(() => expect(told).toMatch(/time limit is near/));
  const saved = readHistory(folder).rows.length;
  await hasIterated(folder, saved + 1);
  expect((await onSlurm(folder, '--cancel')).stdout).toMatch(/Stopping 1 job/);
  expect((await ended).status).toBe(1);
  expect(queue()).toBe('');
  expect(readRunInfo(folder).state).toBe('stopped');
  const steps = readHistory(folder).rows.map(([step]) => step!);
  expect(steps).toEqual([...new Set(steps)].sort((a, b) => a - b));
  expect(steps[0]).toBe(0);
});
