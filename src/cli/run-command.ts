import { isRunFolder } from '../run-folder/run-info.ts';
import { isSpaceTimeCase } from '../case/space-time-kind.ts';
import { InputError } from '../errors/input-error.ts';
import type { Ranks } from '../run/parted/ranks.ts';
import { RunCancelled, RunFailed } from '../run/run-handle.ts';
import { startRun } from '../run/start-run.ts';
import { EXIT_STATUS } from './exit-status.ts';
import type { RunOptions } from './run-options.ts';
import { printResult } from './run-result.ts';
import { describeProgress, describeStart } from './run-text.ts';
import { onInterrupt, statusLine } from './terminal.ts';

/** Each of these flags says what solves, so only one may be given. */
const TEAM_FLAGS = ['slurm', 'mpi', 'parts', 'threads'] as const;
const SLURM_FLAGS = [
  'nodes',
  'ranksPerNode',
  'launcher',
  'partition',
  'account',
  'time',
  'memory',
  'dryRun',
  'detach',
  'cancel',
] as const;

function checkTeam(casePath: string, options: RunOptions): void {
  const stray = SLURM_FLAGS.find((name) => options[name] !== undefined && !options.slurm);
  if (stray) {
    throw new InputError(
      `--${stray.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
      'This is a setting for a cluster.',
      'Add --slurm, or leave it out.',
    );
  }
  const [flag, other] = TEAM_FLAGS.filter((name) => options[name] !== undefined);
  if (other) {
    throw new InputError(
      `--${other}`,
      `This does not go with --${flag}, which already says what solves the case.`,
      'Leave out one of the two.',
    );
  }
  if (flag && flag !== 'threads' && isSpaceTimeCase(casePath)) {
    throw new InputError(`--${flag}`, 'A space-time case is solved whole.', 'Leave it out.');
  }
}

function isFirstOfSeveral({ env } = process): boolean {
  const size = env.OMPI_COMM_WORLD_SIZE ?? (env.MPI_LOCALNRANKS && env.PMI_SIZE);
  return Number(size) > 1 && (env.OMPI_COMM_WORLD_RANK ?? env.PMI_RANK) === '0';
}

export async function runCommand(casePath: string, options: RunOptions): Promise<void> {
  if (options.slurm) {
    // The job is an MPI job anyway.
    checkTeam(casePath, { ...options, mpi: undefined });
    return (await import('./slurm-run-command.ts')).slurmRunCommand(casePath, options);
  }
  if (!options.mpi) return solveCase(casePath, options);
  const { asRankOfJob } = await import('./mpi-rank.ts');
  return asRankOfJob((ranks, signal) => solveCase(casePath, options, ranks, signal));
}

async function solveCase(
  casePath: string,
  options: RunOptions,
  job?: Ranks,
  signal?: AbortSignal,
): Promise<void> {
  checkTeam(casePath, options);
  if (isSpaceTimeCase(casePath)) {
    return (await import('./space-time-command.ts')).spaceTimeCommand(casePath, options);
  }
  if (isRunFolder(casePath) && !options.resume && options.out === undefined) {
    throw new InputError(
      casePath,
      'This is a run folder, not a case file.',
      'Add --resume to go on with it, or --out to solve its case again elsewhere.',
    );
  }
  if (job) await (await import('./earlier-run.ts')).awaitEarlierJob(casePath, options);
  else if (isFirstOfSeveral()) {
    console.error('warning: Each process of mpirun solves the whole case. Add --mpi to share it.');
  }
  const run = startRun(
    {
      casePath,
      out: options.out,
      threads: options.threads === undefined ? undefined : Number(options.threads),
      ranks: options.parts === undefined ? undefined : Number(options.parts),
      signal,
      overrides: options.set,
      resume: options.resume,
      from: options.from === undefined ? undefined : [{ folder: options.from }],
      clockOrigin: performance.timeOrigin,
      onProgress: (progress) => line.show(describeProgress(progress), progress.phase === 'solving'),
    },
    job,
  );
  const line = statusLine();
  const { say } = line;
  onInterrupt(
    'Stopping after this iteration. Press Ctrl-C again to quit without saving.',
    say,
    run.stop,
  );

  let folder: string | undefined;
  try {
    const start = await run.started;
    folder = start.folder;
    for (const warning of start.warnings) say(`warning: ${warning}`);
    say(describeStart(start));
    printResult(await run.finished, options, line);
  } catch (error) {
    line.clear();
    if (!(error instanceof RunFailed || error instanceof RunCancelled)) throw error;
    say(error instanceof RunFailed ? `The run failed: ${error.message}` : error.message);
    if (folder) {
      say(`${folder} keeps its history and last checkpoint. --resume goes on from there.`);
    }
    if (process.env.EDGEWISE_DEBUG) console.error(error.cause);
    process.exitCode = EXIT_STATUS.goalNotReached;
  }
}
