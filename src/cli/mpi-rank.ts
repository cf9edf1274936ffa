import { fileError } from '../errors/file-error.ts';
import { InputError } from '../errors/input-error.ts';
import { launchOf } from '../kernel/mpi/find-mpi.ts';
import { patienceSeconds } from '../run/parted/patience.ts';
import { Ranks } from '../run/parted/ranks.ts';
import { RunFailed } from '../run/run-handle.ts';
import { STOP_SIGNALS } from '../run/stop-signals.ts';
import { counted } from '../text/amounts.ts';
import { EXIT_STATUS } from './exit-status.ts';

/** Batch systems send these some time before a job's limit. */
const WARNING_SIGNALS = ['SIGUSR1', 'SIGUSR2'] as const;
/** Where all processes meet a fault, the launcher ends the others before they repeat the first. */
const TURN_MS = 2000;

function tell(error: unknown): number {
  const refusal = error instanceof InputError ? error : fileError(error);
  console.error(
    refusal ? `error: ${refusal.message}` : `The run failed: ${(error as Error).message}`,
  );
  if (process.env.EDGEWISE_DEBUG) console.error(error);
  return refusal ? EXIT_STATUS.badInput : EXIT_STATUS.goalNotReached;
}

/** MPI begins only once every process has asked for it, and would wait for ever. */
async function join(ranks: Ranks): Promise<number> {
  const seconds = patienceSeconds();
  const message = `The ranks did not all start within ${counted(seconds, 'second')}.`;
  const timer = setTimeout(() => ranks.fail(new RunFailed(message)), 1000 * seconds);
  try {
    return (await ranks.place).rank;
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Takes this process's place in an MPI job. Rank 0 does the `work`, and has the job's output and
 * exit status. The others speak only if it cannot.
 */
export async function asRankOfJob(
  work: (ranks: Ranks, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const ranks = new Ranks('mpi');
  const stopper = new AbortController();
  const stop = (): void => {
    ranks.stop();
    stopper.abort();
  };
  for (const signal of WARNING_SIGNALS) process.on(signal, stop);
  let rank: number | undefined;
  try {
    rank = await join(ranks);
    if (rank === 0) await work(ranks, stopper.signal);
    else {
      for (const signal of STOP_SIGNALS) process.on(signal, stop);
      await ranks.ended;
    }
  } catch (error) {
    const launch = launchOf();
    if (rank === undefined && launch.rank > 0) {
      await new Promise((resolve) => setTimeout(resolve, TURN_MS));
    }
    const isEcho = rank === undefined && launch.localRank > 0;
    process.exitCode = isEcho ? EXIT_STATUS.badInput : tell(error);
  }
  await ranks.close(Number(process.exitCode ?? EXIT_STATUS.done));
}
