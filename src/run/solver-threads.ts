import { setImmediate } from 'node:timers/promises';
import { MessageChannel, type Worker } from 'node:worker_threads';
import { InputError } from '../errors/input-error.ts';
import { Arena, createMemory, type ArenaMemory } from '../kernel/arena.ts';
import type { TeamHandle } from '../kernel/team.ts';
import { threadSeats } from '../kernel/thread-transport.ts';
import { bootSolver } from './boot-ahead.ts';
import type { Order, PrepareOrder, Report, SolveOrder } from './messages.ts';
import { compileQuickly } from './quick-compiler.ts';
import { RunFailed, type RunProgress } from './run-handle.ts';
import type { SolverPool } from './solver-pool.ts';
import type { Finding } from './verdict/checks.ts';
import type { JudgedMesh } from './verdict/mesh-judge.ts';

type ReportOf<Type extends Report['type']> = Extract<Report, { type: Type }>;

const NO_CHANNEL: Partial<MessageChannel> = {};
/** The host stays free to answer while it touches the team's pages, this many bytes at a time. */
const TOUCHED_AT_ONCE = 2 ** 22;

/** What a run needs of its threads. */
export type Threads = Pick<SolverThreads, keyof SolverThreads>;

/**
 * The host's side of the solver's threads. A failure in any of them rejects what the host is
 * waiting for.
 */
export class SolverThreads {
  private readonly workers: Worker[] = [];
  private readonly pool?: SolverPool;
  private readonly onProgress: (progress: RunProgress) => void;
  private readonly broken: Promise<never>;
  private memory?: ArenaMemory;
  private booting = 0;
  /** Once the mesh has been read, and until the solve begins. */
  private nodeCount?: number;
  private endQuickCompiler?: () => void;
  private breakOff: (error: unknown) => void = () => {};

  /** Rank 0 boots at once, while the host reads the case. */
  constructor(onProgress: (progress: RunProgress) => void, pool?: SolverPool) {
    this.onProgress = onProgress;
    this.pool = pool;
    this.broken = new Promise((_, reject) => {
      this.breakOff = reject;
    });
    this.broken.catch(() => {});
    this.addWorker();
  }

  fail(error: unknown): void {
    this.breakOff(error);
  }

  /**
   * Rank 1 boots while rank 0 reads the mesh. Any earlier, it would take a core from that or from
   * the host. The others wait until the mesh has shown how many are needed.
   */
  async prepare(order: PrepareOrder): Promise<ReportOf<'prepared'>> {
    const { port1: helper, port2: port } = order.threads > 1 ? new MessageChannel() : NO_CHANNEL;
    const message = { ...order, helper, type: 'prepare' } satisfies Order;
    this.workers[0].postMessage(message, helper ? [helper] : []);
    if (port) {
      this.addWorker();
      this.workers[1].postMessage({ type: 'help', port } satisfies Order, [port]);
    }
    return this.awaitReport(this.workers[0], 'prepared');
  }

  /** The memory of the team, for a run of this size. */
  memoryFor(bytes: number): ArenaMemory {
    this.memory ??= this.pool?.takeMemory(bytes) ?? createMemory(bytes);
    return this.memory;
  }

  /** Resolves once every thread is idle again. Threads beyond the size of the team are let go. */
  async solve(order: SolveOrder): Promise<ReportOf<'solved'>> {
    this.letGo(this.workers.splice(order.team.size));
    const seats = order.work.pieces && threadSeats(order.team.size);
    this.workers.forEach((worker, rank) => {
      const seat = seats?.[rank];
      const ports = [...(seat?.ports.values() ?? [])];
      worker.postMessage({ ...order, type: 'solve', rank, seat } satisfies Order, ports);
    });
    const [first, ...others] = this.workers;
    const idle = others.map((worker) => this.awaitReport(worker, 'idle'));
    const [report] = await Promise.all([this.awaitReport(first, 'solved'), ...idle]);
    return report;
  }

  /**
   * Rank 1 does it if the team has one, as that has less to do before and after a solve. A thread
   * takes its orders in turn.
   */
  async judge(geometry: JudgedMesh, teamSize: number): Promise<Finding> {
    const worker = this.workers[Math.min(1, teamSize - 1)];
    worker.postMessage({ ...geometry, type: 'judge' } satisfies Order);
    return (await this.awaitReport(worker, 'judged')).finding;
  }

  /** After a run that ended in good order, its threads and their memory go back to the pool. */
  release({ memory }: TeamHandle): void {
    if (!this.pool) return;
    this.letGo(this.workers.splice(0));
    this.pool.give([], memory);
  }

  async close(): Promise<void> {
    this.restoreCompiler();
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }

  /** While rank 0 prepares the mesh, the host takes the page faults that the team would have. */
  private async getReady({
    threads,
    mesh,
    memoryBytes,
    arenaBytes,
  }: ReportOf<'read'>): Promise<void> {
    while (this.workers.length < threads) this.addWorker();
    if (mesh) this.workers[1].postMessage({ type: 'begin judging', mesh } satisfies Order);
    const arena = new Arena(this.memoryFor(memoryBytes));
    for (let at = 0; at < arenaBytes && this.workers.length; at += TOUCHED_AT_ONCE) {
      arena.touch(at, TOUCHED_AT_ONCE);
      await setImmediate();
    }
  }

  private steerCompiler(report: Report): void {
    if (report.type === 'booted') this.booting--;
    if (report.type === 'read') this.nodeCount = report.nodeCount;
    if (report.type === 'progress' && report.progress.phase === 'solving') this.restoreCompiler();
    if (this.nodeCount && this.booting <= 0) {
      this.endQuickCompiler ??= compileQuickly(this.nodeCount);
    }
  }

  private restoreCompiler(): void {
    this.endQuickCompiler?.();
    this.endQuickCompiler = undefined;
    this.nodeCount = undefined;
  }

  private letGo(workers: Worker[]): void {
    if (this.pool) this.pool.give(workers);
    else for (const worker of workers) void worker.terminate();
  }

  private addWorker(): void {
    const pooled = this.pool?.takeWorker();
    const worker = pooled ?? bootSolver(this.workers.length === 0);
    if (!pooled && this.workers.length > 0) this.booting++;
    worker.ref();
    for (const event of ['error', 'exit', 'message']) worker.removeAllListeners(event);
    worker
      .on('error', (error) =>
        this.fail(
          new RunFailed(`A thread of the solver crashed: ${error.message}`, { cause: error }),
        ),
      )
      .on(
        'exit',
        (code) =>
          code &&
          this.workers.includes(worker) &&
          this.fail(new RunFailed('A thread of the solver was ended.')),
      )
      .on('message', (report: Report) => {
        if (report.type === 'refused') {
          this.fail(new InputError(report.place, report.fault, report.remedy));
        }
        if (report.type === 'failed') {
          this.fail(new RunFailed(report.message, { cause: report.stack }));
        }
        if (report.type === 'read') this.getReady(report).catch((error) => this.fail(error));
        this.steerCompiler(report);
        try {
          if (report.type === 'progress') this.onProgress(report.progress);
        } catch (error) {
          this.fail(error);
        }
      });
    this.workers.push(worker);
  }

  private awaitReport<Type extends Report['type']>(
    worker: Worker,
    type: Type,
  ): Promise<ReportOf<Type>> {
    const arrival = new Promise<ReportOf<Type>>((resolve) => {
      worker.on('message', function listen(report: Report) {
        if (report.type !== type) return;
        worker.off('message', listen);
        resolve(report as ReportOf<Type>);
      });
    });
    return Promise.race([this.broken, arrival]);
  }
}
