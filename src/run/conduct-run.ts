import { isDiskFull } from '../formats/atomic-file.ts';
import { Arena } from '../kernel/arena.ts';
import { abortTeam, createTeam, type TeamHandle } from '../kernel/team.ts';
import { InputError } from '../errors/input-error.ts';
import type { Work } from './messages.ts';
import { OpenRun } from './open-run.ts';
import type { RunControl } from './run-control.ts';
import {
  RunCancelled,
  RunFailed,
  type RunProgress,
  type RunRequest,
  type RunResult,
  type RunStart,
} from './run-handle.ts';
import type { Threads } from './solver-threads.ts';
import type { Finding } from './verdict/checks.ts';
import { verdictOf } from './verdict/verdict-of.ts';
import { openDonors, type Donor } from './warm-start/donors.ts';
import { MUCH_MEMORY, type MemoryClaim } from './memory-claim.ts';

interface RunContext {
  readonly threads: Threads;
  readonly mostThreads: number;
  readonly isAlone: boolean;
  readonly control: RunControl;
  readonly claim: MemoryClaim;
  readonly clockOrigin: number;
  readonly listeners: ((progress: RunProgress) => void)[];
  readonly onStart: (start: RunStart) => void;
}

export function explained(error: unknown): Error {
  if (isDiskFull(error)) {
    return new RunFailed('The disk is full. Free some space on it.', { cause: error });
  }
  const isExplained =
    error instanceof InputError || error instanceof RunFailed || error instanceof RunCancelled;
  return isExplained ? error : new RunFailed((error as Error).message, { cause: error });
}

/**
 * The host's part of a run, from claiming the folder to letting it go. It never touches the mesh's
 * contents.
 */
export async function conductRun(request: RunRequest, context: RunContext): Promise<RunResult> {
  const { threads, mostThreads, control, clockOrigin, listeners, onStart } = context;
  const { pool, from } = request;
  const run = new OpenRun(request);
  const { loaded, folder, resume } = run;
  const count = Math.min(
    mostThreads,
    request.threads ?? request.mostThreads ?? run.earlierThreads ?? Infinity,
  );
  const threadsAreDefault =
    request.threads === undefined && (!resume || request.mostThreads !== undefined);
  const prepare = (donors: Donor[]): ReturnType<Threads['prepare']> =>
    threads.prepare({
      loaded,
      folder,
      resume,
      threads: count,
      threadsAreDefault,
      isAlone: context.isAlone,
      donors,
      claim: context.claim,
      kept: pool?.kept,
    });
  // Copying and hashing cost no time while rank 0 reads the mesh. Only a warm start needs the hash
  // first.
  const stocking = run.stock(count);
  const preparing = from?.length
    ? stocking.then((hash) => prepare(openDonors(from, loaded, hash)))
    : prepare([]);

  const [{ work, start, kept, geometry }, meshHash] = await Promise.all([preparing, stocking])
    .then((results) => (control.isStopped ? Promise.reject(new RunCancelled()) : results))
    .catch(async (error: unknown) => {
      await stocking.catch(() => {});
      run.abandon();
      throw explained(error);
    });

  if (pool) pool.kept = kept;
  let team: TeamHandle | undefined;
  const solve = (team: TeamHandle, work: Work): ReturnType<Threads['solve']> =>
    threads.solve({
      team,
      work,
      control: control.cell,
      meshHash,
      live: request.live ?? false,
      clockOrigin,
    });
  const judge = async (): Promise<Finding> =>
    kept.finding ?? threads.judge(geometry, start.threads);
  try {
    team = createTeam(start.threads, start.memoryBytes, threads.memoryFor(start.memoryBytes));
    const judgedFirst = start.memoryBytes > MUCH_MEMORY ? judge() : undefined;
    const solving = solve(team, work);
    const judging = judgedFirst ?? judge();
    Promise.all([solving, judging]).catch(() => {});
    run.begin(start.threads);
    if (work.alpha !== undefined) run.setAlpha(work.alpha);
    listeners.unshift(({ phase }) => run.setPaused(phase === 'paused'));
    run.watch(
      () => control.stop(),
      (error) => threads.fail(error),
    );
    onStart(start);
    let report = await solving;
    while (!report.summary) {
      run.setAlpha(report.next.alpha!);
      new Arena(team.memory).clear();
      team = createTeam(team.size, start.memoryBytes, team.memory);
      report = await solve(team, report.next);
    }
    const finding = await judging;
    if (pool) pool.kept = { ...kept, finding };
    const summary = { ...report.summary, verdict: verdictOf(report.checks, finding) };
    run.finish(summary);
    threads.release(team);
    const origin = { from: run.from, hasInitial: loaded.definition.initial !== undefined };
    return { folder, summary, origin };
  } catch (error) {
    if (team) abortTeam(team);
    await threads.close();
    if (team) run.fail(explained(error).message);
    else run.abandon();
    throw explained(error);
  }
}
