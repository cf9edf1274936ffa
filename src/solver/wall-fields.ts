import { dot } from '../physics/vectors.formula.ts';
import { TRANSPORT } from '../schemes/node-centred/diffusion.formula.ts';
import type { Layout } from '../schemes/node-centred/layout.ts';
import { lengthOf } from '../schemes/node-centred/part.ts';
import type { Loads } from './loads.ts';
import type { FlowSettings } from './problem.ts';
import type { PointField } from './results.ts';
import type { SolvedFlow } from './volume-fields.ts';

function wallNormals({ mesh, dual }: Layout, loads: Loads): Float64Array {
  const { dimension } = mesh;
  const sums = new Float64Array(dimension * mesh.nodeCount);
  for (const { nodes, normals } of dual.boundaries.filter((_, patch) => loads.isNoSlip(patch))) {
    for (let i = 0; i < normals.length; i++) sums[nodes[Math.floor(i / dimension)] * dimension + (i % dimension)] += normals[i];
  }
  return sums;
}

/** The height above the wall of the neighbour that lies most nearly along its normal. */
function firstHeight({ mesh, graph }: Layout, node: number, normal: Float64Array, noSlipAreas: Float64Array): number {
  const { coordinates, dimension } = mesh;
  let [height, alignment] = [0, -1];
  for (let link = graph.start[node]; link < graph.start[node + 1]; link++) {
    const other = graph.neighbours[link];
    if (noSlipAreas[other]) continue;
    let across = 0, squaredLength = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const step = coordinates[other * dimension + axis] - coordinates[node * dimension + axis];
      across += step * normal[axis];
      squaredLength += step * step;
    }
    if (across ** 2 / squaredLength > alignment) [height, alignment] = [Math.abs(across), across ** 2 / squaredLength];
  }
  return height;
}

/** At a sharp edge the two sides' normals nearly cancel, so shear cannot be told from pressure. It takes its neighbours' mean. */
function fillSharpEdges({ graph }: Layout, fields: readonly PointField[], isSharp: (node: number) => boolean, noSlipAreas: Float64Array): void {
  for (let node = 0; node < noSlipAreas.length; node++) {
    if (!noSlipAreas[node] || !isSharp(node)) continue;
    const smooth = graph.neighbours.subarray(graph.start[node], graph.start[node + 1]).filter((other) => noSlipAreas[other] && !isSharp(other));
    for (const { values, components } of smooth.length ? fields : []) {
      for (let i = 0; i < components; i++) values[node * components + i] = smooth.reduce((total, other) => total + values[other * components + i], 0) / smooth.length;
    }
  }
}

/**
 * SkinFriction is the shear stress over the free stream's dynamic pressure. Cf is its size, negative where it points
 * upstream. HeatFlux is positive from the fluid into the wall.
 */
export function wallFields({ scheme, equations, units, fieldFor }: SolvedFlow, loads: Loads, { boundaries, reference }: FlowSettings): PointField[] {
  const { transport, state, reactions } = scheme;
  if (!transport) return [];
  const { layout } = scheme.part;
  const { dimension, nodeCount } = layout.mesh;
  const fields = [fieldFor('SkinFriction', '', 3), fieldFor('Cf', ''), fieldFor('YPlus', ''), fieldFor('HeatFlux', 'W/m²')];
  const [frictions, cfs, yPluses, heatFluxes] = fields.map((field) => field.values);
  const dynamicPressure = 0.5 * dot(equations.freestream.velocity, equations.freestream.velocity);
  const normals = wallNormals(layout, loads);
  const normal = new Float64Array(dimension);

  for (let node = 0; node < nodeCount; node++) {
    const area = loads.noSlipAreas[node];
    if (!area) continue;
    const row = layout.rowOfNode[node];
    const momentum = row * state.width + 1;
    const normalLength = lengthOf(normals, node, dimension) || 1;
    let [across, downstream] = [0, 0];
    for (let axis = 0; axis < dimension; axis++) {
      normal[axis] = normals[node * dimension + axis] / normalLength;
      across += reactions.values[momentum + axis] * normal[axis];
    }
    for (let axis = 0; axis < dimension; axis++) {
      frictions[3 * node + axis] = (across * normal[axis] - reactions.values[momentum + axis]) / (area * dynamicPressure);
      downstream += frictions[3 * node + axis] * reference.dragDirection[axis];
    }
    const size = lengthOf(frictions, node, 3);
    const frictionSpeed = Math.sqrt((size * dynamicPressure) / state.values[row * state.width]);
    cfs[node] = downstream < 0 ? -size : size;
    yPluses[node] = (firstHeight(layout, node, normal, loads.noSlipAreas) * frictionSpeed) / transport.values[row * transport.width + TRANSPORT.kinematicViscosity];
  }
  const isSharp = (node: number): boolean => lengthOf(normals, node, dimension) < 0.7 * loads.noSlipAreas[node];
  fillSharpEdges(layout, fields.slice(0, 3), isSharp, loads.noSlipAreas);

  boundaries.forEach(({ condition }, patch) => {
    if (condition.type !== 'wall' || condition.temperature === undefined) return;
    for (const node of layout.dual.boundaries[patch].nodes) {
      const heat = -reactions.values[layout.rowOfNode[node] * state.width + dimension + 1];
      if (loads.noSlipAreas[node]) heatFluxes[node] = (heat / loads.noSlipAreas[node]) * units.pressure * units.speed;
    }
  });
  return fields.map((field) => ({ ...field, wallOnly: true }));
}
