import type { FreestreamTurbulence } from './conditions.ts';
import type { Deformation } from './rotation-curvature.formula.ts';
import type { Tensor, Vector } from './vectors.formula.ts';

/** The stream that a model is built for, in the formulas' units. */
export interface TurbulentStream extends FreestreamTurbulence {
  readonly speed: number;
  readonly kinematicViscosity: number;
  /** The speed that drives the flow, where that is not the free stream's. */
  readonly drivingSpeed?: number;
  /** That of the body. */
  readonly length?: number;
  /** Whether some boundary lets in the free stream's own turbulence. */
  readonly feedsTurbulence?: boolean;
}

/** A node as a turbulence model sees it. `values` are the model's own unknowns. */
export interface TurbulentNode {
  readonly values: Vector;
  readonly density: number;
  /** The laminar kinematic viscosity. */
  readonly kinematicViscosity: number;
}

export interface Surroundings {
  readonly wallDistance: number;
  readonly velocityGradient: Tensor;
  /**
   * The gradients of the quantities that `auxiliary.differentiated` returns. Empty for a model with
   * no `auxiliary`.
   */
  readonly gradients: Tensor;
  /** What `rotationFactor` gave, under the correction for rotation and curvature. */
  readonly rotationFactor?: number;
  /** Of the flow, as seen from the frame of its zone. Only `auxiliary.of` is given it. */
  readonly speedSquared?: number;
  /** The last `auxiliary.lagged` of the auxiliary values, as they are one edge upstream. */
  readonly upstream?: Vector;
}

/** A node with what the model's `auxiliary` gave for it. */
export interface ModelNode extends TurbulentNode {
  readonly auxiliary: Vector;
}

/** A point in a flat plate's boundary layer, from which a cold start guesses the turbulence. */
interface LayerPoint {
  readonly wallDistance: number;
  readonly frictionSpeed: number;
  /** The height as a part of the layer's thickness, which is 1 or more outside it. */
  readonly height: number;
}

/** What tells, early in a run, whether a laminar layer can last at a point. */
interface LayerSigns {
  readonly wallDistance: number;
  readonly vorticity: number;
  /** The pressure's gradient along the flow. */
  readonly pressureRise: number;
  /** How far the point is behind the front of the body, if there is a wind. */
  readonly run?: number;
}

/** How the steady solver guards against the steep fronts of a model. */
interface SteepFronts {
  /**
   * What a step adds to the diagonal of each equation, given the residuals of a control volume and
   * its mass. It vanishes with the residuals.
   */
  damping(values: Vector, residuals: Vector, mass: number): number[];
  /** The most that a node's equation weighs in a norm, as a part of the squared driving speed. */
  readonly weightCap: number;
}

/** An eddy-viscosity model. Its equations are in non-conservative form, multiplied by density. */
export interface TurbulenceModel {
  readonly names: readonly string[];
  readonly freestream: Vector;
  /** The unknowns in an inlet of some speed. What is not given is as in the free stream. */
  entering(speed: number, given: FreestreamTurbulence): Vector;
  /**
   * Values that a model stores at each node, if its eddy viscosity depends on gradients, as SST's
   * does. They are computed in a separate pass over the nodes.
   */
  readonly auxiliary?: {
    readonly width: number;
    readonly lagged?: number;
    /** One quantity for each unknown. */
    differentiated(values: Vector, wallDistance: number): number[];
    of(node: TurbulentNode, around: Surroundings): number[];
  };
  eddyViscosity(node: ModelNode): number;
  /** The factor on the production that allows for rotation and curvature. */
  rotationFactor(deformation: Deformation, values: Vector): number;
  /** Destruction less production, in a unit of volume. */
  sinks(node: ModelNode, around: Surroundings): number[];
  /**
   * The part of the sinks whose derivatives go into the first-order Jacobian. `held` is the same
   * node, for factors that are not to be differentiated.
   */
  stiffSinks(node: ModelNode, around: Surroundings, held: ModelNode): number[];
  /** What neighbour k adds to the residuals of node i. `coupling` is the integral of ∇φᵢ·∇φₖ. */
  diffusion(i: ModelNode, k: ModelNode, coupling: number): number[];
  /**
   * On a no-slip wall, whose nearest node in the flow is `firstHeight` away. An unknown with no
   * value has no flux through the wall.
   */
  atWall(kinematicViscosity: number, firstHeight: number): (number | undefined)[];
  guess(point: LayerPoint): number[];
  /**
   * The Reynolds number of the run behind a blunt nose that a start leaves laminar. The model makes
   * a layer turbulent in a few steps, but laminar again by only a cell in every two or three.
   */
  readonly laminarNose?: number;
  /**
   * For a model of transition: the unknowns, made turbulent where the layer will clearly be so.
   * Pseudo-time steps grow turbulence so slowly that a laminar separation would first stall the flow.
   */
  readonly kindled?: (values: Vector, layer: LayerSigns) => number[];
  /** The scale of each unknown, by which its update is divided to make it relative. */
  scales(values: Vector): number[];
  /**
   * The weight of each equation in a linear solve, relative to those of the flow. They are small
   * because the model's residuals are large and noisy at the edge of a boundary layer.
   */
  readonly weights: Vector;
  /**
   * The root mean square of the unknowns' relative update below which Newton's method can be
   * trusted. Above it, the solver first lets the turbulence settle.
   */
  readonly newtonReach: number;
  /** For a model whose unknowns change by orders of magnitude from one node to the next, as ω does. */
  readonly steepFronts?: SteepFronts;
  /** Applies an update to the unknowns, limited so that they stay in a safe range. */
  changed(values: Vector, change: Vector): number[];
  /**
   * The unknowns as fields. `factor` turns one into SI units, given the unit of speed.
   */
  readonly fields: readonly {
    readonly name: string;
    readonly unit: string;
    factor(soundSpeed: number): number;
  }[];
}
