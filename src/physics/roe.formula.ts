/** Roe, Approximate Riemann Solvers, Parameter Vectors, and Difference Schemes. */
import { select } from '../kernel/operators.ts';
import { eulerFlux, totalEnthalpyOf, type Flow, type ScaledGas } from './gas.formula.ts';
import { dot, minus, plus, scaled, type Vector } from './vectors.formula.ts';

export interface RoeAverage {
  readonly density: number;
  readonly velocity: Vector;
  readonly enthalpy: number;
  readonly soundSpeed: number;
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

/** The flux through a unit area with a unit normal. */
export function roeFlux(left: Flow, right: Flow, normal: Vector, gas: ScaledGas, average: RoeAverage = roeAverage(left, right, gas)): number[] {
  const { density, velocity, enthalpy, soundSpeed } = average;
  const normalSpeed = dot(velocity, normal);
  const speedSquared = dot(velocity, velocity);
  const backward = roundedAbs(normalSpeed - soundSpeed, ENTROPY_FIX.acoustic * soundSpeed);
  const forward = roundedAbs(normalSpeed + soundSpeed, ENTROPY_FIX.acoustic * soundSpeed);
  const convective = Math.sqrt(normalSpeed * normalSpeed + ENTROPY_FIX.convective ** 2 * speedSquared);

  const densityJump = right.density - left.density;
  const pressureJump = right.pressure - left.pressure;
  const velocityJump = minus(right.velocity, left.velocity);
  const normalMomentumJump = density * dot(velocityJump, normal);

  // |A| ΔU as the convective speed times ΔU, plus what the two acoustic waves add to that.
  const excess = 0.5 * (forward + backward) - convective;
  const skew = (0.5 * (forward - backward)) / soundSpeed;
  const alongState = (excess / soundSpeed / soundSpeed) * pressureJump + skew * normalMomentumJump;
  const alongNormal = skew * pressureJump + excess * normalMomentumJump;
  const mass = convective * densityJump + alongState;
  const momentum = plus(plus(scaled(mass, velocity), scaled(convective * density, velocityJump)), scaled(alongNormal, normal));
  const energyJump = pressureJump / (gas.gamma - 1) + 0.5 * speedSquared * densityJump + density * dot(velocity, velocityJump);
  const energy = convective * energyJump + alongState * enthalpy + alongNormal * normalSpeed;

  return scaled(0.5, minus(plus(eulerFlux(left, normal, gas), eulerFlux(right, normal, gas)), [mass, ...momentum, energy]));
}
