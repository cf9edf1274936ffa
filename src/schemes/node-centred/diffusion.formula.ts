import type { Field, Item, JumpSums, LoopCompiler, Neighbours } from '../../kernel/loop.ts';
import { dampedViscousFlux } from '../../physics/alpha-damping.formula.ts';
import type { EdgeTerms, Face, FlowEquations } from '../../physics/equations.formula.ts';
import { slipViscousFlux } from '../../physics/slip-stress.formula.ts';
import {
  minus,
  plus,
  rowsOf,
  scaled,
  tangential,
  type Tensor,
  type Vector,
} from '../../physics/vectors.formula.ts';
import {
  openBoundaryViscousFlux,
  transportOf,
  viscousCorrection,
} from '../../physics/viscous.formula.ts';
import type { BoundaryTerms } from '../parts/boundary-lists.ts';
import type { Stage } from '../stage.ts';
import { edgeVector, faceOf } from '../parts/edge-geometry.formula.ts';
import { greenGaussNeighbours } from './green-gauss.formula.ts';
import { HoopStress, wholeGradient } from './hoop-stress.formula.ts';
import type { Part } from '../parts/part.ts';
import { QuadraticStress } from './quadratic-stress.formula.ts';
import type { Turbulence } from './turbulence.formula.ts';
import type { ViscousChoice } from './viscous-methods.ts';
import { flowMedium, type FlowMedium } from './viscous/flow-medium.formula.ts';
import type { System } from './viscous/medium.ts';
import type { Stencil } from './viscous/stencil.ts';
import { ViscousTerms } from './viscous/viscous-terms.formula.ts';

/** Places in a node's record of transport properties. In laminar flow it has only the first two. */
export const TRANSPORT = {
  viscosity: 0,
  temperature: 1,
  conductivity: 2,
  kinematicViscosity: 3,
} as const;

/** Holds the velocity along an inlet to the given one, as `slipViscousFlux` does that through a wall. */
const INLET_PENALTY = 2;

/** A flow's viscous terms, and the turbulence model's diffusion and sources. */
export class Diffusion {
  /** The blocks that the matrix must have. */
  readonly stencil: Stencil;
  /** Of the velocity's components and then, for alpha-damping, of the temperature. */
  readonly gradients: Field<Float64Array>;
  readonly transport: Field<Float64Array>;
  /** The weights of those gradients. */
  readonly neighbours: Neighbours;
  private readonly part: Part;
  private readonly equations: FlowEquations;
  private readonly state: Field;
  private readonly differentiated: JumpSums;
  private readonly turbulence: Turbulence | undefined;
  private readonly isCorrected: boolean;
  /**
   * A laminar viscosity's gradient follows from those that convection has. An eddy viscosity's is
   * steep across a layer, and needs Green-Gauss.
   */
  private readonly fitsViscosity: boolean;
  readonly isDamped: boolean;
  private readonly medium: FlowMedium;
  private readonly terms: ViscousTerms;
  private readonly hoop: HoopStress | undefined;
  private readonly quadratic: QuadraticStress | undefined;

  constructor(
    part: Part,
    equations: FlowEquations,
    state: Field<Float64Array>,
    turbulence: Turbulence | undefined,
    compile: LoopCompiler,
    choice: ViscousChoice = { viscous: 'ebv' },
  ) {
    this.part = part;
    this.equations = equations;
    this.state = state;
    this.turbulence = turbulence;
    this.isCorrected = choice.viscous === 'ebv';
    this.fitsViscosity = this.isCorrected && turbulence !== undefined;
    this.isDamped = choice.viscous === 'alpha';
    this.transport = part.nodeField(turbulence ? 4 : 2);
    this.gradients = part.nodeField((part.dimension + Number(this.isDamped)) * part.dimension);
    const neighbours =
      turbulence?.neighbours ?? greenGaussNeighbours(part, this.gradients, compile);
    this.neighbours = neighbours;
    // A copy of the velocity beside the further value is quicker than two records from each
    // neighbour.
    const end = part.dimension + 1;
    this.differentiated =
      this.fitsViscosity || this.isDamped
        ? { neighbours, field: part.nodeField(end), places: { start: 0, end } }
        : { neighbours, field: state, places: { start: 1, end } };
    this.medium = flowMedium(equations, state, this.transport, turbulence);
    this.terms = new ViscousTerms(part, this.medium, choice);
    this.stencil = this.terms.stencil;
    this.hoop = part.sections && new HoopStress(part, part.sections, equations, this.medium);
    if (turbulence && equations.additions.qcr) {
      this.quadratic = new QuadraticStress(part, equations, state);
    }
  }

  /** See `Discretisation.scratch`. */
  get scratch(): Field<Float64Array>[] {
    const { field } = this.differentiated;
    return [this.gradients, this.transport, ...(field === this.state ? [] : [field])];
  }

  prepareNode(node: Item): void {
    const state = node.load(this.state);
    const flow = this.equations.flowOf(state);
    const { viscosity, conductivity, temperature, kinematicViscosity } = transportOf(
      flow,
      this.equations.fluid,
      (kinematicViscosity) =>
        this.turbulence?.eddyViscosity(node, { state, kinematicViscosity }) ?? 0,
    );
    node.store(
      this.transport,
      [viscosity, temperature, conductivity, kinematicViscosity].slice(0, this.transport.width),
    );
    const { field } = this.differentiated;
    if (field !== this.state) {
      node.store(field, [...flow.velocity, this.isDamped ? temperature : viscosity]);
    }
  }

  /** Finds a node's gradients, and returns what its volume adds to its residual. */
  nodeTerms(node: Item, stateGradients: Tensor): number[] {
    const { dimension, fluid, flowCount } = this.equations;
    const gradients = node.sumJumps(this.differentiated);
    node.store(this.gradients, gradients.flat().slice(0, this.gradients.width));
    const velocityGradient = gradients.slice(0, dimension);
    const at = this.medium.nodeAt(node);
    const state = node.load(this.state);
    const [volume] = node.load(this.part.measures);
    const viscosityGradient = this.fitsViscosity
      ? gradients[dimension]
      : fluid.viscosityGradient(fluid.flowOf(state), stateGradients);
    const terms = this.isCorrected
      ? viscousCorrection(at, velocityGradient, viscosityGradient, volume).slice(0, flowCount)
      : new Array<number>(flowCount).fill(0);
    const whole = wholeGradient(this.part, node, this.state, velocityGradient);
    const { kinematicViscosity } = at;
    const sinks = this.turbulence?.sinks(node, { state, kinematicViscosity }, whole) ?? [];
    const hoop = this.hoop?.nodeTerms(node, whole);
    const quadratic = this.quadratic?.nodeTerms(
      node,
      this.turbulence?.eddyViscosity(node, { state, kinematicViscosity }) ?? 0,
      whole,
    );
    const further = [hoop, quadratic].filter((term) => term !== undefined);
    return [...further.reduce(plus, terms), ...scaled(volume, sinks)];
  }

  /**
   * The turbulence sources as a function of a node's state, with the present gradients held fixed.
   */
  sourceTerms(node: Item): (state: Vector) => number[] {
    const { kinematicViscosity } = this.medium.nodeAt(node);
    return (state) => [
      ...(this.hoop?.stiffTerms(node, state) ??
        new Array<number>(this.equations.flowCount).fill(0)),
      ...(this.turbulence?.stiffSinks(
        node,
        { state, kinematicViscosity },
        this.velocityGradientAt(node),
        { state: node.load(this.state), kinematicViscosity },
      ) ?? []),
    ];
  }

  edgeTerms(edge: Item): EdgeTerms {
    return [this.hoop, this.quadratic].reduce((terms: EdgeTerms, stress): EdgeTerms => {
      const further = stress?.edgeTerms(edge);
      return further ? [plus(terms[0], further[0]), plus(terms[1], further[1])] : terms;
    }, this.planeTerms(edge));
  }

  private planeTerms(edge: Item, states?: readonly Vector[]): EdgeTerms {
    const terms = this.terms.edgeTerms(edge, states);
    if (!this.isDamped) return terms;
    const { edges, dimension } = this.part;
    const ends = [edges.from, edges.to].map((end, side) => ({
      ...this.medium.nodeAt(edge, end, states?.[side]),
      gradients: rowsOf(edge.load(this.gradients, end), dimension),
    }));
    const { normal, area } = faceOf(edge, edges.faces);
    const flux = this.medium.termsOf(dampedViscousFlux(ends, edgeVector(this.part, edge), normal));
    return [
      [...scaled(area, flux), ...terms[0].slice(flux.length)],
      [...scaled(-area, flux), ...terms[1].slice(flux.length)],
    ];
  }

  /**
   * An edge's terms as a function of the states at its ends, with the present viscosities held
   * fixed.
   */
  edgeTermsOf(edge: Item): (from: Vector, to: Vector) => EdgeTerms {
    return (...states) => this.planeTerms(edge, states);
  }

  /** The loops over what is not a node or an edge, to follow those that are. */
  stage(system: System): Stage {
    return this.terms.stage(system);
  }

  openBoundaryFlux(term: Item, sources: Int32Array, { normal, area }: Face): number[] {
    const at = this.medium.nodeAt(term, sources);
    const flux = openBoundaryViscousFlux(at, this.velocityGradientAt(term, sources), normal);
    return scaled(area, this.medium.termsOf(flux));
  }

  /** Through a closure term of a slip wall or a plane of symmetry, given its source's state. */
  slipFlux(term: Item, { rows, sources, faces }: BoundaryTerms, state: Vector): number[] {
    const { normal, area } = faceOf(term, faces);
    const point = {
      velocity: this.equations.flowOf(state).velocity,
      viscosity: this.medium.nodeAt(term, sources).viscosity,
      velocityGradient: this.velocityGradientAt(term, sources),
    };
    const [volume] = term.load(this.part.measures, rows);
    const momentum = scaled(area, slipViscousFlux(point, normal, area / volume));
    return this.equations.terms(0, momentum, 0);
  }

  /** Through a closure term of an inlet, given by how much its source's velocity is off. */
  inletFlux(
    term: Item,
    { rows, sources, faces }: BoundaryTerms,
    inside: Vector,
    given: Vector,
  ): number[] {
    const { normal, area } = faceOf(term, faces);
    const [volume] = term.load(this.part.measures, rows);
    const grip =
      (INLET_PENALTY * this.medium.nodeAt(term, sources).viscosity * area * area) / volume;
    return this.equations.terms(0, scaled(grip, tangential(minus(inside, given), normal)), 0);
  }

  private velocityGradientAt(item: Item, via?: Int32Array): Tensor {
    return rowsOf(item.load(this.gradients, via), this.part.dimension).slice(
      0,
      this.part.dimension,
    );
  }
}
