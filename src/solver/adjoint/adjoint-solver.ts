/**
 * Solves Jᵀψ = g as Newton's method solves its steps: by flexible GMRES with the exact product,
 * preconditioned by an inner GMRES on the first-order Jacobian, here transposed. GMRES works in
 * single precision, so it only corrects a defect that is kept in double.
 */
import { simdCompiler } from '../../kernel/compile-loop.ts';
import type { Team } from '../../kernel/team.ts';
import type { BlockMatrix } from '../../linear/block-matrix.ts';
import { Gmres, type LinearSystem } from '../../linear/gmres.ts';
import type { Fill } from '../../linear/incomplete-lu.ts';
import { linearSettings } from '../../linear/linear-settings.ts';
import { multigrid } from '../../linear/multigrid.ts';
import { weighedMatrix } from '../../linear/pack-matrix.ts';
import { schwarzIlu, type FactoredMatrix } from '../../linear/schwarz.ts';
import { transposeMatrix } from '../../linear/transpose.ts';
import { vectorSpace } from '../../linear/vector-space.ts';
import { scaled } from '../../physics/vectors.formula.ts';
import type { ContinuationControl } from '../../problem/control.ts';
import { balanceMask } from '../../schemes/constraints.formula.ts';
import { ownPart } from '../../schemes/discretisation.ts';
import { PseudoTimeLoops } from '../newton/pseudo-time.formula.ts';
import type { LinearFlow } from './linear-flow.ts';

interface AdjointSolution {
  /** At this thread's rows. */
  readonly values: Float64Array;
  readonly iterations: number;
  readonly isConverged: boolean;
  /** In orders of magnitude. */
  readonly residualDrop: number;
}

/** What each cycle of GMRES should leave of its defect. */
const CYCLE_TOLERANCE = 0.01;
/**
 * The first defect can be all at the walls, where it is soon gone, so its fall shows little. The
 * solve ends when a whole cycle has changed the adjoint by less than this part.
 */
const SETTLED = { full: 0.004, rough: 1 };

export type Accuracy = keyof typeof SETTLED;

/** Round-off leaves no less than this of the first defect. */
const FLOOR = 1e-11;
const MOST_ITERATIONS = 3000;
/** A cycle that leaves more than this calls for the next effort, and beyond `stuck` the last has failed. */
const LEFT = { slow: 0.1, stuck: 0.9 };
/**
 * The preconditioner's time term, how much its fill is raised, how much of the run's cut in
 * dissipation it takes, and the length of a cycle.
 */
const EFFORTS = [
  { cfl: 1e6, fill: 0, cut: 1, vectors: 50 },
  { cfl: 1e6, fill: 1, cut: 0, vectors: 120 },
  { cfl: 1e3, fill: 1, cut: 0, vectors: 300 },
];
/** The Krylov vectors take no more bytes than this, unless the first effort needs them. */
const KRYLOV_BYTES = 1.5e9;
/** Of a liquid in the time term, as under multigrid in a run. */
const SOFTNESS = 1e-3;
const INNER = { tolerance: 0.1, iterations: 4 };

/** In orders of magnitude, for the progress. */
const USUAL_DROP = 7;

const dropOf = (first: number, norm: number): number =>
  first && Math.log10(first / Math.max(norm, FLOOR * first));

/** It uses the matrix of the flow's scheme. The team makes it, and each call, together. */
export class AdjointSolver {
  /** 1 for each equation that is a balance, and 0 for each that a constraint replaces. */
  readonly isBalance: Float32Array;
  private readonly team: Team;
  private readonly linear: LinearFlow;
  private readonly time: PseudoTimeLoops;
  private readonly length: number;
  /** Each equation of the adjoint belongs to an unknown, and weighs as a large change of that. */
  private readonly allWeights: Float32Array;
  /** Those of this thread's rows. */
  private readonly weights: Float32Array;
  /** For the coarse levels, which leave turbulence alone. */
  private readonly flowBalances: Float32Array;
  /** What makes the adjoints of all equations of one size. */
  private readonly sizes: Float32Array;
  private readonly outer: Gmres;
  private readonly inner: Gmres;
  private readonly image: Float32Array;
  private readonly defect: Float32Array;
  private readonly run: ContinuationControl | undefined;
  private effort = 0;
  private firstOrder: FactoredMatrix;

  /** `speed` is that which drives the flow. The first preconditioner is the `run`'s last. */
  constructor(team: Team, linear: LinearFlow, speed: number, run?: ContinuationControl) {
    const { scheme, equations } = linear.frozen.flow;
    const { fluid, turbulence, flowCount } = equations;
    const { values, width } = scheme.state;
    const compile = simdCompiler(team.arena);
    this.team = team;
    this.linear = linear;
    this.run = run;
    const own = <Values extends Float32Array | Float64Array>(all: Values): Values =>
      all.subarray(scheme.owned.start * width, scheme.owned.end * width) as Values;
    const state = own(values);
    this.length = state.length;
    this.time = new PseudoTimeLoops(team, scheme, equations, speed, compile, SOFTNESS);
    own(this.time.base.values).set(state);
    this.flowBalances = balanceMask(team, scheme, compile).values;
    for (const row of scheme.ghosts ?? []) {
      this.flowBalances.fill(0, row * width, (row + 1) * width);
    }
    const balances = own(this.flowBalances);
    this.isBalance = balances.slice();
    this.allWeights = team.allocateShared(Float32Array, values.length);
    this.weights = own(this.allWeights).fill(1);
    const sound = fluid.referenceSpeed(equations.freestream);
    for (let first = 0; first < this.length; first += width) {
      const scales = turbulence?.scales([...state.subarray(first + flowCount, first + width)]);
      this.weights[first + fluid.pressurePlace] = sound;
      this.weights.set(scaled(speed, scales ?? []), first + flowCount);
      balances.fill(0, first + flowCount, first + width);
    }
    const space = vectorSpace(team.arena, this.length);
    this.image = space.create();
    this.defect = space.create();
    this.outer = new Gmres(team, this.length);
    this.inner = new Gmres(team, this.length);
    this.firstOrder = this.factor();
    this.sizes = own(this.time.weights.values).map((weight, at) => {
      const area = scheme.measures.values[2 * (scheme.owned.start + Math.floor(at / width)) + 1];
      return this.isBalance[at] && 1 / (weight * area);
    });
  }

  solve(
    gradient: Float64Array,
    accuracy: Accuracy,
    report: (fraction: number) => void,
  ): AdjointSolution {
    const { defect, length, sizes } = this;
    const values = new Float64Array(length);
    const first = this.findDefect(gradient, values);
    let iterations = 0;
    // The corrections since the defect was last a whole cycle's fall higher.
    let mark = { norm: first, values: values.slice() };
    let norm = first;
    const ended = (isConverged: boolean): AdjointSolution => ({
      values,
      iterations,
      isConverged,
      residualDrop: dropOf(first, norm),
    });
    while (iterations < MOST_ITERATIONS) {
      if (norm <= FLOOR * first) return ended(true);
      const goal = {
        tolerance: Math.min((0.8 * CYCLE_TOLERANCE * mark.norm) / norm, 0.5),
        iterations: Math.max(
          Math.min(EFFORTS[this.effort].vectors, KRYLOV_BYTES / (8 * this.allWeights.length)),
          EFFORTS[0].vectors,
        ),
      };
      const cycle = this.outer.solve(this.system(), defect, defect, goal);
      iterations += cycle.iterations;
      if (Number.isFinite(cycle.reduction)) {
        for (let i = 0; i < length; i++) values[i] += defect[i];
      }
      const left = this.findDefect(gradient, values) / norm;
      norm *= left;
      report(Math.min(Math.max(dropOf(first, norm) / USUAL_DROP, 0), 1) || 0);
      if (norm <= CYCLE_TOLERANCE * mark.norm) {
        let change = 0;
        let size = 0;
        for (let i = 0; i < length; i++) {
          change += (sizes[i] * (values[i] - mark.values[i])) ** 2;
          size += (sizes[i] * values[i]) ** 2;
        }
        [change, size] = this.team.sum([change, size]);
        if (change <= SETTLED[accuracy] ** 2 * size) return ended(true);
        mark = { norm, values: values.slice() };
      } else if (!(left < Math.max(LEFT.slow, 1.5 * goal.tolerance))) {
        if (this.effort + 1 < EFFORTS.length) {
          this.effort++;
          this.firstOrder = this.factor();
        } else if (!(left < LEFT.stuck)) break;
      }
    }
    return ended(false);
  }

  private findDefect(gradient: Float64Array, adjoint: Float64Array): number {
    const { defect, weights } = this;
    const product = this.linear.transposeTimes(adjoint);
    let squares = 0;
    for (let i = 0; i < this.length; i++) {
      defect[i] = weights[i] * (gradient[i] - product[i]);
      squares += defect[i] ** 2;
    }
    return Math.sqrt(this.team.sum([squares])[0]);
  }

  private system(): LinearSystem {
    const { firstOrder, weights, length } = this;
    return {
      precondition: (input, output) =>
        void this.inner.solveWithin(firstOrder, input, output, INNER, this.image),
      multiply: (input, output) => {
        const product = this.linear.transposeTimes(input);
        for (let i = 0; i < length; i++) output[i] = weights[i] * product[i];
      },
    };
  }

  private factor(): FactoredMatrix {
    const { team, time, allWeights: weights } = this;
    const { scheme, equations, sweep, positions, needsCoarseLevels } = this.linear.frozen.flow;
    const { owned } = scheme;
    const effort = EFFORTS[this.effort];
    time.cfl[0] = effort.cfl;
    scheme.linearise(effort.cut * (this.run?.dissipationCutLimit ?? 1));
    time.beginStep();
    // Transposed, a ghost's row no longer ties it to its donor.
    const transposed: BlockMatrix = { ...scheme.matrix, ties: undefined };
    team.barrier();
    transposeMatrix(transposed, owned);
    team.barrier();
    const { matrix, pack } = weighedMatrix(team, transposed, owned, weights);
    pack();
    const usual = linearSettings({ dimension: equations.dimension, isWide: matrix.isWide }).fill;
    const growth = this.run?.iluGrowth ?? 0;
    const level = (usual === 'dilu' ? Math.max(growth - 1, 0) : usual) + effort.fill;
    const fill: Fill = effort.fill || growth ? level : usual;
    const ilu = schwarzIlu(team, matrix, owned, sweep, fill);
    const finest = needsCoarseLevels && {
      matrix,
      owned,
      sweep,
      places: { dimension: positions.width, points: ownPart(positions, owned) },
      weights,
      isBalance: this.flowBalances,
    };
    const factored = finest ? multigrid(team, finest, fill, ilu) : ilu;
    factored.factor();
    return factored;
  }
}
