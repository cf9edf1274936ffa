import { join } from 'node:path';
import { z } from 'zod';
import { loadCase } from '../case/load-case.ts';
import type { CaseDefinition } from '../case/schema/case-schema.ts';
import { InputError } from '../errors/input-error.ts';
import { fieldRange } from '../post/field-range.ts';
import type { Bounds, Plane, Vector3 } from '../post/geometry.ts';
import { nodesWithin, outlineOf, unionOf, type Outline } from '../post/outline.ts';
import { planeOfPatch } from '../post/symmetry.ts';
import { wakeOf } from '../post/wake.ts';
import type { PointField, Snapshot } from '../problem/results.ts';
import { RUN_FILES } from '../run-folder/files.ts';
import { readRunInfo } from '../run-folder/run-info.ts';
import type { RunSummary } from '../run-folder/summary.ts';
import { defineQuery } from './define-query.ts';
import { patchOf, scalarOf } from './lookups.ts';
import { Recent } from '../kernel/recent.ts';
import { nodeCountOf, within } from './reach.ts';
import { usualFields, wheelOf, type Wheel } from './run-traits.ts';
import type { Scene } from './scene.ts';
import { scalarSpec, type ScalarSpec } from './specs.ts';

export type FieldInfo = Omit<PointField, 'values'>;

/** What stays the same throughout a run. */
export interface RunLayout {
  readonly outline: Outline;
  /** No-slip and slip walls. */
  readonly walls: readonly string[];
  /** Those of the type `wall` if there are any, and otherwise all. */
  readonly mainWalls: readonly string[];
  /** Of the main walls, or of the body if there are none. */
  readonly wallBounds: Bounds;
  readonly noSlipWalls: readonly string[];
  readonly mirrors: readonly { readonly patch: string; readonly plane: Plane }[];
  /** A unit vector along the free stream. */
  readonly wind: Vector3;
  readonly upAxis: 1 | 2;
  /** Where the flow passes in and out. */
  readonly openings?: readonly string[];
  /** The named faces inside the mesh. Those that act on the flow are drawn at first. */
  readonly innerFaces?: readonly { readonly name: string; readonly acts: boolean }[];
  /** Those that are not plain fluid. */
  readonly zones?: readonly string[];
  readonly isAxisymmetric?: boolean;
  /** If the mesh is a sector of one. */
  readonly wheel?: Wheel;
  /** The fields that tell most of its speed and its pressure, and of the flow at all. */
  readonly usual?: Readonly<Record<'speed' | 'pressure' | 'first', string>>;
  /** Whether forces and flows are for a metre of depth. */
  readonly perDepth?: boolean;
  /** Of a body in a time-accurate run, which is watched for what it sheds. */
  readonly wake?: Bounds;
  /** The unknown of a problem that is not a flow. */
  readonly scalar?: string;
}

/** Where a run stands. All is missing until it has written its first snapshot. */
export interface RunMoment {
  readonly record?: Snapshot['record'];
  readonly patches?: Snapshot['patches'];
  readonly fields?: readonly FieldInfo[];
}

/** What tells a run from another. */
export interface RunFacts {
  readonly name: string;
  readonly definition: CaseDefinition;
  readonly meshHash: string;
  readonly nodes: number;
  /** Missing until the run has ended. */
  readonly summary?: RunSummary;
}

function runOf({ run }: Scene): NonNullable<Scene['run']> {
  if (run) return run;
  throw new InputError('Mesh', 'A mesh has no results.', 'Ask about a run folder.');
}

const traitCache = (): Recent<Pick<RunLayout, 'outline' | 'wheel' | 'usual'>> => new Recent(2);
const viewCache = (): Recent<Int32Array> => new Recent(2);

/** A layout is asked for at each range of a field, and these take a search of the mesh. */
function traitsOf(scene: Scene): Pick<RunLayout, 'outline' | 'wheel' | 'usual'> {
  const { mesh } = scene;
  const { settings } = runOf(scene);
  const isSolid = (patch: number): boolean =>
    !['inflow', 'outflow', 'periodic'].includes(settings.boundaries[patch].condition.type);
  return scene.derived(traitCache).get(settings, () => ({
    outline: outlineOf(mesh, isSolid),
    wheel: wheelOf(mesh, settings),
    usual: usualFields(mesh, settings),
  }));
}

/** Near the body or, in a time-accurate run, in its wake. */
function nodesInView(scene: Scene, { mesh, derived }: Scene): Int32Array {
  const { wake, outline } = layoutOf(scene);
  const bounds = wake ?? outline.surroundings;
  return derived(viewCache).get(bounds, () => nodesWithin(mesh, bounds));
}

export function layoutOf(scene: Scene): RunLayout {
  const { settings } = runOf(scene);
  const { boundaries, reference, model, time, axisymmetric, zones, jumps = [] } = settings;
  const { outline, wheel, usual } = traitsOf(scene);
  const ofType = (...types: string[]): string[] =>
    boundaries.filter(({ condition }) => types.includes(condition.type)).map(({ name }) => name);
  const mainWalls = ofType(ofType('wall').length > 0 ? 'wall' : 'slip');
  const wallBoxes = outline.patches
    .filter(({ name }) => mainWalls.includes(name))
    .map(({ bounds }) => bounds);
  const [x, y, z] = reference.dragDirection;
  return {
    outline,
    walls: ofType('wall', 'slip'),
    mainWalls,
    wallBounds: wallBoxes.length > 0 ? unionOf(wallBoxes) : outline.body,
    noSlipWalls: model === 'euler' ? [] : ofType('wall'),
    mirrors: scene.mesh.patches.flatMap((patch) => {
      const plane = ofType('symmetry').includes(patch.name)
        ? planeOfPatch(scene.mesh, patch)
        : undefined;
      return plane ? [{ patch: patch.name, plane }] : [];
    }),
    wind: [x, y, z],
    upAxis: Math.abs(reference.pitchAxis[2]) > Math.abs(reference.pitchAxis[1]) ? 1 : 2,
    openings: ofType('inflow', 'outflow', 'dirichlet'),
    innerFaces: scene.mesh.innerFaces?.map(({ name }) => ({
      name,
      acts: jumps.some((jump) => jump.name === name),
    })),
    zones: zones?.map(({ name }) => name),
    isAxisymmetric: axisymmetric,
    wheel,
    usual,
    perDepth: outline.dimension === 2 && !axisymmetric,
    wake: time && wakeOf(outline),
  };
}

const rangeInput = z.object({ field: scalarSpec, onWalls: z.boolean() });

function valuesOf(scene: Scene, field: ScalarSpec, onWalls: boolean): Float64Array {
  if (!onWalls) return scalarOf(within(scene, { kind: 'sample', field }), field);
  const values = scalarOf(scene, field);
  const isOnWall = new Uint8Array(values.length);
  const faces = layoutOf(scene).mainWalls.flatMap((name) => patchOf(scene, name).faces);
  for (const { nodes } of faces) for (const node of nodes) isOnWall[node] = 1;
  return values.filter((_, node) => isOnWall[node]);
}

export const solutionQueries = {
  runLayout: defineQuery(z.object({}), layoutOf),

  runMoment: defineQuery(z.object({}), (scene): RunMoment => {
    const { snapshot } = runOf(scene);
    const fields = snapshot?.fields.map(
      ({ name, unit, components, wallOnly, against, usualSize }) => ({
        name,
        unit,
        components,
        wallOnly,
        against,
        usualSize,
      }),
    );
    return { record: snapshot?.record, patches: snapshot?.patches, fields };
  }),

  runFacts: defineQuery(z.object({}), (scene): RunFacts => {
    const { name, folder, meshHash, summary } = readRunInfo(runOf(scene).folder);
    const { definition } = loadCase(join(folder, RUN_FILES.case));
    return { name, definition, meshHash, nodes: nodeCountOf(scene), summary };
  }),

  /** Of just this snapshot or cut. */
  extremes: defineQuery(rangeInput, (scene, { field, onWalls }) => {
    // One node is enough for the typical range, which is not wanted here.
    const { min, max } = fieldRange(valuesOf(scene, field, onWalls), Int32Array.of(0));
    return { min, max };
  }),

  range: defineQuery(rangeInput, (scene, { field, onWalls }) => {
    if (scene.cut) {
      // Over all times, so that colours keep their meaning. A pulse would be trimmed as an
      // outlier.
      const range = fieldRange(
        scalarOf({ ...scene, cut: { ...scene.cut, fields: scene.cut.wholeFields() } }, field),
      );
      return { field, ...range, typical: [range.min, range.max] as const };
    }
    const nodes = onWalls
      ? undefined
      : nodesInView(scene, within(scene, { kind: 'sample', field }));
    return { field, ...fieldRange(valuesOf(scene, field, onWalls), nodes) };
  }),
};
