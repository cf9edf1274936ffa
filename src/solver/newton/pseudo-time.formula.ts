import type { Field, Item, Loop, LoopCompiler } from '../../kernel/loop.ts';
import type { Team } from '../../kernel/team.ts';
import { packBlock } from '../../linear/block-matrix.ts';
import type { FlowEquations } from '../../physics/equations.formula.ts';
import {
  apply,
  dot,
  minus,
  norm,
  plus,
  scaled,
  transposed,
  type Vector,
} from '../../physics/vectors.formula.ts';
import type { Discretisation } from '../../schemes/discretisation.ts';

/** The root of this order of a sum of such powers stands in for the largest value. */
export const MAX_NORM_POWER = 32;
/**
 * With low-Mach preconditioning a step is shorter by up to 1 plus this, so that a CFL number means
 * about the same at every Mach number.
 */
const PRECONDITIONED_STEP_CUT = 1.5;

const times = (a: Vector, b: Vector): number[] => a.map((value, i) => value * b[i]);

/**
 * The columns of Γ, which multiplies the pseudo-time derivative. Preconditioning raises ∂ρ/∂p in it
 * (Weiss and Smith, eq. 5), here to the share `softness` of their value.
 */
function gammaMatrix(
  equations: FlowEquations,
  node: Item,
  state: Vector,
  softness: number,
): number[][] {
  const flow = equations.flowOf(state);
  const columns = node.jacobian((values) => equations.conserved(values, flow.density), state);
  const { fluid } = equations;
  if (!fluid.isPreconditioned) return columns;
  const addedCompressibility = Math.max(
    softness / fluid.referenceSpeed(flow) ** 2 - fluid.compressibility(flow),
    0,
  );
  const carried = equations.terms(1, flow.velocity, fluid.totalEnthalpyOf(flow));
  return columns.map((column, unknown) =>
    unknown === fluid.pressurePlace ? plus(column, scaled(addedCompressibility, carried)) : column,
  );
}

/** The node loops of a backward Euler step in pseudo-time. */
export class PseudoTimeLoops {
  /** The state that the step starts from, and its residual. */
  readonly base: Field<Float64Array>;
  readonly baseResidual: Field<Float64Array>;
  /** What each equation is multiplied by, to make all of one size. */
  readonly weights: Field<Float32Array>;
  /** A change of state, and a weighted residual. */
  readonly change: Field<Float32Array>;
  readonly weighted: Field<Float32Array>;
  /**
   * The loops' inputs, one number each: the CFL number, the multiple of `change` to add, and the
   * first-order Jacobian's share.
   */
  readonly cfl: Float64Array;
  readonly length: Float64Array;
  readonly firstOrderBlend: Float64Array;
  /** 1 to guard against a turbulence model's steep fronts, and 0 to solve the plain equations. */
  readonly guard: Float64Array;

  /** Sums each equation's squared residual through a unit area. */
  readonly measureResidual: Loop;
  /**
   * Sets the weights, adds the time term to the matrix and puts the right side in `weighted`. Sums
   * its squares.
   */
  readonly beginStep: Loop;
  /** Sums the squares of `change`, relative to the state. */
  readonly measureChange: Loop;
  readonly perturb: Loop;
  /**
   * Blends into `weighted`, the first-order Jacobian times `change`, the true operator's product,
   * from the perturbed residual.
   */
  readonly differenceResidual: Loop;
  /**
   * Adds the change to the base, within limits. Sums the powers of its relative size, and the
   * squares of the turbulence's relative change.
   */
  readonly advance: Loop;
  /**
   * Sums the squares of what the new state leaves of the step's own equations, which have the time
   * term.
   */
  readonly measureStep: Loop;

  /** `speed` is that which drives the flow. `softness` is for Γ. */
  constructor(
    team: Team,
    scheme: Discretisation,
    equations: FlowEquations,
    speed: number,
    compile: LoopCompiler,
    softness = 1,
  ) {
    const { owned, state, residual, measures } = scheme;
    const { dimension, flowCount, fluid, turbulence } = equations;
    const { width } = state;
    // A slow flow's momentum is smaller than its mass and energy by the Mach number.
    const sound = fluid.referenceSpeed(equations.freestream);
    const count = state.values.length / width;
    const double = (length: number): Field<Float64Array> => ({
      values: team.allocateShared(Float64Array, count * length),
      width: length,
    });
    const single = (): Field<Float32Array> => ({
      values: team.allocateShared(Float32Array, count * width),
      width,
    });
    this.base = double(width);
    this.baseResidual = double(width);
    this.weights = single();
    this.change = single();
    this.weighted = single();
    const { base, baseResidual, weights, change, weighted } = this;
    const volumeOverStep = double(1);
    [this.cfl, this.length, this.firstOrderBlend, this.guard] = Array.from({ length: 4 }, () =>
      team.arena.allocate(Float64Array, 1),
    );

    const fronts = turbulence?.steepFronts;
    const guard = (node: Item): number => node.uniform(this.guard)[0];
    const damping = (node: Item): number[] => {
      const [values, left] = [base, baseResidual].map((field) => node.load(field));
      const mass = node.load(measures)[0] * equations.flowOf(values).density;
      return (
        fronts?.damping(equations.turbulenceOf(values), equations.turbulenceOf(left), mass) ?? []
      );
    };
    const timeMatrix = (node: Item, rate = node.load(volumeOverStep)[0]): number[][] => {
      const added = scaled(guard(node), damping(node));
      return gammaMatrix(equations, node, node.load(base), softness).map((column, unknown) =>
        scaled(rate, column).map((value, i) =>
          fronts && i === unknown && i >= flowCount ? value + added[i - flowCount] : value,
        ),
      );
    };
    const timeTerm = (node: Item, difference: Vector): number[] =>
      apply(transposed(timeMatrix(node)), difference);
    const turbulenceScales = (node: Item): number[] =>
      equations.turbulence?.scales(equations.turbulenceOf(node.load(base))) ?? [];
    // In a tight porous medium, drag outweighs inertia this many times across a control volume.
    const tightness = (node: Item): number => {
      if (!scheme.dragRates) return 1;
      const [volume, area] = node.load(measures);
      return 1 + (node.load(scheme.dragRates)[0] * volume) / (area * sound);
    };
    const plainWeights = (node: Item): number[] =>
      scaled(1 / node.load(measures)[1], [
        ...equations.flowTerms(
          sound,
          new Array<number>(dimension).fill(1 / tightness(node)),
          sound / fluid.heatCapacity,
        ),
        ...turbulenceScales(node).map(
          (scale, i) => (speed * (equations.turbulence?.weights[i] ?? 0)) / scale,
        ),
      ]);
    // One node at a front could otherwise outweigh the whole flow, which would then go unsolved.
    const caps = (node: Item, weighted: Vector): number[] =>
      weighted.map((value, i) =>
        fronts && i >= flowCount
          ? 1 / (1 + (guard(node) * Math.abs(value)) / (fronts.weightCap * speed * speed))
          : 1,
      );
    const stepOf = (node: Item): number[] =>
      scaled(node.uniform(this.length)[0], node.load(change));

    this.measureResidual = compile('measure residual', owned, (node) => {
      node.sum(
        scaled(1 / node.load(measures)[1], node.load(residual)).map((value) => value * value),
      );
    });
    this.beginStep = compile('begin step', owned, (node) => {
      const [volume, area] = node.load(measures);
      const flow = equations.flowOf(node.load(base));
      // Between a dual's thickness and its mean size. By thickness alone, flow along a wall would
      // hardly move.
      const bulk = scheme.sections ? node.load(scheme.sections)[0] : volume;
      const size = Math.sqrt(((2 * dimension * volume) / area) * bulk ** (1 / dimension));
      const preconditioning = fluid.isPreconditioned
        ? fluid.referenceSpeed(flow) ** 2 * fluid.compressibility(flow)
        : 1;
      const rate =
        (volume *
          (1 + PRECONDITIONED_STEP_CUT * (1 - preconditioning)) *
          (norm(flow.velocity) + fluid.referenceSpeed(flow))) /
        (size * tightness(node) * node.uniform(this.cfl)[0]);
      const plain = plainWeights(node);
      const ownWeights = times(plain, caps(node, times(plain, node.load(baseResidual))));
      const rightSide = scaled(-1, times(ownWeights, node.load(baseResidual)));
      node.store(volumeOverStep, [rate]);
      node.store(weights, ownWeights);
      node.store(weighted, rightSide);
      node.add(
        scheme.matrix.blocks,
        packBlock(scheme.matrix.shape, timeMatrix(node, rate)),
        scheme.diagonalSlots,
      );
      node.sum([dot(rightSide, rightSide)]);
    });
    this.measureChange = compile('measure change', owned, (node) => {
      // A liquid's pressure can be thousands of times its dynamic pressure, and so can its round-off.
      const scales = [
        ...node
          .load(base)
          .slice(0, flowCount)
          .map((value, i) => (i === 0 && !fluid.isCompressible ? 1 + Math.abs(value) : 1)),
        ...turbulenceScales(node),
      ];
      const relative = node.load(change).map((value, i) => value / scales[i]);
      node.sum([dot(relative, relative)]);
    });
    this.perturb = compile('perturb', owned, (node) =>
      node.store(state, plus(node.load(base), stepOf(node))),
    );
    this.differenceResidual = compile('difference residual', owned, (node) => {
      const slope = scaled(
        1 / node.uniform(this.length)[0],
        minus(node.load(residual), node.load(baseResidual)),
      );
      const exact = times(node.load(weights), plus(slope, timeTerm(node, node.load(change))));
      node.store(
        weighted,
        plus(
          exact,
          scaled(node.uniform(this.firstOrderBlend)[0], minus(node.load(weighted), exact)),
        ),
      );
    });
    this.advance = compile('advance', owned, (node) => {
      const { flow, largestUpdate } = fluid.limitedChange(node.load(base), stepOf(node), speed);
      const before = equations.turbulenceOf(node.load(base));
      const after = turbulence?.changed(before, equations.turbulenceOf(stepOf(node))) ?? [];
      node.store(state, [...fluid.stateOf(flow), ...after]);
      const changes = turbulenceScales(node).map((scale, i) => (after[i] - before[i]) / scale);
      node.sum([Math.max(largestUpdate, 1e-3) ** MAX_NORM_POWER, dot(changes, changes)]);
    });
    this.measureStep = compile('measure step', owned, (node) => {
      const plain = times(
        plainWeights(node),
        plus(node.load(residual), timeTerm(node, minus(node.load(state), node.load(base)))),
      );
      const left = times(plain, caps(node, plain));
      node.sum([dot(left, left)]);
    });
  }
}
