import { readAdaptation, type Adaptation } from './adapt/adapt-folder.ts';
import { readRefinement, type Refinement } from './refine/refine-folder.ts';
import { studyKindOf } from './study-folder.ts';
import { readSweep, type Sweep } from './sweep/sweep-folder.ts';

export type Study = Sweep | Refinement | Adaptation;

const READERS = { sweep: readSweep, refine: readRefinement, adapt: readAdaptation };

/** The sweep, the grid-convergence study or the adaptation in a folder, if it holds one. */
export function readStudy(folder: string): Study | undefined {
  const kind = studyKindOf(folder);
  return kind && READERS[kind](folder);
}
