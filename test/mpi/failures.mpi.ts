import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { requestStop } from '../../src/run-folder/lock.ts';
import { readSnapshot } from '../../src/run-folder/read-snapshot.ts';
import { readRunInfo } from '../../src/run-folder/run-info.ts';
import { writeCase } from '../case/cases.ts';
import { LOOPBACK_MPI } from '../parted/loopback.ts';
import { beside, writeVariant } from '../parted/runs.ts';
import { VARIANTS } from '../ranks/variants.ts';
import { edgewise } from '../run/processes.ts';
import {
  hasIterated,
  mpirun,
  MPIS,
  processesOf,
  requireOwnCluster,
  until,
  type MpiName,
} from './jobs.ts';

beforeAll(requireOwnCluster);

const messagesIn = (text: string): string[] => text.match(/^(error|The run failed): .*/gm) ?? [];

const STEPS_APART = 100;

/** A run of three ranks and 40,000 steps. */
async function longRun(mpi: MpiName, env = {}) {
  const casePath = writeVariant(VARIANTS['a periodic vortex by BDF2']);
  const folder = beside(casePath, 'run');
  const { ended } = mpirun(
    mpi,
    3,
    [
      casePath,
      '--out',
      folder,
      '--set',
      'time.end=1',
      '--set',
      `time.snapshots=${40_000 / STEPS_APART}`,
    ],
    env,
  );
  await hasIterated(folder, 2);
  const allEnded = async () => {
    const output = await ended;
    await until(() => expect(processesOf(folder).size).toBe(0));
    return output;
  };
  return { folder, pids: processesOf(folder), allEnded };
}

describe.each(MPIS)('under %s', (mpi) => {
  test.each([
    [['--set', 'physics=magic'], /physics/],
    [['--set', 'boundaries.yMax=null'], /yMax/],
    [['--threads', '2'], /--threads/],
  ])('bad input gets one message: %j', async (words, message) => {
    const casePath = writeCase();
    const { status, stderr } = await mpirun(mpi, 3, [casePath, ...words]).ended;
    expect(messagesIn(stderr)).toEqual([expect.stringMatching(message)]);
    expect(status).toBe(2);
    expect(existsSync(beside(casePath, 'runs'))).toBe(false);
  });

  test('the library of the other MPI is refused', async () => {
    const env = { EDGEWISE_MPI: mpi === 'mpich' ? 'libmpi.so.40' : 'libmpich.so.12' };
    const { status, stderr } = await mpirun(mpi, 2, [writeCase()], env).ended;
    expect(messagesIn(stderr)).toEqual([expect.stringMatching(/^error: .*its own mpirun/)]);
    expect(status).not.toBe(0);
  });

  test('a launcher without --mpi is warned of', async () => {
    const launcher = [`mpirun.${mpi}`, '-n', '2'];
    const { stderr } = await edgewise(['run', writeCase()], { launcher, env: LOOPBACK_MPI }).ended;
    expect(stderr.match(/Add --mpi/g)).toHaveLength(1);
  });

  test('a rank that cannot write ends the job with its message', async () => {
    const { folder, allEnded } = await longRun(mpi);
    // A folder takes the place of rank 2's part of the solution at the next snapshot.
    mkdirSync(
      join(folder, `snapshots/step-${String(STEPS_APART).padStart(7, '0')}.parts/part-0002.vtu/x`),
      { recursive: true },
    );
    const { status, stderr } = await allEnded();
    expect(messagesIn(stderr)).toEqual([expect.stringMatching(/part-0002\.vtu.*rank 2/)]);
    expect(status).toBe(1);
    expect(readRunInfo(folder)).toMatchObject({
      state: 'interrupted',
      failure: expect.stringMatching(/rank 2/),
    });
  });

  test.each([0, 2])('the job ends when rank %i is killed', async (rank) => {
    const { folder, pids, allEnded } = await longRun(mpi);
    process.kill(pids.get(rank)!, 'SIGKILL');
    const { status, stdout, stderr } = await allEnded();
    expect(status).not.toBe(0);
    // The launcher may end the others before they can speak.
    expect(stdout + stderr).toMatch(/has died|signal 9/);
    expect(messagesIn(stderr).length).toBeLessThan(2);
    expect(readRunInfo(folder).state).toBe('interrupted');
  });

  test('a rank that stops answering is given up', async () => {
    const { pids, allEnded } = await longRun(mpi, { EDGEWISE_MPI_TIMEOUT: '20' });
    process.kill(pids.get(1)!, 'SIGSTOP');
    const { status, stderr } = await allEnded();
    expect(messagesIn(stderr)).toEqual([expect.stringMatching(/not answered for 20 seconds/)]);
    expect(status).not.toBe(0);
  });

  test.each(['a warning signal', 'the window'])('%s stops the run, which saves', async (way) => {
    const { folder, pids, allEnded } = await longRun(mpi);
    if (way === 'the window') requestStop(folder);
    else process.kill(pids.get(2)!, 'SIGUSR1');
    const { stdout, stderr } = await allEnded();
    expect(stdout, stderr).toMatch(/Add --resume/);
    const { state, summary } = readRunInfo(folder);
    expect(state).toBe('stopped');
    expect(readSnapshot(folder)!.record.iteration).toBe(summary!.iterations);
  });
});
