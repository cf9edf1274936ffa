import { join } from 'node:path';
import { loadCase } from '../../case/load-case.ts';
import { InputError } from '../../errors/input-error.ts';
import { isCancellation } from '../../jobs/job.ts';
import type { OutputSensitivity } from '../../problem/sensitivities.ts';
import { startSensitivity } from '../../run/sensitivity-job.ts';
import { storeSensitivities } from '../../run/store-sensitivities.ts';
import type { OpenStudy } from '../open-study.ts';
import { isMissing, solveMember } from '../solve-member.ts';
import { readMember, studyCasePath } from '../study-folder.ts';
import {
  cycleFolder,
  readAdaptation,
  writeAdaptation,
  type Adaptation,
  type AdaptRecord,
  type ByOutput,
  type CycleRecord,
} from './adapt-folder.ts';
import { writeNextMesh } from './adapt-thread.ts';
import type { Goal } from './adjoint-weights.ts';
import { readKeptBody } from './kept-body.ts';
import { openAdaptation, type AdaptRequest } from './open-adaptation.ts';
import { isUsable, nextStep, uncertaintyOf } from './schedule.ts';

const SECOND_TRY = 0.93;

const sizeOf = ({ value, yardstick }: OutputSensitivity): number =>
  Math.max(Math.abs(value - yardstick.zero), yardstick.least);

/** Each step writes the record, so a study can go on from wherever it was stopped or killed. */
class Cycles {
  private record: AdaptRecord;
  private readonly study: OpenStudy;
  private readonly request: AdaptRequest;
  /** The adjoints that were solved last. */
  private latest?: { readonly index: number; readonly goals: readonly Goal[] };
  private kept?: ReturnType<typeof readKeptBody>;

  constructor(study: OpenStudy, record: AdaptRecord, request: AdaptRequest) {
    this.study = study;
    this.record = record;
    this.request = request;
  }

  async run(): Promise<void> {
    const { signal } = this.study;
    for (let index = this.record.cycles.length - 1; !signal.aborted; index++) {
      const isNew = await this.solve(index);
      const cycle = this.record.cycles[index];
      const isEstimated = isUsable(cycle) && !cycle.values && !signal.aborted;
      if (isEstimated) await this.estimate(index);
      if (isNew || isEstimated) this.request.onEnd?.(index, readMember(this.folderOf(index)));
      if (signal.aborted || cycle.status === 'stopped') return;
      const step = nextStep(this.record, !isNew);
      if ('outcome' in step) return this.write(step);
      await this.remesh(step.from, step.target);
    }
  }

  write(changes: Partial<AdaptRecord>): void {
    this.record = { ...this.record, ...changes };
    writeAdaptation(this.study.folder, this.record);
  }

  private folderOf(index: number): string {
    return cycleFolder(this.study.folder, index);
  }

  private note(index: number, cycle: CycleRecord, warnings: readonly string[]): void {
    const { record } = this;
    const named = warnings.map((warning) => `Cycle ${index + 1}: ${warning}`);
    this.write({
      cycles: record.cycles.toSpliced(index, 1, cycle),
      warnings: [...new Set([...record.warnings, ...named])],
    });
  }

  /** Returns whether there was anything to solve. */
  private async solve(index: number): Promise<boolean> {
    const { folder, signal } = this.study;
    const casePath = studyCasePath(folder);
    const { mesh, nodes, cells, target, status } = this.record.cycles[index];
    let member = readMember(this.folderOf(index));
    const isDue = isMissing(member, () => loadCase(casePath).definition);
    if (!isDue && member.state === status) return false;
    if (isDue) {
      const before = this.record.cycles.slice(0, index).findLastIndex(isUsable);
      ({ member } = await solveMember({
        casePath,
        overrides: [`mesh.file=${mesh}`],
        out: member.folder,
        from: before < 0 ? [] : [{ folder: this.folderOf(before) }],
        mostThreads: this.request.threads,
        onProgress: (progress) => this.request.onProgress?.(index, progress),
        signal,
      }));
    }
    const { state, summary, forces, reason } = member;
    const coefficients = forces && summary?.coefficients;
    const faults = reason && state !== 'stopped' && state !== 'converged' ? [reason] : [];
    this.note(index, { mesh, nodes, cells, target, status: state, coefficients }, faults);
    return true;
  }

  private async estimate(index: number): Promise<readonly Goal[]> {
    const { of, cycles } = this.record;
    const folder = this.folderOf(index);
    const isKnown = cycles[index].values !== undefined;
    this.request.onStage?.(index, 'estimating');
    const order = { folder, outputs: of, parts: isKnown ? [] : (['error'] as const) };
    const found = await startSensitivity(order, { signal: this.study.signal }).finished;
    const { outputs } = found;
    const goals = outputs.map((own) => ({ adjoint: own.adjoint.values, size: sizeOf(own) }));
    this.latest = { index, goals };
    if (isKnown) return goals;
    storeSensitivities(folder, found, undefined, index > 0);

    const each = (pick: (output: OutputSensitivity) => number): ByOutput =>
      Object.fromEntries(outputs.map((output) => [output.name, pick(output)]));
    const hasError = outputs.every(({ error }) => Number.isFinite(error?.total));
    const error = hasError ? each((output) => output.error!.total) : undefined;
    const cycle = {
      ...cycles[index],
      values: each(({ value }) => value),
      sizes: each(sizeOf),
      error,
    };
    const uncertainty = error && uncertaintyOf(cycle, cycles.slice(0, index));
    this.note(index, { ...cycle, uncertainty }, found.warnings);
    return goals;
  }

  private async remesh(from: number, target: number): Promise<void> {
    const { study, latest } = this;
    const goals = latest?.index === from ? latest.goals : await this.estimate(from);
    const { cycles } = this.record;
    const mesh = study.meshName(cycles.length + 1, 'adapted');
    this.request.onStage?.(cycles.length - 1, 'remeshing');
    this.kept ??= readKeptBody(study.folder, this.record, study.signal);
    const { body, warnings: lacks } = await this.kept;
    this.write({ warnings: [...new Set([...this.record.warnings, ...lacks])] });
    const order = {
      body,
      firstPath: join(study.folder, cycles[0].mesh),
      folder: this.folderOf(from),
      isOnFirst: from === 0,
      goals,
      nodes: target,
      path: join(study.folder, mesh),
    };
    // A slightly different size gives another mesh, which is unlikely to fold at the same place.
    const { nodes, cells, warnings } = await writeNextMesh(order, study.signal).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      return writeNextMesh({ ...order, nodes: Math.round(SECOND_TRY * target) }, study.signal);
    });
    this.note(cycles.length, { mesh, nodes, cells, target, status: 'waiting' }, warnings);
  }
}

/**
 * Solves a case, estimates the error of its outputs, remeshes to lessen that, and starts again from
 * the last flow, until the tolerance is met or the budget is spent.
 */
export async function runAdaptation(request: AdaptRequest): Promise<Adaptation> {
  const { study, record } = await openAdaptation(request);
  const cycles = new Cycles(study, record, request);
  try {
    await cycles.run();
  } catch (error) {
    if (error instanceof InputError) cycles.write({ outcome: 'failed', reason: error.message });
    else if (!isCancellation(error)) throw error;
  } finally {
    study.release();
  }
  return readAdaptation(study.folder);
}
