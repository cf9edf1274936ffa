import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tablePathsOf } from '../case/kept-tables.ts';
import { loadCase } from '../case/load-case.ts';
import { newCasePath } from '../case/new-case-path.ts';
import { meshPaths } from '../formats/mesh-files.ts';
import { RUN_FILES } from '../run-folder/files.ts';
import { isRunFolder, runsFolderOf } from '../run-folder/run-info.ts';
import { InputError } from '../errors/input-error.ts';
import { CASE_EXTENSIONS, hasExtension, isRecipeFile } from '../text/file-names.ts';
import type { Access } from './access.ts';
import { findProject, type Project } from './find-project.ts';
import type { Host } from './host.ts';
import type { RecentFile } from './recent-files.ts';
import { STUDY_KINDS, studyKindOf } from '../studies/study-folder.ts';

/**
 * What work on a project needs: the folder of its case or mesh, and those of its files that may lie
 * elsewhere.
 */
export function reachOfProject({
  bodyPath,
  meshPath,
  casePath,
  runPath,
  studyPath,
  spaceTimePath,
}: Project): string[] {
  const document = casePath ?? (meshPath ? newCasePath(meshPath) : spaceTimePath);
  const meshFiles = meshPath
    ? [meshPath, ...meshPaths(meshPath).filter((path) => path !== meshPath)]
    : [];
  // The folder of runs may be a link to a larger disk.
  const beside = document ? [dirname(document), runsFolderOf(document)] : [];
  // A recipe's body lies beside it.
  const body = bodyPath && isRecipeFile(bodyPath) ? dirname(bodyPath) : bodyPath;
  return [...beside, body, casePath, ...meshFiles, runPath, studyPath].filter(
    (path) => path !== undefined,
  );
}

/**
 * A path, and all that belongs with it. A case that is yet to be saved needs its folder too, for
 * its runs.
 */
async function reachOf(path: string): Promise<string[]> {
  const project = await findProject(path).catch((): Project =>
    hasExtension(path, CASE_EXTENSIONS) ? { casePath: path } : {},
  );
  return [...reachOfProject(project), path];
}

/**
 * For a path that the user named outside the window: on the command line, in a native dialog, or by
 * giving consent.
 */
export async function admit(access: Access, path: string): Promise<void> {
  for (const granted of await reachOf(path)) access.grant(granted);
}

/**
 * A browser gets back only what it had, or a case that was edited meanwhile could lead anywhere.
 */
export async function reachOfRecent(
  { desktop }: Host,
  { path, kind, reach }: RecentFile,
): Promise<string[]> {
  return desktop ? reachOf(path) : (reach ?? [kind === 'run' ? path : dirname(path)]);
}

/** `access.check` for a mesh, and for each of its files if it has several. */
export function checkMeshAccess(access: Access, path: string): string {
  const absolute = access.check(path);
  for (const file of meshPaths(absolute)) access.check(file);
  return absolute;
}

function filesNamedBy(casePath: string, overrides: readonly string[]): string[] {
  try {
    const loaded = loadCase(casePath, overrides);
    return [...meshPaths(loaded.meshPath), ...tablePathsOf(loaded)];
  } catch (error) {
    // A faulty case leads to no file, and whoever reads it next tells its fault.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/**
 * `access.check` for a case file or a run folder that is about to be solved or read: the files that
 * it names are checked too.
 */
export function checkCaseAccess(
  access: Access,
  path: string,
  overrides: readonly string[] = [],
): string {
  const absolute = access.check(path);
  for (const named of filesNamedBy(
    isRunFolder(absolute) ? join(absolute, RUN_FILES.case) : absolute,
    overrides,
  )) {
    access.check(named);
  }
  return absolute;
}

const stemOf = (name: string): string => name.split('.')[0];

/** What Edgewise itself writes in the folder of a run or a study, with its drafts and stand-ins. */
const OWN_STEMS = new Set(
  [...Object.values(RUN_FILES), ...STUDY_KINDS, 'meshes', 'points', 'levels', 'cycles'].map(stemOf),
);

/** Other files may share a run's folder. They are never touched, so they may lead anywhere. */
function checkOwnLinks(access: Access, folder: string, isAllOwn = false): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (!isAllOwn && !OWN_STEMS.has(stemOf(entry.name))) continue;
    const path = join(folder, entry.name);
    if (entry.isSymbolicLink()) access.check(path);
    else if (entry.isDirectory()) checkOwnLinks(access, path, true);
  }
}

/**
 * `access.check` for a case, a run or a study that is about to be solved or stopped: no link may
 * lead its results out of the opened folders.
 */
export function checkWriteAccess(access: Access, path: string): string {
  const absolute = access.check(path);
  const isFolder = isRunFolder(absolute) || studyKindOf(absolute) !== undefined;
  if (isFolder) checkOwnLinks(access, absolute);
  access.check(runsFolderOf(isFolder ? join(absolute, RUN_FILES.case) : absolute));
  return absolute;
}
