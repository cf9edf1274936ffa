import type { Worker } from 'node:worker_threads';
import { InputError } from '../kernel/input-error.ts';
import { startWorker } from '../kernel/start-worker.ts';
import type { PrepareOrder, Report, SolveOrder } from './messages.ts';
import { RunFailed, type RunProgress } from './run-handle.ts';

type ReportOf<Type extends Report['type']> = Extract<Report, { type: Type }>;

/** The host's side of the solver's threads. A failure in any of them rejects what the host is waiting for. */
export class SolverThreads {
  private readonly workers: Worker[] = [];
  private readonly onProgress: (progress: RunProgress) => void;
  private readonly broken: Promise<never>;
  private breakOff: (error: unknown) => void = () => {};

  /** Rank 0 boots at once, while the host reads the case. */
  constructor(onProgress: (progress: RunProgress) => void) {
    this.onProgress = onProgress;
    this.broken = new Promise((_, reject) => (this.breakOff = reject));
    this.broken.catch(() => {});
    this.addWorker();
  }

  fail(error: unknown): void {
    this.breakOff(error);
  }

  /** The other ranks boot while rank 0 reads the mesh. Any earlier, they would take a core from it or from the host. */
  prepare(order: PrepareOrder): Promise<ReportOf<'prepared'>> {
    this.workers[0].postMessage(order);
    while (this.workers.length < order.threads) this.addWorker();
    return this.awaitReport('prepared');
  }

  /** Threads beyond the size of the team are let go. */
  solve(order: SolveOrder): Promise<ReportOf<'solved'>> {
    for (const spare of this.workers.splice(order.team.size)) void spare.terminate();
    for (const worker of this.workers) worker.postMessage(order);
    return this.awaitReport('solved');
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }

  private addWorker(): void {
    const worker: Worker = startWorker('solver', { workerData: this.workers.length })
      .on('error', (error) => this.fail(new RunFailed(`A thread of the solver crashed: ${error.message}`, { cause: error })))
      .on('exit', (code) => code && this.workers.includes(worker) && this.fail(new RunFailed('A thread of the solver was ended.')))
      .on('message', (report: Report) => {
        if (report.type === 'refused') this.fail(new InputError(report.place, report.fault, report.remedy));
        if (report.type === 'failed') this.fail(new RunFailed(report.message, { cause: report.stack }));
        try {
          if (report.type === 'progress') this.onProgress(report.progress);
        } catch (error) {
          this.fail(error);
        }
      });
    this.workers.push(worker);
  }

  private awaitReport<Type extends Report['type']>(type: Type): Promise<ReportOf<Type>> {
    const arrival = new Promise<ReportOf<Type>>((resolve) => {
      this.workers[0].on('message', (report: Report) => report.type === type && resolve(report as ReportOf<Type>));
    });
    return Promise.race([this.broken, arrival]);
  }
}
