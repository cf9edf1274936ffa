import { basename, dirname, resolve } from 'node:path';
import { studyKindOf } from '../studies/study-folder.ts';

/** The folder of the study that a run is a point, a level or a cycle of, if it is one. */
export function enclosingStudy(runFolder: string): string[] {
  const parent = dirname(dirname(resolve(runFolder)));
  return ['points', 'levels', 'cycles'].includes(basename(dirname(resolve(runFolder)))) &&
    studyKindOf(parent)
    ? [parent]
    : [];
}
