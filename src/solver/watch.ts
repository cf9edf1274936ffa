import { freestreamTemperature } from '../problem/profiles.ts';
import { unitsOf } from '../physics/scaling.ts';
import { errorNorms } from '../schemes/sampling.ts';
import { wholeScope, type Scope } from '../schemes/scope.ts';
import { caseFunctions } from '../problem/case-functions.ts';
import type { DiscreteFlow } from '../flows/discrete-flow.ts';
import type { FlowSettings } from '../problem/problem.ts';
import type { Watched } from '../problem/time-results.ts';

/**
 * Measures what a case asks to be told. One thread calls it while the others leave the state alone.
 */
export class Watch {
  private readonly flow: DiscreteFlow;
  private readonly settings: FlowSettings;
  /** Of the flow's unknowns, in their order. */
  private readonly quantities: readonly { name: string; unit: number; zero?: number }[];

  private readonly scope: Scope;

  constructor(flow: DiscreteFlow, settings: FlowSettings, scope = wholeScope(flow.sweep.length)) {
    this.scope = scope;
    const units = unitsOf(settings);
    const { dimension, flowCount } = flow.equations;
    this.flow = flow;
    this.settings = settings;
    const velocity = ['X', 'Y', 'Z']
      .slice(0, dimension)
      .map((axis) => ({ name: `velocity${axis}`, unit: units.speed }));
    const [pressure, temperature] = (['pressure', 'temperature'] as const).map((name) => ({
      name,
      unit: units[name],
      zero: units.zero[name],
    }));
    this.quantities = settings.liquid
      ? [pressure, ...velocity, temperature].slice(0, flowCount)
      : [{ name: 'density', unit: units.density }, ...velocity, pressure];
  }

  probes(): Watched['probes'] {
    const { probes, gas, liquid } = this.settings;
    if (!probes?.length) return undefined;
    const valueAt = this.nodalValues();
    return Object.fromEntries(
      probes.map(({ name, nodes, weights }) => {
        const values = this.scope.total(
          this.quantities.map((_, i) =>
            nodes.reduce((total, node, corner) => total + weights[corner] * valueAt(node, i), 0),
          ),
        );
        const sampled = Object.fromEntries(this.quantities.map(({ name }, i) => [name, values[i]]));
        if (gas) sampled.temperature = sampled.pressure / (sampled.density * gas.gasConstant);
        else if (liquid.heatCapacity) sampled.temperature ??= freestreamTemperature(this.settings);
        return [name, sampled];
      }),
    );
  }

  errors(seconds = 0): Watched['errors'] {
    const { flow, settings, quantities } = this;
    const { exactAt } = caseFunctions(settings, flow.periods);
    if (!exactAt) return undefined;
    const norms = errorNorms(
      flow.scheme,
      flow.positions,
      this.scope,
      exactAt,
      seconds * quantities[1].unit,
    );
    return Object.fromEntries(
      quantities.map(({ name, unit }, i) => [
        name,
        { mean: unit * norms[i].mean, rms: unit * norms[i].rms, largest: unit * norms[i].largest },
      ]),
    );
  }

  private nodalValues(): (node: number, quantity: number) => number {
    const { flow, quantities } = this;
    const { rowOfNode, scheme } = flow;
    if (rowOfNode) {
      const { values, width } = scheme.state;
      return (node, i) =>
        this.scope.has(rowOfNode[node])
          ? (quantities[i].zero ?? 0) + quantities[i].unit * values[rowOfNode[node] * width + i]
          : 0;
    }
    const fields = flow.fields();
    const [density, velocity, pressure] = ['Density', 'Velocity', 'Pressure'].map(
      (name) => fields.find((field) => field.name === name)!.values,
    );
    return (node, i) =>
      i === 0
        ? density[node]
        : i === quantities.length - 1
          ? pressure[node]
          : velocity[3 * node + i - 1];
  }
}
