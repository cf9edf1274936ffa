import type { Team } from '../kernel/team.ts';
import type { BorrowedRoom } from './borrowed-room.ts';
import { HessenbergProblem } from './hessenberg.ts';
import { vectorSpace, type VectorSpace } from './vector-space.ts';

/** Works on a thread's own part of each vector. */
export type Operator = (input: Float32Array, output: Float32Array) => void;

export interface LinearSystem {
  readonly precondition: Operator;
  /**
   * The matrix-vector product. Its input is always the vector that `precondition` has just
   * returned, which an implementation may rely on.
   */
  readonly multiply: Operator;
}

export interface LinearGoal {
  /**
   * The relative tolerance: the solve ends when the residual's norm has fallen to this fraction of
   * its first value.
   */
  readonly tolerance: number;
  readonly iterations: number;
  /**
   * To save memory, `solve` begins anew from its residual after this many iterations, unless they
   * gained next to nothing.
   */
  readonly restart?: number;
  /** It begins anew after this many in any case, or ends if they gained next to nothing. */
  readonly longest?: number;
}

export interface LinearOutcome {
  readonly iterations: number;
  /**
   * The last residual's norm over the first's. NaN where the operator or the preconditioner broke
   * down.
   */
  readonly reduction: number;
}

/** A cycle that leaves more than this of its residual needs a longer Krylov space, not a new one. */
const STAGNANT = 0.9;

/**
 * Flexible GMRES, from a zero guess. It keeps the preconditioned directions,
 * so the preconditioner may differ from one iteration to the next. Rounding makes one in single
 * precision do so, and so does an inner GMRES.
 *
 * Y. Saad, A Flexible Inner-Outer Preconditioned GMRES Algorithm, SIAM J. Sci. Comput. 14, 1993,
 * algorithm 2.2. https://doi.org/10.1137/0914028
 */
export class Gmres {
  private readonly team: Team;
  private readonly space: VectorSpace;
  private readonly basis: Float32Array[] = [];
  private readonly directions: Float32Array[] = [];
  /** The solution up to the last restart. */
  private earlier?: Float32Array;

  /** `length` is that of this thread's part. Vectors are allocated as they are first needed. */
  constructor(team: Team, length: number, room?: BorrowedRoom) {
    this.team = team;
    this.space = vectorSpace(team.arena, length, room);
  }

  /** `solution` may be the same array as `rightSide`. */
  solve(
    system: LinearSystem,
    rightSide: Float32Array,
    solution: Float32Array,
    goal: LinearGoal,
  ): LinearOutcome {
    const { space, basis, directions } = this;
    basis[0] ??= space.create();
    space.copy(basis[0], rightSide);
    let norm = this.normalise(basis[0]);
    if (!(norm > goal.tolerance * norm)) {
      solution.fill(0);
      return { iterations: 0, reduction: norm === 0 ? 0 : norm / norm };
    }
    let outcome = { iterations: 0, reduction: 1 };
    for (;;) {
      const tolerance = goal.tolerance / outcome.reduction;
      const iterations = goal.iterations - outcome.iterations;
      const problem = this.iterate(system, norm, {
        ...goal,
        tolerance,
        iterations: Math.min(iterations, goal.longest ?? Infinity),
      });
      const weights = problem.solution();
      const parts = directions.slice(0, weights.length);
      const found = outcome.iterations
        ? space.sumOnto([this.earlier!, ...parts], [1, ...weights])
        : space.sumOnto(parts, weights);
      outcome = {
        iterations: outcome.iterations + weights.length,
        reduction: (outcome.reduction * problem.residualNorm) / norm,
      };
      const { residualNorm: left } = problem;
      if (weights.length === iterations || !(left > tolerance * norm && left < STAGNANT * norm)) {
        space.copy(solution, found);
        return outcome;
      }
      this.earlier ??= space.create();
      if (found !== this.earlier) space.copy(this.earlier, found);
      const rest = problem.times(weights).map((part, row) => (row ? 0 : norm) - part);
      norm = this.normalise(space.sumOnto(basis.slice(0, rest.length), rest));
    }
  }

  /**
   * An inner solve, as the preconditioner of an outer GMRES. `unit` is the right side, whose norm
   * must be one. It and `solution` serve as this solver's first basis vector and direction, so the
   * same object must not be used for `solve`. `image` gets the operator times the solution, which
   * follows from the Arnoldi relation with no further product.
   */
  solveWithin(
    system: LinearSystem,
    unit: Float32Array,
    solution: Float32Array,
    goal: LinearGoal,
    image: Float32Array,
  ): LinearOutcome {
    const { space, basis, directions } = this;
    basis[0] = unit;
    directions[0] = solution;
    const problem = this.iterate(system, 1, goal);
    const weights = problem.solution();
    space.sumOnto(directions.slice(0, weights.length), weights);
    space.copy(
      image,
      space.sumOnto(basis.slice(0, weights.length + 1).reverse(), problem.times(weights).reverse()),
    );
    return { iterations: weights.length, reduction: problem.residualNorm };
  }

  /** Goes on until the goal is met or a restart is due. */
  private iterate(system: LinearSystem, initialNorm: number, goal: LinearGoal): HessenbergProblem {
    const { space, basis, directions } = this;
    const problem = new HessenbergProblem(initialNorm);
    let iterations = 0;
    while (iterations < goal.iterations && problem.residualNorm > goal.tolerance * initialNorm) {
      if (iterations === goal.restart && problem.residualNorm < STAGNANT * initialNorm) break;
      directions[iterations] ??= space.create();
      const direction = directions[iterations];
      system.precondition(basis[iterations], direction);
      iterations++;
      basis[iterations] ??= space.create();
      const next = basis[iterations];
      system.multiply(direction, next);
      // Classical Gram-Schmidt needs only one sum over the threads for all projections. Its loss of
      // orthogonality does not matter at loose tolerances.
      const earlier = basis.slice(0, iterations);
      const projections = this.team.sum(space.dots(earlier, next));
      space.sumOnto([next, ...earlier], [1, ...projections.map((projection) => -projection)]);
      problem.addColumn([...projections, this.normalise(next)]);
    }
    return problem;
  }

  private normalise(vector: Float32Array): number {
    const norm = Math.sqrt(this.team.sum(this.space.dots([vector], vector))[0]);
    if (norm > 0) this.space.sumOnto([vector], [1 / norm]);
    return norm;
  }
}
