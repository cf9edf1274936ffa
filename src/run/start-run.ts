import { InputError } from '../errors/input-error.ts';
import { startJob, whenAborted, type JobContext } from '../jobs/job.ts';
import { defaultThreads } from './cores.ts';
import { OwnThread } from './own-thread.ts';
import type { Ranks } from './parted/ranks.ts';
import { RunControl } from './run-control.ts';
import {
  RunCancelled,
  RunFailed,
  type RunHandle,
  type RunProgress,
  type RunRequest,
  type RunResult,
  type RunStart,
} from './run-handle.ts';
import { checkRuntime, knownShortfall, type Shortfall } from './runtime.ts';
import { SolverThreads, type Threads } from './solver-threads.ts';
import { freeEndedRuns, giveBackMemory } from './give-back-memory.ts';
import { openClaim } from './memory-claim.ts';

export const MOST_THREADS = 256;

/**
 * Solves a case into a run folder. The first thread boots while the code that reads the case is
 * still loading. With an `mpiJob`, of which this process is rank 0, its ranks solve instead.
 * Whoever joined the job closes it afterwards.
 */
export function startRun(request: RunRequest, mpiJob?: Ranks): RunHandle {
  const parts = request.ranks;
  const count =
    parts ?? request.threads ?? request.mostThreads ?? Math.min(defaultThreads(), MOST_THREADS);
  if (!Number.isInteger(count) || count < 1 || count > MOST_THREADS) {
    throw new InputError(
      parts === undefined ? '--threads' : '--parts',
      'This is not a number of threads.',
      `Give a whole number from 1 to ${MOST_THREADS}.`,
    );
  }
  const known = knownShortfall();
  if (known?.fallback === 'none') {
    throw new InputError(
      `Node ${process.versions.node} on ${process.arch}`,
      known.fault,
      known.remedy,
    );
  }
  const clockOrigin = request.clockOrigin ?? Date.now();
  const control = new RunControl();
  let threads: Threads | undefined;

  let hasStarted = false;
  let announce: (start: RunStart) => void = () => {};
  const announced = new Promise<RunStart>((resolve) => {
    announce = resolve;
  });

  async function attempt(
    context: JobContext<RunProgress>,
    shortfall?: Shortfall,
  ): Promise<RunResult> {
    const listeners = [context.report];
    const report = (progress: RunProgress): void =>
      listeners.forEach((listener) => listener(progress));
    const notes = shortfall ? [`${shortfall.fault} ${shortfall.remedy}`] : [];
    if (shortfall?.fallback === 'none') throw new RunFailed(notes[0]);
    const onStart = (start: RunStart): void => {
      hasStarted = true;
      announce({ ...start, warnings: [...notes, ...start.warnings] });
    };
    threads =
      shortfall?.fallback === 'own-thread'
        ? new OwnThread(report)
        : new SolverThreads(report, request.pool);
    await freeEndedRuns();
    const claim = openClaim(request.pool?.takeClaim());
    try {
      const { conductRun } = await import('./conduct-run.ts');
      return await conductRun(request, {
        threads,
        mostThreads: shortfall ? 1 : count,
        isAlone: shortfall !== undefined,
        control,
        claim,
        clockOrigin,
        listeners,
        onStart,
      });
    } finally {
      await threads.close();
      // Callers keep the handle of a run that has ended, and the threads lead to all its arrays.
      threads = undefined;
      if (request.pool) request.pool.giveClaim(claim);
      else giveBackMemory(claim);
    }
  }

  async function solve(context: JobContext<RunProgress>): Promise<RunResult> {
    whenAborted(context.signal, () => {
      control.stop();
      if (!hasStarted) threads?.fail(new RunCancelled());
    });
    const ranks = mpiJob ?? parts;
    if (ranks !== undefined) {
      const { conductRanks } = await import('./parted/conduct-ranks.ts');
      const onStart = announce;
      return conductRanks(request, ranks, { ...context, control, clockOrigin, onStart });
    }
    // A run that starts well is not kept waiting for the check of threads.
    return attempt(context, known).catch(async (error: unknown) => {
      const mayBeRuntime =
        !hasStarted && !known && !(error instanceof InputError || error instanceof RunCancelled);
      const shortfall = mayBeRuntime ? await checkRuntime() : undefined;
      return shortfall ? attempt(context, shortfall) : Promise.reject(error);
    });
  }

  const job = startJob(solve, request);
  const started = Promise.race([announced, job.finished.then(() => announced)]);
  // A caller may wait for either promise alone.
  started.catch(() => {});
  return Object.assign(job, {
    started,
    pause: () => control.pause(),
    unpause: () => control.unpause(),
  });
}
