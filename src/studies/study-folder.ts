import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import * as z from 'zod/mini';
import { readRunJson, RUN_FILES } from '../run-folder/files.ts';
import { isRunFolder, readRunInfo, runsFolderOf, type RunState } from '../run-folder/run-info.ts';
import {
  forcesOf,
  quantitiesOf,
  reachedGoal,
  type Forces,
  type RunSummary,
} from '../run-folder/summary.ts';
import { writeFileAtomically } from '../formats/atomic-file.ts';
import { latestVersionOf, writeOrStandIn } from '../formats/stand-in.ts';
import type { Grade } from '../mesh/quality/measures.ts';
import { InputError } from '../errors/input-error.ts';
import type { Quantities } from '../text/key-quantities.ts';

/** The version of every JSON file of a study, and of its folder's layout. */
export const STUDY_FORMAT = 1;

export const STUDY_KINDS = ['sweep', 'refine', 'adapt'] as const;
export type StudyKind = (typeof STUDY_KINDS)[number];

/** What every study's record, such as sweep.json, begins with. */
export interface StudyRecord {
  readonly format: number;
  /** Of Edgewise. */
  readonly version: string;
  /**
   * The case file that the study was started from, relative to its folder. The folder's own
   * case.yaml is what it solves.
   */
  readonly source: string;
  readonly overrides: readonly string[];
  readonly startedAt: string;
  /** For all its runs together, if the request named a number. */
  readonly threads?: number;
}

/** `failed`: the run was refused or broke off, and has no forces. */
export type MemberState = RunState | 'waiting' | 'failed';

/** One run of a study: a point of a sweep, a level of a refinement or a cycle of an adaptation. */
export interface Member {
  /** An ordinary run folder, once the run has begun. */
  readonly folder: string;
  readonly state: MemberState;
  /** Why it did not converge. */
  readonly reason?: string;
  readonly summary?: RunSummary;
  /**
   * Those to list for it, which are means if it is time-accurate. Missing if it has none of its
   * own.
   */
  readonly forces?: Forces;
  /** The same of its key quantities, if the case has any. */
  readonly quantities?: Quantities;
  /** Of its verdict. */
  readonly grade?: Grade;
}

/**
 * A run that ended short of its goal before its first iteration still has the flow that it started
 * from, which is a neighbour's. The forces of one that diverged mean nothing.
 */
const hasOwnForces = (summary: RunSummary): boolean =>
  summary.status !== 'diverged' && (summary.iterations > 0 || reachedGoal(summary));

export const hasSucceeded = ({ summary }: Member): boolean =>
  summary !== undefined && reachedGoal(summary);

/** Whether a run has yet to come to an end of its own. */
export const isUnfinished = ({ summary, state }: Member): boolean =>
  !summary || state === 'stopped';

/**
 * A run that is refused leaves no folder, so the study notes why in a file beside where that would
 * be.
 */
export const failurePath = (memberFolder: string): string => `${memberFolder}.failed.json`;

export const recordPath = (folder: string, kind: StudyKind): string => join(folder, `${kind}.json`);
export const studyCasePath = (folder: string): string => join(folder, RUN_FILES.case);
export const studyKindOf = (folder: string): StudyKind | undefined =>
  STUDY_KINDS.find((kind) => existsSync(recordPath(folder, kind)));

export function writeStudyJson<Content extends { format: number }>(
  path: string,
  content: Content,
): void {
  const text = `${JSON.stringify(content, null, 2)}\n`;
  writeOrStandIn(path, (target) => writeFileAtomically(target, text));
}

const ownMesh = z.string().check(z.regex(/^meshes\/\w[\w.-]*$/));
const origin = { source: z.string(), startedAt: z.string() };
/** As much of each record as tells where its files are. */
const SHAPES = {
  sweep: z.object({
    ...origin,
    keys: z.array(z.string()).check(z.minLength(1)),
    points: z.array(z.array(z.union([z.number(), z.string(), z.boolean()]))).check(z.minLength(1)),
    meshes: z.record(z.string(), ownMesh),
  }),
  refine: z.object({
    ...origin,
    levels: z.array(z.object({ mesh: ownMesh, h: z.number() })),
    meshWarnings: z.array(z.string()),
  }),
  adapt: z.object({
    ...origin,
    of: z.array(z.string()).check(z.minLength(1)),
    nodes: z.optional(z.number()),
    tolerance: z.optional(z.number()),
    body: z.optional(z.object({ file: ownMesh })),
    cycles: z.array(z.object({ mesh: ownMesh, nodes: z.number(), status: z.string() })),
    warnings: z.array(z.string()),
  }),
};

export function readStudyRecord<Content extends StudyRecord>(
  folder: string,
  kind: StudyKind,
): Content {
  const record = readRunJson<Content>(latestVersionOf(recordPath(folder, kind)));
  if (!record) {
    throw new InputError(
      folder,
      `This folder has no ${kind}.json.`,
      `Choose a folder that "edgewise ${kind}" wrote.`,
    );
  }
  if (SHAPES[kind].safeParse(record).success) return record;
  throw new InputError(
    recordPath(folder, kind),
    'The file is damaged.',
    'Restore it from a copy, or begin the study again in another folder.',
  );
}

/** A damaged run counts as a failed one, and does not hide the others. */
export function readMember(folder: string): Member {
  try {
    const run = isRunFolder(folder) ? readRunInfo(folder) : undefined;
    if (run && run.state !== 'interrupted') {
      const { state, summary } = run;
      const forces = summary && hasOwnForces(summary) ? forcesOf(summary) : undefined;
      const grade = summary?.verdict?.grade;
      const quantities = summary && forces && quantitiesOf(summary);
      return { folder, state, reason: summary?.reason, summary, forces, quantities, grade };
    }
    const reason =
      readRunJson<{ format: number; reason: string }>(failurePath(folder))?.reason ?? run?.failure;
    return reason
      ? { folder, state: 'failed', reason }
      : { folder, state: run ? 'interrupted' : 'waiting' };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { folder, state: 'failed', reason: error.message };
  }
}

export interface StudyEntry {
  readonly kind: StudyKind;
  readonly folder: string;
  readonly startedAt: string;
}

/** The studies of a case in the runs folder beside it, oldest first. */
export function listStudies(casePath: string): StudyEntry[] {
  const parent = runsFolderOf(casePath);
  const names = statSync(parent, { throwIfNoEntry: false })?.isDirectory()
    ? readdirSync(parent)
    : [];
  return names
    .flatMap((name) => {
      const folder = join(parent, name);
      const kind = studyKindOf(folder);
      try {
        const record = kind && readStudyRecord(folder, kind);
        return record && resolve(folder, record.source) === resolve(casePath)
          ? [{ kind, folder, startedAt: record.startedAt }]
          : [];
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    })
    .sort((a, b) => Date.parse(a.startedAt) - Date.parse(b.startedAt));
}
