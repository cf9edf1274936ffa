import type { Team } from '../kernel/team.ts';
import type { DiscreteFlow } from './discrete-flow.ts';
import type { ContinuationControl } from '../problem/control.ts';
import type { Restart } from '../problem/results.ts';

/**
 * A start that was carried over from another flow. Its state is NaN where that had nothing to
 * offer. Its measure of convergence, if any, is that of a flow much like this one.
 */
export interface Guess extends Restart {
  readonly hasBoundaryLayers: boolean;
  /** Set where walls may move, or the cold start is at rest, so that it cannot show where they are. */
  readonly keepsWalls?: boolean;
}

export const isGuess = (restart: Restart): restart is Guess => 'hasBoundaryLayers' in restart;

/**
 * The control for a guess that is close to the solution: no first order, and Newton's method at
 * once.
 */
export const NEAR_START: ContinuationControl = {
  stage: 'newton',
  cfl: 1e4,
  cheapSteps: 0,
  travels: 0,
  dissipationCutLimit: 1,
};
/**
 * For one that a smooth curve through several flows has predicted. A cheap step first smooths its
 * turbulence, on which Newton's method could wander.
 */
export const PREDICTED_START: ContinuationControl = {
  ...NEAR_START,
  stage: 'defectCorrection',
  cfl: 5e3,
};

/**
 * Sets the state that a run begins with. A guess is completed from the cold start, which knows the
 * walls of this mesh and model.
 */
export function setStart(team: Team, flow: DiscreteFlow, restart?: Restart | Guess): void {
  if (restart && !isGuess(restart)) return flow.writeState(restart.state);
  flow.coldStart();
  if (!restart) return;
  team.barrier();
  const states = flow.readState();
  team.barrier();

  const { dimension, flowCount, names, freestream } = flow.equations;
  const speed = restart.keepsWalls ? 0 : Math.hypot(...freestream.velocity);
  const { state: guessed, hasBoundaryLayers } = restart;
  for (let first = 0; first < states.length; first += names.length) {
    let square = 0;
    for (let at = first + 1; at <= first + dimension; at++) square += states[at] ** 2;
    const isWall = square === 0 && speed > 0;
    const profile =
      (hasBoundaryLayers && !isWall) || !speed ? 1 : Math.min(Math.sqrt(square) / speed, 1);
    for (let i = 0; i < names.length; i++) {
      const value = guessed[first + i];
      if (i < flowCount) states[first + i] = i >= 1 && i <= dimension ? profile * value : value;
      else if (!isWall && !Number.isNaN(value)) states[first + i] = value;
    }
  }
  flow.writeState(states);
}
