import { basename, join } from 'node:path';
import type { LengthUnit } from '../../case/schema/defaults.ts';
import type { Coefficients } from '../../problem/results.ts';
import type { OutputName } from '../../problem/sensitivities.ts';
import { liveOwner } from '../../run-folder/lock.ts';
import {
  readMember,
  readStudyRecord,
  recordPath,
  writeStudyJson,
  type Member,
  type MemberState,
  type StudyRecord,
} from '../study-folder.ts';

export type ByOutput = Readonly<Partial<Record<OutputName, number>>>;

/** One mesh, and what was found on it so far. */
export interface CycleRecord {
  /** Relative to the study's folder. */
  readonly mesh: string;
  readonly nodes: number;
  readonly cells: number;
  /** The number of nodes that the mesh was made for. The first mesh has none. */
  readonly target?: number;
  readonly status: MemberState;
  readonly coefficients?: Coefficients;
  readonly values?: ByOutput;
  /** What a percentage of each output is taken of. It is the value, unless that is nearly zero. */
  readonly sizes?: ByOutput;
  /** The estimated grid-converged value, less this cycle's. */
  readonly error?: ByOutput;
  /** Half the width of the error bar, by which the tolerance is judged. */
  readonly uncertainty?: ByOutput;
}

/** What a study is to reach. It ends at the first of the two that it comes to. */
export interface Aim {
  readonly of: readonly OutputName[];
  /** The budget, if one was given. */
  readonly nodes?: number;
  /** Stands in for a budget if none was given. */
  readonly mostNodes: number;
  /** In percent of each output. */
  readonly tolerance?: number;
}

/** adapt.json. It is rewritten after each step. */
export interface AdaptRecord extends StudyRecord, Aim {
  /** The copy of the body that the first mesh was made from, if its recipe was beside it. */
  readonly body?: { readonly file: string; readonly unit?: LengthUnit };
  readonly cycles: readonly CycleRecord[];
  /** Missing while there is more to do. */
  readonly outcome?: 'tolerance' | 'budget' | 'failed';
  /** Says how it ended. */
  readonly reason?: string;
  readonly warnings: readonly string[];
}

export interface Adaptation extends AdaptRecord {
  readonly kind: 'adapt';
  readonly folder: string;
  readonly name: string;
  /** Whether a process is solving it. */
  readonly isActive: boolean;
  readonly cycles: readonly (CycleRecord & Member)[];
}

export const cycleFolder = (folder: string, index: number): string =>
  join(folder, 'cycles', String(index + 1));

/** A study that spends its budget has reached its aim only if it had no tolerance to meet. */
export const reachedAim = ({ outcome, tolerance }: AdaptRecord): boolean =>
  outcome === 'tolerance' || (outcome === 'budget' && tolerance === undefined);

export function writeAdaptation(folder: string, record: AdaptRecord): void {
  writeStudyJson(recordPath(folder, 'adapt'), record);
}

/** An adaptation as its folder shows it now, finished or not. */
export function readAdaptation(folder: string): Adaptation {
  const isActive = liveOwner(folder) !== undefined;
  const record = readStudyRecord<AdaptRecord>(folder, 'adapt');
  const cycles = record.cycles.map((cycle, index) => ({
    ...cycle,
    ...readMember(cycleFolder(folder, index)),
  }));
  return { ...record, kind: 'adapt', folder, name: basename(folder), isActive, cycles };
}
