/**
 * The adjoint-weighted residual on the mesh with every edge halved.
 *
 * D. A. Venditti and D. L. Darmofal, Grid Adaptation for Functional Outputs: Application to
 * Two-Dimensional Inviscid Flows, J. Comput. Phys. 176, 2002. https://doi.org/10.1006/jcph.2001.6967
 *
 * The paper interpolates flow and adjoint by quadratics, which stretched, curved cells do not
 * allow. Here both are interpolated linearly, and a few steps of the solver then take the rough
 * part out of the flow's error. The adjoint accounts for the smooth part, which is the slow one.
 */
import { prepareProblem } from '../../flows/prepare.ts';
import { share } from '../../kernel/share.ts';
import type { NodeGraph } from '../../mesh/node-graph.ts';
import { motionsOf } from '../../mesh/periodicity.ts';
import { refinementOf, type Refinement } from '../../mesh/refinement/refine-mesh.ts';
import type { ContinuationControl } from '../../problem/control.ts';
import type { ErrorEstimate } from '../../problem/sensitivities.ts';
import type { Crew } from './crew.ts';
import { sumOverSeats } from './seat.ts';
import type { SolvedOutput } from './solved-output.ts';
import { teamIn, withPeakSpeed, Workspace, type Solution } from './workspace.ts';

/** Halving the edges takes three quarters off the error of a scheme of second order. */
const TO_THE_LIMIT = 4 / 3;
/** The part of the way to the finer flow over which the coarse residual is differenced. */
const NUDGE = 1e-4;
/** The weighted residual alternates in sign from node to node, which says nothing of the error. */
const SMOOTHINGS = 4;

function interpolated(
  { starts, parents }: Refinement,
  values: Float64Array,
  width: number,
): Float64Array {
  const fine = new Float64Array((starts.length - 1) * width);
  for (let node = 0; node + 1 < starts.length; node++) {
    const share = 1 / (starts[node + 1] - starts[node]);
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      for (let i = 0; i < width; i++) {
        fine[node * width + i] += share * values[parents[at] * width + i];
      }
    }
  }
  return fine;
}

/** The transpose of interpolation, which keeps the sum. */
function restricted(
  { starts, parents }: Refinement,
  fine: Float64Array,
  count: number,
): Float64Array {
  const values = new Float64Array(count);
  fine.forEach((value, node) => {
    const share = value / (starts[node + 1] - starts[node]);
    for (let at = starts[node]; at < starts[node + 1]; at++) values[parents[at]] += share;
  });
  return values;
}

/** Neighbours even out their values, which keeps the sum. */
function smoothed(
  { start, neighbours }: NodeGraph,
  given: Float64Array,
  passes: number,
): Float64Array {
  const degreeOf = (node: number): number => start[node + 1] - start[node];
  let values = given;
  for (let pass = 0; pass < passes; pass++) {
    values = values.map((value, node, all) => {
      let gain = 0;
      for (let link = start[node]; link < start[node + 1]; link++) {
        const other = neighbours[link];
        if (other >= all.length) continue;
        gain += (all[other] - value) / (1.5 * Math.max(degreeOf(node), degreeOf(other)));
      }
      return value + gain;
    });
  }
  return values;
}

interface EstimateOrder {
  readonly solution: Solution;
  readonly outputs: readonly SolvedOutput[];
  readonly run?: ContinuationControl;
}

/** An output has none if the flow on the finer mesh is not physical. */
export async function estimateErrors(
  crew: Crew,
  { solution, outputs, run }: EstimateOrder,
  report: (fraction: number) => void,
): Promise<(ErrorEstimate | undefined)[]> {
  const { mesh, state, settings, layout, memory } = solution;
  const { nodeCount } = mesh;
  const conditions = settings.boundaries.map(({ condition }) => condition);
  const refinement = refinementOf(mesh, undefined, {
    patches: mesh.patches.flatMap(({ name }, i) => (conditions[i].type === 'periodic' ? name : [])),
    motions: motionsOf(mesh, conditions),
  });
  const onFiner = (values: Float64Array): Float64Array =>
    share(interpolated(refinement, values, state.length / nodeCount));
  const finer = {
    prepared: withPeakSpeed(
      prepareProblem({ mesh: refinement.mesh, settings }, crew.size),
      solution,
    ),
    state: onFiner(state),
    outputs: outputs.map((own) => ({ ...own, adjoint: onFiner(own.shown.values) })),
  };
  const team = teamIn(memory, crew.size);
  const bySeat = await crew.ask('relaxFiner', { ...finer, team, run }, report);
  const [{ haveSettled }] = bySeat;
  const shares = sumOverSeats(bySeat.map(({ lagrangians }) => lagrangians)).map((fine) =>
    restricted(refinement, fine, nodeCount),
  );
  const nudged = state.map((value, at) => value + NUDGE * (finer.state[at] - value));

  // The steps have moved the residual about. The same change of the flow moves it alike on the
  // coarse mesh, where it adds up to nothing. What is left is the truncation error.
  const coarse = new Workspace(solution).freeze();
  const bases = outputs.map((own) => coarse.lagrangianByNode(own));
  coarse.flow.writeState(nudged);
  coarse.settle();
  return outputs.map((own, i) => {
    const base = bases[i];
    const moved = coarse.lagrangianByNode(own).map((value, node) => (value - base[node]) / NUDGE);
    const stray = moved.reduce((sum, value) => sum + value, 0) / nodeCount;
    const rough = moved.map(
      (value, node) => TO_THE_LIMIT * (shares[i][node] - base[node] - (value - stray)),
    );
    if (!rough.every(Number.isFinite)) return undefined;
    const byNode = smoothed(layout.graph, rough, SMOOTHINGS);
    return {
      total: byNode.reduce((sum, value) => sum + value, 0),
      byNode,
      indicator: smoothed(layout.graph, byNode.map(Math.abs), 1),
      hasSettled: haveSettled[i],
    };
  });
}
