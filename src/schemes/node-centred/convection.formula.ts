import type { Field, Item } from '../../kernel/loop.ts';
import type { EdgeTerms, FlowEquations } from '../../physics/equations.formula.ts';
import { shockLimiter } from '../../physics/limiter.formula.ts';
import { keptPositive, umuscl } from '../../physics/umuscl.formula.ts';
import { apply, opposite, rowsOf, trace, type Vector } from '../../physics/vectors.formula.ts';
import { edgeVector, faceOf } from './edge-geometry.formula.ts';
import { leastSquaresGradients, type Gradients } from './gradients.formula.ts';
import type { Part } from './part.ts';

/** Roe's flux between U-MUSCL states. Turbulence is convected at first order. */
export class Convection {
  readonly gradients: Gradients;
  /** One number: 1 to reconstruct, 0 for first order. */
  readonly reconstruction: Float64Array;
  private readonly part: Part;
  private readonly equations: FlowEquations;
  private readonly state: Field;
  private readonly limited: boolean;

  constructor(part: Part, equations: FlowEquations, state: Field, limited: boolean) {
    this.part = part;
    this.equations = equations;
    this.state = state;
    this.limited = limited;
    this.reconstruction = part.team.arena.copyOf(Float64Array.of(1));
    this.gradients = leastSquaresGradients(part, equations.flowCount);
  }

  sumGradients(edge: Item): void {
    const [from, to] = [this.part.edges.from, this.part.edges.to].map((end) =>
      edge.load(this.state, end).slice(0, this.equations.flowCount),
    );
    this.gradients.addEdge(edge, from, to);
  }

  edgeTerms(edge: Item): EdgeTerms {
    const { from, to, faces } = this.part.edges;
    const along = edgeVector(this.part, edge);
    return this.equations.convection(
      this.faceState(edge, from, to, along),
      this.faceState(edge, to, from, opposite(along)),
      faceOf(edge, faces),
    );
  }

  /** The first-order terms as a function of the states at the edge's ends, with the present wave speeds held fixed. */
  firstOrderTerms(edge: Item): (from: Vector, to: Vector) => EdgeTerms {
    const { edges } = this.part;
    const average = this.equations.averageOf(edge.load(this.state, edges.from), edge.load(this.state, edges.to));
    return (from, to) => this.equations.convection(from, to, faceOf(edge, edges.faces), average);
  }

  private faceState(edge: Item, near: Int32Array, far: Int32Array, towardsFar: Vector): number[] {
    const { dimension } = this.part;
    const [density, pressure] = [0, dimension + 1];
    const [state, farState] = [edge.load(this.state, near), edge.load(this.state, far)];
    const gradients = rowsOf(edge.load(this.gradients.field, near), dimension);
    const slopes = apply(gradients, towardsFar);
    const limiter = this.limited
      ? shockLimiter(state[pressure], farState[pressure], slopes[pressure], trace(gradients.slice(1, pressure)), towardsFar)
      : 1;
    const values = umuscl({ values: state.slice(0, slopes.length), slopes }, farState, limiter * edge.uniform(this.reconstruction)[0]);
    return state.map((value, i) => (i === density || i === pressure ? keptPositive(values[i], value) : (values[i] ?? value)));
  }
}
