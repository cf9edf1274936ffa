import type { Item, LoopCompiler } from '../../kernel/loop.ts';
import { apply, dot, minus, opposite, scaled } from '../../physics/vectors.formula.ts';
import type { MassMatrix } from '../discretisation.ts';
import { edgeVector, faceOf } from '../parts/edge-geometry.formula.ts';
import type { LeastSquaresFit } from './least-squares-fit.ts';
import { NodalDerivatives } from './nodal-derivatives.formula.ts';

/** Each takes a factor of h² off what is smooth, and about 0.4 off the rest. */
const SWEEPS = 3;

/**
 * The quadrature that keeps the edge-based scheme third order (Nishikawa, Economically High-Order
 * Unstructured-Grid Methods, eq. 16). On even simplices that scheme's fluxes balance V div F -
 * d/(4d + 8) Σ V_jk (Δx·∇)² div F, and the sources must err likewise. On any simplices, the
 * integrals of a quadratic then add up exactly, provided that its gradients are exact too.
 */
export function thirdOrderMass(
  fit: LeastSquaresFit,
  width: number,
  compile: LoopCompiler,
): MassMatrix {
  const { dimension } = fit.part;
  return edgeQuadrature(fit, width, -dimension / (2 * dimension + 4), compile);
}

/**
 * Gives node j the integral V s_j + c Σ V_jk (s_k - s_j - Δx·∇s_j), where V_jk = Δx·n/2d is an
 * edge's part of the dual.
 */
export function edgeQuadrature(
  fit: LeastSquaresFit,
  width: number,
  c: number,
  compile: LoopCompiler,
): MassMatrix {
  const { part } = fit;
  const { dimension, edges, owned, measures, team } = part;
  const operand = part.nodeField(width);
  const product = part.nodeField(width);
  const moments = part.nodeField(dimension);
  const derivatives = new NodalDerivatives(fit, { count: width }, compile);
  function addOpposites(edge: Item, field: typeof product, along: readonly number[]): void {
    const { normal, area } = faceOf(edge, edges.faces);
    const terms = scaled((c / (2 * dimension)) * area * dot(normal, edgeVector(part, edge)), along);
    edge.add(field, terms, edges.from);
    edge.add(field, opposite(terms), edges.toTarget);
  }

  compile('quadrature moments', edges.range, (edge) =>
    addOpposites(edge, moments, edgeVector(part, edge)),
  )();
  const meetOthers = (): void => team.barrier();
  const steps = [
    compile('lumped mass', owned, (node) => {
      node.store(product, scaled(node.load(measures)[0], node.load(operand)));
      derivatives.first.clear(node);
    }),
    meetOthers,
    compile('edge mass', edges.range, (edge) => {
      const from = edge.load(operand, edges.from);
      const to = edge.load(operand, edges.to);
      addOpposites(edge, product, minus(to, from));
      derivatives.first.addEdge(edge, from, to);
    }),
    compile('mass gradients', owned, (node) => void derivatives.first.finish(node)),
    meetOthers,
    ...derivatives.secondPass,
    compile('mass moments', owned, (node) =>
      node.add(product, opposite(apply(derivatives.gradientsAt(node), node.load(moments)))),
    ),
    meetOthers,
  ];
  const run = (): void => steps.forEach((step) => step());
  const multiply = team.exchanges?.program([operand], run) ?? run;
  return { operand, product, sweeps: SWEEPS, multiply };
}
