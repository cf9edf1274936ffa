/**
 * The adjoint-weighted residual on the mesh with every edge halved.
 *
 * D. A. Venditti and D. L. Darmofal, Grid Adaptation for Functional Outputs: Application to
 * Two-Dimensional Inviscid Flows, J. Comput. Phys. 176, 2002. https://doi.org/10.1006/jcph.2001.6967
 */
import { prepareProblem, type PreparedProblem } from '../../flows/prepare.ts';
import { simdCompiler } from '../../kernel/compile-loop.ts';
import type { Kept } from '../../kernel/keep.ts';
import type { Refinement } from '../../mesh/refinement/refine-mesh.ts';
import { scaledDrivingSpeed } from '../../problem/driving-speed.ts';
import type { ErrorEstimate } from '../../problem/sensitivities.ts';
import { constraintEnforcer } from '../../schemes/constraints.formula.ts';
import { NewtonKrylov } from '../newton/newton-krylov.ts';
import type { FrozenFlow, Weighing } from './frozen-flow.ts';
import type { Workspace } from './workspace.ts';

/** Halving the edges takes three quarters off the error of a scheme of second order. */
const TO_THE_LIMIT = 4 / 3;
const RELAXATION = { steps: 4, cfl: 100 };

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

function relax(frozen: FrozenFlow, { settings }: PreparedProblem): void {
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
  constraintEnforcer(flow.scheme, compile)();
  frozen.settle();
  for (let step = 0; step < RELAXATION.steps; step++) {
    newton.accept();
    newton.solve(RELAXATION.cfl, 1);
    newton.advance(1);
    frozen.settle();
  }
}

export function estimateErrors(
  workspace: Workspace,
  coarse: { prepared: PreparedProblem; state: Float64Array; geometry: Kept },
  refinement: Refinement,
  weighings: readonly (Weighing & { continued: Float64Array; value: number })[],
): ErrorEstimate[] {
  const { state, prepared, geometry } = coarse;
  const finer = prepareProblem({ mesh: refinement.mesh, settings: prepared.settings }, 1);
  const count = refinement.starts.findIndex((start, node) => start > node) - 1;
  const width = state.length / count;
  const fine = workspace.freeze(finer, interpolated(refinement, state, width));
  const fines = weighings.map((own) => ({
    ...own,
    adjoint: interpolated(refinement, own.continued, width),
  }));
  relax(fine, finer);
  const shares = fines.map((own) => restricted(refinement, fine.lagrangianByNode(own), count));
  const injected = workspace.freeze(
    prepared,
    fine.flow.readState().slice(0, state.length),
    geometry,
  );
  return weighings.map((own, i) => {
    const byNode = injected
      .lagrangianByNode(own)
      .map((value, node) => TO_THE_LIMIT * (shares[i][node] - value));
    const total = byNode.reduce((sum, value) => sum + value, 0);
    return { total, byNode, indicator: byNode.map(Math.abs) };
  });
}
