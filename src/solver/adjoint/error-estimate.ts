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
import { simdCompiler } from '../../kernel/compile-loop.ts';
import type { NodeGraph } from '../../mesh/node-graph.ts';
import { refinementOf, type Refinement } from '../../mesh/refinement/refine-mesh.ts';
import type { ContinuationControl } from '../../problem/control.ts';
import { scaledDrivingSpeed } from '../../problem/driving-speed.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import type { ErrorEstimate } from '../../problem/sensitivities.ts';
import { constraintEnforcer } from '../../schemes/constraints.formula.ts';
import { NewtonKrylov } from '../newton/newton-krylov.ts';
import { Continuation } from '../steady/continuation.ts';
import type { FrozenFlow, Weighing } from './frozen-flow.ts';
import { matchImages } from './images.ts';
import type { SolvedOutput } from './solved-output.ts';
import type { Workspace } from './workspace.ts';

/** Halving the edges takes three quarters off the error of a scheme of second order. */
const TO_THE_LIMIT = 4 / 3;
const START = {
  stage: 'defectCorrection',
  cfl: 1e3,
  cheapSteps: 0,
  travels: 0,
  dissipationCutLimit: 1,
} as const;
/**
 * An estimate has settled when three in a row lie within this `share` of it, or within this part
 * `ofOutput`.
 */
const SETTLED = { share: 0.15, ofOutput: 5e-5, mostSteps: 12 };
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

/** Returns what takes one step of the steady solver, and leaves its state evaluated. */
function stepperOf(
  frozen: FrozenFlow,
  settings: FlowSettings,
  run?: ContinuationControl,
): () => void {
  const { flow } = frozen;
  const { team } = frozen.scheme.part;
  const compile = simdCompiler(team.arena);
  const newton = new NewtonKrylov(
    team,
    flow.scheme,
    flow.equations,
    Math.max(scaledDrivingSpeed(settings), flow.peakSpeed ?? 0),
    flow.sweep,
    compile,
    flow.needsCoarseLevels ? flow.positions : undefined,
  );
  // At a Mach number of zero it never falls back to first order.
  const continuation = new Continuation(newton, 0, { ...START, iluGrowth: run?.iluGrowth });
  constraintEnforcer(flow.scheme, compile)();
  frozen.settle();
  return () => {
    newton.accept();
    continuation.step();
    frozen.settle();
  };
}

/** Steps until the estimates stand still, and tells which did. */
function relax(
  step: () => void,
  changesNow: () => number[],
  outputs: readonly SolvedOutput[],
): boolean[] {
  const history: number[][] = [];
  for (;;) {
    step();
    history.unshift(changesNow());
    const haveSettled = outputs.map(({ value, yardstick }, i) => {
      const latest = history.slice(0, 3).map((changes) => changes[i]);
      const size = Math.max(Math.abs(value - yardstick.zero), yardstick.least);
      const room = Math.max(SETTLED.share * Math.abs(latest[0]), SETTLED.ofOutput * size);
      return latest.length === 3 && Math.max(...latest) - Math.min(...latest) <= room;
    });
    if (haveSettled.every(Boolean) || history.length === SETTLED.mostSteps) {
      return haveSettled;
    }
  }
}

/** An output has none if the flow on the finer mesh is not physical. */
export function estimateErrors(
  workspace: Workspace,
  outputs: readonly SolvedOutput[],
  report: (fraction: number) => void,
  run?: ContinuationControl,
): (ErrorEstimate | undefined)[] {
  const { mesh, state, settings, layout } = workspace;
  const { nodeCount } = mesh;
  const refinement = refinementOf(mesh);
  matchImages(refinement, layout, settings);
  const width = state.length / nodeCount;
  const finer = prepareProblem({ mesh: refinement.mesh, settings }, 1);
  const fine = workspace.freezeOther(finer, interpolated(refinement, state, width));
  const fines = outputs.map((own): Weighing => ({
    ...own,
    adjoint: interpolated(refinement, own.shown.values, width),
  }));
  let steps = 0;
  const changesNow = (): number[] => {
    report(++steps / SETTLED.mostSteps);
    return fines.map((own, i) => fine.lagrangian(own) - outputs[i].lagrangian);
  };
  const haveSettled = relax(stepperOf(fine, settings, run), changesNow, outputs);
  const shares = fines.map((own) => restricted(refinement, fine.lagrangianByNode(own), nodeCount));
  const nudged = fine.flow
    .readState()
    .slice(0, state.length)
    .map((value, at) => state[at] + NUDGE * (value - state[at]));

  // The steps have moved the residual about. The same change of the flow moves it alike on the
  // coarse mesh, where it adds up to nothing. What is left is the truncation error.
  const coarse = workspace.freeze();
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
