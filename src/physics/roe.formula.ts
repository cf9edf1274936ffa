/**
 * Roe, Approximate Riemann Solvers, Parameter Vectors, and Difference Schemes, with the dissipation of Weiss and Smith,
 * Preconditioning Applied to Variable and Constant Density Flows, which is Roe's own where sound is not slowed.
 */
import { select } from '../kernel/operators.ts';
import { eulerFlux, totalEnthalpyOf, type Flow, type ScaledGas } from './gas.formula.ts';
import { dot, minus, plus, scaled, type Vector } from './vectors.formula.ts';

export interface RoeAverage {
  readonly density: number;
  readonly velocity: Vector;
  readonly enthalpy: number;
  readonly soundSpeed: number;
  /** The square of the factor that slows sound to about the speed of the flow. Without it, sound keeps its speed. */
  readonly slowing?: number;
  /** From 0 to 1. At 1 every wave is damped as if it moved with the speed of sound, which leaves no carbuncle. */
  readonly shock?: number;
}

/** Widths of the entropy fix: of the speed of sound for acoustic waves, and of the flow's speed for the others. */
const ENTROPY_FIX = { acoustic: 0.1, convective: 0.01 };

export function roeAverage(left: Flow, right: Flow, gas: ScaledGas): RoeAverage {
  const density = Math.sqrt(left.density * right.density);
  const leftWeight = left.density / (left.density + density);
  const mean = (a: number, b: number): number => b + leftWeight * (a - b);
  const velocity = left.velocity.map((speed, axis) => mean(speed, right.velocity[axis]));
  const enthalpy = mean(totalEnthalpyOf(left, gas), totalEnthalpyOf(right, gas));
  return { density, velocity, enthalpy, soundSpeed: Math.sqrt((gas.gamma - 1) * (enthalpy - 0.5 * dot(velocity, velocity))) };
}

/** Harten's parabola in place of the corner of |speed|. */
function roundedAbs(speed: number, width: number): number {
  return select(Math.abs(speed) < width, 0.5 * ((speed * speed) / width + width), Math.abs(speed));
}

/** |A| ΔU through a unit area with a unit normal. */
export function roeDissipation(left: Flow, right: Flow, normal: Vector, gas: ScaledGas, average: RoeAverage): number[] {
  const { density, velocity, enthalpy, soundSpeed, slowing = 1, shock = 0 } = average;
  const normalSpeed = dot(velocity, normal);
  const speedSquared = dot(velocity, velocity);
  // The acoustic waves move at normalSpeed - lag ± acoustic.
  const lag = 0.5 * (1 - slowing) * normalSpeed;
  const slowSoundSquared = slowing * soundSpeed * soundSpeed;
  const acoustic = average.slowing === undefined ? soundSpeed : Math.sqrt(lag * lag + slowSoundSquared);
  const width = (ENTROPY_FIX.acoustic + shock) * acoustic;
  const [backward, forward] = [roundedAbs(normalSpeed - lag - acoustic, width), roundedAbs(normalSpeed - lag + acoustic, width)];
  const convective = Math.sqrt(normalSpeed * normalSpeed + ENTROPY_FIX.convective ** 2 * speedSquared + (shock * acoustic) ** 2);

  const densityJump = right.density - left.density;
  const pressureJump = right.pressure - left.pressure;
  const velocityJump = minus(right.velocity, left.velocity);
  const normalMomentumJump = density * dot(velocityJump, normal);

  // The convective speed times ΔU, plus what the two acoustic waves add to that.
  const mean = 0.5 * (forward + backward);
  const skew = (0.5 * (forward - backward)) / acoustic;
  const alongState = ((mean - slowing * convective - lag * skew) / slowSoundSquared) * pressureJump + skew * normalMomentumJump;
  const alongNormal = skew * pressureJump + (mean - convective + lag * skew) * normalMomentumJump;
  const mass = convective * densityJump + alongState;
  const momentum = plus(plus(scaled(mass, velocity), scaled(convective * density, velocityJump)), scaled(alongNormal, normal));
  const energyJump = pressureJump / (gas.gamma - 1) + 0.5 * speedSquared * densityJump + density * dot(velocity, velocityJump);
  return [mass, ...momentum, convective * energyJump + alongState * enthalpy + alongNormal * normalSpeed];
}

/** The flux through a unit area with a unit normal, with a share of its dissipation. */
export function roeFlux(left: Flow, right: Flow, normal: Vector, gas: ScaledGas, average = roeAverage(left, right, gas), share = 1): number[] {
  const central = plus(eulerFlux(left, normal, gas), eulerFlux(right, normal, gas));
  return scaled(0.5, minus(central, scaled(share, roeDissipation(left, right, normal, gas, average))));
}
