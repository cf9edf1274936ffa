/**
 * Transition under SST by the intermittency γ, with natural, bypass and separation-induced onset.
 * docs/turbulence.md says what is added to the model, and why.
 *
 * F. R. Menter, P. E. Smirnov, T. Liu and R. Avancha, A One-Equation Local Correlation-Based
 * Transition Model, 2015.
 *
 * The free stream's turbulence is held until it reaches the body, by the sustaining terms of:
 *
 * P. R. Spalart and C. L. Rumsey, Effective Inflow Conditions for Turbulence Models in Aerodynamic
 * Calculations, 2007. doi:10.2514/1.29373
 */
import { select } from '../kernel/operators.ts';
import { turbulentLayer } from './plate-layers.formula.ts';
import { shearStressTransport, strainRate } from './sst.formula.ts';
import type {
  ModelNode,
  Surroundings,
  TurbulenceModel,
  TurbulentNode,
  TurbulentStream,
} from './turbulence-model.ts';
import { TURBULENCE_MODELS } from './turbulence-models.ts';
import { apply, dot, type Vector } from './vectors.formula.ts';
import { vorticityMagnitude } from './viscous.formula.ts';

const F_LENGTH = 100;
const CA2 = 0.06;
const CE2 = 50;
/** The vorticity Reynolds number of Blasius's layer peaks at this many times Re_θ. */
const PEAK_OVER_THETA = 2.2;
const LIMIT_RE_THETA = 1100;
/** γ in a laminar layer. */
const LAMINAR = 1 / CE2;

/** A shear layer that has left the wall turns turbulent at this much lower a Reynolds number. */
const LIFTED_LAYER_GAIN = 12;
/** The most by which R_T grows from one node to the next, and what it may reach from nothing. */
const GROWTH = { factor: 5, floor: 0.05 };

/** A quiet wind tunnel, or still air. */
const DEFAULT_INTENSITY = 0.001;
/** Spalart and Rumsey's ambient ω, over the speed per length. */
const AMBIENT_OMEGA = 5;
/** A higher eddy viscosity would reach into laminar layers and raise their friction. */
const MOST_VISCOSITY_RATIO = 10;
/** Howarth's layer separates where x (dp/dx) / ρU² is 0.14. A suction side is faster than the stream. */
const SEPARATING_RISE = 0.2;

const clamped = (x: number): number => Math.min(Math.max(x, 0), 1);
/** max(x, 0), with its corner rounded within a width of it, for Newton's method. */
const ramp = (x: number, width: number): number =>
  Math.max(x, 0) + Math.max(width - Math.abs(x), 0) ** 2 / (4 * width);

/**
 * The Re_θ at which turbulence starts to grow, from the local intensity in per cent and the
 * parameter of the pressure gradient.
 */
export function criticalReynolds(intensity: number, lambda: number): number {
  const pressureGradient = select(
    lambda >= 0,
    Math.min(1 + 14.68 * lambda, 1.5),
    Math.min(1 - 7.34 * lambda, 3),
  );
  return 100 + 1000 * Math.exp(-Math.min(intensity, 100) * pressureGradient);
}

/**
 * The factor on the vorticity Reynolds number, from Ω d / u. No attached layer has that above 2, not
 * even at its separation, so there the factor is 1.
 */
export function liftedLayerFactor(hollowness: number): number {
  const lifted = clamped(0.5 * hollowness - 1);
  return 1 + (LIFTED_LAYER_GAIN - 1) * lifted * lifted * (3 - 2 * lifted);
}

export function intermittencyModel(stream: TurbulentStream): TurbulenceModel {
  const { speed, kinematicViscosity, drivingSpeed, length = 1, feedsTurbulence = true } = stream;
  const ratioFor = (intensity: number, at: number): number =>
    Math.min(
      (1.5 * intensity ** 2 * at * length) / (AMBIENT_OMEGA * kinematicViscosity),
      MOST_VISCOSITY_RATIO,
    );
  const { turbulenceIntensity = DEFAULT_INTENSITY } = stream;
  const { eddyViscosityRatio = ratioFor(turbulenceIntensity, speed) } = stream;
  const given = { turbulenceIntensity, eddyViscosityRatio };
  const sst = shearStressTransport(speed, kinematicViscosity, given, drivingSpeed);
  const { kUnit } = sst;

  /**
   * The Re_θ that the node's shear stands for, and then R_T and the inverse of the critical Re_θ.
   * Those two are read upstream. Read at the node, they would let a turbulent node keep itself so,
   * and the front would stay wherever the first steps left it.
   */
  function switchesAt(
    { values, kinematicViscosity: nu }: TurbulentNode,
    around: Surroundings,
  ): number[] {
    const { wallDistance, velocityGradient, gradients, speedSquared = speed ** 2 } = around;
    const k = kUnit * Math.max(values[0], 0);
    const reach = wallDistance ** 2 / nu;
    // The wall's normal is the gradient of the distance from it.
    const normal = gradients[2];
    const inPlane = velocityGradient.map((row) => row.slice(0, normal.length));
    const alongNormal = dot(normal, apply(inPlane, normal)) / (dot(normal, normal) + 1e-6);
    const intensity = (100 * Math.sqrt((2 / 3) * k)) / (values[1] * wallDistance + 1e-30);
    const hollowness =
      (vorticityMagnitude(velocityGradient) * wallDistance) /
      Math.sqrt(speedSquared + (0.02 * speed) ** 2);
    const reynolds =
      (liftedLayerFactor(hollowness) * strainRate(velocityGradient) * reach) / PEAK_OVER_THETA;
    return [
      reynolds,
      k / (nu * values[1]),
      1 / criticalReynolds(intensity, 0.0128 - 7.57e-3 * alongNormal * reach),
    ];
  }

  /** What the model's terms share at a node. */
  function layerAt({ density, auxiliary }: ModelNode, around: Surroundings) {
    const [reynolds, ...own] = auxiliary.slice(-3);
    const [viscosityRatio, overCritical] = around.upstream ?? own;
    const onset =
      Math.min(reynolds * overCritical, 2) - Math.max(1 - (viscosityRatio / 3.5) ** 3, 0);
    const strain = strainRate(around.velocityGradient);
    const vorticity = vorticityMagnitude(around.velocityGradient);
    const jump = own[0] / (GROWTH.factor * viscosityRatio + GROWTH.floor);
    return {
      // Kato and Launder's, which makes no turbulence at a stagnation point.
      shear: strain * vorticity,
      // In a long cell k would grow without the flow's bringing any, and the equations be singular.
      restraint: 1 / Math.sqrt(Math.sqrt(1 + jump ** 4)),
      growth: density * F_LENGTH * strain * ramp(onset, 0.05),
      decay: density * CA2 * vorticity * Math.exp(-((viscosityRatio / 2) ** 4)),
      limitOnset: Math.min(ramp(reynolds / LIMIT_RE_THETA - 1, 0.05), 3),
    };
  }

  /** Less what holds the free stream's turbulence. An inlet's own decays, as behind a grid. */
  function destruction(node: ModelNode): number[] {
    const held = feedsTurbulence ? sst.destruction({ ...node, values: sst.freestream }) : [0, 0];
    const [kLoss, omegaLoss] = sst.destruction(node);
    return [Math.max(node.values[2], 0.1) * (kLoss - held[0]), omegaLoss - held[1]];
  }

  const diffusivity = (node: ModelNode): number =>
    node.density * node.kinematicViscosity + sst.eddyViscosity(node);

  const kindled: TurbulenceModel['kindled'] = ([k, omega, gamma], layer) => {
    const { wallDistance, vorticity, pressureRise, run = 0.3 * length } = layer;
    const reynolds = (vorticity * wallDistance ** 2) / (PEAK_OVER_THETA * kinematicViscosity);
    const past = clamped(4 * (reynolds / LIMIT_RE_THETA - 1));
    // That of a mixing length of a twelfth of the distance, up to an R_T of 20.
    const mixing = Math.min(
      0.02 * (vorticity * wallDistance) ** 2,
      20 * kinematicViscosity * omega,
    );
    const natural = [
      Math.max(k, (past * mixing) / kUnit),
      omega,
      clamped(Math.max(gamma, past, LAMINAR)),
    ];
    const { thickness, frictionSpeed } = turbulentLayer(speed, kinematicViscosity, length);
    const height = wallDistance / thickness;
    const turbulent = [
      ...sst.guess({ wallDistance, frictionSpeed: 1.3 * frictionSpeed, height }),
      1,
    ];
    const separates = (run * pressureRise) / speed ** 2 - SEPARATING_RISE;
    const gain = select(
      wallDistance > 0,
      Math.min(separates, 1 - height, turbulent[0] - natural[0]),
      0,
    );
    return natural.map((value, i) => select(gain > 0, turbulent[i], value));
  };

  const scales = (values: Vector): number[] => [...sst.scales(values), values[2]];

  return {
    ...sst,
    names: TURBULENCE_MODELS['sst-gamma'].equations,
    freestream: [...sst.freestream, 1],
    entering: (inletSpeed, own) => [
      ...sst.entering(inletSpeed, {
        ...own,
        eddyViscosityRatio:
          own.eddyViscosityRatio ??
          stream.eddyViscosityRatio ??
          ratioFor(own.turbulenceIntensity ?? turbulenceIntensity, inletSpeed),
      }),
      1,
    ],
    auxiliary: {
      width: TURBULENCE_MODELS['sst-gamma'].auxiliaries,
      lagged: TURBULENCE_MODELS['sst-gamma'].lagged,
      differentiated: (values, wallDistance) => [
        ...sst.auxiliary.differentiated(values, wallDistance),
        wallDistance,
      ],
      of(node, around) {
        const [f1, ...others] = sst.auxiliary.of(node, around);
        // F3 keeps a laminar layer in the k-ω branch.
        const square =
          (kUnit * Math.max(node.values[0], 0) * around.wallDistance ** 2) /
          (120 * node.kinematicViscosity) ** 2;
        const f3 = Math.exp(-(Math.min(square, 10) ** 4));
        return [Math.max(f1, f3), ...others, ...switchesAt(node, around)];
      },
    },
    sinks(node, around) {
      const gamma = node.values[2];
      const { shear, restraint, growth, decay, limitOnset } = layerAt(node, around);
      const [kGain, omegaGain] = sst.production(node, around, shear);
      const [kLoss, omegaLoss] = destruction(node);
      const viscosity = node.density * node.kinematicViscosity;
      // P_k^lim, which starts the turbulence in a quiet stream and in a separated layer.
      const start =
        5 *
        ramp(gamma - 0.2, 0.1) *
        (1 - gamma) *
        limitOnset *
        viscosity *
        ramp(3 - sst.eddyViscosity(node) / viscosity, 0.5) *
        shear;
      return [
        kLoss - gamma * restraint * kGain - start / kUnit,
        omegaLoss - omegaGain,
        gamma * (decay * (CE2 * gamma - 1) - growth * (1 - gamma)),
      ];
    },
    stiffSinks(node, around, held) {
      const gamma = node.values[2];
      const [kLoss] = sst.destruction(node);
      const [, omegaLoss] = sst.stiffSinks(node, around, held);
      const { growth, decay } = layerAt(node, around);
      return [Math.max(gamma, 0.1) * kLoss, omegaLoss, 0.5 * (CE2 * decay + growth) * gamma ** 2];
    },
    diffusion(i, k, coupling) {
      const own = i.values[2];
      const other = k.values[2];
      // An obtuse cell's coupling has the wrong sign, and would drive γ out of its range.
      const fading = select(coupling > 0, 1 - ((own - other) / (own + other)) ** 2, 1);
      return [
        ...sst.diffusion(i, k, coupling),
        0.5 * (diffusivity(i) + diffusivity(k)) * coupling * fading * (other - own),
      ];
    },
    atWall: (...wall) => [...sst.atWall(...wall), undefined],
    guess({ wallDistance, frictionSpeed, height }) {
      const [k, omega] = sst.freestream;
      const inside = Math.max(1 - height, 0);
      // ω's limit at a wall, and its balance with a laminar shear.
      const viscous = (80 * kinematicViscosity) / wallDistance ** 2 / (1 + height ** 4);
      const sheared = (2.7 * inside * frictionSpeed ** 2) / kinematicViscosity;
      return [
        k * Math.min(height, 1) ** 2,
        omega + viscous + sheared,
        1 - (1 - LAMINAR) * Math.min(3 * inside, 1),
      ];
    },
    kindled,
    scales,
    newtonReach: 0.03,
    steepFronts: {
      // Where a layer turns turbulent, k is to grow from far less than its scale.
      damping(values, residuals) {
        const [kScale, ...others] = scales(values);
        const seed = Math.abs(values[0]) + (0.1 * kinematicViscosity * values[1]) / kUnit;
        return [select(residuals[0] < 0, Math.min(seed, kScale), kScale), ...others].map(
          (scale, i) => Math.abs(residuals[i]) / scale,
        );
      },
      weightCap: 0.003,
    },
    // γ's sources are a hundred times as quick as the shear.
    weights: [...sst.weights, 1e-5],
    // γ comes near its bounds quickly, and can cross them only slowly.
    changed(values, change) {
      const gamma = values[2];
      const lowest = -0.8 * Math.max(gamma - LAMINAR, 0) - 0.02 * gamma;
      const highest = Math.min(0.5, 0.9 * Math.max(1 - gamma, 0) + 1e-3);
      return [
        ...sst.changed(values, change),
        gamma + Math.min(Math.max(change[2], lowest), highest),
      ];
    },
    fields: [...sst.fields, { name: 'Intermittency', unit: '', factor: () => 1 }],
  };
}
