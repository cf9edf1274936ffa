import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { deserialize, serialize } from 'node:v8';
import type { Parcel, Transport } from './transport.ts';

/** What one rank has sent. */
export interface Traffic {
  bytes: number;
  messages: number;
  /** Sums and other operations of the whole team. */
  collectives: number;
}

/** The other ranks of a team that shares no memory. Every rank must make the same calls. */
export class Peers {
  readonly rank: number;
  readonly size: number;
  /** The ranks on this machine, with this one. */
  readonly onMachine: number;
  readonly traffic: Traffic = { bytes: 0, messages: 0, collectives: 0 };
  private readonly transport: Transport;

  constructor(transport: Transport) {
    this.transport = transport;
    this.rank = transport.rank;
    this.size = transport.size;
    const machine = createHash('sha256').update(hostname()).digest().readUInt32LE();
    this.onMachine = this.gather(machine).filter((other) => other === machine).length;
  }

  sum(values: ArrayLike<number>): number[] {
    if (!values.length) return [];
    this.traffic.collectives++;
    return this.transport.sum(values);
  }

  gather(value: number): number[] {
    this.traffic.collectives++;
    return this.transport.gather(value);
  }

  /** See `Transport`. */
  swap(sends: readonly Parcel[], receives: readonly Parcel[]): () => void {
    this.traffic.messages += sends.length;
    for (const { bytes } of sends) this.traffic.bytes += bytes.length;
    return this.transport.swap(sends, receives);
  }

  /** Sends plain data to some other ranks, and returns what was sent to this one, by rising rank. */
  deliver<Data>(letters: ReadonlyMap<number, Data>): Map<number, Data> {
    const sends = [...letters].map(([rank, data]) => ({ rank, bytes: serialize(data) }));
    const lengths = new Int32Array(this.size);
    for (const { rank, bytes } of sends) lengths[rank] = bytes.length;
    this.traffic.collectives++;
    const receives = [...this.transport.allToAll(lengths)].flatMap((length, rank) =>
      length ? { rank, bytes: new Uint8Array(new ArrayBuffer(length)) } : [],
    );
    this.swap(sends, receives)();
    return new Map(receives.map(({ rank, bytes }) => [rank, deserialize(bytes) as Data]));
  }

  /** Every rank gets what rank 0 gives. */
  broadcast<Data>(data: Data): Data {
    const others = Array.from({ length: this.rank ? 0 : this.size - 1 }, (_, i) => i + 1);
    const received = this.deliver(new Map(others.map((rank) => [rank, data])));
    return this.rank ? received.get(0)! : data;
  }
}
