import { describe, expect, test } from 'vitest';
import { join } from 'node:path';
import { bumpCase, exampleCase } from '../../bench/solver/cases.ts';
import { readSummary } from '../../src/run-folder/summary.ts';
import { startRun } from '../../src/run/start-run.ts';
import { scratchFolder } from '../case/cases.ts';
import { expectSameForces, forceDifference } from '../parted/runs.ts';
import { outcomeOf } from '../run/processes.ts';
import { mpirun, MPIS } from './jobs.ts';

describe('1, 2, 4 and 8 ranks give the forces of threads, and repeat under either MPI bit for bit', () => {
  test.each(['wing', '3D bump', 'water-pipe', 'impeller'])('%s', async (name) => {
    const home = scratchFolder();
    const { path } = name === '3D bump' ? bumpCase(home, 'hexahedron', 2e4) : exampleCase(name);
    const threads = await startRun({ casePath: path, out: join(home, 'threads'), threads: 2 })
      .finished;
    expect(threads.summary.status).toBe('converged');
    for (const ranks of [1, 2, 4, 8]) {
      // Each has a folder above it of its own, so that it cuts the mesh for itself.
      const folders = MPIS.map((mpi) => join(home, mpi, String(ranks)));
      for (const [i, mpi] of MPIS.entries()) {
        const { status, stderr } = await mpirun(mpi, ranks, [path, '--out', folders[i]]).ended;
        expect(status, stderr).toBe(0);
        expect(stderr).toContain(mpi === 'mpich' ? '(MPICH' : '(Open MPI');
      }
      const summary = readSummary(folders[0])!;
      const difference = forceDifference(summary, threads.summary).toExponential(1);
      console.log(
        `${name} on ${ranks}: ${summary.iterations} iterations, forces within ${difference}`,
      );
      expectSameForces(summary, threads.summary);
      expect(outcomeOf(folders[1])).toEqual(outcomeOf(folders[0]));
    }
  });
});
