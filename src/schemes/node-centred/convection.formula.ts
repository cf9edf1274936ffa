import type { Field, Item } from '../../kernel/loop.ts';
import type { EdgeTerms, FlowEquations } from '../../physics/equations.formula.ts';
import { keptPositive, smoothLimiter, umuscl, type EdgeEnd } from '../../physics/umuscl.formula.ts';
import { apply, opposite, rowsOf, type Vector } from '../../physics/vectors.formula.ts';
import { edgeVector, faceOf } from './edge-geometry.formula.ts';
import { leastSquaresGradients, type Gradients } from './gradients.formula.ts';
import type { Part } from './part.ts';

/** Roe's flux between U-MUSCL states. Turbulence is convected at first order. */
export class Convection {
  readonly gradients: Gradients;
  private readonly part: Part;
  private readonly equations: FlowEquations;
  private readonly state: Field;
  private readonly limited: boolean;

  constructor(part: Part, equations: FlowEquations, state: Field, limited: boolean) {
    this.part = part;
    this.equations = equations;
    this.state = state;
    this.limited = limited;
    this.gradients = leastSquaresGradients(part, equations.flowCount);
  }

  sumGradients(edge: Item): void {
    const [from, to] = [this.part.edges.from, this.part.edges.to].map((end) => edge.load(this.state, end).slice(0, this.equations.flowCount));
    this.gradients.addEdge(edge, from, to);
  }

  edgeTerms(edge: Item): EdgeTerms {
    const { edges, dimension } = this.part;
    const along = edgeVector(this.part, edge);
    const reconstruct = (near: Int32Array, far: Int32Array, towardsFar: Vector): number[] => {
      const state = edge.load(this.state, near);
      const slopes = apply(rowsOf(edge.load(this.gradients.field, near), dimension), towardsFar);
      return [...this.faceValues({ values: state.slice(0, slopes.length), slopes }, edge.load(this.state, far)), ...state.slice(slopes.length)];
    };
    return this.equations.convection(reconstruct(edges.from, edges.to, along), reconstruct(edges.to, edges.from, opposite(along)), faceOf(edge, edges.faces));
  }

  /** The first-order terms as a function of the states at the edge's ends, with the present wave speeds held fixed. */
  firstOrderTerms(edge: Item): (from: Vector, to: Vector) => EdgeTerms {
    const { edges } = this.part;
    const average = this.equations.averageOf(edge.load(this.state, edges.from), edge.load(this.state, edges.to));
    return (from, to) => this.equations.convection(from, to, faceOf(edge, edges.faces), average);
  }

  private faceValues(near: EdgeEnd, far: Vector): number[] {
    const [density, pressure] = [0, this.part.dimension + 1];
    // Every shock has a jump in pressure and no boundary layer has, so pressure alone sets the limiter of all values.
    const limiter = this.limited ? smoothLimiter(near.values[pressure], far[pressure], near.slopes[pressure]) : 1;
    return umuscl(near, far, limiter).map((value, i) => (i === density || i === pressure ? keptPositive(value, near.values[i]) : value));
  }
}
