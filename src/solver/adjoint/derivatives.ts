/**
 * Derivatives by the numbers of a case. With the adjoint, each is a partial derivative of the
 * Lagrangian at a fixed state, and takes no solve. The numbers reach the residual through all of a
 * run's set-up, which is not traced, so differences of two set-ups give that partial derivative.
 */
import type { Variation } from '../../problem/sensitivities.ts';
import type { SolvedOutput } from './solved-output.ts';
import type { Workspace } from './workspace.ts';

/** A slope that is this many times that on the other side has crossed a switch of the numerics. */
const JUMP = 10;

/** Of each output. */
export function derivativesBy(
  workspace: Workspace,
  { step, below, above }: Variation,
  outputs: readonly SolvedOutput[],
): number[] {
  const [before, after] = [below, above].map((settings) => {
    const frozen = workspace.freeze(settings);
    return outputs.map((output) => frozen.lagrangian(output));
  });
  return outputs.map(({ lagrangian }, i) => {
    const [gentle, steep] = [lagrangian - before[i], after[i] - lagrangian].sort(
      (a, b) => Math.abs(a) - Math.abs(b),
    );
    return (Math.abs(steep) > JUMP * Math.abs(gentle) ? gentle : (gentle + steep) / 2) / step;
  });
}
