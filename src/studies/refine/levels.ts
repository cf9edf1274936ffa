import { basename } from 'node:path';
import type { LoadedCase } from '../../case/loaded-case.ts';
import { InputError } from '../../errors/input-error.ts';
import { runOnThread } from '../../jobs/job-thread.ts';

export type LevelsOrder =
  | { readonly loaded: LoadedCase; readonly given: readonly string[] }
  | { readonly loaded: LoadedCase; readonly finest: string; readonly refined: readonly string[] };

export interface SurveyedMesh {
  readonly path: string;
  readonly dimension: number;
  readonly nodes: number;
  readonly cells: number;
  readonly volume: number;
  readonly warnings: readonly string[];
}

export interface GivenMesh extends SurveyedMesh {
  /** In bytes: what a run needs on any mesh, what this one adds, and the most that it can have. */
  readonly memory: { readonly fixed: number; readonly ofMesh: number; readonly limit: number };
}

/** Celik et al. ask for cells that shrink by at least this factor. */
const LEAST_RATIO = 1.3;
/** A coarse mesh cuts the corners off a round domain, but not by this part of its volume. */
const VOLUME_SLACK = 0.05;

/** Reads meshes off this thread, checks that each fits the case, and gives them coarse to fine. */
export async function surveyMeshes(
  loaded: LoadedCase,
  given: readonly string[],
  signal?: AbortSignal,
): Promise<GivenMesh[]> {
  const meshes = await runOnThread<LevelsOrder, never, GivenMesh[]>(
    'levels',
    { loaded, given },
    { signal },
  );
  return meshes.sort((a, b) => a.cells - b.cells);
}

/** Refines a mesh again and again off this thread, and writes each result to one of `refined`. */
export async function refineMeshes(
  loaded: LoadedCase,
  finest: string,
  refined: readonly string[],
  signal?: AbortSignal,
): Promise<SurveyedMesh[]> {
  if (refined.length === 0) return [];
  return runOnThread<LevelsOrder, never, SurveyedMesh[]>(
    'levels',
    { loaded, finest, refined },
    { signal },
  );
}

/**
 * The size of each mesh's cells over that of the finest, and what weakens the series. Throws where
 * it is none at all.
 */
export function compareLevels(meshes: readonly SurveyedMesh[]): {
  sizes: number[];
  warnings: string[];
} {
  const finest = meshes[meshes.length - 1];
  const sizes = meshes.map(({ cells }) => (finest.cells / cells) ** (1 / finest.dimension));
  const warnings = meshes.flatMap((mesh, i) => {
    const next = meshes.at(i + 1);
    const level = `Level ${i + 1}`;
    const own = mesh.warnings.map((warning) => `${level}: ${warning}`);
    if (!next) return own;
    const refuse = (fault: string): never => {
      throw new InputError(
        mesh.path,
        `${fault} ${basename(next.path)}.`,
        'Give meshes of one domain, each finer than the last.',
      );
    };
    if (mesh.dimension !== next.dimension) refuse('This mesh has another dimension than');
    if (mesh.cells === next.cells) refuse('This mesh has as many cells as');
    const ratio = sizes[i] / sizes[i + 1];
    if (ratio < LEAST_RATIO) {
      own.push(
        `${level} has cells only ${ratio.toFixed(2)} times the size of the next one's. Below ${LEAST_RATIO}, the order is uncertain.`,
      );
    }
    if (Math.abs(mesh.volume / next.volume - 1) > VOLUME_SLACK) {
      own.push(
        `${level} covers another volume than the next, so more than the size of its cells differs.`,
      );
    }
    return own;
  });
  return { sizes, warnings };
}
