import type { Field, Item, LoopCompiler } from '../../kernel/loop.ts';
import type { EdgeTerms, Face, FlowEquations } from '../../physics/equations.formula.ts';
import { temperatureOf } from '../../physics/gas.formula.ts';
import { rowsOf, scaled, type Tensor, type Vector } from '../../physics/vectors.formula.ts';
import { openBoundaryViscousFlux, viscousCorrection, vorticityMagnitude, type Transport } from '../../physics/viscous.formula.ts';
import { greenGaussGradients, type Gradients } from './gradients.formula.ts';
import type { Pairs, Part } from './part.ts';
import { viscousPairs, type ViscousPairs } from './viscous-pairs.ts';

/** Places in a node's record of transport properties. */
export const TRANSPORT = { viscosity: 0, conductivity: 1, temperature: 2, kinematicViscosity: 3 } as const;

/** The edge-based viscous terms with their corrections, and the turbulence model's diffusion and sources. */
export class Diffusion {
  readonly pairs: ViscousPairs;
  /** Of the velocity's components, and then of the viscosity. */
  readonly gradients: Gradients;
  readonly transport: Field<Float64Array>;
  private readonly part: Part;
  private readonly equations: FlowEquations;
  private readonly state: Field;
  private readonly wallDistance: Field | undefined;

  /** Only a turbulence model has a wall distance. */
  constructor(part: Part, equations: FlowEquations, state: Field, wallDistance: Field | undefined, compile: LoopCompiler) {
    this.part = part;
    this.equations = equations;
    this.state = state;
    this.wallDistance = wallDistance;
    this.pairs = viscousPairs(part);
    this.transport = part.nodeField(4);
    this.gradients = greenGaussGradients(part, part.dimension + 1, compile);
  }

  prepareNode(node: Item): void {
    const { viscosity, conductivity, temperature, kinematicViscosity } = this.equations.transportOf(node.load(this.state));
    node.store(this.transport, [viscosity, conductivity, temperature, kinematicViscosity]);
    this.gradients.clear(node);
  }

  sumGradients(edge: Item): void {
    const [from, to] = [this.part.edges.from, this.part.edges.to].map((end) => [
      ...this.velocityAt(edge, end),
      this.transportAt(edge, end).viscosity,
    ]);
    this.gradients.addEdge(edge, from, to);
  }

  /** Finishes a node's gradients, and returns what its volume adds to its residual. */
  nodeTerms(node: Item): number[] {
    const gradients = this.gradients.finish(node);
    const [velocityGradient, viscosityGradient] = [gradients.slice(0, -1), gradients[this.part.dimension]];
    const { viscosity, kinematicViscosity } = this.transportAt(node);
    const terms = viscousCorrection(this.velocityAt(node), viscosity, velocityGradient, viscosityGradient);
    if (this.wallDistance) {
      terms.push(
        this.equations.turbulenceSink(
          node.load(this.state),
          kinematicViscosity,
          vorticityMagnitude(velocityGradient),
          node.load(this.wallDistance)[0],
        ),
      );
    }
    return scaled(node.load(this.part.measures)[0], terms);
  }

  /** The turbulence sources as a function of a node's state, with the present vorticity held fixed. */
  sourceTerms(node: Item): (state: Vector) => number[] {
    return (state) => {
      const flowTerms = new Array<number>(this.equations.flowCount).fill(0);
      if (!this.wallDistance) return flowTerms;
      const vorticity = vorticityMagnitude(this.velocityGradientAt(node));
      const sink = this.equations.turbulenceSink(
        state,
        this.transportAt(node).kinematicViscosity,
        vorticity,
        node.load(this.wallDistance)[0],
      );
      return [...flowTerms, node.load(this.part.measures)[0] * sink];
    };
  }

  pairTerms(pair: Item, { from, to }: Pairs, couplings: Field): EdgeTerms {
    const states = [pair.load(this.state, from), pair.load(this.state, to)];
    return this.equations.diffusion(
      states,
      [this.transportAt(pair, from), this.transportAt(pair, to)],
      rowsOf(pair.load(couplings), this.part.dimension),
    );
  }

  /** An edge's terms as a function of the states at its ends, with the present viscosities held fixed. */
  edgeTermsOf(edge: Item): (from: Vector, to: Vector) => EdgeTerms {
    const coupling = rowsOf(edge.load(this.pairs.edgeCouplings), this.part.dimension);
    const present = [this.part.edges.from, this.part.edges.to].map((end) => this.transportAt(edge, end));
    const transportOf = (state: Vector, end: number): Transport => ({
      ...present[end],
      temperature: temperatureOf(this.equations.flowOf(state), this.equations.gas),
    });
    return (...states) => this.equations.diffusion(states, states.map(transportOf), coupling);
  }

  openBoundaryFlux(term: Item, sources: Int32Array, { normal, area }: Face): number[] {
    const viscosity = this.transportAt(term, sources).viscosity;
    return scaled(area, openBoundaryViscousFlux(this.velocityAt(term, sources), viscosity, this.velocityGradientAt(term, sources), normal));
  }

  private velocityAt(item: Item, via?: Int32Array): Vector {
    return this.equations.flowOf(item.load(this.state, via)).velocity;
  }

  private velocityGradientAt(item: Item, via?: Int32Array): Tensor {
    return rowsOf(item.load(this.gradients.field, via), this.part.dimension).slice(0, -1);
  }

  private transportAt(item: Item, via?: Int32Array): Transport {
    const [viscosity, conductivity, temperature, kinematicViscosity] = item.load(this.transport, via);
    return { viscosity, conductivity, temperature, kinematicViscosity };
  }
}
