import type { Worker } from 'node:worker_threads';
import { InputError } from '../kernel/input-error.ts';
import { startWorker } from '../kernel/start-worker.ts';
import type { PrepareOrder, Report, SolveOrder } from './messages.ts';
import { RunFailed, type RunProgress } from './run-handle.ts';

type ReportOf<Type extends Report['type']> = Extract<Report, { type: Type }>;

/** The host's side of the solver's threads. A failure in any of them rejects what the host is waiting for. */
export class SolverThreads {
  private readonly workers: Worker[];
  private readonly broken: Promise<never>;
  private breakOff: (error: unknown) => void = () => {};

  constructor(count: number, onProgress: (progress: RunProgress) => void) {
    this.broken = new Promise((_, reject) => (this.breakOff = reject));
    this.broken.catch(() => {});
    this.workers = Array.from({ length: count }, (_, rank) =>
      startWorker('solver', { workerData: rank })
        .on('error', (error) => this.fail(new RunFailed(`A thread of the solver crashed: ${error.message}`, { cause: error })))
        .on('exit', (code) => code && rank < this.workers.length && this.fail(new RunFailed('A thread of the solver was ended.')))
        .on('message', (report: Report) => {
          if (report.type === 'refused') this.fail(new InputError(report.place, report.fault, report.remedy));
          if (report.type === 'failed') this.fail(new RunFailed(report.message, { cause: report.stack }));
          try {
            if (report.type === 'progress') onProgress(report.progress);
          } catch (error) {
            this.fail(error);
          }
        }),
    );
  }

  get count(): number {
    return this.workers.length;
  }

  fail(error: unknown): void {
    this.breakOff(error);
  }

  prepare(order: PrepareOrder): Promise<ReportOf<'prepared'>> {
    this.workers[0].postMessage(order);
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

  private awaitReport<Type extends Report['type']>(type: Type): Promise<ReportOf<Type>> {
    const arrival = new Promise<ReportOf<Type>>((resolve) => {
      this.workers[0].on('message', (report: Report) => report.type === type && resolve(report as ReportOf<Type>));
    });
    return Promise.race([this.broken, arrival]);
  }
}
