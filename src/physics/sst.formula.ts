/**
 * SST-2003m (Menter, Kuntz and Langtry, Ten Years of Industrial Experience with the SST Turbulence
 * Model), as NASA's Turbulence Modeling Resource states it: ω's production is corrected, and the
 * stress has no 2/3 ρk.
 */
import { select } from '../kernel/operators.ts';
import type { FreestreamTurbulence } from './conditions.ts';
import { smirnovMenterFactor } from './rotation-curvature.formula.ts';
import { KARMAN } from './sa.formula.ts';
import type {
  ModelNode,
  Surroundings,
  TurbulenceModel,
  TurbulentNode,
} from './turbulence-model.ts';
import { TURBULENCE_MODELS } from './turbulence-models.ts';
import {
  dot,
  minus,
  norm,
  plus,
  sum,
  transposed,
  type Tensor,
  type Vector,
} from './vectors.formula.ts';

const INNER = { sigmaK: 0.85, sigmaOmega: 0.5, beta: 0.075, gamma: 5 / 9 };
const OUTER = { sigmaK: 1, sigmaOmega: 0.856, beta: 0.0828, gamma: 0.44 };
const BETA_STAR = 0.09;
const A1 = 0.31;
/** k over the square of the speed of sound, and the ratio of eddy to laminar viscosity. */
const FREESTREAM = { k: 9e-9, viscosityRatio: 0.009 };
/**
 * The first unknown is k over this part of the squared speed, which makes it of the size of ν̃/ν.
 */
const K_UNIT = 1e-4;
/** F1 sees at least the k of this eddy viscosity, a hundredth of the usual free stream's. */
const LEAST_VISCOSITY_RATIO = 1e-4;
/** How far the slope of a falling ω goes from the tangent towards the secant through zero. */
const SECANT_SHARE = 0.7;

const blended = (f1: number, name: keyof typeof INNER): number =>
  OUTER[name] + f1 * (INNER[name] - OUTER[name]);
const tanh = (x: number): number => 2 / (1 + Math.exp(-2 * x)) - 1;

/** √(2 SᵢⱼSᵢⱼ). */
export function strainRate(velocityGradient: Tensor): number {
  const doubled = transposed(velocityGradient).map((column, axis) =>
    plus(column, velocityGradient[axis]),
  );
  return Math.sqrt(0.5 * sum(doubled.map((row) => dot(row, row))));
}

/** SST with the parts of its sources, which a transition model weighs. */
interface ShearStressTransport extends TurbulenceModel {
  readonly auxiliary: NonNullable<TurbulenceModel['auxiliary']>;
  /** The k of which the first unknown is a multiple. */
  readonly kUnit: number;
  /** From a squared rate of shear. That of ω has the cross-diffusion. */
  production(node: ModelNode, around: Surroundings, shearSquared: number): number[];
  destruction(node: ModelNode): number[];
}

/**
 * `speed` and `freestreamNu` are the free stream's. A k below zero, which Newton's method may pass
 * through, only decays.
 */
export function shearStressTransport(
  speed: number,
  freestreamNu: number,
  given: FreestreamTurbulence,
  drivingSpeed = speed || 1,
): ShearStressTransport {
  const kUnit = K_UNIT * (speed || 1) ** 2;
  /** A k that is small beside the fastest flow, in the unit of the unknown. */
  const smallK = (10 * K_UNIT * drivingSpeed ** 2) / kUnit;
  const freestreamK =
    given.turbulenceIntensity === undefined
      ? FREESTREAM.k
      : 1.5 * (given.turbulenceIntensity * (speed || 1)) ** 2;
  const freestreamOmega =
    freestreamK / (freestreamNu * (given.eddyViscosityRatio ?? FREESTREAM.viscosityRatio));
  const positiveK = ({ values }: TurbulentNode): number => kUnit * Math.max(values[0], 0);
  const crossDiffusion = ({ density }: TurbulentNode, { gradients }: Surroundings): number =>
    2 * density * OUTER.sigmaOmega * kUnit * dot(gradients[0], gradients[1]);

  /**
   * The blending function F1, and k/ν_t = max(ω, S F2 / a1), which holds the limit on the shear
   * stress.
   */
  function auxiliaryOf(node: TurbulentNode, around: Surroundings): number[] {
    const k = positiveK(node);
    const omega = node.values[1];
    const distance = around.wallDistance;
    const turbulent = Math.sqrt(k) / (BETA_STAR * omega * distance);
    const viscous = (500 * node.kinematicViscosity) / (omega * distance * distance);
    // Where k passes through zero in a laminar layer, F1 would jump between 0 and 1.
    const flooredK = k + LEAST_VISCOSITY_RATIO * node.kinematicViscosity * omega;
    const edge =
      (4 * node.density * OUTER.sigmaOmega * flooredK) /
      (Math.max(crossDiffusion(node, around), 1e-10) * distance * distance);
    const f1 = tanh(Math.min(Math.max(turbulent, viscous), edge) ** 4);
    const f2 = tanh(Math.max(2 * turbulent, viscous) ** 2);
    const limited = Math.max(omega, (strainRate(around.velocityGradient) * f2) / A1);
    return [select(distance > 0, f1, 1), select(distance > 0, limited, omega)];
  }

  const eddyViscosity = (node: ModelNode): number =>
    (node.density * positiveK(node)) / node.auxiliary[1];
  const destruction = ({ density, values: [k, omega], auxiliary: [f1] }: ModelNode): number[] => [
    BETA_STAR * density * omega * k,
    blended(f1, 'beta') * density * omega * omega,
  ];
  /** The limited production of k over the eddy viscosity. */
  const limitedShear = (node: ModelNode, around: Surroundings, shearSquared: number): number =>
    Math.min(
      (around.rotationFactor ?? 1) * shearSquared,
      10 * BETA_STAR * node.values[1] * node.auxiliary[1],
    );
  function production(node: ModelNode, around: Surroundings, shearSquared: number): number[] {
    const [f1] = node.auxiliary;
    const shear = limitedShear(node, around, shearSquared);
    return [
      (eddyViscosity(node) * shear) / kUnit,
      blended(f1, 'gamma') * node.density * shear + (1 - f1) * crossDiffusion(node, around),
    ];
  }
  /**
   * The slope of k's sinks if the shear stress, and not the strain, stays as it is. More k then
   * means less strain and less production in a turbulent layer, but more production in a laminar
   * one. Where the stress is limited, k sets it, and at least half of production's slope is taken.
   */
  function kSinkRate(node: ModelNode, around: Surroundings): number {
    const [, omega] = node.values;
    const [, limited] = node.auxiliary;
    const laminar = node.density * node.kinematicViscosity;
    const eddy = eddyViscosity(node);
    const growth = limitedShear(node, around, strainRate(around.velocityGradient) ** 2) / limited;
    const response = Math.max(
      select(limited > omega, 0.5, -1),
      (laminar - eddy) / (laminar + eddy),
    );
    return node.density * (BETA_STAR * omega - response * growth);
  }
  const scales = ([k, omega]: Vector): number[] => [Math.abs(k) + smallK, omega];
  const diffusivity = (node: ModelNode, sigma: 'sigmaK' | 'sigmaOmega'): number =>
    node.density * node.kinematicViscosity +
    blended(node.auxiliary[0], sigma) * eddyViscosity(node);

  return {
    names: TURBULENCE_MODELS.sst.equations,
    kUnit,
    freestream: [freestreamK / kUnit, freestreamOmega],
    entering(inletSpeed, { turbulenceIntensity, eddyViscosityRatio }) {
      const k = turbulenceIntensity ? 1.5 * (turbulenceIntensity * inletSpeed) ** 2 : freestreamK;
      const ratio = eddyViscosityRatio ?? given.eddyViscosityRatio ?? FREESTREAM.viscosityRatio;
      return [k / kUnit, k / (freestreamNu * ratio)];
    },
    // ln ω is differentiated itself. Computed as ∇ω/ω, its gradient would grow without bound at a
    // local minimum of ω, and deepen that minimum.
    auxiliary: {
      width: TURBULENCE_MODELS.sst.auxiliaries,
      differentiated: ([k, omega]) => [k, Math.log(omega)],
      of: auxiliaryOf,
    },
    eddyViscosity,
    rotationFactor: (deformation, [, omega]) => smirnovMenterFactor(deformation, omega),
    production,
    destruction,
    sinks: (node, around) =>
      minus(destruction(node), production(node, around, strainRate(around.velocityGradient) ** 2)),
    stiffSinks(node, around, held) {
      return [
        node.values[0] * Math.max(kSinkRate(held, around), 0),
        destruction(node)[1] +
          (1 - node.auxiliary[0]) *
            Math.abs(crossDiffusion(node, around)) *
            Math.log(node.values[1]),
      ];
    },
    diffusion(i, k, coupling) {
      const [forK, forOmega] = (['sigmaK', 'sigmaOmega'] as const).map(
        (sigma) => 0.5 * (diffusivity(i, sigma) + diffusivity(k, sigma)),
      );
      // In an obtuse cell the coupling has the wrong sign, and beside a much larger ω it would
      // drive this node's ω negative. There it is scaled down.
      const fading = select(coupling > 0, (2 * i.values[1]) / (i.values[1] + k.values[1]), 1);
      return [
        forK * coupling * (k.values[0] - i.values[0]),
        forOmega * coupling * fading * (k.values[1] - i.values[1]),
      ];
    },
    atWall: (nu, firstHeight) => [0, (60 * nu) / (INNER.beta * firstHeight * firstHeight)],
    guess({ wallDistance, frictionSpeed, height }) {
      const viscous = (6 * freestreamNu) / (INNER.beta * wallDistance ** 2);
      const omega = norm([viscous, frictionSpeed / (Math.sqrt(BETA_STAR) * KARMAN * wallDistance)]);
      const damping = (1 - Math.exp((-frictionSpeed * wallDistance) / (17 * freestreamNu))) ** 2;
      const k =
        KARMAN * frictionSpeed * wallDistance * Math.max(1 - height, 0) ** 2 * damping * omega;
      return [(k + Math.min(height, 1) * freestreamK) / kUnit, Math.max(omega, freestreamOmega)];
    },
    laminarNose: 2e5,
    scales,
    weights: [0.01, 0.001],
    newtonReach: 0.1,
    steepFronts: {
      // Production that is proportional to an unknown makes zero a root, which Newton's method would
      // head for. The residual over the unknown cancels that slope. Where ω must fall by orders of
      // magnitude, the tangent of its square would only halve it, so the slope is nearer the secant.
      damping(values, [ofK, ofOmega], mass) {
        const [kScale, omega] = scales(values);
        const fall = SECANT_SHARE * Math.min(ofOmega, OUTER.beta * mass * omega * omega);
        return [Math.abs(ofK) / kScale, -select(ofOmega > 0, fall, ofOmega) / omega];
      },
      weightCap: 0.03,
    },
    changed: ([k, omega], change) => [
      k +
        Math.min(
          Math.max(change[0], -0.8 * Math.max(k, 0) - 1e-3 * smallK),
          3 * Math.abs(k) + smallK,
        ),
      omega + Math.min(Math.max(change[1], -0.7 * omega), 3 * omega),
    ],
    fields: [
      {
        name: 'TurbulentKineticEnergy',
        unit: 'm²/s²',
        factor: (soundSpeed) => kUnit * soundSpeed ** 2,
      },
      { name: 'SpecificDissipationRate', unit: '1/s', factor: (soundSpeed) => soundSpeed },
    ],
  };
}
