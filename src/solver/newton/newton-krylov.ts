import { copier, type Copy } from '../../kernel/copy.ts';
import type { Field, LoopCompiler, Range } from '../../kernel/loop.ts';
import type { Team } from '../../kernel/team.ts';
import { rowTotal } from '../../linear/block-matrix.ts';
import { BorrowedRoom } from '../../linear/borrowed-room.ts';
import { weighedMatrix } from '../../linear/pack-matrix.ts';
import { Gmres, type LinearGoal, type LinearOutcome, type Operator } from '../../linear/gmres.ts';
import { growingIlu, type GrowingIlu } from '../../linear/growing-ilu.ts';
import { multigrid } from '../../linear/multigrid.ts';
import { balanceMask } from '../../schemes/constraints.formula.ts';
import { rowExchange } from '../../linear/row-exchange.ts';
import type { FactoredMatrix } from '../../linear/schwarz.ts';
import type { FlowEquations } from '../../physics/equations.formula.ts';
import type { Discretisation } from '../../schemes/discretisation.ts';
import { krylovLength, linearSettings, type LinearSettings } from '../../linear/linear-settings.ts';
import { MAX_NORM_POWER, PseudoTimeLoops } from './pseudo-time.formula.ts';

export interface StepOutcome extends LinearOutcome {
  /**
   * The mean reduction of the solves with the first-order Jacobian that served as the
   * preconditioner, if any did.
   */
  readonly innerReduction?: number;
}

export interface StepQuality {
  /**
   * The step's own residual after it, over that before. The linear solve's reduction if the
   * equations were linear.
   */
  readonly ratio: number;
  /**
   * The largest change at any node, before clipping: about 1 where it is as large as can be
   * trusted.
   */
  readonly largestUpdate: number;
  /**
   * The root mean square of the turbulence's relative change: about 1 where Newton's method can
   * just be trusted.
   */
  readonly turbulenceUpdate: number;
}

/**
 * A duct can need thousands of dynamic pressures, which a soft fluid would take as many passages to
 * build up. Multigrid can solve for a nearly stiff one.
 */
const MULTIGRID_SOFTNESS = 1e-3;
/** The root mean square of the perturbation that differences the residual. */
const PERTURBATION = 1e-7;
/**
 * A solve with the first-order Jacobian that leaves more than this of its residual is done again,
 * nested.
 */
const STAGNATION = 0.6;

/** A row has 7 entries on hexahedra, 9 on prisms and 15 on tetrahedra. */
const TETRAHEDRAL_ENTRIES = 11;
/** There DILU gives way once this many inner solves have left more than this on average. */
const WEAK_DILU = { solves: 3, reduction: 0.5 };

/** Turbulence changes by orders of magnitude within an aggregate, so one correction cannot fit it. */
function flowBalances(
  { values, width }: Field<Float32Array>,
  rows: Range,
  flowCount: number,
): Float32Array {
  for (let row = rows.start; row < rows.end; row++) {
    for (let i = flowCount; i < width; i++) values[row * width + i] = 0;
  }
  return values;
}

/**
 * The moves of a pseudo-transient Newton-Krylov method. The team makes each together, and all get
 * the same answers.
 */
export class NewtonKrylov {
  private readonly team: Team;
  private readonly scheme: Discretisation;
  private readonly settings: LinearSettings;
  private readonly loops: PseudoTimeLoops;
  readonly firstOrderJacobian: FactoredMatrix;
  readonly ilu: Pick<GrowingIlu, 'grow' | 'growth' | 'factor'>;
  /** See `FlowEquations.cutsCrossFlow`. */
  readonly cutsCrossFlow: boolean;
  /** See `Discretisation.kindle`. The next step must begin anew. */
  readonly kindle: (() => void) | undefined;
  private readonly weighRows: () => void;
  /**
   * The outer GMRES keeps its vectors in what packing frees of the matrix. Those that need not
   * outlast an evaluation lie in the scheme's scratch.
   */
  private readonly rooms: Readonly<Record<'outer' | 'inner', BorrowedRoom>>;
  private readonly copy: Copy;
  private readonly outer: Gmres;
  private readonly inner: Gmres;
  /** Set under multigrid on a mesh mostly of tetrahedra, where DILU can be far weaker than ILU(0). */
  private readonly gainsByIlu: boolean;
  private readonly restart: number;
  private readonly count: number;
  private readonly newtonReach: number;
  private startNorm = 0;

  /**
   * `speed` is that which drives the flow, and `sweep` has all rows in the order to eliminate them.
   * With the rows' `positions`, the preconditioner is a multigrid cycle.
   */
  constructor(
    team: Team,
    scheme: Discretisation,
    equations: FlowEquations,
    speed: number,
    sweep: Int32Array,
    compile: LoopCompiler,
    positions?: Field<Float64Array>,
  ) {
    this.team = team;
    this.scheme = scheme;
    this.kindle = scheme.kindle;
    this.settings = linearSettings({
      dimension: equations.dimension,
      isWide: scheme.matrix.isWide,
      hasFronts: scheme.kindle !== undefined,
      hasCoarseLevels: positions !== undefined,
      parts: team.size,
    });
    this.cutsCrossFlow = equations.cutsCrossFlow;
    this.count = rowTotal(scheme.matrix);
    this.newtonReach = equations.turbulence?.newtonReach ?? Infinity;
    const softness = positions && !equations.fluid.isCompressible ? MULTIGRID_SOFTNESS : 1;
    this.loops = new PseudoTimeLoops(team, scheme, equations, speed, compile, softness);
    const { owned } = scheme;
    const { fill } = this.settings;
    const { values: weights } = this.loops.weights;
    const { matrix, pack, freed } = weighedMatrix(team, scheme.matrix, owned, weights);
    const finest = positions && {
      matrix,
      owned,
      sweep,
      places: { dimension: positions.width, points: this.own(positions) },
      weights,
      isBalance: flowBalances(balanceMask(team, scheme, compile), owned, equations.flowCount),
    };
    // The coarse levels read the masks of other threads' rows.
    if (finest) rowExchange(team, matrix, { values: finest.isBalance, width: matrix.shape.size })();
    this.rooms = {
      outer: new BorrowedRoom(team.arena, freed),
      inner: new BorrowedRoom(team.arena, scheme.scratch),
    };
    const ilu = growingIlu(team, matrix, owned, sweep, fill, this.rooms.inner);
    this.ilu = ilu;
    this.firstOrderJacobian = finest ? multigrid(team, finest, fill, ilu, this.rooms.inner) : ilu;
    this.weighRows = pack;
    this.copy = copier(team.arena);
    const { length } = this.own(this.loops.change);
    this.outer = new Gmres(team, length, this.rooms.outer);
    this.inner = new Gmres(team, length, this.rooms.inner);
    const vectors = Math.min(...team.gather(this.rooms.outer.countOf(length)));
    const [entries] = team.sum([matrix.rowStart[owned.end] - matrix.rowStart[owned.start]]);
    this.gainsByIlu = positions !== undefined && entries > TETRAHEDRAL_ENTRIES * this.count;
    this.restart = krylovLength(this.settings, this.count, vectors);
  }

  /**
   * Evaluates the scheme's state, takes it as the start of the next step, and returns each
   * equation's residual.
   */
  begin(firstOrder: boolean): number[] {
    this.scheme.setFirstOrder(firstOrder);
    this.scheme.evaluate();
    return this.accept();
  }

  /** The same for the state that `advance` left. */
  accept(): number[] {
    this.copy(this.own(this.loops.base), this.own(this.scheme.state));
    this.copy(this.own(this.loops.baseResidual), this.own(this.scheme.residual));
    return this.team.sum(this.loops.measureResidual()).map((sum) => Math.sqrt(sum / this.count));
  }

  reject(): void {
    this.copy(this.own(this.scheme.state), this.own(this.loops.base));
    this.scheme.evaluate();
  }

  /**
   * Finds a step. Its operator is the first-order Jacobian for `firstOrderBlend`, and the true
   * Jacobian for the rest. `dissipationCut` is for `Discretisation.linearise`.
   */
  solve(
    cfl: number,
    firstOrderBlend: number,
    { tolerance = this.settings.outer.tolerance, dissipationCut = 0, isLong = false } = {},
  ): StepOutcome {
    const { loops, firstOrderJacobian } = this;
    const change = this.own(loops.change);
    const rightSide = this.own(loops.weighted);
    loops.cfl[0] = cfl;
    // A step in real time has no pseudo-time, and must solve its equations as they are.
    loops.guard[0] = Number(Number.isFinite(cfl));
    loops.firstOrderBlend[0] = firstOrderBlend;
    this.scheme.linearise(dissipationCut);
    this.startNorm = Math.sqrt(this.team.sum(loops.beginStep())[0]);
    this.weighRows();
    this.rooms.outer.reclaim();
    this.rooms.inner.reclaim();
    firstOrderJacobian.factor();
    const plain =
      firstOrderBlend === 1
        ? this.outer.solve(firstOrderJacobian, rightSide, change, {
            ...this.settings.firstOrder,
            restart: this.restart,
          })
        : undefined;
    if (plain && !(plain.reduction > STAGNATION)) return plain;

    // A product with the true Jacobian costs several with the first-order Jacobian, so each gets a
    // well-prepared direction. On a large mesh the first-order Jacobian alone can need that too. It
    // is a longer Krylov space in the same memory.
    const image = this.own(loops.weighted);
    let left = 0;
    let solves = 0;
    const precondition: Operator = (input, output) => {
      this.rooms.inner.reclaim();
      left += this.inner.solveWithin(
        firstOrderJacobian,
        input,
        output,
        this.settings.inner,
        image,
      ).reduction;
      if (++solves >= WEAK_DILU.solves && left > WEAK_DILU.reduction * solves) this.leaveDilu();
    };
    const multiply: Operator = plain
      ? (_, output) => this.copy(output, image)
      : (input, output) => this.multiplyBlend(input, output);
    const { iterations, reduction } = this.outer.solve(
      { precondition, multiply },
      rightSide,
      change,
      this.outerGoal(tolerance, isLong),
    );
    return {
      iterations: iterations + (plain?.iterations ?? 0),
      reduction,
      innerReduction: left / iterations,
    };
  }

  /** Takes a part of the step that was found, and evaluates the result. */
  advance(length: number): StepQuality {
    this.loops.length[0] = length;
    const changes = this.loops.advance();
    this.scheme.levelPressure?.();
    this.scheme.evaluate();
    const [powers, turbulenceSquares, squares] = this.team.sum([
      ...changes,
      ...this.loops.measureStep(),
    ]);
    return {
      ratio: Math.sqrt(squares) / this.startNorm,
      largestUpdate: powers ** (1 / MAX_NORM_POWER),
      turbulenceUpdate: Math.sqrt(turbulenceSquares / this.count) / this.newtonReach,
    };
  }

  /** Flexible GMRES lets the preconditioner change within a solve. */
  private leaveDilu(): void {
    if (this.gainsByIlu && !this.ilu.growth() && this.ilu.grow()) this.ilu.factor();
  }

  /** Where ILU has had to grow, so does the Krylov space. A long solve has two such spaces in turn. */
  private outerGoal(tolerance: number, isLong: boolean): LinearGoal {
    const longest = this.settings.outer.iterations * (1 + this.ilu.growth());
    return {
      tolerance,
      iterations: isLong ? 2 * longest : longest,
      restart: this.restart,
      longest,
    };
  }

  /** The preconditioner has just left the first-order Jacobian times this input in `weighted`. */
  private multiplyBlend(input: Float32Array, output: Float32Array): void {
    const { loops } = this;
    this.copy(this.own(loops.change), input);
    loops.length[0] =
      PERTURBATION / Math.sqrt(this.team.sum(loops.measureChange())[0] / this.count);
    loops.perturb();
    this.scheme.evaluate();
    loops.differenceResidual();
    this.copy(output, this.own(loops.weighted));
  }

  private own<Values extends Float64Array | Float32Array>({
    values,
    width,
  }: Field<Values>): Values {
    return values.subarray(
      this.scheme.owned.start * width,
      this.scheme.owned.end * width,
    ) as Values;
  }
}
