import type { ContinuationControl } from '../../problem/control.ts';
import { scaledDrivingSpeed } from '../../problem/driving-speed.ts';
import {
  isCoefficientName,
  type Adjoint,
  type OutputName,
  type OutputSensitivity,
} from '../../problem/sensitivities.ts';
import { yardstickOf } from '../../problem/yardsticks.ts';
import type { KeyName } from '../../text/key-quantities.ts';
import { AdjointSolver, type Accuracy } from './adjoint-solver.ts';
import type { Weighing } from './frozen-flow.ts';
import type { Workspace } from './workspace.ts';

/** An output with its adjoint, as plain data. */
export interface SolvedOutput extends Weighing, Pick<OutputSensitivity, 'value' | 'yardstick'> {
  readonly lagrangian: number;
  readonly shown: Adjoint;
}

function keyOf(name: OutputName): KeyName {
  if (!isCoefficientName(name)) return name;
  if (name.startsWith('CM')) return 'CM';
  return name.startsWith('CD') ? 'CD' : 'CL';
}

/** Returns what solves for an output, until the workspace is used for something else. */
export function outputSolver(
  workspace: Workspace,
  accuracy: Accuracy,
  run?: ContinuationControl,
): (name: OutputName) => SolvedOutput {
  const { settings } = workspace;
  const linear = workspace.linearise();
  const { frozen } = linear;
  const { flow, tally } = frozen;
  const speed = Math.max(scaledDrivingSpeed(settings), flow.peakSpeed ?? 0);
  const solver = new AdjointSolver(frozen.scheme.part.team, linear, speed, run);
  return (name) => {
    const { byState, byReactions } = linear.gradientOf(name);
    const { values, ...outcome } = solver.solve(byState, accuracy);
    // What a held row's equation leaves unbalanced counts only through its reaction.
    const continued = values.map((value, at) =>
      solver.isBalance[at] ? value : 0 - byReactions[at],
    );
    const weighing = { name, adjoint: frozen.byNode(values), totals: tally.weightsOf(name) };
    return {
      ...weighing,
      value: tally.valueOf(name),
      yardstick: yardstickOf(keyOf(name), settings),
      lagrangian: frozen.lagrangian(weighing),
      shown: { values: frozen.byNode(continued), equations: [...flow.equations.names], ...outcome },
    };
  };
}
