import { setTimeout as delay } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { receivedError } from '../../jobs/thread-messages.ts';
import { MPI_VARIABLES } from '../../kernel/mpi/find-mpi.ts';
import { startWorker } from '../../kernel/start-worker.ts';
import { threadSeats } from '../../kernel/thread-transport.ts';
import { RunControl } from '../run-control.ts';
import { RunFailed, type RunProgress } from '../run-handle.ts';
import type { RankBoot, RankOrder, RankPlace, RankReport } from './messages.ts';

type ReportOf<Type extends RankReport['type']> = Extract<RankReport, { type: Type }>;

/** The launcher needs a moment to pass a message on, before the job is aborted. */
const MESSAGE_MS = 200;
/** After this long, a thread that does not come out of MPI is ended with its process. */
const LAST_MS = { leaving: 60_000, aborting: 5000 };

/**
 * The host's side of the ranks in this process: some threads, or one rank of an MPI job. A failure
 * of any rank rejects what the host is waiting for.
 */
export class Ranks {
  readonly place: Promise<RankPlace>;
  /** Resolves once the ranks of this process have ended in good order, and freed their memory. */
  readonly ended: Promise<unknown>;
  onProgress?: (progress: RunProgress) => void;
  private readonly workers: readonly Worker[];
  private readonly isMpi: boolean;
  private readonly control = new RunControl();
  private readonly exits: Promise<unknown>;
  private readonly broken: Promise<never>;
  private state: 'joining' | 'idle' | 'busy' = 'joining';
  private breakOff: (error: unknown) => void = () => {};

  constructor(ranks: number | 'mpi') {
    this.isMpi = ranks === 'mpi';
    for (const [name, value] of this.isMpi ? Object.entries(MPI_VARIABLES) : []) {
      process.env[name] ??= value;
    }
    this.broken = new Promise((_, reject) => {
      this.breakOff = reject;
    });
    this.workers = (ranks === 'mpi' ? [undefined] : threadSeats(ranks)).map((seat) =>
      this.boot({ seat, control: this.control.cell }),
    );
    this.exits = Promise.all(
      this.workers.map((worker) => new Promise((resolve) => worker.once('exit', resolve))),
    );
    this.ended = this.unlessBroken(this.exits);
    this.place = this.next('joined').then(({ place }) => {
      this.state = 'idle';
      return place;
    });
    for (const promise of [this.broken, this.ended, this.place]) promise.catch(() => {});
  }

  /** Asks all the ranks to save and end after this iteration. */
  stop(): void {
    this.control.stop();
  }

  fail(error: unknown): void {
    if (this.state === 'idle') this.state = 'busy';
    this.breakOff(error);
  }

  unlessBroken<Result>(work: Promise<Result>): Promise<Result> {
    return Promise.race([this.broken, work]);
  }

  /** Gives rank 0 an order, and waits for what comes of it. */
  ask(order: RankOrder): Promise<ReportOf<'turning' | 'solved'>> {
    this.state = 'busy';
    this.workers[0].postMessage(order);
    return this.next('turning', 'solved');
  }

  /** Waits for ranks that have solved to free their memory. One that hangs in MPI is left behind. */
  async freed(): Promise<void> {
    await this.unlessBroken(this.endsWithin(LAST_MS.leaving));
  }

  /** Ends ranks that are threads. Those of an MPI job go on until it is closed. */
  async halt(): Promise<void> {
    if (!this.isMpi) await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  /**
   * Ends an MPI job. One that cannot end in good order is aborted with this exit status, and
   * this process with it, so whatever there is to say must have been said.
   */
  async close(status: number): Promise<void> {
    const [worker] = this.workers;
    if (this.state === 'idle') {
      worker.postMessage({ type: 'leave' } satisfies RankOrder);
      await this.freed().catch(() => {});
    }
    if (await this.endsWithin(MESSAGE_MS)) return;
    worker.postMessage({ type: 'abort', status } satisfies RankOrder);
    if (!(await this.endsWithin(LAST_MS.aborting))) process.kill(process.pid, 'SIGKILL');
  }

  private endsWithin(milliseconds: number): Promise<boolean> {
    return Promise.race([this.exits.then(() => true), delay(milliseconds, false, { ref: false })]);
  }

  private boot(workerData: RankBoot): Worker {
    const transferList = [...(workerData.seat?.ports.values() ?? [])];
    return startWorker('rank', { workerData, transferList })
      .on('error', (error) =>
        this.fail(new RunFailed(`A rank crashed: ${error.message}`, { cause: error })),
      )
      .on('message', (report: RankReport) => {
        try {
          if (report.type === 'failed') throw receivedError(report.failure);
          if (report.type === 'progress') this.onProgress?.(report.progress);
        } catch (error) {
          this.fail(error);
        }
      });
  }

  private next<Type extends RankReport['type']>(...types: Type[]): Promise<ReportOf<Type>> {
    const [worker] = this.workers;
    return this.unlessBroken(
      new Promise((resolve) => {
        worker.on('message', function listen(report: RankReport) {
          if (!types.includes(report.type as Type)) return;
          worker.off('message', listen);
          resolve(report as ReportOf<Type>);
        });
      }),
    );
  }
}
