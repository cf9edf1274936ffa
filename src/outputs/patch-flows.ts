import { isOpen, type BoundaryCondition } from '../physics/conditions.ts';
import type { Range } from '../kernel/loop.ts';
import type { FlowEquations } from '../physics/equations.formula.ts';
import { inKelvins, inPascals, unitsOf } from '../physics/scaling.ts';
import { scaled, type Vector } from '../physics/vectors.formula.ts';
import type { FlowSettings } from '../problem/problem.ts';
import type { Budget, PatchFlow, Supplies } from '../problem/results.ts';

/** A piece of a patch, with what the scheme lets out through it. */
interface PatchPiece {
  readonly area: number;
  /** It leaves the fluid, and is as long as the piece is large. */
  readonly normal: Vector;
  readonly mass: number;
  readonly energy: number;
}

/** Calls `add` for each piece of a patch, with the state there. It may keep to some `terms`. */
export type PatchWalk = (
  patch: number,
  add: (piece: PatchPiece, state: Vector) => void,
  terms?: Range,
) => void;

/** Over the pieces of a patch, in the formulas' units. */
export interface PatchSums {
  area: number;
  entering: number;
  leaving: number;
  volume: number;
  energy: number;
  pressure: number;
  weight: number;
  totalPressure: number;
  totalTemperature: number;
  impulse: number[];
}

export const noPatchSums = (): PatchSums => ({
  area: 0,
  entering: 0,
  leaving: 0,
  volume: 0,
  energy: 0,
  pressure: 0,
  weight: 0,
  totalPressure: 0,
  totalTemperature: 0,
  impulse: [0, 0, 0],
});

export function sumPatch(
  { boundaries }: FlowSettings,
  equations: FlowEquations,
  walk: PatchWalk,
  patch: number,
  terms?: Range,
): PatchSums {
  const { fluid, freestream } = equations;
  const { type } = boundaries[patch].condition;
  const sums = noPatchSums();
  function add({ area, normal, mass: outflow, energy }: PatchPiece, state: Vector): void {
    const flow = equations.flowOf(state);
    // Through a duct's end it is what the flux carries, so that heat balances exactly.
    const isCarried = outflow && (type === 'inflow' || type === 'outflow');
    const enthalpy = isCarried ? energy / outflow : fluid.totalEnthalpyOf(flow);
    // Where nothing flows at all, the means are by area.
    const weight = Math.abs(outflow) + 1e-30 * area;
    sums.area += area;
    sums.entering += Math.max(-outflow, 0);
    sums.leaving += Math.max(outflow, 0);
    sums.volume -= outflow / flow.density;
    flow.velocity.forEach((speed, axis) => {
      sums.impulse[axis] += outflow * speed + (flow.pressure - freestream.pressure) * normal[axis];
    });
    sums.energy -= energy;
    sums.pressure += area * flow.pressure;
    sums.weight += weight;
    sums.totalPressure += weight * fluid.totalPressureOf(flow);
    sums.totalTemperature += (weight * enthalpy) / fluid.heatCapacity;
  }
  walk(patch, add, terms);
  return sums;
}

/**
 * What passes through each open patch. The fluxes are the scheme's own, so the imbalance falls
 * with the residual. `sourceMass` is what the sources add, in kg/s.
 */
export const flowsOf = (
  settings: FlowSettings,
  equations: FlowEquations,
  walk: PatchWalk,
  sourceMass = 0,
): PatchFlow[] =>
  flowsFrom(settings, (patch) => sumPatch(settings, equations, walk, patch), sourceMass);

export function flowsFrom(
  settings: FlowSettings,
  sumsOf: (patch: number) => PatchSums,
  sourceMass = 0,
): PatchFlow[] {
  const units = unitsOf(settings);
  const massUnit = units.density * units.speed;

  function flowOf(
    sums: PatchSums,
    name: string,
    type: BoundaryCondition['type'],
  ): Omit<PatchFlow, 'imbalance'> {
    const mass = sums.entering - sums.leaving;
    const [axial] = sums.impulse;
    return {
      name,
      type,
      area: sums.area,
      massFlow: massUnit * mass,
      volumeFlow: units.speed * sums.volume,
      entering: massUnit * sums.entering,
      energyFlow: units.energyFlux * sums.energy,
      pressure: inPascals(sums.pressure / sums.area, units),
      dynamicPressure: (0.5 * units.pressure * Math.abs(mass * sums.volume)) / sums.area ** 2,
      totalPressure: inPascals(sums.totalPressure / sums.weight, units),
      totalTemperature: inKelvins(sums.totalTemperature / sums.weight, units),
      impulse: scaled(units.pressure, settings.axisymmetric ? [axial, 0, 0] : sums.impulse),
    };
  }

  const flows = settings.boundaries
    .flatMap(({ name, condition }, patch) =>
      isOpen(condition) ? [flowOf(sumsOf(patch), name, condition.type)] : [],
    )
    .filter(({ area }) => area > 0);
  const net = flows.reduce((total, { massFlow }) => total + massFlow, sourceMass);
  const withImbalance = (flow: Omit<PatchFlow, 'imbalance'>): PatchFlow => {
    const passing = Math.max(flow.entering, flow.entering - flow.massFlow);
    return { ...flow, imbalance: passing ? net / passing : 0 };
  };
  return flows.map(withImbalance);
}

export const budgetOf = (
  settings: FlowSettings,
  equations: FlowEquations,
  walk: PatchWalk,
  supplies: Supplies,
): Budget => ({
  flows: flowsOf(settings, equations, walk, supplies.sourceMass.net),
  supplies,
});
