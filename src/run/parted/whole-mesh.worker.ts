/** The steps of a run in parts that need the whole mesh. Each gets a thread, whose memory goes with it. */
import { serveOrders } from '../../jobs/serve-orders.ts';
import type { RunProgress } from '../run-handle.ts';
import type { Ending, Plan } from './messages.ts';
import type { PlanOrder } from './plan-run.ts';

export type WholeMeshOrder =
  | (PlanOrder & { readonly task: 'plan' })
  | { readonly task: 'turn'; readonly plan: Plan; readonly alpha: number }
  | { readonly task: 'finish'; readonly plan: Plan; readonly ending: Ending };

serveOrders(async (order: WholeMeshOrder, report: (progress: RunProgress) => void) => {
  if (order.task === 'finish') {
    return (await import('./finish-run.ts')).finishRun(order.plan, order.ending);
  }
  const { planRun, turnRun } = await import('./plan-run.ts');
  return order.task === 'plan' ? planRun(order, report) : turnRun(order.plan, order.alpha);
});
