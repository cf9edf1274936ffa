import { unitsOf } from '../physics/scaling.ts';
import type { DeviceResults } from '../problem/device-results.ts';
import type { FlowSettings } from '../problem/problem.ts';
import type { Supplies, Supply } from '../problem/results.ts';
import type { Discretisation } from '../schemes/discretisation.ts';
import type { Scope } from '../schemes/scope.ts';

/** Sums what is added to the flow, and what is taken from it. */
class Tally {
  private net = 0;
  private gross = 0;

  add(value: number): void {
    this.net += value;
    this.gross += Math.abs(value);
  }

  /** From here on it has what all ranks have added. */
  combine(scope: Scope): void {
    [this.net, this.gross] = scope.total([this.net, this.gross]);
  }

  inUnit(unit: number): Supply {
    return { net: unit * this.net, gross: unit * this.gross };
  }
}

/** What the sources, zones, fans and walls give to the flow, as the scheme last evaluated them. */
export function suppliesOf(
  { sourcesIn }: Discretisation,
  scope: Scope,
  settings: FlowSettings,
  walls: readonly { readonly heat: number; readonly work: number }[] = [],
  { zones = [], innerFaces = [] }: DeviceResults = {},
): Supplies {
  const units = unitsOf(settings);
  const energyPlace = settings.freestream.velocity.length + 1;
  const mass = new Tally();
  const energy = new Tally();
  const heat = new Tally();
  const work = new Tally();
  for (let row = scope.rows.start; sourcesIn && row < scope.rows.end; row++) {
    const sources = sourcesIn(row);
    mass.add(sources[0]);
    if (units.energyFlux) energy.add(sources[energyPlace] ?? 0);
  }
  for (const row of walls) {
    heat.add(row.heat);
    work.add(row.work);
  }
  for (const tally of [mass, energy, heat, work]) tally.combine(scope);
  const fans = innerFaces.filter(({ type }) => type === 'fan');
  const powers = settings.gas ? [...zones, ...fans].map(({ power }) => power) : [];
  for (const watts of [...zones.map((zone) => zone.heat), ...powers]) {
    if (watts) energy.add(watts / units.energyFlux);
  }
  return {
    sourceMass: mass.inUnit(units.density * units.speed),
    sourceEnergy: energy.inUnit(units.energyFlux),
    wallHeat: heat.inUnit(units.energyFlux),
    wallWork: work.inUnit(units.energyFlux),
  };
}
