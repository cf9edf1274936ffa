/** The folder mesh.parts: a run's mesh as it was cut for its ranks. */
import { copyFileSync, existsSync, linkSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors/input-error.ts';
import { readArrayFile, writeArrayFile } from '../formats/array-file.ts';
import { partName } from '../formats/flow-parts.ts';
import { makeFolders } from '../formats/make-folders.ts';
import type { VtuPart } from '../formats/write-vtu.ts';
import type { Excerpt } from '../mesh/excerpts.ts';
import type { Bounds } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { QualitySurvey } from '../post/quality-survey.ts';
import type { FlowSettings } from '../problem/problem.ts';
import type { Restart } from '../problem/results.ts';
import type { CutPiece } from '../schemes/parts/cut-layout.ts';
import { RUN_FILES } from './files.ts';

/** Parts hold the solver's own lists. Raise this when those change, and runs cut their mesh anew. */
export const CUT_FORMAT = 1;

export interface MeshPart {
  readonly piece: CutPiece;
  /** The whole mesh's numbers of the nodes at which the rank has a state. */
  readonly nodes: Int32Array;
  /** Each cell is shown by one part. `places` finds its nodes among the above. */
  readonly shown: Excerpt & VtuPart & { readonly places: Int32Array; readonly bounds: Bounds };
}

/** It is written last, so a folder that has it has all the parts. */
export interface CutRecord {
  readonly format: number;
  /** A hash of the mesh and of all in the case that the cut depends on, but for the wind. */
  readonly key: string;
  readonly wind: readonly number[];
  readonly count: number;
  readonly survey: QualitySurvey;
}

interface Contents {
  cut: CutRecord;
  /** The faces of all walls, which every rank needs for its distances. */
  walls: Mesh;
  /** The cells at the patches and the inner faces, from which a view starts. */
  skin: Excerpt;
  /** Of the run as it was last solved. */
  settings: FlowSettings;
}

const REMEDY = `Delete the folder ${RUN_FILES.meshParts}. A run cuts its mesh again.`;
const OF_THE_CUT = ['walls', 'skin', 'cut'] as const;

const pathOf = (folder: string, name: string): string => join(folder, RUN_FILES.meshParts, name);
const partPath = (folder: string, part: number): string => pathOf(folder, partName(part, 'bin'));
const startPath = (folder: string, part: number): string =>
  pathOf(folder, partName(part, 'start.bin'));

export function writeOfCut<Name extends keyof Contents>(
  folder: string,
  name: Name,
  content: Contents[Name],
): void {
  writeArrayFile(pathOf(folder, `${name}.bin`), content);
}

export const readOfCut = <Name extends keyof Contents>(
  folder: string,
  name: Name,
): Contents[Name] => readArrayFile<Contents[Name]>(pathOf(folder, `${name}.bin`), REMEDY);

export function writeMeshPart(folder: string, part: number, content: MeshPart): void {
  writeArrayFile(partPath(folder, part), content);
}

/** `take` is that of `readArrayFile`. */
export function readMeshPart<Taken>(
  folder: string,
  part: number,
  take: (content: MeshPart) => Taken,
): Taken {
  const path = partPath(folder, part);
  if (existsSync(path)) return readArrayFile(path, REMEDY, take);
  throw new InputError(
    path,
    'This part of the mesh is missing.',
    'A run on several machines needs a folder that they all reach under the same path.',
  );
}

/** The flow that a rank starts from. It is deleted when it is taken. */
export function leaveStart(folder: string, part: number, restart: Restart): void {
  writeArrayFile(startPath(folder, part), restart);
}

export function takeStart(folder: string, part: number): Restart {
  const restart = readArrayFile<Restart>(startPath(folder, part), 'Start the run again.');
  rmSync(startPath(folder, part));
  return restart;
}

const filesOfCut = (count: number): string[] => [
  ...Array.from({ length: count }, (_, part) => partName(part, 'bin')),
  ...OF_THE_CUT.map((name) => `${name}.bin`),
];

/** The cut in a run folder, if it is complete and of this format. */
export function findCut(folder: string): CutRecord | undefined {
  try {
    const cut = readOfCut(folder, 'cut');
    const isThere = (name: string): boolean => existsSync(pathOf(folder, name));
    return cut.format === CUT_FORMAT && filesOfCut(cut.count).every(isThere) ? cut : undefined;
  } catch {
    return undefined;
  }
}

export function removeCut(folder: string): void {
  rmSync(pathOf(folder, 'cut.bin'), { force: true });
  rmSync(join(folder, RUN_FILES.meshParts), { force: true, recursive: true });
}

export function clearCut(folder: string): void {
  removeCut(folder);
  makeFolders(join(folder, RUN_FILES.meshParts));
}

/** Gives a run the cut of another. Its files never change, so hard links serve where they can. */
export function borrowCut(folder: string, lender: string, { count }: CutRecord): void {
  clearCut(folder);
  for (const name of filesOfCut(count)) {
    try {
      linkSync(pathOf(lender, name), pathOf(folder, name));
    } catch {
      copyFileSync(pathOf(lender, name), pathOf(folder, name));
    }
  }
}
