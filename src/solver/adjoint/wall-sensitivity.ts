/**
 * The derivative of an output by the movement of each wall node. It is that of the Lagrangian at a
 * fixed state, by differences of set-ups on moved meshes, since geometry is not traced. A node's
 * movement reaches only the equations near it, so many move at once, as the columns of a sparse
 * Jacobian are differenced together.
 */
import { share } from '../../kernel/share.ts';
import { nodeGraph } from '../../mesh/node-graph.ts';
import { cellMates, groupsApart } from '../../mesh/wall-columns.ts';
import { EDGE_SCHEMES, type EdgeSchemeName } from '../../physics/edge-schemes.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import type { WallSensitivity } from '../../problem/sensitivities.ts';
import type { Crew } from './crew.ts';
import type { Weighing } from './frozen-flow.ts';
import { sumOverSeats } from './seat.ts';
import { WallMotion } from './wall-motion.ts';
import type { Solution } from './workspace.ts';

/** How many cells away an equation feels a node. */
function radiusOf({ numerics, curvatureCorrection }: FlowSettings): number {
  const { cubic, quadraticExact } = EDGE_SCHEMES[numerics.scheme as EdgeSchemeName];
  return cubic || quadraticExact || curvatureCorrection ? 3 : 2;
}

/** There are none if the mesh has no wall. */
export async function wallSensitivities(
  crew: Crew,
  solution: Solution,
  outputs: readonly Weighing[],
  report: (fraction: number) => void,
): Promise<WallSensitivity[] | undefined> {
  const { mesh, settings, layout } = solution;
  const motion = new WallMotion(mesh, layout, settings);
  if (!motion.columns.length) return undefined;
  const pairs = cellMates(mesh).map((node) => motion.originals[node]);
  const mates = share(nodeGraph(mesh.nodeCount, pairs));
  const groups = groupsApart(mates, motion.columns, 2 * radiusOf(settings));
  const bySeat = await crew.ask('wallSlopesOfShare', { solution, outputs, groups, mates }, report);
  return sumOverSeats(bySeat).map((slopes) => motion.mapOf(slopes));
}
