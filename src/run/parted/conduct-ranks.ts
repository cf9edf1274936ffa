import { resolve } from 'node:path';
import { runOnThread } from '../../jobs/job-thread.ts';
import { whenAborted, type JobContext } from '../../jobs/job.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import { removeCut } from '../../run-folder/mesh-parts.ts';
import type { RunSummary } from '../../run-folder/summary.ts';
import { explained } from '../conduct-run.ts';
import { OpenRun } from '../open-run.ts';
import type { RunControl } from '../run-control.ts';
import {
  RunCancelled,
  type RunProgress,
  type RunRequest,
  type RunResult,
  type RunStart,
} from '../run-handle.ts';
import { verdictOf } from '../verdict/verdict-of.ts';
import { openDonors } from '../warm-start/donors.ts';
import type { finishRun } from './finish-run.ts';
import type { Planned } from './plan-run.ts';
import { Ranks } from './ranks.ts';
import type { WholeMeshOrder } from './whole-mesh.worker.ts';

interface RanksContext extends JobContext<RunProgress> {
  readonly control: RunControl;
  readonly clockOrigin: number;
  readonly onStart: (start: RunStart) => void;
}

/** Rank 0's process has also judged the flow since the ranks told their memory. */
function withLastPeak({ ranks }: Pick<RunSummary, 'ranks'>): RunSummary['ranks'] {
  const own = 1024 * process.resourceUsage().maxRSS;
  return ranks && { ...ranks, peakBytes: ranks.peakBytes?.with(0, own) };
}

async function conduct(
  request: RunRequest,
  ranks: Ranks,
  context: RanksContext,
): Promise<RunResult> {
  const { control, clockOrigin, report } = context;
  const place = await ranks.place;
  const run = new OpenRun(request);
  const { loaded, folder, resume } = run;
  const ender = new AbortController();
  let wholeMeshWork: Promise<unknown> | undefined;
  let hasBegun = false;

  function onWholeMesh<Result>(order: WholeMeshOrder): Promise<Result> {
    const { signal } = ender;
    const work = runOnThread<WholeMeshOrder, RunProgress, Result>('whole-mesh', order, {
      signal,
      report,
    });
    wholeMeshWork = work.catch(() => {});
    return ranks.unlessBroken(work);
  }

  function stop(): void {
    control.stop();
    if (!hasBegun) ender.abort(new RunCancelled());
  }

  whenAborted(context.signal, stop);
  run.watch(stop, (error) => ranks.fail(error));
  ranks.onProgress = (progress) => {
    run.setPaused(progress.phase === 'paused');
    report(progress);
  };
  try {
    const meshHash = await run.stock(place.size);
    const donors = openDonors(request.from ?? [], loaded, meshHash);
    const order = { loaded, folder, resume, meshHash, donors, place };
    const planned = await onWholeMesh<Planned>({ ...order, task: 'plan' });
    // A launcher may start the other ranks in another working folder.
    const plan = { ...planned.plan, folder: resolve(folder) };
    hasBegun = true;
    run.begin(place.size, place.transport);
    if (planned.alpha !== undefined) run.setAlpha(planned.alpha);
    context.onStart(planned.start);

    const live = request.live ?? false;
    let answer = await ranks.ask({
      type: 'solve',
      plan,
      control: control.cell,
      meshHash,
      live,
      clockOrigin,
    });
    while (answer.type === 'turning') {
      const { alpha } = answer;
      const settings = await onWholeMesh<FlowSettings>({ task: 'turn', plan, alpha });
      run.setAlpha(alpha);
      answer = await ranks.ask({ type: 'turn', settings });
    }
    await ranks.freed();
    const { ending } = answer;
    const judged = await onWholeMesh<ReturnType<typeof finishRun>>({
      task: 'finish',
      plan,
      ending,
    });
    const summary = {
      ...judged.summary,
      ranks: withLastPeak(judged.summary),
      verdict: verdictOf(judged.checks, planned.finding),
    };
    run.finish(summary);
    const origin = { from: run.from, hasInitial: loaded.definition.initial !== undefined };
    return { folder, summary, origin };
  } catch (error) {
    ender.abort();
    await wholeMeshWork;
    await ranks.halt();
    if (hasBegun) run.fail(explained(error).message);
    else {
      if (!resume) removeCut(folder);
      run.abandon();
    }
    throw explained(error);
  }
}

/** The host's part of a run in parts. Under MPI it is the process of rank 0 that does it. */
export async function conductRanks(
  request: RunRequest,
  given: number | Ranks,
  context: RanksContext,
): Promise<RunResult> {
  const ranks = typeof given === 'number' ? new Ranks(given) : given;
  try {
    return await conduct(request, ranks, context);
  } finally {
    await ranks.halt();
  }
}
