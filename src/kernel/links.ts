import type { ArenaArray } from './arena.ts';
import { countBelow, ownerOf, type Numbering } from './numbering.ts';
import type { Peers } from './peers.ts';
import type { Parcel } from './transport.ts';

/** Records of `width` numbers. Ghosts arrive in `ghosts`, or else beside the rank's own. */
export interface Records {
  readonly values: ArenaArray;
  readonly width: number;
  readonly ghosts?: ArenaArray;
}

/** A record that a rank wants a copy of. `key` is what its owner knows it by. */
export interface Wish {
  readonly owner: number;
  readonly key: number;
  readonly record: number;
}

type Lists = readonly (readonly [rank: number, records: Int32Array])[];

const wordsOf = ({ buffer, byteOffset, byteLength }: ArenaArray): Int32Array =>
  new Int32Array(buffer, byteOffset, byteLength / 4);

const wordsInRecord = ({ values, width }: Records): number =>
  (width * values.BYTES_PER_ELEMENT) / 4;

function pack(
  from: Int32Array,
  width: number,
  records: Int32Array,
  to: Int32Array,
  at: number,
): void {
  for (let i = 0; i < records.length; i++) {
    for (let word = records[i] * width, end = word + width; word < end;) to[at++] = from[word++];
  }
}

function unpack(
  to: Int32Array,
  width: number,
  records: Int32Array,
  from: Int32Array,
  at: number,
): void {
  for (let i = 0; i < records.length; i++) {
    for (let word = records[i] * width, end = word + width; word < end;) to[word++] = from[at++];
  }
}

/** One direction of some links, with the buffer that its messages are packed in. */
class Side {
  private readonly lists: Lists;
  private readonly count: number;
  private buffer = new Int32Array(0);

  constructor(lists: Lists) {
    this.lists = lists;
    this.count = lists.reduce((total, [, { length }]) => total + length, 0);
  }

  parcels(fields: readonly Records[]): Parcel[] {
    const bytes = fields.reduce((total, field) => total + 4 * wordsInRecord(field), 0);
    if (this.buffer.byteLength < bytes * this.count) {
      this.buffer = new Int32Array(new ArrayBuffer(bytes * this.count));
    }
    let end = 0;
    return this.lists.map(([rank, { length }]) => {
      end += bytes * length;
      return {
        rank,
        bytes: new Uint8Array(this.buffer.buffer, end - bytes * length, bytes * length),
      };
    });
  }

  move(fields: readonly Records[], copy: typeof pack): void {
    let at = 0;
    for (const [, records] of this.lists) {
      for (const field of fields) {
        copy(wordsOf(field.values), wordsInRecord(field), records, this.buffer, at);
        at += wordsInRecord(field) * records.length;
      }
    }
  }
}

/** Which records each rank copies from which others. The team makes every call together. */
export class Links {
  private readonly peers: Peers;
  private readonly sent: Side;
  private readonly received: Side;

  /** `recordOf` finds this rank's record for a key that another asks for. */
  constructor(peers: Peers, wishes: Iterable<Wish>, recordOf: (key: number) => number) {
    const byOwner = new Map<number, { keys: number[]; records: number[] }>();
    for (const { owner, key, record } of wishes) {
      const lists = byOwner.get(owner) ?? { keys: [], records: [] };
      byOwner.set(owner, lists);
      lists.keys.push(key);
      lists.records.push(record);
    }
    const asked = peers.deliver(
      new Map([...byOwner].map(([owner, { keys }]) => [owner, Int32Array.from(keys)])),
    );
    this.peers = peers;
    this.sent = new Side([...asked].map(([rank, keys]) => [rank, keys.map(recordOf)]));
    this.received = new Side(
      [...byOwner].map(([owner, { records }]) => [owner, Int32Array.from(records)]),
    );
  }

  /**
   * Sends some fields' records, in one message to each neighbour. The ghosts are new once the
   * function that it returns has been called, which must come before the next `begin`.
   */
  begin(fields: readonly Records[]): () => void {
    const sends = this.sent.parcels(fields);
    this.sent.move(fields, pack);
    const wait = this.peers.swap(sends, this.received.parcels(fields));
    return () => {
      wait();
      this.received.move(
        fields.map(({ values, width, ghosts = values }) => ({ values: ghosts, width })),
        unpack,
      );
    };
  }

  exchange(fields: readonly Records[]): void {
    this.begin(fields)();
  }
}

/** The links that renew some local rows, by default all. Own rows among them are passed over. */
export function rowLinks(
  peers: Peers,
  numbering: Numbering,
  rows: Iterable<number> = numbering.globalRows.keys(),
): Links {
  const { globalRows } = numbering;
  function* wishes(): Iterable<Wish> {
    for (const record of rows) {
      const owner = ownerOf(numbering, globalRows[record]);
      if (owner !== peers.rank) yield { owner, key: globalRows[record], record };
    }
  }
  return new Links(peers, wishes(), (key) => countBelow(globalRows, key));
}
