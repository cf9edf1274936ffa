import { join } from 'node:path';
import { RUN_FILES } from '../run-folder/files.ts';
import { openHistory, type HistoryWriter } from '../run-folder/history.ts';
import { writeCheckpoint, type Checkpoint } from '../formats/checkpoint.ts';
import type { Control } from '../problem/control.ts';
import type { Frame } from '../formats/frame.ts';
import { isHeld } from '../formats/stand-in.ts';
import type { IterationRecord, Snapshot } from '../problem/results.ts';
import type { SolveOrder } from './messages.ts';
import { RunControl } from './run-control.ts';
import type { RunProgress, RunStart } from './run-handle.ts';

/** Checkpoints take at most this share of the time, */
const CHECKPOINT_SHARE = { live: 0.05, unwatched: 0.02 };
/** and come no more often than this, in seconds. */
const SHORTEST_INTERVAL = { live: 0.3, unwatched: 3 };
/** What the first is expected to take for each node, in seconds. */
const CHECKPOINT_COST = 3e-6;
const PROGRESS_INTERVAL = 0.1;
/** Where steps are shorter than this share of the run, the history skips some. */
const SHORTEST_ROW = 1 / 20_000;

/** A flow that is not must never take the place of the last checkpoint. */
export function requireFinite({ record, restart }: Snapshot): void {
  if (
    !Object.values(record.coefficients).every(Number.isFinite) ||
    !restart.state.every(Number.isFinite)
  ) {
    throw new Error(
      `The flow at iteration ${record.iteration} is not finite. Check the mesh and the conditions.`,
    );
  }
}

/**
 * Watches the solver from rank 0: writes the history and the checkpoints, and obeys stop and pause.
 */
export class Recorder {
  latest?: Snapshot;
  onFrame?: (frame: Frame) => void;
  /** Of a run in parts: where the ranks have put the arrays of the snapshot that comes next. */
  parts?: Checkpoint['parts'];
  private rowInterval = 0;
  private readonly checkpointPath: string;
  private readonly meshHash: string;
  private readonly control: RunControl;
  private readonly history: HistoryWriter;
  private readonly report: (progress: RunProgress) => void;
  /** The sections of a checkpoint that belong to no driver. */
  private readonly runControl: Control;
  private readonly interval: number;
  private readonly share: number;
  /** On the scale of performance.now(). It moves on by the length of each pause. */
  private origin: number;
  private checkpointDue: number;
  private progressDue = 0;
  private askedAt = 0;
  /** The latest flow, if another program held the checkpoint when it was to be written. */
  private unsaved?: Snapshot;

  constructor(
    folder: string,
    order: Pick<SolveOrder, 'control' | 'meshHash' | 'live' | 'clockOrigin'>,
    { resumedAt, nodeCount }: Pick<RunStart, 'resumedAt' | 'nodeCount'>,
    report: (progress: RunProgress) => void,
    runControl: Control,
  ) {
    this.runControl = runControl;
    this.checkpointPath = join(folder, RUN_FILES.checkpoint);
    this.meshHash = order.meshHash;
    this.control = new RunControl(order.control);
    this.history = openHistory(folder, resumedAt);
    this.report = report;
    this.interval = order.live ? SHORTEST_INTERVAL.live : SHORTEST_INTERVAL.unwatched;
    this.share = order.live ? CHECKPOINT_SHARE.live : CHECKPOINT_SHARE.unwatched;
    this.origin = order.clockOrigin - performance.timeOrigin - 1000 * this.history.earlierSeconds;
    this.checkpointDue = order.live
      ? 0
      : this.seconds + this.waitAfter(CHECKPOINT_COST * nodeCount);
  }

  get seconds(): number {
    return (performance.now() - this.origin) / 1000;
  }

  /** False while another program holds the checkpoint, which is then an older one. */
  get isSaved(): boolean {
    return !this.unsaved;
  }

  /** For a time-accurate run, which ends at this time. */
  followTime(end: number, onFrame: (frame: Frame) => void): void {
    this.rowInterval = SHORTEST_ROW * end;
    this.onFrame = onFrame;
  }

  onIteration(record: IterationRecord): { stop: boolean; snapshot: boolean } {
    const seconds = this.seconds;
    this.askedAt = seconds;
    if (this.isWorthARow(record)) this.history.append(record, seconds);
    if (seconds >= this.progressDue) {
      this.progressDue = seconds + PROGRESS_INTERVAL;
      this.report({ phase: 'solving', record, seconds });
    }
    return {
      stop: this.control.isStopped,
      snapshot: this.control.isPaused || (seconds >= this.checkpointDue && record.iteration > 0),
    };
  }

  onSnapshot(snapshot: Snapshot): void {
    requireFinite(snapshot);
    this.latest = snapshot;
    try {
      this.save(snapshot);
    } catch (error) {
      if (!isHeld(error)) throw error;
      this.unsaved = snapshot;
    }
    const now = this.seconds;
    this.checkpointDue = now + this.waitAfter(now - this.askedAt);
    if (this.control.isPaused) this.pause(snapshot.record);
  }

  close(): void {
    this.history.close();
    if (this.unsaved) this.save(this.unsaved);
  }

  private save(snapshot: Snapshot): void {
    const control = { ...snapshot.restart.control, ...this.runControl };
    const restart = { ...snapshot.restart, control };
    writeCheckpoint(this.checkpointPath, {
      meshHash: this.meshHash,
      snapshot: { ...snapshot, restart },
      parts: this.parts,
    });
    this.unsaved = undefined;
  }

  private waitAfter(cost: number): number {
    return Math.max(this.interval, cost / this.share);
  }

  private isWorthARow({ step }: IterationRecord): boolean {
    const rowAt = (time: number): number => Math.floor(time / this.rowInterval + 1e-6);
    return (
      !step?.size ||
      step.time * SHORTEST_ROW >= this.rowInterval ||
      rowAt(step.time) > rowAt(step.time - step.size)
    );
  }

  private pause(record: IterationRecord): void {
    const pausedAt = performance.now();
    this.report({ phase: 'paused' });
    this.control.waitWhilePaused();
    this.origin += performance.now() - pausedAt;
    this.report({ phase: 'solving', record, seconds: this.seconds });
  }
}
