/** The few calls of MPI that ranks need, on all ranks, whichever binary interface the library has. */
import type { FoundMpi } from './find-mpi.ts';

type Handle = bigint | number;
/** An array that stays referred to until its request has ended. */
type Room = ArrayBufferView;

interface BinaryInterface {
  readonly handleType: 'void *' | 'int';
  readonly handleBytes: number;
  readonly world: Handle;
  readonly byte: Handle;
  readonly double: Handle;
  readonly sum: Handle;
  readonly anySource: number;
  readonly ignoreStatus: bigint;
}

/** From its mpi.h. */
const MPICH: BinaryInterface = {
  handleType: 'int',
  handleBytes: 4,
  world: 0x44000000,
  byte: 0x4c00010d,
  double: 0x4c00080b,
  sum: 0x58000003,
  anySource: -2,
  ignoreStatus: 1n,
};
/** MPI_THREAD_FUNNELED in both: the process has other threads, and they do not call MPI. */
const FUNNELED = 1;

/** Open MPI's handles are the addresses of its symbols. */
function openMpiInterface({ koffi, library }: FoundMpi): BinaryInterface | undefined {
  const addressOf = (name: string): bigint => koffi.address(library.symbol(`ompi_mpi_${name}`));
  try {
    return {
      handleType: 'void *',
      handleBytes: 8,
      world: addressOf('comm_world'),
      byte: addressOf('byte'),
      double: addressOf('double'),
      sum: addressOf('op_sum'),
      anySource: -1,
      ignoreStatus: 0n,
    };
  } catch {
    return undefined;
  }
}

/** Operations that have begun together. */
export interface Requests {
  send(bytes: Room, to: number, tag: number): void;
  /** From any rank, if `from` is undefined. */
  receive(bytes: Room, from: number | undefined, tag: number): void;
  allGather(own: Room, all: Room): void;
  allSum(own: Float64Array, sums: Float64Array): void;
  allToAll(sent: Room, received: Room): void;
  haveEnded(): boolean;
  /** Of a single receive that nothing will answer. */
  cancel(): void;
}

export interface Mpi {
  readonly rank: number;
  readonly size: number;
  /** As in "Open MPI v4.1.4". */
  readonly version: string;
  /** Room for up to `count` of them. It can be used again once they have ended. */
  requests(count: number): Requests;
  /** Lets another process have the core, if one is waiting for it. */
  yieldCore(): void;
  /** Gives the system what threads that have ended freed. The C library would keep much of it. */
  trimHeap(): void;
  abort(status: number): void;
  finalize(): void;
}

/** Begins MPI. Only the calling thread may use it. Its errors end the job, as MPI's default is. */
export function beginMpi(found: FoundMpi): Mpi {
  const { koffi, library } = found;
  const abi = openMpiInterface(found) ?? MPICH;
  const { world, byte, ignoreStatus } = abi;
  const TYPES: Readonly<Record<string, string>> = { p: 'void *', i: 'int', h: abi.handleType };
  /** A letter for each parameter: a pointer, an integer or a handle. */
  const bind = (name: string, parameters: string): ((...values: unknown[]) => number) =>
    library.func(
      `MPI_${name}`,
      'int',
      [...parameters].map((letter) => TYPES[letter]),
    );
  const isend = bind('Isend', 'pihiihp');
  const irecv = bind('Irecv', 'pihiihp');
  const iallgather = bind('Iallgather', 'pihpihhp');
  const ialltoall = bind('Ialltoall', 'pihpihhp');
  const iallreduce = bind('Iallreduce', 'ppihhhp');
  const testall = bind('Testall', 'ippp');
  const system = koffi.load(null);

  const answer = new Int32Array(new ArrayBuffer(4));
  function ask(name: string): number {
    bind(name, 'hp')(world, answer);
    return answer[0];
  }
  bind('Init_thread', 'ppip')(null, null, FUNNELED, answer);
  const size = ask('Comm_size');
  const text = Buffer.alloc(8192);
  bind('Get_library_version', 'pp')(text, answer);

  function requests(count: number): Requests {
    const handles = new Uint8Array(new ArrayBuffer(abi.handleBytes * Math.max(count, 1)));
    const first = koffi.address(handles);
    // They keep the garbage collector from freeing what MPI still reads or writes.
    const rooms: unknown[] = [];
    const next = (...used: Room[]): bigint =>
      first + BigInt(abi.handleBytes * (rooms.push(used) - 1));
    return {
      send: (bytes, to, tag) =>
        void isend(bytes, bytes.byteLength, byte, to, tag, world, next(bytes)),
      receive: (bytes, from, tag) =>
        void irecv(bytes, bytes.byteLength, byte, from ?? abi.anySource, tag, world, next(bytes)),
      allGather(own, all) {
        iallgather(own, own.byteLength, byte, all, own.byteLength, byte, world, next(own, all));
      },
      allSum(own, sums) {
        iallreduce(own, sums, own.length, abi.double, abi.sum, world, next(own, sums));
      },
      allToAll(sent, received) {
        const each = sent.byteLength / size;
        ialltoall(sent, each, byte, received, each, byte, world, next(sent, received));
      },
      haveEnded() {
        testall(rooms.length, handles, answer, ignoreStatus);
        if (answer[0]) rooms.length = 0;
        return answer[0] !== 0;
      },
      cancel() {
        bind('Cancel', 'p')(handles);
        bind('Wait', 'pp')(handles, ignoreStatus);
      },
    };
  }

  return {
    rank: ask('Comm_rank'),
    size,
    version: /^[^,\n\0]*/.exec(text.toString())![0].replace(/\s+(Version:\s*)?/g, ' '),
    requests,
    yieldCore: system.func('int sched_yield()'),
    trimHeap() {
      try {
        system.func('int malloc_trim(size_t)')(0);
      } catch {
        // Only glibc has it.
      }
    },
    abort: (status) => void bind('Abort', 'hi')(world, status),
    finalize: () => void bind('Finalize', '')(),
  };
}
