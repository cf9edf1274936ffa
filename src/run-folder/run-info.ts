import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../errors/input-error.ts';
import type { RunStatus } from '../problem/results.ts';
import { readRunJson, RUN_FILES } from './files.ts';
import { liveOwner } from './lock.ts';
import { readSummary, type RunSummary } from './summary.ts';

/** run.json: where a run came from. */
export interface RunRecord {
  readonly format: number;
  /** Of Edgewise. */
  readonly version: string;
  /** The case file that the run was started from, relative to the run folder. */
  readonly source: string;
  readonly overrides: readonly string[];
  readonly startedAt: string;
  /** Or ranks, if the run has a `transport`: its MPI library, or "threads". */
  readonly threads: number;
  readonly transport?: string;
  readonly meshHash: string;
  /** The runs whose flow it started from, relative to the run folder and the nearest first. */
  readonly from?: readonly string[];
  /** The message of the error that broke the run off. */
  readonly failure?: string;
}

/** `interrupted`: the process ended without writing its results. */
export type RunState = RunStatus | 'running' | 'paused' | 'interrupted';

export interface RunInfo extends RunRecord {
  readonly folder: string;
  readonly name: string;
  readonly state: RunState;
  readonly summary?: RunSummary;
  /** Changes whenever the checkpoint does, and is 0 while there is none. */
  readonly revision: number;
}

export const isRunFolder = (folder: string): boolean => existsSync(join(folder, RUN_FILES.record));

export const runsFolderOf = (casePath: string): string => join(dirname(casePath), 'runs');

function snapshotRevision(folder: string): number {
  return statSync(join(folder, RUN_FILES.checkpoint), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

export function readRunRecord(folder: string): RunRecord {
  const record = readRunJson<RunRecord>(join(folder, RUN_FILES.record));
  if (!record) {
    throw new InputError(
      folder,
      `This is not a run folder: it has no ${RUN_FILES.record}.`,
      'Choose a folder that a run wrote.',
    );
  }
  const { source, startedAt, meshHash, threads, overrides } = record;
  if (
    ![source, startedAt, meshHash].every((text) => typeof text === 'string') ||
    !(Number.isInteger(threads) && threads > 0) ||
    !Array.isArray(overrides)
  ) {
    throw new InputError(
      join(folder, RUN_FILES.record),
      'The file is damaged.',
      'Restore it from a copy, or run the case again.',
    );
  }
  return record;
}

export function readRunInfo(folder: string): RunInfo {
  // The lock first: a run writes its summary before it lets go.
  const owner = liveOwner(folder);
  const record = readRunRecord(folder);
  const summary = owner ? undefined : readSummary(folder);
  const state = owner ? (owner.paused ? 'paused' : 'running') : (summary?.status ?? 'interrupted');
  return {
    ...record,
    folder,
    name: basename(folder),
    state,
    summary,
    revision: snapshotRevision(folder),
  };
}

/**
 * The runs of a case in the runs folder beside it, oldest first. A damaged one does not hide the
 * others.
 */
export function listRuns(casePath: string): RunInfo[] {
  const parent = runsFolderOf(casePath);
  const names = existsSync(parent) && statSync(parent).isDirectory() ? readdirSync(parent) : [];
  return names
    .flatMap((name) => {
      try {
        return [readRunInfo(join(parent, name))];
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    })
    .filter((run) => resolve(run.folder, run.source) === resolve(casePath))
    .sort((a, b) => Date.parse(a.startedAt) - Date.parse(b.startedAt));
}
