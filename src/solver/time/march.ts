import type { Team } from '../../kernel/team.ts';
import type { Restart } from '../../problem/results.ts';

/** The cost of one time step. */
export interface Effort {
  /** The step's size over the explicit stability limit. */
  readonly cfl: number;
  readonly newtonIterations: number;
  readonly linearIterations: number;
  /** The orders by which the step's own residual fell. */
  readonly residualDrop: number;
}

export const NO_EFFORT: Effort = {
  cfl: 0,
  newtonIterations: 0,
  linearIterations: 0,
  residualDrop: 0,
};

/**
 * A time-marching method with its own control of the step size. Times are in the formulas' units.
 * All threads must make each call together, except for `save`.
 */
export interface March {
  /** The size that it wants the next step to have. It is 0 once it has given up. */
  readonly wanted: number;
  /** What to tell the user if it gives up. */
  readonly advice: string;
  /** Starts from the scheme's present state, at time 0. */
  begin(): void;
  /** Continues from a checkpoint, whose state it writes into the scheme. */
  resume(time: number, restart: Restart): void;
  /**
   * Tries a step to the time `end`. If it fails, this restores the old state, lowers `wanted` and
   * returns undefined. Either way the residual is that of the present state.
   */
  attempt(end: number): Effort | undefined;
  /** One thread calls it while the others wait. */
  save(): Restart;
}

export function smallestOfTeam(team: Team, values: Float64Array): number {
  let smallest = Number.MAX_VALUE;
  for (let i = 0; i < values.length; i++) if (values[i] < smallest) smallest = values[i];
  return Math.min(...team.gather(smallest));
}
