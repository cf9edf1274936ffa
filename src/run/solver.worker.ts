import { once } from 'node:events';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { InputError } from '../kernel/input-error.ts';
import { joinTeam, TeamAborted } from '../kernel/team.ts';
import { solveSteady } from '../solver/steady.ts';
import type { PrepareOrder, Report, SolveOrder } from './messages.ts';

const port = parentPort as MessagePort;
const rank = workerData as number;
const report = (message: Report): void => port.postMessage(message);
const nextOrder = async <Order>(): Promise<Order> => (await once(port, 'message'))[0] as Order;

try {
  if (rank === 0) {
    const { prepareRun } = await import('./first-thread.ts');
    const solve = prepareRun(await nextOrder<PrepareOrder>(), report);
    solve(await nextOrder<SolveOrder>());
  } else {
    const { team, work } = await nextOrder<SolveOrder>();
    solveSteady(joinTeam(team, rank), work.prepared, { restart: work.restart });
  }
} catch (error) {
  if (error instanceof InputError) report({ type: 'refused', place: error.place, fault: error.fault, remedy: error.remedy });
  else if (!(error instanceof TeamAborted))
    report({ type: 'failed', message: (error as Error).message, stack: (error as Error).stack });
}
