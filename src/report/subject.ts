import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { isRunFolder } from '../run-folder/run-info.ts';
import { InputError } from '../errors/input-error.ts';
import type { Adaptation } from '../studies/adapt/adapt-folder.ts';
import { readStudy, type Study } from '../studies/read-study.ts';
import type { Refinement } from '../studies/refine/refine-folder.ts';
import type { Member } from '../studies/study-folder.ts';
import type { Sweep } from '../studies/sweep/sweep-folder.ts';
import { formatCount } from '../text/amounts.ts';
import { finalCycle } from '../view/adapt-curves.ts';
import { MOST_COMPARED } from '../view/report-options.ts';
import { ReportRun } from './report-run.ts';
import { pointName } from './sweep-words.ts';

/** What a report is about. */
export interface Subject {
  readonly kind: 'run' | 'comparison' | Study['kind'];
  readonly name: string;
  /**
   * The run whose mesh, conditions and method are given in full: the first, a refinement's
   * finest or an adaptation's last.
   */
  readonly main: ReportRun;
  /** Those whose curves and pictures are shown: a few of a study's, and otherwise all. */
  readonly runs: readonly ReportRun[];
  /** The first is the subject itself, if that is a study. */
  readonly studies: readonly Study[];
  readonly sweeps: readonly Sweep[];
  readonly refinements: readonly Refinement[];
  readonly adaptations: readonly Adaptation[];
}

const MOST_SHOWN = { sweep: 4, refine: MOST_COMPARED, adapt: 2 };

export const isOfStudy = ({ kind }: Pick<Subject, 'kind'>): boolean =>
  kind !== 'run' && kind !== 'comparison';

/** Whether its runs only lead up to the last. */
export const isOfMeshes = ({ kind }: Pick<Subject, 'kind'>): boolean =>
  kind === 'refine' || kind === 'adapt';

export const hasResult = ({ forces }: Member): boolean => forces !== undefined;

/** The first, the last and evenly between. */
export function spread<Item>(items: readonly Item[], count: number): readonly Item[] {
  if (items.length <= count) return items;
  return Array.from(
    { length: count },
    (_, index) => items[Math.round((index * (items.length - 1)) / (count - 1))],
  );
}

function namedMembers(study: Study): (Member & { label: string })[] {
  if (study.kind === 'adapt') {
    return study.cycles.map((cycle, index) => ({ ...cycle, label: `Cycle ${index + 1}` }));
  }
  return study.kind === 'sweep'
    ? study.curves.flatMap(({ points }) =>
        points.map((index) => ({
          ...study.points[index],
          label: pointName(study, study.points[index]),
        })),
      )
    : study.levels.map((level) => ({ ...level, label: `${formatCount(level.nodes)} nodes` }));
}

function runsOfStudy(study: Study): ReportRun[] {
  // Cycles that failed after the last good one do not stand for the study.
  const last = study.kind === 'adapt' ? finalCycle(study.cycles) : undefined;
  const all = namedMembers(study);
  const members = last
    ? all.slice(0, all.findIndex(({ folder }) => folder === last.folder) + 1)
    : all;
  const usable = members.some(hasResult)
    ? members.filter(hasResult)
    : members.filter(({ summary }) => summary);
  if (usable.length === 0) {
    throw new InputError(
      study.folder,
      'No run of this study has results.',
      'Let at least one end first.',
    );
  }
  return spread(usable, MOST_SHOWN[study.kind]).map(
    ({ folder, label }) => new ReportRun(folder, label),
  );
}

/** A run that only a saved view shows. A study of the report gives its own runs their names. */
export function runBeside({ studies }: Subject, folder: string): ReportRun {
  const member = studies.flatMap(namedMembers).find((one) => one.folder === folder);
  return new ReportRun(folder, member?.label);
}

function studyOrRun(folder: string): Study | ReportRun {
  const found = isRunFolder(folder) ? new ReportRun(folder) : readStudy(folder);
  if (found) return found;
  const fault = existsSync(folder)
    ? 'This is neither a run folder nor a study.'
    : 'There is no such folder.';
  throw new InputError(
    folder,
    fault,
    'Name a folder that "edgewise run", "sweep", "refine" or "adapt" wrote.',
  );
}

/** Runs of one name, in different folders, are told apart by as much of their paths as it takes. */
function tellApart(runs: readonly ReportRun[]): void {
  for (let depth = 2; ; depth++) {
    const alike = runs.filter((run) =>
      runs.some((other) => other !== run && other.label === run.label),
    );
    if (alike.length === 0) return;
    for (const run of alike) run.label = run.info.folder.split(/[\\/]/).slice(-depth).join('/');
  }
}

/** The first folder is the subject, and the others are shown beside it. */
export function readSubject(folders: readonly string[]): Subject {
  const all = [...new Set(folders.map((folder) => resolve(folder)))].map(studyOrRun);
  const [first] = all;
  const named = all.filter((one) => one instanceof ReportRun);
  const studies = all.filter((one): one is Study => !(one instanceof ReportRun));
  const own = first instanceof ReportRun ? [] : runsOfStudy(first);
  const runs = [
    ...own,
    ...named.filter((run) => !own.some(({ info }) => info.folder === run.info.folder)),
  ];
  if (runs.length > MOST_COMPARED) {
    const fault = `A report compares at most ${MOST_COMPARED} runs, and this would be one more.`;
    throw new InputError(
      runs[MOST_COMPARED].info.folder,
      fault,
      'Leave some out, or make a sweep of them.',
    );
  }
  tellApart(runs);
  const kind = first instanceof ReportRun ? (runs.length > 1 ? 'comparison' : 'run') : first.kind;
  return {
    kind,
    name: basename(resolve(folders[0])),
    main: isOfMeshes({ kind }) ? own[own.length - 1] : runs[0],
    runs,
    studies,
    sweeps: studies.filter((study) => study.kind === 'sweep'),
    refinements: studies.filter((study) => study.kind === 'refine'),
    adaptations: studies.filter((study) => study.kind === 'adapt'),
  };
}
