/** One rank of a run in parts. Only rank 0 hears from its host, and passes on what all must know. */
import {
  parentPort,
  receiveMessageOnPort,
  workerData,
  type MessagePort,
} from 'node:worker_threads';
import { errorToSend } from '../../jobs/thread-messages.ts';
import { sleep } from '../../kernel/mpi/mpi-transport.ts';
import { Peers } from '../../kernel/peers.ts';
import { threadTransport } from '../../kernel/thread-transport.ts';
import { RunControl } from '../run-control.ts';
import type { RankBoot, RankOrder, RankReport } from './messages.ts';
import { MpiJob } from './mpi-job.ts';
import { solvePart } from './solve-part.ts';

const POLL_MS = 5;
/** While its host is busy, rank 0 tells the others this often that it is still there. */
const POLLS_BETWEEN_CALLS = 50;

const port = parentPort as MessagePort;
const report = (message: RankReport): void => port.postMessage(message);
const poll = (): RankOrder | undefined => receiveMessageOnPort(port)?.message as RankOrder;
let job: MpiJob | undefined;

function orderWithin(polls: number): RankOrder | undefined {
  for (let left = polls; left > 0; left--) {
    const order = poll();
    if (order) return order;
    sleep(POLL_MS);
  }
  return undefined;
}

function nextOrder(peers: Peers): RankOrder {
  for (;;) {
    const own = peers.rank ? undefined : orderWithin(POLLS_BETWEEN_CALLS);
    if (own?.type === 'abort') job?.abort(own.status);
    // An order follows work on the whole mesh.
    if (own) job?.trimHeap();
    // Shared memory reaches no other process.
    const passed = peers.broadcast(own && { ...own, control: undefined });
    if (passed) return own ?? (passed as RankOrder);
  }
}

async function serve({ seat, control }: RankBoot): Promise<void> {
  job = seat ? undefined : new MpiJob();
  const peers = job?.peers ?? new Peers(threadTransport(seat!));
  const { rank, size, onMachine } = peers;
  const transport = job?.version ?? 'threads';
  report({ type: 'joined', place: { rank, size, onMachine, transport } });
  const order = nextOrder(peers);
  if (order.type === 'solve') {
    const ending = await solvePart(order.plan, {
      peers,
      transport,
      hasOwnMemory: job !== undefined,
      control: new RunControl(control),
      order: rank ? undefined : order,
      progress: (progress) => report({ type: 'progress', progress }),
      settingsAt(alpha) {
        if (!rank) report({ type: 'turning', alpha });
        return (nextOrder(peers) as Extract<RankOrder, { type: 'turn' }>).settings;
      },
    });
    if (!rank) report({ type: 'solved', ending });
  }
  job?.leave();
}

serve(workerData as RankBoot).catch((error: unknown) => {
  if (job?.peers.rank) job.raiseAlarm(error as Error);
  report({ type: 'failed', failure: errorToSend(error) });
  while (job) {
    const order = orderWithin(Infinity);
    if (order?.type === 'abort') job.abort(order.status);
  }
});
