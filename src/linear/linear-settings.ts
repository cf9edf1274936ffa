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
  /** Whether the preconditioner is strong enough for GMRES to save memory by restarts. */
  readonly restartsToSave: boolean;
}

/** What the settings depend on. */
interface LinearProblem {
  readonly dimension: number;
  /** See `Pattern.isWide`. */
  readonly isWide?: boolean;
  /** Those of a transition model. */
  readonly hasFronts?: boolean;
  readonly hasCoarseLevels?: boolean;
  readonly parts?: number;
}

/** From this many parts on, the cuts leave a multigrid cycle too weak to count on. */
const MANY_PARTS = 32;

/**
 * In 2D, ILU(1) halves the iterations of ILU(0). In 3D fill costs more time than it saves, and
 * memory is what limits the size of a case. At the fronts of a transition model, flow and
 * turbulence are coupled in ways that the first-order Jacobian lacks, and GMRES must find them.
 * In 3D a multigrid cycle costs as much as two of DILU's solves, and leaves less of the smooth error
 * that the outer GMRES is slow to remove.
 */
export function linearSettings(problem: LinearProblem): LinearSettings {
  const { dimension, isWide, hasFronts, hasCoarseLevels, parts = 1 } = problem;
  const hasDearCycle = hasCoarseLevels && dimension === 3 && parts < MANY_PARTS;
  return {
    fill: dimension === 2 ? 1 : isWide ? 0 : 'dilu',
    firstOrder: { tolerance: 0.1, iterations: 10 },
    outer: { tolerance: 0.3, iterations: hasFronts ? 30 : 12 },
    inner: { tolerance: hasDearCycle ? 0.25 : 0.1, iterations: 4 },
    restartsToSave: Boolean(hasDearCycle && !hasFronts),
  };
}

/** Restarts can cost a sixth more iterations, so they wait for a mesh on which memory matters. */
const RESTARTS = { fromRows: 500_000, shortest: 5 };

/** The longest Krylov space of a large case, which should need no more than the `vectors` at hand. */
export function krylovLength(settings: LinearSettings, rowCount: number, vectors: number): number {
  if (!settings.restartsToSave || rowCount <= RESTARTS.fromRows) return Infinity;
  return Math.max(Math.floor(vectors / 2) - 1, RESTARTS.shortest);
}

/** Whether a steady gas does. With fewer rows, or with the fill of 2D, ILU alone is as quick. */
export const gainsByCoarseLevels = (dimension: number, rowCount: number): boolean =>
  dimension === 3 && rowCount > 100_000;
