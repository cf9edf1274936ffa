import { share } from '../../kernel/share.ts';
import { joinTeam, type TeamHandle } from '../../kernel/team.ts';
import type { ContinuationControl } from '../../problem/control.ts';
import { scaledDrivingSpeed } from '../../problem/driving-speed.ts';
import {
  isCoefficientName,
  type Adjoint,
  type OutputName,
  type OutputSensitivity,
} from '../../problem/sensitivities.ts';
import { yardstickOf } from '../../problem/yardsticks.ts';
import { fieldLike } from '../../schemes/constraints.formula.ts';
import { ownPart } from '../../schemes/discretisation.ts';
import type { KeyName } from '../../text/key-quantities.ts';
import { AdjointSolver, type Accuracy } from './adjoint-solver.ts';
import type { Weighing } from './frozen-flow.ts';
import { LinearFlow } from './linear-flow.ts';
import type { Seat } from './seat.ts';
import type { Solution } from './workspace.ts';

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

interface OutputsOrder {
  readonly solution: Solution;
  readonly team: TeamHandle;
  readonly accuracy: Accuracy;
  readonly run?: ContinuationControl;
}

/** The first thread alone returns the outputs. */
export function solveOutputs(
  { solution, team: handle, accuracy, run }: OutputsOrder,
  { rank, report }: Seat,
): Pick<Solution, 'peakRatio'> & { outputs: SolvedOutput[] } {
  const { settings, layout, state, names } = solution;
  const team = joinTeam(handle, rank);
  const linear = new LinearFlow(team, { settings, layout }, state, names);
  const { frozen } = linear;
  const { flow, tally, scheme } = frozen;
  const driving = scaledDrivingSpeed(settings);
  const solver = new AdjointSolver(team, linear, Math.max(driving, flow.peakSpeed ?? 0), run);
  const whole = fieldLike(team, scheme);
  function byNode(own: Float64Array): Float64Array {
    team.barrier();
    ownPart(whole, scheme.owned).set(own);
    team.barrier();
    return frozen.byNode(whole.values);
  }
  const outputs = names.flatMap((name, index): SolvedOutput | [] => {
    const { byState, byReactions } = linear.gradientOf(name);
    const { values, ...outcome } = solver.solve(byState, accuracy, (fraction) =>
      report((index + fraction) / names.length),
    );
    // What a held row's equation leaves unbalanced counts only through its reaction.
    const continued = values.map((value, at) =>
      solver.isBalance[at] ? value : 0 - byReactions[at],
    );
    const weighing = { name, adjoint: byNode(values), totals: tally.weightsOf(name) };
    const output = {
      ...weighing,
      value: tally.valueOf(name),
      yardstick: yardstickOf(keyOf(name), settings),
      lagrangian: frozen.lagrangian(weighing),
      shown: { values: byNode(continued), equations: [...flow.equations.names], ...outcome },
    };
    return rank ? [] : share(output);
  });
  return { outputs, peakRatio: flow.peakSpeed && flow.peakSpeed / driving };
}
