import { randomBytes } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writeCheckpointPart } from '../../formats/checkpoint-parts.ts';
import { partName, type PartList } from '../../formats/flow-parts.ts';
import { writeFrameList, type Frame } from '../../formats/frame.ts';
import { makeFolders } from '../../formats/make-folders.ts';
import { writePvtu } from '../../formats/write-pvtu.ts';
import { writeVtu } from '../../formats/write-vtu.ts';
import type { Peers, Traffic } from '../../kernel/peers.ts';
import { recordsAt } from '../../mesh/sub-mesh.ts';
import type { IterationRecord, PointField, Snapshot } from '../../problem/results.ts';
import { RUN_FILES } from '../../run-folder/files.ts';
import { frameFile } from '../../run-folder/frames.ts';
import { readMeshPart, type MeshPart } from '../../run-folder/mesh-parts.ts';
import { requireFinite, type Recorder } from '../recorder.ts';
import type { RunControl } from '../run-control.ts';
import { timedRun } from '../timed-run.ts';
import type { Plan } from './messages.ts';

/** The nodes that one rank writes, by their places in its arrays and their numbers in the mesh. */
export type WrittenNodes = Record<'shown' | 'own', Pick<MeshPart['shown'], 'places' | 'nodes'>>;

const NONE = new Float64Array(0);

/**
 * Watches the solver on every rank. Each writes its own part of a file. Once all have, rank 0's
 * recorder writes what lists them, so a reader never meets a file that lacks a part.
 */
export class PartRecorder {
  latest?: Snapshot;
  readonly onFrame?: (frame: Frame) => void;
  private readonly peers: Peers;
  private readonly plan: Plan;
  private readonly nodes: WrittenNodes;
  private readonly control: RunControl;
  private readonly recorder?: Recorder;
  /** Keeps this job's checkpoints apart from the one that it resumes. */
  private readonly job: string;
  private saves = 0;
  private readonly traffic = { iterations: 0, bytes: 0, messages: 0, collectives: 0 };
  private trafficBefore?: Traffic;

  /** Rank 0 alone has a `recorder`. */
  constructor(
    peers: Peers,
    plan: Plan,
    nodes: WrittenNodes,
    control: RunControl,
    recorder?: Recorder,
  ) {
    this.peers = peers;
    this.plan = plan;
    this.nodes = nodes;
    this.control = control;
    this.recorder = recorder;
    this.job = peers.broadcast(randomBytes(4).toString('hex'));
    if (plan.settings.time) this.onFrame = this.frameWriter(plan.settings.time);
    // Rank 0 has cleared away what a killed job left, before any other writes.
    this.waitForAll();
  }

  /** What this rank sent in a mean iteration. */
  get perIteration(): Traffic {
    const { iterations, bytes, messages, collectives } = this.traffic;
    const mean = (total: number): number => Math.round(total / Math.max(iterations, 1));
    return { bytes: mean(bytes), messages: mean(messages), collectives: mean(collectives) };
  }

  onIteration(record: IterationRecord): { stop: boolean; snapshot: boolean } {
    this.countTraffic();
    const wishes = this.recorder?.onIteration(record);
    const [stops, snapshots] = this.peers.sum([
      Number(wishes?.stop || this.control.isStopped),
      Number(wishes?.snapshot ?? false),
    ]);
    return { stop: stops > 0, snapshot: snapshots > 0 };
  }

  onSnapshot(snapshot: Snapshot): void {
    requireFinite(snapshot);
    this.latest = snapshot;
    const { peers, plan, nodes, recorder } = this;
    const { record, restart } = snapshot;
    const parts = this.listIn(`${RUN_FILES.checkpointParts}/${this.nameOfSave(++this.saves)}`);
    const width =
      (restart.state.length / snapshot.fields[0].values.length) * snapshot.fields[0].components;
    makeFolders(join(plan.folder, parts.folder));
    writeCheckpointPart(join(plan.folder, RUN_FILES.checkpoint), parts, peers.rank, {
      iteration: record.iteration,
      nodes: nodes.shown.nodes,
      fields: this.shown(snapshot.fields).map(({ values }) => values),
      ownNodes: nodes.own.nodes,
      states: [restart.state, ...(restart.earlier ?? [])].map((states) =>
        recordsAt(states, width, nodes.own.places),
      ),
    });
    this.waitForAll();
    if (!recorder) return;
    recorder.parts = parts;
    recorder.onSnapshot({
      ...snapshot,
      fields: snapshot.fields.map((field) => ({ ...field, values: NONE })),
      restart: { state: NONE, control: restart.control },
    });
    // A window may still be reading the one before.
    if (recorder.isSaved) this.keepSaves(this.saves - 1, this.saves);
  }

  /** Ends the history, and writes the solution. */
  close({ fields }: Snapshot): void {
    const { folder } = this.plan;
    const parts = join(folder, RUN_FILES.solutionParts);
    const list = join(folder, RUN_FILES.partedSolution);
    if (this.recorder) {
      this.recorder.close();
      this.keepSaves(this.saves);
      for (const path of [list, parts]) rmSync(path, { force: true, recursive: true });
    }
    this.waitForAll();
    const { mesh } = this.writePart(parts, fields, false);
    if (this.recorder) writePvtu(list, this.listIn(RUN_FILES.solutionParts), mesh, fields);
  }

  private frameWriter(span: NonNullable<Plan['settings']['time']>): (frame: Frame) => void {
    const { recorder, plan } = this;
    const { folder, settings, resumed } = plan;
    const fileOf = ({ record }: Frame, ending: 'parts' | 'pvtu'): string =>
      frameFile(folder, record.iteration, ending);
    if (recorder) {
      const { mesh } = this.readShown();
      timedRun(folder, { mesh, settings }, span).follow(recorder, resumed?.iteration, (frame) => {
        const list = this.listIn(basename(fileOf(frame, 'parts')));
        writeFrameList(fileOf(frame, 'pvtu'), list, mesh, frame);
      });
    }
    return (frame) => {
      this.writePart(fileOf(frame, 'parts'), frame.fields, true);
      recorder?.onFrame?.(frame);
    };
  }

  /** Returns once every rank has written its own. */
  private writePart(
    folder: string,
    fields: readonly PointField[],
    isSingle: boolean,
  ): MeshPart['shown'] {
    const shown = this.readShown();
    const path = join(folder, partName(this.peers.rank, 'vtu'));
    makeFolders(dirname(path));
    writeVtu(path, shown.mesh, this.shown(fields), { isSingle }, shown);
    this.waitForAll();
    return shown;
  }

  private readShown(): MeshPart['shown'] {
    return readMeshPart(this.plan.folder, this.peers.rank, ({ shown }) => shown);
  }

  private shown(fields: readonly PointField[]): PointField[] {
    return fields.map((field) => ({
      ...field,
      values: recordsAt(field.values, field.components, this.nodes.shown.places),
    }));
  }

  private listIn(folder: string): PartList {
    return { folder, count: this.peers.size, nodeCount: this.plan.nodeCount };
  }

  private nameOfSave(save: number): string {
    return `${this.job}-${save}`;
  }

  private keepSaves(...saves: number[]): void {
    const parent = join(this.plan.folder, RUN_FILES.checkpointParts);
    const kept = saves.map((save) => this.nameOfSave(save));
    for (const name of readdirSync(parent).filter((other) => !kept.includes(other))) {
      try {
        rmSync(join(parent, name), { force: true, recursive: true });
      } catch {
        // NFS keeps a file that is being read. The next save tries again.
      }
    }
  }

  private waitForAll(): void {
    this.peers.sum([0]);
  }

  private countTraffic(): void {
    const now = { ...this.peers.traffic };
    const before = this.trafficBefore;
    this.trafficBefore = now;
    if (!before) return;
    this.traffic.iterations++;
    for (const name of ['bytes', 'messages', 'collectives'] as const) {
      this.traffic[name] += now[name] - before[name];
    }
  }
}
