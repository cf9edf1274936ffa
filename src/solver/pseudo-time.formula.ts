import type { Field, Loop, LoopCompiler } from '../kernel/loop.ts';
import { select } from '../kernel/operators.ts';
import type { Team } from '../kernel/team.ts';
import type { FlowEquations } from '../physics/equations.formula.ts';
import { soundSpeedOf } from '../physics/gas.formula.ts';
import { apply, dot, minus, norm, plus, scaled, transposed, type Vector } from '../physics/vectors.formula.ts';
import type { Discretisation } from '../schemes/discretisation.ts';
import type { Item } from '../kernel/loop.ts';

const times = (a: Vector, b: Vector): number[] => a.map((value, i) => value * b[i]);

/** The node loops of a backward Euler step in pseudo-time, from the accepted state. */
export class PseudoTimeLoops {
  /** The accepted state and its residual. */
  readonly base: Field<Float64Array>;
  readonly baseResidual: Field<Float64Array>;
  /** A change of state, a weighted residual, and a residual as the preconditioner takes it. */
  readonly change: Field<Float32Array>;
  readonly weighted: Field<Float32Array>;
  readonly unweighted: Field<Float32Array>;
  /** Inputs of the loops: the CFL number, and the multiple of `change` to add. */
  readonly cfl: Float64Array;
  readonly length: Float64Array;

  /** Sums each equation's squared residual. */
  readonly measureResidual: Loop;
  /** Adds the time term to the matrix, and sets `weighted` to the right side. Sums the right side's squares. */
  readonly beginStep: Loop;
  readonly unweight: Loop;
  readonly weight: Loop;
  /** Sums the squares of `change`, relative to the state. */
  readonly measureChange: Loop;
  readonly perturb: Loop;
  /** Sets `weighted` to the step's operator times `change`, from the residual of the perturbed state. */
  readonly differenceResidual: Loop;
  /** Adds the change, shortened at each node that it would alter too much. Counts those nodes. */
  readonly advance: Loop;
  /** Sums the squares of the step's own residual, which has the time term. */
  readonly measureStep: Loop;

  constructor(team: Team, scheme: Discretisation, equations: FlowEquations, speed: number, compile: LoopCompiler) {
    const { owned, state, residual, measures } = scheme;
    const { width } = state;
    const { dimension, flowCount } = equations;
    const double = (length: number): Field<Float64Array> => ({ values: team.allocateShared(Float64Array, (state.values.length / width) * length), width: length });
    const single = (length: number): Field<Float32Array> => ({ values: team.allocateShared(Float32Array, (state.values.length / width) * length), width: length });
    const [base, baseResidual] = ([this.base, this.baseResidual] = [double(width), double(width)]);
    const [change, weighted, unweighted] = ([this.change, this.weighted, this.unweighted] = [single(width), single(width), single(width)]);
    /** The volume over the time step, and the weights of the flow's and the turbulence model's equations. */
    const factors = double(3);
    this.cfl = team.arena.allocate(Float64Array, 1);
    this.length = team.arena.allocate(Float64Array, 1);

    const weightsOf = ([, flow, turbulence]: Vector): number[] => equations.names.map((_, i) => (i >= flowCount ? turbulence : i === flowCount - 1 ? flow * 0.4 : flow));
    const turbulenceScale = (values: Vector): number => Math.abs(values[flowCount]) + 10;
    const timeMatrix = (node: Item): number[][] => {
      const accepted = node.load(base);
      return node.jacobian((values) => equations.conserved(values, accepted[0]), accepted);
    };
    const timeTerm = (node: Item, difference: Vector): number[] => {
      const t = scaled(node.load(factors)[0], apply(transposed(timeMatrix(node)), difference));
      return t;
    };
    const areaOf = (node: Item): number => {
      const [, area] = node.load(measures);
      return area;
    };

    this.measureResidual = compile('measure residual', owned, (node) => {
      node.sum(scaled(1 / node.load(measures)[1], node.load(residual)).map((value) => value * value));
    });
    this.beginStep = compile('begin step', owned, (node) => {
      const [volume, area] = node.load(measures);
      const accepted = node.load(base);
      const flow = equations.flowOf(accepted);
      const th = 0.5;
      const size = ((2 * dimension * volume) / area) ** (1 - th) * volume ** (th / dimension);
      const rate = (volume * (norm(flow.velocity) + soundSpeedOf(flow, equations.gas))) / (size * node.uniform(this.cfl)[0]);
      const record = [rate, 1 / areaOf(node), equations.turbulent ? 0.1 * speed / (areaOf(node) * (turbulenceScale(accepted))) : 0];
      const rightSide = scaled(-1, times(weightsOf(record), node.load(baseResidual)));
      node.store(factors, record);
      node.store(weighted, rightSide);
      const m = scaled(rate, timeMatrix(node).flat());
      node.add(scheme.matrix.blocks, m, scheme.diagonals);
      node.sum([dot(rightSide, rightSide)]);
    });
    this.unweight = compile('unweight', owned, (node) => {
      const weights = weightsOf(node.load(factors));
      node.store(unweighted, node.load(weighted).map((value, i) => value / weights[i]));
    });
    this.weight = compile('weight', owned, (node) => node.store(weighted, times(weightsOf(node.load(factors)), node.load(weighted))));
    this.measureChange = compile('measure change', owned, (node) => {
      const relative = node.load(change).map((value, i) => (i < flowCount ? value : value / turbulenceScale(node.load(base))));
      node.sum([dot(relative, relative)]);
    });
    this.perturb = compile('perturb', owned, (node) => {
      node.store(state, plus(node.load(base), scaled(node.uniform(this.length)[0], node.load(change))));
    });
    this.differenceResidual = compile('difference residual', owned, (node) => {
      const slope = scaled(1 / node.uniform(this.length)[0], minus(node.load(residual), node.load(baseResidual)));
      node.store(weighted, times(weightsOf(node.load(factors)), plus(slope, timeTerm(node, node.load(change)))));
    });
    this.advance = compile('advance', owned, (node) => {
      const accepted = node.load(base);
      const step = scaled(node.uniform(this.length)[0], node.load(change));
      const [before, by] = [equations.flowOf(accepted), equations.flowOf(step)];
      const excess = Math.max(Math.max(Math.abs(by.density / before.density), Math.abs(by.pressure / before.pressure)) / 0.2, norm(by.velocity) / (0.5 * speed));
      const next = step.map((value, i) => {
        if (i < flowCount) return accepted[i] + value / Math.max(1, excess);
        const chi = accepted[i];
        return chi + Math.min(Math.max(value, -(0.8 * Math.max(chi, 0) + 1)), 3 * Math.abs(chi) + 10);
      });
      node.store(state, next);
      node.sum([select(excess > 1, 1, 0), equations.turbulent ? select(Math.abs(next[flowCount] - accepted[flowCount] - step[flowCount]) > 1e-6, 1, 0) : 0, equations.turbulent ? select(next[flowCount] < 0, 1, 0) : 0]);
    });
    this.measureStep = compile('measure step', owned, (node) => {
      const left = times(weightsOf(node.load(factors)), plus(node.load(residual), timeTerm(node, minus(node.load(state), node.load(base)))));
      node.sum([dot(left, left)]);
    });
  }
}
