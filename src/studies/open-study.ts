import { setMaxListeners } from 'node:events';
import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { version } from '../../package.json';
import { keepTables, TABLES_FOLDER } from '../case/kept-tables.ts';
import { loadCase } from '../case/load-case.ts';
import { caseError, type LoadedCase } from '../case/loaded-case.ts';
import { errorCode } from '../run-folder/files.ts';
import { lockFolder, type FolderLock } from '../run-folder/lock.ts';
import { runsFolderOf } from '../run-folder/run-info.ts';
import { safeFileNames } from '../run-folder/surface-tables.ts';
import { parseCaseText, printCaseText } from '../case/schema/case-text.ts';
import { setCaseValue } from '../case/schema/edit-case.ts';
import { writeFileAtomically } from '../formats/atomic-file.ts';
import { copyEnding, copyMesh, hashMeshInBackground } from '../formats/mesh-files.ts';
import { MESH_ENDING } from '../text/file-names.ts';
import { InputError } from '../errors/input-error.ts';
import { whenAborted } from '../jobs/job.ts';
import { makeRunFolder } from '../run/choose-folder.ts';
import { differenceInFlow } from '../run/find-resumable.ts';
import type { RunProgress } from '../run/run-handle.ts';
import {
  listStudies,
  STUDY_FORMAT,
  studyCasePath,
  studyKindOf,
  type Member,
  type StudyKind,
  type StudyRecord,
} from './study-folder.ts';
import { makeFolders } from '../formats/make-folders.ts';
import { cannotWrite } from '../formats/write-failure.ts';

export type StudyStage = 'estimating' | 'remeshing';

export interface StudyRequest {
  /** A case file, or the folder of a study to go on with. */
  readonly casePath: string;
  /**
   * By default the next numbered folder in runs/ beside the case. A study that is already there
   * goes on.
   */
  readonly out?: string;
  readonly overrides?: readonly string[];
  /** For all its runs together. By default, one for each core. */
  readonly threads?: number;
  /** Go on with the case's latest study of this kind. */
  readonly resume?: boolean;
  /** Stops the runs after their current iteration. They keep their state. */
  readonly signal?: AbortSignal;
  /** The folder can be read. If the study is then refused, the folder is removed again. */
  readonly onOpen?: (folder: string, isContinued: boolean) => void;
  readonly onProgress?: (index: number, progress: RunProgress) => void;
  /** An adaptation tells what it does between its runs. */
  readonly onStage?: (index: number, stage: StudyStage) => void;
  readonly onEnd?: (index: number, member: Member) => void;
}

/** All that a study of any kind writes. */
const OWN_NAMES = [
  'case.yaml',
  'meshes',
  TABLES_FOLDER,
  'points',
  'levels',
  'cycles',
  'slurm',
  'sweep.csv',
  'sweep.new.csv',
  'sweep.json',
  'refine.json',
  'adapt.json',
];

/**
 * The study that a request goes on with. One that was killed before it had its case starts afresh.
 */
export function findEarlierStudy(
  kind: StudyKind,
  { casePath, out, resume }: StudyRequest,
): string | undefined {
  if (studyKindOf(casePath) === kind) {
    if (out !== undefined) {
      throw new InputError(
        '--out',
        'A study goes on in its own folder.',
        'Leave out --out, or name a case file.',
      );
    }
    return casePath;
  }
  const folder =
    out ??
    (resume ? listStudies(casePath).findLast((study) => study.kind === kind)?.folder : undefined);
  if (folder === undefined && resume) {
    throw new InputError(
      runsFolderOf(casePath),
      'This case has no such study here.',
      'Name its folder, or leave out --resume.',
    );
  }
  return folder !== undefined && studyKindOf(folder) === kind && existsSync(studyCasePath(folder))
    ? folder
    : undefined;
}

export async function haveSameBytes(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map(hashMeshInBackground));
  return first === second;
}

/** A folder holds one study, so only the stopping rule may change on the way. */
export function requireSameCase(loaded: LoadedCase, folder: string): void {
  const path = differenceInFlow(loaded, loadCase(studyCasePath(folder)));
  if (!path) return;
  throw caseError(loaded, {
    path,
    fault: `This differs from the case of the study in ${folder}, and only "stop" may change on the way.`,
    remedy:
      'Name that folder in place of the case file to go on as it was, or choose another with --out.',
  });
}

/**
 * The locked folder of a study. It holds its own case and meshes, so later changes to the originals
 * do not reach it.
 */
export class OpenStudy {
  readonly folder: string;
  /** The request's, or a request to stop from another process. */
  readonly signal: AbortSignal;
  private readonly made: readonly string[] = [];
  private readonly lock: FolderLock;
  private readonly isNew: boolean;

  constructor(kind: StudyKind, { casePath, out, signal }: StudyRequest, earlier?: string) {
    this.isNew = earlier === undefined;
    try {
      ({ folder: this.folder, made: this.made } = earlier
        ? { folder: earlier, made: [] }
        : makeRunFolder(casePath, out, `${kind}-`));
      this.lock = lockFolder(this.folder);
    } catch (error) {
      if (!errorCode(error)) throw error;
      throw cannotWrite('The folder', out ?? casePath, error);
    }
    const stopper = new AbortController();
    const stop = (): void => stopper.abort();
    this.lock.watch(stop, stop);
    whenAborted(signal, stop);
    this.signal = stopper.signal;
    // Each run that is under way listens.
    setMaxListeners(0, this.signal);
    // A study that was killed before it had its case has no runs yet.
    const names = !this.isNew
      ? []
      : studyKindOf(this.folder) === kind
        ? ['points', 'levels', 'cycles']
        : OWN_NAMES;
    const clash = names.find((name) => existsSync(join(this.folder, name)));
    if (!clash) return;
    this.lock.release();
    throw new InputError(
      this.folder,
      `The study would write over the ${clash} in this folder.`,
      'Choose a new or empty folder with --out.',
    );
  }

  newRecord({ casePath, overrides = [], threads }: StudyRequest): StudyRecord {
    const source = relative(this.folder, casePath).replaceAll('\\', '/');
    return {
      format: STUDY_FORMAT,
      version,
      source,
      overrides,
      startedAt: new Date().toISOString(),
      threads,
    };
  }

  /** Where a mesh goes, relative to the folder. `number` keeps apart meshes of one name. */
  meshName(number: number, path: string): string {
    makeFolders(join(this.folder, 'meshes'));
    const [stem] = safeFileNames([basename(path).replace(MESH_ENDING, '')]);
    return `meshes/${number}-${stem}${copyEnding(path)}`;
  }

  async copyMesh(number: number, path: string): Promise<string> {
    const name = this.meshName(number, path);
    await copyMesh(path, join(this.folder, name)).catch((error: Error) => {
      throw new InputError(
        path,
        `The mesh cannot be copied (${error.message}).`,
        'Check that it is a file, and the free space.',
      );
    });
    return name;
  }

  writeCase(loaded: LoadedCase, meshName: string): void {
    const { document } = parseCaseText(loaded.text);
    keepTables(loaded, document, this.folder, !this.isNew);
    setCaseValue(document, ['mesh', 'file'], meshName);
    writeFileAtomically(studyCasePath(this.folder), printCaseText(document));
  }

  release(): void {
    this.lock.release();
  }

  /** Lets go, and leaves nothing of a new study behind. */
  abandon(): void {
    if (this.isNew) {
      for (const name of OWN_NAMES) {
        rmSync(join(this.folder, name), { recursive: true, force: true });
      }
    }
    this.release();
    for (const folder of this.made) if (!readdirSync(folder).length) rmdirSync(folder);
  }
}
