import { edgeScheme, isEdgeScheme } from '../physics/edge-schemes.ts';
import { FlowEquations } from '../physics/equations.formula.ts';
import { scaleCondition, scaleFreestream, scaleGas, unitsOf } from '../physics/scaling.ts';
import type { SchemeOptions } from '../schemes/node-centred/scheme.ts';
import { givenFlowsHaveShocks } from './case-functions.ts';
import type { FlowSettings } from './problem.ts';

/** An aerofoil near its stall goes sonic at about this free-stream Mach number. */
const SHOCKS_FROM_MACH = 0.29;
/** Where formulas alone stir a gas at rest, this stands in for their speed. */
const STIRRED_MACH = 0.2;
/** Sound is slowed to no less than this times the driving speed. Slower still gains little accuracy, and costs iterations. */
const SOUND_OVER_FLOW = 3;

const freestreamMach = ({ gas, freestream }: FlowSettings): number => Math.hypot(...freestream.velocity) / unitsOf(gas, freestream).speed;

/** The fastest that the conditions drive the flow: the free stream, a mass flow, or the highest total pressure expanding to the lowest static one. */
export function drivingMach(settings: FlowSettings): number {
  const { gas, freestream, boundaries } = settings;
  const conditions = boundaries.map(({ condition }) => condition);
  const mach = freestreamMach(settings);
  const exponent = gas.gamma / (gas.gamma - 1);
  const freestreamTotal = freestream.pressure * (1 + 0.5 * (gas.gamma - 1) * mach ** 2) ** exponent;
  const highest = Math.max(freestreamTotal, ...conditions.map((condition) => (condition.type === 'inflow' ? condition.totalPressure : 0)));
  const lowest = Math.min(freestream.pressure, ...conditions.map((condition) => (condition.type === 'outflow' ? condition.pressure : Infinity)));
  const massFlux = Math.max(0, ...conditions.map((condition) => (condition.type === 'inflow' ? (condition.massFlux ?? 0) : 0)));
  const metered = Math.min(1, (massFlux * freestream.pressure) / (lowest * freestream.density * unitsOf(gas, freestream).speed));
  return Math.max(metered, Math.sqrt((2 / (gas.gamma - 1)) * ((highest / lowest) ** (1 / exponent) - 1))) || STIRRED_MACH;
}

/** Whether the flow is subsonic and keeps the free stream's total pressure, but for thin layers on the walls. */
export function isFedByFreestream(settings: FlowSettings): boolean {
  const { model, boundaries } = settings;
  const mach = freestreamMach(settings);
  const conditions = boundaries.map(({ condition }) => condition);
  const isFed = conditions.some(({ type }) => type === 'farfield' || type === 'inflow');
  const isGiven = conditions.some((condition) => condition.type === 'dirichlet' || (condition.type === 'inflow' && condition.massFlux));
  return model !== 'laminar' && isFed && !isGiven && mach < 1 && drivingMach(settings) < 1.01 * mach;
}

export function schemeOptions(settings: FlowSettings): SchemeOptions {
  const { model, gas, freestream, boundaries, numerics } = settings;
  const units = unitsOf(gas, freestream);
  const slowestSound = SOUND_OVER_FLOW * drivingMach(settings);
  const isSlow = numerics.lowMach === 'auto' && slowestSound < 1;
  const options = { ...freestream, slowestSound: isSlow ? slowestSound : undefined };
  return {
    equations: new FlowEquations(model, scaleGas(gas, freestream, units), scaleFreestream(freestream, units), options),
    conditions: boundaries.map(({ condition }) => scaleCondition(condition, units)),
    convection: edgeScheme(isEdgeScheme(numerics.scheme) ? numerics.scheme : 'umuscl', numerics),
    diffusion: numerics,
    limited: numerics.limiter === 'auto' ? (givenFlowsHaveShocks(settings) ?? drivingMach(settings) > SHOCKS_FROM_MACH) : numerics.limiter === 'on',
  };
}
