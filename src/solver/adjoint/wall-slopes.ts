/** One thread's share of the moved meshes that a wall sensitivity takes. */
import { prepareProblem } from '../../flows/prepare.ts';
import type { Delegate } from '../../kernel/errands.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { NodeGraph } from '../../mesh/node-graph.ts';
import { spreadFrom } from '../../mesh/wall-columns.ts';
import type { FrozenFlow, Weighing } from './frozen-flow.ts';
import { forOwn, type Seat } from './seat.ts';
import { WallMotion } from './wall-motion.ts';
import { Workspace, type Solution } from './workspace.ts';

/** Two parts of a wall cell's height, and a change of CL. */
const STEP = { inviscid: 1e-6, most: 0.3, lift: 1e-4 };
const SINGLE_ROUND_OFF = 2 ** -23;

/**
 * The weights of diffusion are kept in single precision, whose round-off counts the more the thinner
 * a cell is. The step of their central difference balances that against its own error.
 */
function stepFor(
  { length, height }: { length: number; height: number },
  isViscous: boolean,
): number {
  const balanced = Math.cbrt((SINGLE_ROUND_OFF * length) / height);
  return height * (isViscous ? Math.min(balanced, STEP.most) : STEP.inviscid);
}

/**
 * A far field's vortex follows the lift, which would carry each node's movement to all the others.
 * So it is held, and what it does to an output goes into the weights of the lift's totals.
 */
function withLiftWeighed(frozen: FrozenFlow, outputs: readonly Weighing[]): readonly Weighing[] {
  const { vortex } = frozen.flow;
  if (!vortex) return outputs;
  const ofLift = frozen.tally.weightsOf('CL');
  const before = outputs.map((output) => frozen.lagrangian(output));
  frozen.holdVortex(vortex.circulation[0] + STEP.lift * vortex.perLift);
  return outputs.map((output, i) => {
    const slope = (frozen.lagrangian(output) - before[i]) / STEP.lift;
    return { ...output, totals: output.totals.map((weight, k) => weight + slope * ofLift[k]) };
  });
}

/** All moved meshes get the lines and the order of the first, so that no tie falls another way. */
function firstAnswer(): Delegate {
  let answer: unknown;
  return (work, ...given) => {
    answer ??= work(...given);
    return () => answer as ReturnType<typeof work>;
  };
}

interface WallOrder {
  readonly solution: Solution;
  readonly outputs: readonly Weighing[];
  /** The columns that move together. */
  readonly groups: readonly (readonly number[])[];
  /** It joins the nodes that share a cell. */
  readonly mates: NodeGraph;
}

/** For each output, a derivative for each column, or zero where that is another thread's. */
export function wallSlopesOfShare(
  { solution, outputs, groups, mates }: WallOrder,
  seat: Seat,
): Float64Array[] {
  const { mesh, settings, layout } = solution;
  const workspace = new Workspace(solution, seat.size === 1);
  const motion = new WallMotion(mesh, layout, settings);
  const { columns, originals } = motion;
  const delegate = firstAnswer();
  const freezeOn = (moved: Mesh): FrozenFlow =>
    workspace.freezeOn(prepareProblem({ mesh: moved, settings }, 1, delegate));
  const solved = freezeOn(mesh);
  const circulation = solved.flow.vortex?.circulation[0];
  const weighings = withLiftWeighed(solved, outputs);
  function lagrangiansOf(frozen: FrozenFlow): Float64Array[] {
    if (circulation !== undefined) frozen.holdVortex(circulation);
    return weighings.map((output) => frozen.lagrangianByNode(output));
  }
  const lagrangiansOn = (moved: Mesh): Float64Array[] => lagrangiansOf(freezeOn(moved));
  const unmoved = lagrangiansOf(solved);
  const isCentral = settings.model !== 'euler';
  const steps = Float64Array.from(columns, ({ nodes }) =>
    stepFor(motion.cellAt(nodes[0]), isCentral),
  );
  const columnOf = new Int32Array(mesh.nodeCount);

  const slopes = outputs.map(() => new Float64Array(columns.length));
  forOwn(groups, seat, (group) => {
    const movements = new Float64Array(columns.length);
    for (const index of group) {
      movements[index] = steps[index];
      for (const node of columns[index].nodes) columnOf[node] = index;
    }
    const after = lagrangiansOn(motion.moved(movements));
    const before = isCentral ? lagrangiansOn(motion.moved(movements.map((by) => -by))) : unmoved;
    const moving = group.flatMap((index) => columns[index].nodes);
    const { sources } = spreadFrom(mates, moving);
    for (let node = 0; node < mesh.nodeCount; node++) {
      if (sources[originals[node]] < 0) continue;
      const index = columnOf[sources[originals[node]]];
      const span = (isCentral ? 2 : 1) * steps[index];
      for (const [i, own] of slopes.entries()) {
        own[index] += (after[i][node] - before[i][node]) / span;
      }
    }
  });
  return slopes;
}
