import { readFileSync, statSync } from 'node:fs';
import { threadId } from 'node:worker_threads';
import { pathInCase, type LoadedCase } from '../case/loaded-case.ts';
import { meshPaths } from '../formats/mesh-files.ts';
import { readMesh } from '../formats/read-mesh.ts';
import type { Delegate } from '../kernel/errands.ts';
import type { Kept } from '../kernel/keep.ts';
import { share } from '../kernel/share.ts';
import type { Dual } from '../mesh/dual.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Parts } from '../mesh/partition.ts';
import { prepareProblem, type PreparedProblem } from '../flows/prepare.ts';
import type { FlowProblem } from '../problem/problem.ts';
import type { Finding } from './verdict/checks.ts';

/**
 * A mesh as it was read and as it was prepared, in shared memory, for the next run to use again.
 */
export interface KeptMesh {
  readonly fileKey: string;
  readonly meshInFile: Mesh;
  readonly preparedKey: string;
  readonly prepared: PreparedProblem;
  /** Tells one preparation from another, which their objects cannot once they have been posted. */
  readonly id: string;
  /** Once a run has judged it. */
  readonly finding?: Finding;
}

let preparations = 0;
let geometryCache: { readonly id: string; readonly cache: Kept } | undefined;

/** What this thread has worked out for a kept mesh. */
export function geometryCacheOf({ id }: KeptMesh): Kept {
  if (geometryCache?.id !== id) geometryCache = { id, cache: new Map() };
  return geometryCache.cache;
}

/**
 * The order of elimination follows the wind, and serves as long as that has turned by less than
 * about 25 degrees.
 */
const SAME_WIND = 0.9;

export const isSameWind = (wind: readonly number[], other: readonly number[]): boolean =>
  wind.reduce((sum, component, axis) => sum + component * other[axis], 0) > SAME_WIND;

function fileKeyOf(path: string): string {
  const stats = meshPaths(path).map((file) => statSync(file, { throwIfNoEntry: false }));
  return JSON.stringify([path, stats.map((one) => [one?.size, one?.mtimeMs])]);
}

/** All of a case but the numbers that state its conditions, which the preparation does not read. */
export function preparedKeyOf(
  { definition }: Pick<LoadedCase, 'definition'>,
  parts: Parts,
): string {
  const boundaries = Object.entries(definition.boundaries).map(([name, boundary]) => [
    name,
    Object.entries(boundary).filter(([, value]) => typeof value !== 'number'),
  ]);
  return JSON.stringify({
    ...definition,
    boundaries,
    freestream: 0,
    reference: 0,
    gas: 0,
    stop: 0,
    parts,
  });
}

/** A larger mesh takes so long that the head start would not be felt. */
const MOST_BYTES_AHEAD = 2 ** 24;
/** As `edgewise init` and most people write it. */
const MESH_LINE = /^mesh:\s*(?:\{?\s*file:\s*)?([\w./-]+\.(?:msh|su2)(?:\.gz)?)[\s,}]/m;

let ahead: Pick<KeptMesh, 'fileKey' | 'meshInFile'> | undefined;

/**
 * Reads the mesh that a case seems to name, before the host has parsed the case. It is used only if
 * the run then asks for that very file.
 */
export function readAhead(casePath = ''): void {
  const isSmallFile = (path: string): boolean => {
    const stats = statSync(path);
    return stats.isFile() && stats.size < MOST_BYTES_AHEAD;
  };
  try {
    const name = isSmallFile(casePath) && MESH_LINE.exec(readFileSync(casePath, 'utf8'))?.[1];
    const path = name && pathInCase(casePath, name);
    if (!path || !isSmallFile(path)) return;
    ahead = { fileKey: fileKeyOf(path), meshInFile: share(readMesh(path)) };
  } catch {
    // If the fault is real, the run meets it again and reports it.
  }
}

export function readMeshOnce({ meshPath }: LoadedCase, kept?: KeptMesh): Mesh {
  const fileKey = fileKeyOf(meshPath);
  const read = [kept, ahead].find((other) => other?.fileKey === fileKey);
  ahead = undefined;
  return read?.meshInFile ?? share(readMesh(meshPath));
}

/** The quality of a mesh is judged on the edges of its own cells, and not on rings or a halo. */
export const dualOfCells = ({ layout, settings }: PreparedProblem): Dual | undefined =>
  !layout.dual || layout.dual.hasDiagonals || settings.axisymmetric || layout.halo
    ? undefined
    : layout.dual;

export function prepareOnce(
  loaded: LoadedCase,
  meshInFile: Mesh,
  problem: FlowProblem,
  parts: Parts,
  delegate: Delegate,
  kept?: KeptMesh,
): KeptMesh {
  const preparedKey = preparedKeyOf(loaded, parts) + problem.settings.numerics.controlVolumes;
  if (kept?.meshInFile === meshInFile && kept.preparedKey === preparedKey) {
    const [wind, keptWind] = [problem, kept.prepared].map(
      ({ settings }) => settings.reference.dragDirection,
    );
    if (isSameWind(wind, keptWind)) return kept;
  }
  const prepared = share(prepareProblem(problem, parts, delegate));
  return {
    fileKey: fileKeyOf(loaded.meshPath),
    meshInFile,
    preparedKey,
    prepared,
    id: `${threadId} ${preparations++}`,
  };
}
