import { inKelvins, inPascals, type Units } from '../physics/scaling.ts';
import type { FlowEquations } from '../physics/equations.formula.ts';
import { dot } from '../physics/vectors.formula.ts';
import { TRANSPORT } from '../schemes/node-centred/diffusion.formula.ts';
import type { Layout } from '../schemes/parts/layout.ts';
import type { NodeCentredScheme } from '../schemes/node-centred/scheme.ts';
import type { PointField } from '../problem/results.ts';

export interface SolvedFlow {
  /** With the state that it last evaluated. */
  readonly scheme: NodeCentredScheme;
  readonly equations: FlowEquations;
  readonly units: Units;
  readonly fieldFor: (name: string, unit: string, components?: 1 | 3) => PointField;
}

/** As much of it as any scheme has at the nodes. */
interface NodalFlow extends Omit<SolvedFlow, 'scheme'> {
  readonly scheme: Pick<NodeCentredScheme, 'state' | 'velocityGradient'> & {
    readonly part: { readonly layout: Pick<Layout, 'mesh' | 'rowOfNode'> };
  };
}

export interface FieldStore {
  /**
   * Gives each name the same array every time. New ones for each snapshot would pile up faster than
   * they are collected.
   */
  readonly fieldFor: SolvedFlow['fieldFor'];
  /** Fills with zeros what the fields have taken of the room. */
  reclaim(): void;
}

/** As many fields as fit lie in the `room`, which its owner may use between snapshots. */
export function fieldStore(
  nodeCount: number,
  room: Float32Array = new Float32Array(0),
): FieldStore {
  const fields: Record<string, PointField> = {};
  const doubles = new Float64Array(room.buffer, room.byteOffset, room.length >>> 1);
  let taken = 0;
  function take(length: number): Float64Array {
    if (taken + length > doubles.length) return new Float64Array(length);
    taken += length;
    return doubles.subarray(taken - length, taken).fill(0);
  }
  return {
    fieldFor(name, unit, components = 1) {
      fields[name] ??= { name, unit, components, values: take(components * nodeCount) };
      return fields[name];
    },
    reclaim: () => void doubles.fill(0, 0, taken),
  };
}

const totalPressureOf = (pressure: number, squaredMach: number, gamma: number): number =>
  pressure * (1 + 0.5 * (gamma - 1) * squaredMach) ** (gamma / (gamma - 1));

function liquidFields({ scheme, equations, units, fieldFor }: NodalFlow): PointField[] {
  const { rowOfNode } = scheme.part.layout;
  const { dimension, energyPlace, dynamicPressure } = equations;
  const { values, width } = scheme.state;
  const fields = [
    fieldFor('Velocity', 'm/s', 3),
    fieldFor('Pressure', 'Pa'),
    fieldFor('TotalPressure', 'Pa'),
    fieldFor('Cp', ''),
    ...(energyPlace ? [fieldFor('Temperature', 'K')] : []),
  ];
  const [velocities, pressures, totals, cps, temperatures] = fields.map((field) => field.values);
  for (let node = 0; node < rowOfNode.length; node++) {
    const first = rowOfNode[node] * width;
    let total = values[first];
    for (let axis = 0; axis < dimension; axis++) {
      total += 0.5 * values[first + 1 + axis] ** 2;
      velocities[3 * node + axis] = values[first + 1 + axis] * units.speed;
    }
    pressures[node] = inPascals(values[first], units);
    totals[node] = inPascals(total, units);
    cps[node] = (values[first] - equations.freestream.pressure) / dynamicPressure;
    if (energyPlace) temperatures[node] = inKelvins(values[first + energyPlace], units);
  }
  return fields;
}

function gasFields({ scheme, equations, units, fieldFor }: NodalFlow): PointField[] {
  const { mesh, rowOfNode } = scheme.part.layout;
  const { dimension, nodeCount } = mesh;
  const { gamma } = equations.gas;
  const { values, width } = scheme.state;
  const { freestream, dynamicPressure } = equations;
  const machSquared = dot(freestream.velocity, freestream.velocity);
  const freestreamTotal = totalPressureOf(freestream.pressure, machSquared, gamma);
  const specificHeat = units.speed ** 2 / (gamma * (gamma - 1) * units.temperature);
  const fields = [
    fieldFor('Density', 'kg/m³'),
    fieldFor('Velocity', 'm/s', 3),
    fieldFor('Pressure', 'Pa'),
    fieldFor('Temperature', 'K'),
    fieldFor('Mach', ''),
    fieldFor('Cp', ''),
    fieldFor('TotalPressureLoss', ''),
    fieldFor('Entropy', 'J/(kg K)'),
  ];
  const [densities, velocities, pressures, temperatures, machs, cps, losses, entropies] =
    fields.map((field) => field.values);
  for (let node = 0; node < nodeCount; node++) {
    const first = rowOfNode[node] * width;
    const density = values[first];
    const pressure = values[first + dimension + 1];
    const temperature = (gamma * pressure) / density;
    let speedSquared = 0;
    for (let axis = 0; axis < dimension; axis++) {
      speedSquared += values[first + 1 + axis] ** 2;
      velocities[3 * node + axis] = values[first + 1 + axis] * units.speed;
    }
    densities[node] = density * units.density;
    pressures[node] = pressure * units.pressure;
    temperatures[node] = temperature * units.temperature;
    machs[node] = Math.sqrt(speedSquared / temperature);
    cps[node] = (pressure - freestream.pressure) / dynamicPressure;
    losses[node] =
      1 - totalPressureOf(pressure, speedSquared / temperature, gamma) / freestreamTotal;
    entropies[node] = specificHeat * (Math.log(gamma * pressure) - gamma * Math.log(density));
  }
  return fields;
}

function rotationFields({ scheme, units, fieldFor }: NodalFlow): PointField[] {
  const { mesh, rowOfNode } = scheme.part.layout;
  const { dimension, nodeCount } = mesh;
  const { field, firstRow } = scheme.velocityGradient;
  const vorticity = fieldFor('Vorticity', '1/s', 3);
  const q = fieldFor('QCriterion', '1/s²');
  for (let node = 0; node < nodeCount; node++) {
    const first = rowOfNode[node] * field.width + firstRow * dimension;
    q.values[node] = 0;
    for (let a = 0; a < dimension; a++) {
      for (let b = 0; b < dimension; b++) {
        const ab = field.values[first + a * dimension + b] * units.speed;
        const ba = field.values[first + b * dimension + a] * units.speed;
        q.values[node] -= 0.5 * ab * ba;
        if (b === (a + 1) % 3) vorticity.values[3 * node + ((a + 2) % 3)] = ba - ab;
      }
    }
  }
  return [vorticity, q];
}

function turbulenceFields({ scheme, equations, units, fieldFor }: SolvedFlow): PointField[] {
  const { turbulence, transport, state } = scheme;
  if (!turbulence || !transport || !equations.turbulence) return [];
  const { rowOfNode } = scheme.part.layout;
  const unknowns = equations.turbulence.fields.map(({ name, unit, factor }, i) => {
    const field = fieldFor(name, unit);
    const inSiUnits = factor(units.speed);
    for (let node = 0; node < rowOfNode.length; node++) {
      field.values[node] =
        inSiUnits * state.values[rowOfNode[node] * state.width + equations.flowCount + i];
    }
    return field;
  });
  const ratios = fieldFor('EddyViscosityRatio', '');
  const distances = fieldFor('WallDistance', 'm');
  for (let node = 0; node < rowOfNode.length; node++) {
    const row = rowOfNode[node];
    const laminar =
      transport.values[row * transport.width + TRANSPORT.kinematicViscosity] *
      (equations.fluid.isCompressible ? state.values[row * state.width] : 1);
    const isTurbulent = state.values[row * state.width + equations.flowCount] > 0;
    ratios.values[node] = isTurbulent
      ? Math.max(transport.values[row * transport.width + TRANSPORT.viscosity] / laminar - 1, 0)
      : 0;
    distances.values[node] = turbulence.distances.values[2 * row];
  }
  return [...unknowns, ratios, distances];
}

/**
 * Total-pressure loss is a part of the free stream's total pressure, and entropy is measured from
 * the free stream's.
 */
export function flowFields(flow: NodalFlow): PointField[] {
  const stateFields = flow.equations.fluid.isCompressible ? gasFields : liquidFields;
  return [...stateFields(flow), ...rotationFields(flow)];
}

export function volumeFields(flow: SolvedFlow): PointField[] {
  const { part, velocityGradient, wallTreatment } = flow.scheme;
  const shown = { part, velocityGradient, state: wallTreatment.shownState() };
  return [...flowFields({ ...flow, scheme: shown }), ...turbulenceFields(flow)];
}
