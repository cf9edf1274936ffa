import { readRefinement, type Refinement } from './refine/refine-folder.ts';
import { studyKindOf } from './study-folder.ts';
import { readSweep, type Sweep } from './sweep/sweep-folder.ts';

export type Study = Sweep | Refinement;

/** The sweep or the grid-convergence study in a folder, if it holds one. */
export function readStudy(folder: string): Study | undefined {
  const kind = studyKindOf(folder);
  if (kind === 'adapt') return undefined;
  return kind && (kind === 'sweep' ? readSweep(folder) : readRefinement(folder));
}
