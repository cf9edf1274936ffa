/** The transport between threads that each have a memory of their own. */
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { createTeam, joinTeam, type TeamHandle } from './team.ts';
import type { Transport } from './transport.ts';

/** What one thread needs to join. Its ports must be transferred. */
export interface ThreadSeat {
  readonly rank: number;
  /** It serves for sums and barriers alone. */
  readonly team: TeamHandle;
  /** To each rank but its own. */
  readonly ports: ReadonlyMap<number, MessagePort>;
  /** How many messages each rank has been sent, so that it can sleep until one comes. */
  readonly posted: Int32Array;
  /** For `allToAll`: a row from each rank. */
  readonly table: Int32Array;
}

export function threadSeats(size: number): ThreadSeat[] {
  const team = createTeam(size);
  const posted = new Int32Array(new SharedArrayBuffer(4 * size));
  const table = new Int32Array(new SharedArrayBuffer(4 * size * size));
  const ports = Array.from({ length: size }, () => new Map<number, MessagePort>());
  for (let rank = 0; rank < size; rank++) {
    for (let other = 0; other < rank; other++) {
      const { port1, port2 } = new MessageChannel();
      ports[rank].set(other, port1);
      ports[other].set(rank, port2);
    }
  }
  return ports.map((own, rank) => ({ rank, team, ports: own, posted, table }));
}

export function threadTransport({
  rank,
  team: handle,
  ports,
  posted,
  table,
}: ThreadSeat): Transport {
  const { size, sum, gather, barrier } = joinTeam(handle, rank);

  function send(to: number, message: Uint8Array): void {
    ports.get(to)!.postMessage(message);
    Atomics.add(posted, to, 1);
    Atomics.notify(posted, to);
  }

  function receive(from: number): Uint8Array {
    for (;;) {
      const seen = Atomics.load(posted, rank);
      const received = receiveMessageOnPort(ports.get(from)!);
      if (received) return received.message as Uint8Array;
      Atomics.wait(posted, rank, seen);
    }
  }

  return {
    rank,
    size,
    sum,
    gather,
    allToAll(counts) {
      table.set(counts, rank * size);
      barrier();
      const received = counts.map((_, other) => table[other * size + rank]);
      barrier();
      return received;
    },
    swap(sends, receives) {
      // A view would take its whole buffer along.
      for (const parcel of sends) send(parcel.rank, new Uint8Array(parcel.bytes));
      return () => {
        for (const parcel of receives) parcel.bytes.set(receive(parcel.rank));
      };
    },
  };
}
