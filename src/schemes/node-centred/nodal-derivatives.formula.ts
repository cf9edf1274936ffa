import type { Field, Item, Loop, LoopCompiler } from '../../kernel/loop.ts';
import { isTaped } from '../../kernel/reduction.ts';
import { apply, minus, rowsOf, type Tensor, type Vector } from '../../physics/vectors.formula.ts';
import { leastSquaresGradients, type Gradients } from './gradients.formula.ts';
import type { LeastSquaresFit } from './least-squares-fit.ts';
import { axisPairs, quadraticTerms } from './second-derivatives.formula.ts';

export interface DerivativeOptions {
  readonly count: number;
  /**
   * How many of the values, from the first, have their second derivatives kept. A fit that is exact
   * for quadratics keeps none.
   */
  readonly curved?: number;
}

/**
 * Least-squares derivatives of some values at the nodes. Second derivatives are gradients of
 * gradients, whose wide stencil the high orders depend on (Nishikawa, Economically High-Order
 * Unstructured-Grid Methods, eq. 63).
 */
export class NodalDerivatives {
  /** A scheme fuses the three steps of this fit with its other work. */
  readonly first: Gradients;
  /** The finished gradients. */
  readonly field: Field<Float64Array>;
  /** To run after the first fit, with barriers before and after. */
  readonly secondPass: Loop[] = [];
  private readonly dimension: number;
  /**
   * For each value and pair of axes, the factor of their product in the second derivative along a
   * vector.
   */
  private readonly hessians: Field | undefined;

  constructor(fit: LeastSquaresFit, { count, curved }: DerivativeOptions, compile: LoopCompiler) {
    const { part, factors, corrections } = fit;
    const dimension = part.dimension;
    this.dimension = dimension;
    const first = leastSquaresGradients(part, count, factors);
    this.first = first;
    this.field = corrections ? part.nodeField(first.field.width) : first.field;
    const differentiateInto = (target: Field<Float64Array>, totals?: number[][]): Field => {
      const sums = ['second derivatives', first.field, target, totals] as const;
      const run = isTaped(compile)
        ? fit.stencils.trace(compile, ...sums)
        : fit.stencils.compile(...sums);
      const loop: Loop = () => {
        run();
        return [];
      };
      const uses = { reads: [{ field: first.field, rows: part.edges.to }], writes: [target] };
      this.secondPass.push(part.team.exchanges?.declare(loop, uses) ?? loop);
      return target;
    };

    if (corrections) {
      const second = differentiateInto(part.nodeField(count * dimension ** 2));
      const correct = compile('quadratic gradients', part.owned, (node) => {
        const correction = rowsOf(node.load(corrections), dimension ** 2);
        const hessians = rowsOf(node.load(second), dimension ** 2);
        node.store(
          this.field,
          minus(
            node.load(first.field),
            hessians.flatMap((hessian) => apply(correction, hessian)),
          ),
        );
      });
      this.secondPass.push(correct);
    } else if (curved) {
      const places = axisPairs(dimension).map(([a, b]) => [
        ...new Set([a * dimension + b, b * dimension + a]),
      ]);
      const totals = Array.from({ length: curved }, (_, value) =>
        places.map((pair) => pair.map((at) => value * dimension ** 2 + at)),
      ).flat();
      this.hessians = differentiateInto(part.nodeField(totals.length), totals);
    }
  }

  gradientsAt(item: Item, via?: Int32Array): Tensor {
    return rowsOf(item.load(this.field, via), this.dimension);
  }

  /** The second derivative of each value along a vector. */
  curvaturesAt(item: Item, via: Int32Array, along: Vector): Vector | undefined {
    const terms = quadraticTerms(along);
    return this.hessians && apply(rowsOf(item.load(this.hessians, via), terms.length), terms);
  }
}
