import type { Mesh } from '../mesh/mesh.ts';
import type { QualitySurvey } from '../post/quality-survey.ts';
import type { FlowSettings } from '../problem/problem.ts';
import type { PointField, Snapshot } from '../problem/results.ts';
import type { Plane, Vector3 } from '../post/geometry.ts';
import type { ScalarSpec, ShapeSpec } from './specs.ts';

/** The cells that a question needs, beyond those at the patches. */
export type Reach =
  | Extract<ShapeSpec, { kind: 'iso' | 'zone' | 'streamlines' }>
  | { readonly kind: 'slice'; readonly plane: Plane }
  | { readonly kind: 'segment'; readonly from: Vector3; readonly to: Vector3 }
  /** Cells from all over the mesh, with those at a field's extremes. */
  | { readonly kind: 'sample'; readonly field: ScalarSpec }
  | { readonly kind: 'volume' };

/** The rest of a run that is too large to open whole. */
interface SceneParts {
  readonly survey: QualitySurvey;
  within(reach: Reach): Scene;
  /** The same run, with the snapshot in a file. */
  atFrame(path: string): Scene;
}

export interface SceneRun {
  readonly folder: string;
  readonly settings: FlowSettings;
  /**
   * The latest flow, or the snapshot that was asked for. There is none in a run's first moments.
   */
  readonly snapshot?: Omit<Snapshot, 'restart'>;
}

/** A space-time solution at one time. */
interface SceneCut {
  /** The unknown comes first. */
  readonly fields: readonly PointField[];
  readonly velocity: readonly number[];
  /** The same fields at the nodes of all times. */
  wholeFields(): readonly PointField[];
}

/** What a query works on. */
export interface Scene {
  /** In metres. */
  readonly mesh: Mesh;
  /** Missing where the source is a bare mesh. */
  readonly run?: SceneRun;
  readonly cut?: SceneCut;
  /** If it is set, `mesh` has only the cells at the patches and the inner faces. */
  readonly parts?: SceneParts;
  /**
   * The result of `derive`, computed once for this mesh. The function is the key, so it must not be
   * made anew for each call.
   */
  derived<Result>(derive: (mesh: Mesh) => Result): Result;
  /** Says what is being done. The window shows it, with a Cancel button, if it takes long. */
  report(stage: string, fraction?: number): void;
}
