import { doItself, type Delegate } from '../kernel/errands.ts';
import type { LoopCompiler } from '../kernel/loop.ts';
import { share } from '../kernel/share.ts';
import type { Team } from '../kernel/team.ts';
import { buildControlVolumes } from '../mesh/control-volumes.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { InputError } from '../errors/input-error.ts';
import { withHalo, type Halo } from '../mesh/halo-mesh.ts';
import { EDGE_SCHEMES, isEdgeScheme } from '../physics/edge-schemes.ts';
import { onOwnMesh } from './piece-flow.ts';
import { countOfParts, type Parts } from '../mesh/partition.ts';
import { periodicityOf, sectorOf } from '../mesh/periodicity.ts';
import { wallPatches } from '../physics/conditions.ts';
import { nodeControlVolumes } from '../problem/numerics.ts';
import type { CellLayout } from '../schemes/cell-centred/cell-layout.ts';
import { isCellCentred } from '../schemes/cell-centred/names.ts';
import { arrangeNodes, layOut, type Arrangement, type Layout } from '../schemes/parts/layout.ts';
import type { DiscreteFlow } from './discrete-flow.ts';
import { nodeCentredFlow } from './node-centred-flow.ts';
import type { FlowProblem, FlowSettings } from '../problem/problem.ts';
import type { QuantityName } from '../text/key-quantities.ts';

/**
 * A problem shared out among threads. Its bulk is in shared memory, so it is cheap to post to them.
 */
export interface PreparedProblem {
  readonly settings: FlowSettings;
  readonly layout: Layout | CellLayout;
  /** A duct's, if it is known. That spares finding its potential flow, where no start needs it. */
  readonly peakSpeed?: number;
  /** The case's key quantities, where the layout has too little of the mesh to tell. */
  readonly quantities?: readonly QuantityName[];
}

let cellCentredCode: typeof import('./cell-centred-flow.ts') | undefined;

/**
 * Each thread awaits this before it prepares or discretises a problem. A node-centred run never
 * loads the other schemes' code.
 */
export async function loadScheme({
  numerics,
}: {
  readonly numerics: { readonly scheme: string };
}): Promise<void> {
  if (isCellCentred(numerics.scheme)) cellCentredCode ??= await import('./cell-centred-flow.ts');
}

function cellCentred(): NonNullable<typeof cellCentredCode> {
  if (!cellCentredCode) {
    throw new Error('A cell-centred scheme was used before loadScheme had loaded it.');
  }
  return cellCentredCode;
}

/** A ghost's volume as a part of its own: too little for a time term or a source to act on. */
const GHOST_VOLUME = 1e-30;

/** A sector of a wheel gets as many layers of cells beyond its sides as a stencil reaches. */
function completed({ mesh, settings }: FlowProblem): { mesh: Mesh; halo?: Halo } {
  const conditions = settings.boundaries.map(({ condition }) => condition);
  const sector = sectorOf(mesh, conditions);
  if (!sector) return { mesh };
  const periodic = conditions.flatMap(({ type }, patch) => (type === 'periodic' ? [patch] : []));
  const { scheme } = settings.numerics;
  const place = `boundaries.${mesh.patches[periodic[0]].name}`;
  if (
    !isEdgeScheme(scheme) ||
    EDGE_SCHEMES[scheme].quadraticExact ||
    settings.time?.method === 'ssp-rk3'
  ) {
    const able = Object.entries(EDGE_SCHEMES).filter(([, { quadraticExact }]) => !quadraticExact);
    throw new InputError(
      place,
      'Periodic sides that differ by a rotation need implicit steps and an edge-based scheme.',
      `Leave out time.method, and use one of these schemes: ${able.map(([name]) => name).join(', ')}.`,
    );
  }
  const reach = EDGE_SCHEMES[scheme].cubic || EDGE_SCHEMES[scheme].cubicFlux ? 3 : 2;
  return withHalo(mesh, sector, periodic, reach);
}

function layOutNodes(problem: FlowProblem, parts: Parts, delegate: Delegate): Layout {
  const { boundaries, numerics, axisymmetric, reference } = problem.settings;
  const conditions = boundaries.map(({ condition }) => condition);
  const kind = nodeControlVolumes(numerics, problem.mesh);
  const { mesh, halo } = completed(problem);
  const periodicity = periodicityOf(mesh, conditions);
  const walls = wallPatches(conditions);
  const wallNodes = walls.flatMap((patch) => mesh.patches[patch].faces.map(({ nodes }) => nodes));
  const wind = reference.dragDirection;
  let arranged: (() => Arrangement) | undefined;
  const dual = buildControlVolumes(mesh, kind, periodicity?.patches, axisymmetric, (edges) => {
    arranged = delegate(arrangeNodes, mesh, edges, parts, wallNodes, wind);
    return arranged;
  });
  halo?.shares.forEach((share, node) => {
    if (!share) dual.volumes[node] = GHOST_VOLUME * Math.abs(dual.volumes[node]);
  });
  return {
    ...layOut(mesh, dual, parts, walls, wind, periodicity, arranged?.()),
    halo,
  };
}

export function prepareProblem(
  { mesh, settings }: FlowProblem,
  parts: Parts,
  delegate = doItself,
): PreparedProblem {
  const conditions = settings.boundaries.map(({ condition }) => condition);
  const layout = isCellCentred(settings.numerics.scheme)
    ? cellCentred().layOutCells(mesh, parts, conditions, settings.reference.dragDirection, {
        periodicity: periodicityOf(completed({ mesh, settings }).mesh, conditions),
      })
    : layOutNodes({ mesh, settings }, parts, delegate);
  return { settings, layout: countOfParts(parts) > 1 ? share(layout) : layout };
}

/**
 * Builds this thread's share of the scheme that the settings name. Every thread of the team calls
 * it.
 */
export function discretise(
  team: Team,
  prepared: PreparedProblem,
  compile: LoopCompiler,
): DiscreteFlow {
  const { layout, settings } = prepared;
  if (!layout.dual) return cellCentred().cellCentredFlow(team, layout, settings, compile);
  const watched = team.exchanges?.watch(compile) ?? compile;
  return onOwnMesh(
    nodeCentredFlow(team, layout, settings, watched, prepared.peakSpeed),
    team,
    layout,
  );
}
