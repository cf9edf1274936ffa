/**
 * One process's place in an MPI job, and how the job ends when a rank fails. MPI leaves the others
 * waiting for ever, and not every launcher ends them. So a rank that fails tells rank 0, which alone
 * speaks, and a rank that waits long looks whether the others are still there.
 */
import { cpus, hostname } from 'node:os';
import { deserialize, serialize } from 'node:v8';
import { InputError } from '../../errors/input-error.ts';
import { beginMpi, type Mpi, type Requests } from '../../kernel/mpi/bindings.ts';
import { findMpi, launchOf } from '../../kernel/mpi/find-mpi.ts';
import { mpiTransport, sleep } from '../../kernel/mpi/mpi-transport.ts';
import { Peers } from '../../kernel/peers.ts';
import { findProcess } from '../../run-folder/processes.ts';
import { counted } from '../../text/amounts.ts';
import { RunFailed } from '../run-handle.ts';
import { patienceSeconds } from './patience.ts';

const ALARM_TAG = 2;
const ALARM_BYTES = 1 << 16;
const LONGEST_TEXT = 4000;
/** How long a rank that has failed leaves rank 0 to end the job, in milliseconds. */
const GRACE_MS = 10_000;
/**
 * A launcher takes less than this to end a job. Ranks wait so much longer for each doubling of their
 * number, so that as a rule only one speaks.
 */
const TURN_MS = 3000;
/** A longer gap between two looks means that this process was itself suspended. */
const LONGEST_GAP_MS = 1000;

const SETTLING_MS = 500;

type Alarm = readonly [place: string, fault: string, remedy: string] | readonly [message: string];

export class MpiJob {
  readonly peers: Peers;
  readonly version: string;
  private readonly mpi: Mpi;
  private readonly patience = patienceSeconds();
  private readonly alarm?: { readonly bytes: Uint8Array; readonly requests: Requests };
  /** The other ranks whose processes this one can see. */
  private readonly mates: readonly { rank: number; pid: number }[] = [];
  private readonly hasOwnCore: boolean = false;
  private looks = 0;
  private silence = { waited: 0, counted: 0 };
  private hasLostFirst = false;

  constructor() {
    const launch = launchOf();
    const found = findMpi(launch);
    const mpi = beginMpi(found);
    if (mpi.size < launch.size) {
      mpi.finalize();
      throw new InputError(
        '--mpi',
        `${launch.size} processes were started, but ${mpi.version} (${found.path}) did not join them.`,
        'Start them with its own mpirun. With srun, add --mpi=pmix for Open MPI or --mpi=pmi2 for MPICH.',
      );
    }
    this.mpi = mpi;
    this.version = mpi.version;
    if (mpi.rank === 0) {
      this.alarm = { bytes: new Uint8Array(ALARM_BYTES), requests: mpi.requests(1) };
      this.alarm.requests.receive(this.alarm.bytes, undefined, ALARM_TAG);
    }
    this.peers = new Peers(
      mpiTransport(
        mpi,
        (waited) => this.watch(waited),
        () => this.hasOwnCore,
      ),
    );
    this.hasOwnCore = this.peers.onMachine <= cpus().length;
    this.mates = this.findMates();
  }

  /** Ends MPI in good order. All ranks call it together. */
  leave(): void {
    this.alarm?.requests.cancel();
    this.peers.sum([0]);
    // MPICH 4.0 over TCP hangs if one rank is through with ending while another is still in that sum.
    if (this.peers.onMachine < this.peers.size) sleep(SETTLING_MS);
    this.mpi.finalize();
  }

  /** For a rank but the first. It returns only if rank 0 has not ended the job in time. */
  raiseAlarm(error: Error): void {
    const { rank } = this.mpi;
    const text =
      error instanceof RunFailed
        ? error.message
        : `${error.message} (rank ${rank}, on ${hostname()})`;
    const alarm = error instanceof InputError ? [error.place, error.fault, error.remedy] : [text];
    const requests = this.mpi.requests(1);
    const bytes = serialize(alarm.map((part) => part.slice(0, LONGEST_TEXT)));
    if (!this.hasLostFirst) requests.send(bytes, 0, ALARM_TAG);
    const due =
      performance.now() + (this.hasLostFirst ? 0 : GRACE_MS) + Math.log2(2 * rank) * TURN_MS;
    while (performance.now() < due) {
      requests.haveEnded();
      sleep(10);
    }
  }

  trimHeap(): void {
    this.mpi.trimHeap();
  }

  abort(status: number): void {
    this.mpi.abort(status);
  }

  private findMates(): MpiJob['mates'] {
    const pids = this.peers.gather(process.pid);
    const identityOf = (pid: number): number =>
      [...`${hostname()} ${findProcess(pid)?.identity}`].reduce(
        (hash, letter) => (31 * hash + letter.charCodeAt(0)) % 2 ** 47,
        0,
      );
    return this.peers
      .gather(identityOf(process.pid))
      .map((identity, rank) => ({ rank, pid: pids[rank], identity }))
      .filter(({ pid, identity }) => findProcess(pid) && identity === identityOf(pid))
      .filter(({ pid }) => pid !== process.pid);
  }

  private watch(waited: number): void {
    if (this.alarm?.requests.haveEnded()) {
      const alarm = deserialize(this.alarm.bytes) as Alarm;
      throw alarm.length === 3 ? new InputError(...alarm) : new RunFailed(alarm[0]);
    }
    // One at a time, since a machine may have hundreds.
    const mate = this.mates[this.looks++ % this.mates.length];
    if (mate && !findProcess(mate.pid)) {
      this.hasLostFirst = mate.rank === 0;
      throw new RunFailed(
        `Rank ${mate.rank} (process ${mate.pid} on ${hostname()}) has died. It was killed, or ran out of memory.`,
      );
    }
    const before = waited > this.silence.waited ? this.silence : { waited: 0, counted: 0 };
    const gap = Math.min(waited - before.waited, LONGEST_GAP_MS);
    this.silence = { waited, counted: before.counted + gap };
    if (this.silence.counted > 1000 * this.patience) {
      throw new RunFailed(
        `A rank has not answered for ${counted(this.patience, 'second')}. Its machine or the network ` +
          'may be down. If it is only slow, give it more seconds in the variable EDGEWISE_MPI_TIMEOUT.',
      );
    }
  }
}
