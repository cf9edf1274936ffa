import { on } from 'node:events';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { InputError } from '../errors/input-error.ts';
import { runErrands } from '../kernel/errands.ts';
import { TeamAborted } from '../kernel/team.ts';
import type { BootOrder } from './boot-ahead.ts';
import { seated } from './cores.ts';
import { ERRANDS } from './errands.ts';
import type { Order, Report, SolveOrder } from './messages.ts';
import { solveShare } from './solve-share.ts';
import type { MeshJudge } from './verdict/mesh-judge.ts';

const port = parentPort as MessagePort;
const report = (message: Report): void => port.postMessage(message);

async function follow(order: SolveOrder & { rank: number }): Promise<void> {
  await solveShare(order, order.rank);
  report({ type: 'idle' });
}

async function serve(): Promise<void> {
  // The first thread loads its code, and perhaps the mesh, while the host reads the case.
  const { isFirst, casePath } = workerData as BootOrder;
  if (isFirst) (await import('./first-thread.ts')).readAhead(casePath);
  else report({ type: 'booted' });
  let lead: ((order: SolveOrder) => unknown) | undefined;
  let judge: MeshJudge | undefined;
  async function meshJudge(): Promise<MeshJudge> {
    judge ??= new (await import('./verdict/mesh-judge.ts')).MeshJudge();
    return judge;
  }
  for await (const [order] of on(port, 'message') as AsyncIterable<[Order]>) {
    if (order.type === 'prepare') {
      lead = await (await import('./first-thread.ts')).prepareRun(order, report);
    } else if (order.type === 'help') {
      runErrands(order.port, ERRANDS);
    } else if (order.type === 'begin judging') {
      (await meshJudge()).begin(order.mesh);
    } else if (order.type === 'judge') {
      report({ type: 'judged', finding: (await meshJudge()).finish(order) });
    } else {
      const work = order.rank === 0 ? lead : follow;
      await seated(order.work.seats?.[order.rank], () => work?.(order));
    }
  }
}

serve().catch((error: unknown) => {
  if (error instanceof InputError) {
    report({ type: 'refused', place: error.place, fault: error.fault, remedy: error.remedy });
  } else if (!(error instanceof TeamAborted)) {
    report({ type: 'failed', message: (error as Error).message, stack: (error as Error).stack });
  }
});
