import type { Stage } from '../../jobs/job.ts';
import type { ContinuationControl } from '../../problem/control.ts';
import type { FlowProblem } from '../../problem/problem.ts';
import type { OutputName, OutputSensitivity, Variation } from '../../problem/sensitivities.ts';
import { derivativesBy } from './derivatives.ts';
import { estimateErrors } from './error-estimate.ts';
import { outputSolver } from './solved-output.ts';
import { wallSensitivities } from './wall-sensitivity.ts';
import { Workspace } from './workspace.ts';

interface SensitivityWishes {
  readonly outputs: readonly OutputName[];
  readonly variations?: readonly Variation[];
  readonly wantsError?: boolean;
  readonly wantsWall?: boolean;
  /** Derivatives to about a per cent will do. */
  readonly isRough?: boolean;
  /** As the run left it. It tells which preconditioner suits the mesh. */
  readonly continuation?: ContinuationControl;
  /** The most that the kernels may have to address. */
  readonly expectedBytes?: number;
  readonly report?: (stage: Stage) => void;
}

/** For a steady, node-centred flow that has converged to `state`, which is by node. */
export function findSensitivities(
  problem: FlowProblem,
  state: Float64Array,
  wishes: SensitivityWishes,
): OutputSensitivity[] {
  const { outputs: names, variations = [], wantsWall, wantsError, continuation } = wishes;
  const reporter = (stage: string, first = 0): ((fraction: number) => void) => {
    wishes.report?.({ stage, fraction: first });
    return (fraction) => wishes.report?.({ stage, fraction });
  };
  reporter('Linearising the flow');
  const workspace = new Workspace(problem, state, names, wishes.expectedBytes);
  // The estimate corrects itself for what the adjoint lacks, as it steps towards the finer flow.
  const isRough = wishes.isRough ?? (wantsError && !variations.length && !wantsWall);
  const solve = outputSolver(workspace, isRough ? 'rough' : 'full', continuation);
  const outputs = names.map((name, index) => {
    reporter(`Solving the adjoint of ${name}`, index / names.length);
    return solve(name);
  });
  const slopes = variations.map((variation, index) => {
    reporter('Taking the derivatives', index / variations.length);
    return derivativesBy(workspace, variation, outputs);
  });
  const walls = wantsWall
    ? wallSensitivities(workspace, outputs, reporter('Mapping the walls'))
    : undefined;
  const errors = wantsError
    ? estimateErrors(workspace, outputs, reporter('Estimating the error'), continuation)
    : undefined;
  return outputs.map(({ name, value, yardstick, shown }, index) => ({
    name,
    value,
    yardstick,
    derivatives: Object.fromEntries(
      variations.map(({ parameter }, i) => [parameter.name, slopes[i][index]]),
    ),
    wall: walls?.[index],
    error: errors?.[index],
    adjoint: shown,
  }));
}
