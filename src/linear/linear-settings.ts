import type { LinearGoal } from './gmres.ts';
import type { Fill } from './incomplete-lu.ts';

export interface LinearSettings {
  readonly fill: Fill;
  /**
   * `firstOrder` is for a solve with the first-order Jacobian alone. `outer` is for a Newton solve
   * with the true Jacobian, and `inner` for the GMRES on the first-order Jacobian that
   * preconditions it.
   */
  readonly firstOrder: LinearGoal;
  readonly outer: LinearGoal;
  readonly inner: LinearGoal;
}

/** Restarts can cost a sixth more iterations, so they wait for a mesh on which memory matters. */
const RESTARTS_FROM = 500_000;

/**
 * In 2D, ILU(1) halves the iterations of ILU(0). In 3D fill costs more time than it saves, and
 * memory is what limits the size of a case. At the fronts of a transition model, flow and
 * turbulence are coupled in ways that the first-order Jacobian lacks, and GMRES must find them.
 * In 3D a multigrid cycle costs as much as two of DILU's solves.
 */
export function linearSettings(
  dimension: number,
  isWide = false,
  hasFronts = false,
  hasStrongCycle = false,
  rowCount = 0,
): LinearSettings {
  const hasDearCycle = hasStrongCycle && dimension === 3;
  const restart = hasDearCycle && rowCount > RESTARTS_FROM ? 4 : undefined;
  return {
    fill: dimension === 2 ? 1 : isWide ? 0 : 'dilu',
    firstOrder: { tolerance: 0.1, iterations: 10, restart },
    outer: {
      tolerance: 0.3,
      iterations: hasFronts ? 30 : 12,
      restart: hasFronts ? undefined : restart,
    },
    inner: { tolerance: 0.1, iterations: hasDearCycle ? 2 : 4 },
  };
}

/** From this many parts on, the cuts leave a multigrid cycle too weak to count on. */
export const MANY_PARTS = 32;

/** Whether a steady gas does. With fewer rows, or with the fill of 2D, ILU alone is as quick. */
export const gainsByCoarseLevels = (dimension: number, rowCount: number): boolean =>
  dimension === 3 && rowCount > 100_000;
