import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors/input-error.ts';
import { standInFor } from '../formats/stand-in.ts';

/** What a run folder holds, beside its copy of the mesh. */
export const RUN_FILES = {
  record: 'run.json',
  lock: 'run.lock',
  case: 'case.yaml',
  history: 'history.csv',
  checkpoint: 'checkpoint.bin',
  summary: 'summary.json',
  solution: 'solution.vtu',
  forces: 'forces.csv',
  surfaces: 'surfaces',
  snapshots: 'snapshots',
  series: 'solution.pvd',
  sensitivity: 'sensitivity.json',
  sensitivityFields: 'sensitivity.bin',
  meshParts: 'mesh.parts',
  checkpointParts: 'checkpoint.parts',
  solutionParts: 'solution.parts',
  partedSolution: 'solution.pvtu',
} as const;

/** The version of run.json, summary.json and the folder's layout. */
export const RUN_FORMAT = 1;

/** The stand-ins in a run folder, relative to it. Each is for a file that another program held. */
export function standInsIn(folder: string): string[] {
  const surfaces = join(folder, RUN_FILES.surfaces);
  const tables = existsSync(surfaces) ? readdirSync(surfaces) : [];
  return [...Object.values(RUN_FILES), ...tables.map((name) => join(RUN_FILES.surfaces, name))]
    .map(standInFor)
    .filter((name) => existsSync(join(folder, name)))
    .map((name) => name.replaceAll('\\', '/'));
}

export const errorCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

export function readTextIfPresent(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Reads one of the folder's own JSON files, if it is there. */
export function readRunJson<Content extends { format: number }>(path: string): Content | undefined {
  const text = readTextIfPresent(path);
  if (text === undefined) return undefined;
  let content: Content | null = null;
  try {
    content = JSON.parse(text) as Content | null;
  } catch {
    // Reported below.
  }
  if (typeof content?.format !== 'number') {
    throw new InputError(
      path,
      'The file is damaged.',
      'Restore it from a copy, or run the case again.',
    );
  }
  if (content.format > RUN_FORMAT) {
    throw new InputError(
      path,
      `The file has format ${content.format}.`,
      'Open it with a later version of Edgewise.',
    );
  }
  return content;
}
