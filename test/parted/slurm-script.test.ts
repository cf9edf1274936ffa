// The job's script runs under a real shell, with stand-ins for the launcher and for sbatch.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runScript } from '../../src/studies/slurm/run-script.ts';
import { scratchFolder, writeCase } from '../case/cases.ts';
import { edgewise } from '../run/processes.ts';
import { beside } from './runs.ts';

const NAME = `it's "a run" $HOME %j`;

/** The launcher does some `work`, has the script warned, and ends once it is asked to stop. */
async function runJob(work: string) {
  const casePath = writeCase();
  const folder = beside(casePath, NAME);
  const flags = ['--slurm', '--nodes', '3', '--time', '8', '--launcher', 'launch --flag'];
  const written = await edgewise(['run', casePath, '--out', folder, ...flags, '--dry-run']).ended;
  expect(written.stdout, written.stderr).toContain('sbatch');
  const bin = scratchFolder();
  const programs = {
    sinfo: 'echo "2 * 8"',
    sbatch: 'printf "%s\\n" "$@" >"$RUN/submitted"',
    launch: `printf "%s\\n" "$@" >"$RUN/launched"; ${work}
      echo '{"job":"41"}' >"$RUN/run.lock"; kill -USR1 $PPID
      until [ -e "$RUN/run.lock.stop" ]; do sleep 0.05; done; sleep 0.2; exit 1`,
  };
  for (const [name, script] of Object.entries(programs)) {
    writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  const env = {
    PATH: `${bin}${delimiter}${process.env.PATH}`,
    RUN: folder,
    SLURM_JOB_ID: '41',
    SLURM_JOB_NUM_NODES: '3',
    SLURM_CPUS_ON_NODE: '32',
  };
  const script = join(folder, 'slurm/job.sh');
  const linesOf = (name: string): string[] =>
    readFileSync(join(folder, name), 'utf8').trim().split('\n');
  return { folder, script, linesOf, ...spawnSync('sh', [script], { env, encoding: 'utf8' }) };
}

describe.skipIf(process.platform === 'win32')('the job of a run', () => {
  test('stops the run when it is warned, and submits its successor', async () => {
    const { folder, script, linesOf, status } = await runJob('echo 1 >"$RUN/history.csv"');
    expect(linesOf('slurm/job.sh')).toEqual(
      expect.arrayContaining(['#SBATCH --nodes=3', '#SBATCH --signal=B:USR1@120']),
    );
    const launched = linesOf('launched');
    expect(launched.slice(0, 3)).toEqual(['--flag', '-n', '48']);
    expect(launched.slice(5)).toEqual(['run', folder, '--resume', '--mpi']);
    const log = `--output=${folder.replace('%', '%%')}/slurm/%j.log`;
    expect(linesOf('submitted')).toEqual(['--dependency=afterany:41', log, script]);
    expect(existsSync(join(folder, 'run.lock'))).toBe(false);
    expect(status).toBe(1);
  });

  test('has no successor if it got nowhere', async () => {
    const { folder, stdout } = await runJob(':');
    expect(stdout).toMatch(/no progress.*--time/);
    expect(existsSync(join(folder, 'submitted'))).toBe(false);
  });

  test.each([
    ['10:00', 150],
    ['0:04:00', 60],
    ['1-0', 300],
    [undefined, 300],
  ])('under a limit of %s is warned %i seconds ahead', (time, seconds) => {
    const job = { name: 'n', folder: '/f', path: '/f/slurm/job.sh', command: ['edgewise'] };
    expect(runScript({ ...job, settings: { time, launcher: 'srun' } })).toContain(
      `USR1@${seconds}\n`,
    );
  });

  test.each([
    [['--nodes', '2'], /--nodes.*Add --slurm/s],
    [['--slurm', '--nodes', '0'], /--nodes 0/],
    [['--slurm', '--threads', '2'], /--threads.*--slurm/s],
    [['--slurm', '--time', 'long'], /--time long/],
    [['--slurm'], /This machine has no Slurm/],
  ])('%j is refused, and leaves no folder', async (flags, message) => {
    const casePath = writeCase();
    const env = { PATH: scratchFolder() };
    const { status, stderr } = await edgewise(['run', casePath, ...flags], { env }).ended;
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
    expect(existsSync(beside(casePath, 'runs'))).toBe(false);
  });
});
