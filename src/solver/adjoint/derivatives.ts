/**
 * Derivatives by the numbers of a case. With the adjoint, each is a partial derivative of the
 * Lagrangian at a fixed state, and takes no solve. The numbers reach the residual through all of a
 * run's set-up, which is not traced, so differences of two set-ups give that partial derivative.
 */
import type { Variation } from '../../problem/sensitivities.ts';
import { forOwn, type Seat } from './seat.ts';
import type { SolvedOutput } from './solved-output.ts';
import { Workspace, type Solution } from './workspace.ts';

/** A slope that is this many times that on the other side has crossed a switch of the numerics. */
const JUMP = 10;

interface SlopesOrder {
  readonly solution: Solution;
  readonly outputs: readonly SolvedOutput[];
  readonly variations: readonly Variation[];
}

/** For each output, a derivative for each variation, or zero where that is another thread's. */
export function slopesOfShare(
  { solution, outputs, variations }: SlopesOrder,
  seat: Seat,
): Float64Array[] {
  const workspace = new Workspace(solution, seat.size === 1);
  const slopes = outputs.map(() => new Float64Array(variations.length));
  forOwn(variations, seat, ({ step, below, above }, index) => {
    const [before, after] = [below, above].map((settings) => {
      const frozen = workspace.freeze(settings);
      return outputs.map((output) => frozen.lagrangian(output));
    });
    outputs.forEach(({ lagrangian }, i) => {
      const [gentle, steep] = [lagrangian - before[i], after[i] - lagrangian].sort(
        (a, b) => Math.abs(a) - Math.abs(b),
      );
      const rise = Math.abs(steep) > JUMP * Math.abs(gentle) ? gentle : (gentle + steep) / 2;
      slopes[i][index] = rise / step;
    });
  });
  return slopes;
}
