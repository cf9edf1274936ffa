/**
 * Derivatives by the numbers of a case. With the adjoint, each is a partial derivative of the
 * Lagrangian at a fixed state, and takes no solve. The numbers reach the residual through all of a
 * run's set-up, which is not traced, so differences of two set-ups give that partial derivative.
 */
import type { FlowSettings } from '../../problem/problem.ts';
import type { Variation } from '../../problem/sensitivities.ts';

/** A slope that is this many times that on the other side has crossed a switch of the numerics. */
const JUMP = 10;

/** `lagrangiansAt` has a value for each output, and so has the result. */
export function derivativesBy(
  { step, below, above }: Variation,
  middle: readonly number[],
  lagrangiansAt: (settings: FlowSettings) => number[],
): number[] {
  const before = lagrangiansAt(below);
  const after = lagrangiansAt(above);
  return middle.map((value, i) => {
    const [gentler, steeper] = [value - before[i], after[i] - value].sort(
      (a, b) => Math.abs(a) - Math.abs(b),
    );
    return (
      (Math.abs(steeper) > JUMP * Math.abs(gentler) ? gentler : (gentler + steeper) / 2) / step
    );
  });
}
