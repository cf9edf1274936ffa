import type { Field, Item, Loop, LoopCompiler, Neighbours } from '../../kernel/loop.ts';
import type { EdgeTerms, FlowEquations } from '../../physics/equations.formula.ts';
import type {
  ModelNode,
  Surroundings,
  TurbulenceModel,
  TurbulentNode,
} from '../../physics/turbulence-model.ts';
import { dot, rowsOf, scaled, type Tensor, type Vector } from '../../physics/vectors.formula.ts';
import { Curvature } from './curvature.formula.ts';
import { Frames } from './frames.formula.ts';
import { greenGaussNeighbours } from './green-gauss.formula.ts';
import { wholeGradient } from './hoop-stress.formula.ts';
import { Upstream } from './upstream.formula.ts';
import { kindling } from './kindling.formula.ts';
import type { Part } from '../parts/part.ts';

/** A state, with the laminar kinematic viscosity that goes with it. */
export interface ViscousState {
  readonly state: Vector;
  readonly kinematicViscosity: number;
}

/**
 * A turbulence model on the mesh: its eddy viscosity, sources, diffusion and wall values, for the
 * viscous loops to take in.
 */
export class Turbulence {
  /**
   * For each node, its distance from the wall and, on the wall, that of its nearest neighbour off
   * it.
   */
  readonly distances: Field<Float64Array>;
  /** These run before anything else is asked of a new state. */
  readonly loops: Loop[] = [];
  /** The weights of Green-Gauss gradients, if the model needs those before its eddy viscosity. */
  readonly neighbours: Neighbours | undefined;
  readonly curvature: Curvature | undefined;
  readonly kindle: (() => void) | undefined;
  readonly frames: Frames | undefined;
  private readonly upstream: Upstream | undefined;
  private readonly part: Part;
  private readonly equations: FlowEquations;
  private readonly model: TurbulenceModel;
  private readonly kept: { readonly auxiliary: Field; readonly gradients: Field } | undefined;

  constructor(
    part: Part,
    equations: FlowEquations,
    model: TurbulenceModel,
    state: Field<Float64Array>,
    distances: Field<Float64Array>,
    compile: LoopCompiler,
  ) {
    this.part = part;
    this.equations = equations;
    this.model = model;
    this.distances = distances;
    const { auxiliary } = model;
    const { curvatureCorrection } = equations.additions;
    if (!auxiliary && !curvatureCorrection) return;

    const { dimension, owned } = part;
    const { length: count } = model.names;
    const gradients = part.nodeField(Math.max(count, dimension) * dimension);
    const neighbours = greenGaussNeighbours(part, gradients, compile);
    this.neighbours = neighbours;
    const frames = curvatureCorrection || auxiliary?.lagged ? new Frames(part) : undefined;
    this.frames = frames;
    if (frames && curvatureCorrection) {
      this.curvature = new Curvature(
        part,
        equations,
        model,
        state,
        { neighbours, frames },
        compile,
      );
      this.loops = this.curvature.loops;
    }
    if (!auxiliary) return;

    const kept = { auxiliary: part.nodeField(auxiliary.width), gradients };
    this.kept = kept;
    if (frames && auxiliary.lagged) {
      const places = { start: auxiliary.width - auxiliary.lagged, end: auxiliary.width };
      this.upstream = new Upstream(
        part,
        equations,
        state,
        { field: kept.auxiliary, places, frames },
        compile,
      );
    }
    this.kindle = kindling(part, equations, state, { distances, neighbours }, compile);
    const differentiated = part.nodeField(dimension + count);
    this.loops = [
      ...this.loops,
      compile('prepare turbulence', owned, (node) => {
        const values = node.load(state);
        node.store(differentiated, [
          ...equations.flowOf(values).velocity,
          ...auxiliary.differentiated(equations.turbulenceOf(values), node.load(distances)[0]),
        ]);
      }),
      () => {
        part.team.barrier();
        return [];
      },
      compile('turbulence auxiliaries', owned, (node) => {
        const rows = node.sumJumps({
          neighbours,
          field: differentiated,
          places: { start: 0, end: differentiated.width },
        });
        node.store(kept.gradients, rows.slice(dimension).flat());
        const relative = frames?.relativeVelocity(
          node,
          equations.flowOf(node.load(state)).velocity,
        );
        const around = {
          wallDistance: node.load(distances)[0],
          velocityGradient: wholeGradient(part, node, state, rows.slice(0, dimension)),
          gradients: rows.slice(dimension),
          speedSquared: relative && dot(relative, relative),
        };
        node.store(
          kept.auxiliary,
          auxiliary.of(this.nodeOf(this.withViscosity(node.load(state))), around),
        );
      }),
      ...(this.upstream?.loops ?? []),
    ];
  }

  eddyViscosity(node: Item, at: ViscousState): number {
    return this.model.eddyViscosity(this.modelNode(node, at));
  }

  /** In a unit of volume. */
  sinks(node: Item, at: ViscousState, velocityGradient: Tensor): number[] {
    return this.model.sinks(this.modelNode(node, at), this.surroundings(node, velocityGradient));
  }

  /** What the first-order Jacobian takes of a whole dual's sinks. */
  stiffSinks(node: Item, at: ViscousState, velocityGradient: Tensor, held: ViscousState): number[] {
    return scaled(
      node.load(this.part.measures)[0],
      this.model.stiffSinks(
        this.modelNode(node, at),
        this.surroundings(node, velocityGradient),
        this.modelNode(node, held),
      ),
    );
  }

  /**
   * Diffusion between the rows that `ends` list for a pair. `coupling` is the integral of ∇φᵢ·∇φₖ.
   */
  pairTerms(
    pair: Item,
    ends: readonly Int32Array[],
    at: readonly ViscousState[],
    coupling: number,
  ): EdgeTerms {
    const [from, to] = at.map((end, i) => this.modelNode(pair, end, ends[i]));
    return [this.model.diffusion(from, to, coupling), this.model.diffusion(to, from, coupling)];
  }

  /** What must vanish at a node of a no-slip wall, given its record of `distances`. */
  wallConstraints(state: Vector, [, firstHeight]: Vector): (number | undefined)[] {
    const { values, kinematicViscosity } = this.nodeOf(this.withViscosity(state));
    return this.model
      .atWall(kinematicViscosity, firstHeight)
      .map((held, i) => (held === undefined ? held : values[i] - held));
  }

  private withViscosity(state: Vector): ViscousState {
    const flow = this.equations.flowOf(state);
    const { fluid } = this.equations;
    return {
      state,
      kinematicViscosity: fluid.viscosityAt(fluid.temperatureOf(flow)) / flow.density,
    };
  }

  private nodeOf({ state, kinematicViscosity }: ViscousState): TurbulentNode {
    const { density } = this.equations.flowOf(state);
    return { values: this.equations.turbulenceOf(state), density, kinematicViscosity };
  }

  private modelNode(item: Item, at: ViscousState, via?: Int32Array): ModelNode {
    return { ...this.nodeOf(at), auxiliary: this.kept ? item.load(this.kept.auxiliary, via) : [] };
  }

  private surroundings(node: Item, velocityGradient: Tensor): Surroundings {
    const { dimension } = this.part;
    const gradients = this.kept
      ? rowsOf(node.load(this.kept.gradients), dimension).slice(0, this.model.names.length)
      : [];
    return {
      wallDistance: node.load(this.distances)[0],
      velocityGradient,
      gradients,
      upstream: this.upstream?.at(node),
      rotationFactor: this.curvature && node.load(this.curvature.factors)[0],
    };
  }
}
