/** What is asked of a heated flow beside its fields. */
import { inKelvins } from '../physics/scaling.ts';
import { sum } from '../physics/vectors.formula.ts';
import type { FlowSettings } from '../problem/problem.ts';
import type { PatchFlow, PointField } from '../problem/results.ts';
import { heatedPatches } from '../problem/heated-walls.ts';
import { anywhere } from '../schemes/scope.ts';
import type { SolvedFlow } from './volume-fields.ts';

/** A wall that differs from the fluid by less than this share of the most that any does has none. */
const LEAST_DIFFERENCE = 1e-3;

/** Under a wall law, the wall is hotter than the row that lies on it. */
export function peakTemperature(
  { scheme, equations, units }: SolvedFlow,
  settings: FlowSettings,
): number {
  const { values, width } = scheme.state;
  const { scope } = scheme.part;
  const { dual, rowOfNode } = scheme.part.layout;
  const { fluid, dimension } = equations;
  // A gas has its pressure in that place, and is hottest where that is most for its density.
  const hotnessOf = (row: number): number =>
    values[row * width + dimension + 1] / (fluid.isCompressible ? values[row * width] : 1);
  let hottest = scope.rows.start;
  for (let row = hottest + 1; row < scope.rows.end; row++) {
    if (hotnessOf(row) > hotnessOf(hottest)) hottest = row;
  }
  let [peak] = scope.ofLargest(hotnessOf(hottest), [scheme.wallTreatment.temperatureAt(hottest)]);
  for (const patch of heatedPatches(settings)) {
    for (const node of dual.boundaries[patch].nodes) {
      if (!scope.has(rowOfNode[node])) continue;
      peak = Math.max(peak, scheme.wallTreatment.temperatureAt(rowOfNode[node]));
    }
  }
  return inKelvins(scope.largest(peak), units);
}

/** The total temperature of what the inflows bring or, beside a far field, of the free stream. */
function approachTemperature(
  { equations, units }: SolvedFlow,
  flows: readonly PatchFlow[],
): number {
  const { fluid, freestream } = equations;
  const inflows = flows.filter(({ type }) => type === 'inflow');
  const entering = sum(inflows.map((flow) => flow.entering));
  if (!entering || flows.some(({ type }) => type === 'farfield')) {
    return inKelvins(fluid.totalEnthalpyOf(freestream) / fluid.heatCapacity, units);
  }
  return sum(inflows.map((flow) => flow.entering * flow.totalTemperature)) / entering;
}

/** The heat flux over the difference between the wall's temperature and that of the approaching flow. */
export function transferFields(
  solved: SolvedFlow,
  fields: readonly PointField[],
  settings: FlowSettings,
  flows: () => readonly PatchFlow[],
): PointField[] {
  const [fluxes, temperatures] = ['HeatFlux', 'Temperature'].map(
    (name) => fields.find((field) => field.name === name)?.values,
  );
  const { layout, scope } = solved.scheme.part;
  const nodes = heatedPatches(settings)
    .flatMap((patch) => [...layout.dual.boundaries[patch].nodes])
    .filter((node) => scope.has(layout.rowOfNode[node]));
  if (!fluxes || !temperatures || !anywhere(scope, nodes.length > 0)) return [];
  const against = approachTemperature(solved, flows());
  const most = scope.largest(
    nodes.reduce((found, node) => Math.max(found, Math.abs(temperatures[node] - against)), 0),
  );
  const field = solved.fieldFor('HeatTransferCoefficient', 'W/(m² K)');
  for (const node of nodes) {
    const difference = against - temperatures[node];
    field.values[node] =
      Math.abs(difference) > LEAST_DIFFERENCE * most ? fluxes[node] / difference : 0;
  }
  return [{ ...field, wallOnly: true, against }];
}
