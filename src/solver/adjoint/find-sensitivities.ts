import { prepareProblem, type PreparedProblem } from '../../flows/prepare.ts';
import type { Stage } from '../../jobs/job.ts';
import type { Kept } from '../../kernel/keep.ts';
import type { Team } from '../../kernel/team.ts';
import type { Refinement } from '../../mesh/refinement/refine-mesh.ts';
import { scaledDrivingSpeed } from '../../problem/driving-speed.ts';
import type { FlowProblem, FlowSettings } from '../../problem/problem.ts';
import {
  isCoefficientName,
  type Adjoint,
  type OutputName,
  type OutputSensitivity,
  type Variation,
} from '../../problem/sensitivities.ts';
import { yardstickOf } from '../../problem/yardsticks.ts';
import type { KeyName } from '../../text/key-quantities.ts';
import { AdjointSolver } from './adjoint-solver.ts';
import { derivativesBy } from './derivatives.ts';
import { estimateErrors } from './error-estimate.ts';
import type { Weighing } from './frozen-flow.ts';
import { LinearFlow } from './linear-flow.ts';
import { Workspace } from './workspace.ts';

export interface SensitivityWishes {
  readonly outputs: readonly OutputName[];
  readonly variations?: readonly Variation[];
  /** Of the problem's mesh. With it the errors are estimated. */
  readonly refinement?: Refinement;
  readonly wantsWall?: boolean;
  /** The most that the kernels may have to address. */
  readonly expectedBytes?: number;
  readonly report?: (stage: Stage) => void;
}

interface Solved extends Weighing {
  readonly value: number;
  readonly lagrangian: number;
  readonly shown: Adjoint;
}

function keyOf(name: OutputName): KeyName {
  if (!isCoefficientName(name)) return name;
  if (name.startsWith('CM')) return 'CM';
  return name.startsWith('CD') ? 'CD' : 'CL';
}

function solveAdjoints(
  team: Team,
  prepared: PreparedProblem,
  state: Float64Array,
  { outputs, report }: SensitivityWishes,
): Solved[] {
  const linear = new LinearFlow(team, prepared, state, outputs);
  const { frozen } = linear;
  const { flow, tally } = frozen;
  const speed = Math.max(scaledDrivingSpeed(prepared.settings), flow.peakSpeed ?? 0);
  const solver = new AdjointSolver(team, linear, speed);
  return outputs.map((name, index) => {
    report?.({ stage: `Solving the adjoint of ${name}`, fraction: index / outputs.length });
    const { byState, byReactions } = linear.gradientOf(name);
    const { values, ...outcome } = solver.solve(byState);
    // What a held row's equation leaves unbalanced counts only through its reaction.
    const continued = values.map((value, at) =>
      solver.isBalance[at] ? value : 0 - byReactions[at],
    );
    const weighing = { name, adjoint: frozen.byNode(values), totals: tally.weightsOf(name) };
    return {
      ...weighing,
      value: tally.valueOf(name),
      lagrangian: frozen.lagrangian(weighing),
      shown: { values: frozen.byNode(continued), equations: [...flow.equations.names], ...outcome },
    };
  });
}

/** For a steady, node-centred flow that has converged to `state`, which is by node. */
export function findSensitivities(
  problem: FlowProblem,
  state: Float64Array,
  wishes: SensitivityWishes,
): OutputSensitivity[] {
  const { outputs, variations = [], refinement, report } = wishes;
  const workspace = new Workspace(outputs, wishes.expectedBytes);
  const prepared = prepareProblem(problem, 1);
  const geometry: Kept = new Map();
  const solved = solveAdjoints(workspace.team(geometry), prepared, state, wishes);

  function lagrangiansAt(settings: FlowSettings): number[] {
    const frozen = workspace.freeze({ ...prepared, settings }, state, geometry);
    return solved.map((own) => frozen.lagrangian(own));
  }
  const middle = solved.map(({ lagrangian }) => lagrangian);
  const slopes = variations.map((variation, index) => {
    report?.({ stage: 'Taking the derivatives', fraction: index / variations.length });
    return derivativesBy(variation, middle, lagrangiansAt);
  });

  if (refinement) report?.({ stage: 'Estimating the error' });
  const errors =
    refinement &&
    estimateErrors(
      workspace,
      { prepared, state, geometry },
      refinement,
      solved.map((own) => ({ ...own, continued: own.shown.values })),
    );
  return solved.map(({ name, value, shown }, index) => ({
    name,
    value,
    yardstick: yardstickOf(keyOf(name), problem.settings),
    derivatives: Object.fromEntries(
      variations.map(({ parameter }, i) => [parameter.name, slopes[i][index]]),
    ),
    error: errors?.[index],
    adjoint: shown,
  }));
}
