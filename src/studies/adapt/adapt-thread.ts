/** The work of an adaptation that touches meshes, and so is done off the host's thread. */
import type { LoadedCase } from '../../case/loaded-case.ts';
import { runOnThread } from '../../jobs/job-thread.ts';
import type { OutputName } from '../../problem/sensitivities.ts';
import type { NextMeshOrder } from './next-mesh.ts';

type SurveyOrder = { readonly loaded: LoadedCase; readonly of?: readonly string[] };
type MeshOrder = NextMeshOrder & { readonly path: string };
export type AdaptOrder = SurveyOrder | MeshOrder;

export interface MadeMesh {
  readonly nodes: number;
  readonly cells: number;
  readonly warnings: readonly string[];
}

export interface Survey extends MadeMesh {
  readonly dimension: 2 | 3;
  readonly of: readonly OutputName[];
  /** Its key results that have an adjoint. */
  readonly offered: readonly OutputName[];
  /** The most nodes of a run of this case that the machine has the memory for. */
  readonly room: number;
}

/** Checks that a case fits its mesh and has the outputs. */
export const surveyCase = (order: SurveyOrder, signal?: AbortSignal): Promise<Survey> =>
  runOnThread<AdaptOrder, never, Survey>('adapt', order, { signal });

export const writeNextMesh = (order: MeshOrder, signal: AbortSignal): Promise<MadeMesh> =>
  runOnThread<AdaptOrder, never, MadeMesh>('adapt', order, { signal });
