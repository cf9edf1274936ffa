import type { FlowEquations } from '../physics/equations.formula.ts';
import { FREESTREAM_CHI, KARMAN } from '../physics/sa.formula.ts';
import type { NodeCentredScheme } from '../schemes/node-centred/scheme.ts';

/** Reichardt's law of the wall. */
const uPlus = (yPlus: number): number =>
  Math.log1p(KARMAN * yPlus) / KARMAN + 7.8 * (1 - Math.exp(-yPlus / 11) - (yPlus / 11) * Math.exp(-yPlus / 3));

/** Lays a flat plate's turbulent layer on every wall. Growing one from the free stream's ν̃ would take a dozen steps. */
function guessBoundaryLayers({ state, owned }: NodeCentredScheme, equations: FlowEquations, distances: Float64Array, length: number): void {
  const { values, width } = state;
  const reynolds = (Math.hypot(...equations.freestream.velocity) * length) / equations.gas.viscosity;
  // The one-seventh power laws for thickness and skin friction.
  const thickness = (0.16 * length) / reynolds ** (1 / 7);
  const edgePlus = ((reynolds * thickness) / length) * Math.sqrt(0.0135 / reynolds ** (1 / 7));
  const edgeSpeed = uPlus(edgePlus);
  for (let row = owned.start; row < owned.end; row++) {
    const height = distances[row] / thickness;
    if (height >= 1) continue;
    const speedPart = uPlus(height * edgePlus) / edgeSpeed;
    for (let axis = 0; axis < equations.dimension; axis++) values[row * width + 1 + axis] *= speedPart;
    values[row * width + equations.flowCount] = height * (FREESTREAM_CHI + KARMAN * edgePlus * (1 - height) ** 2);
  }
}

/** The free stream everywhere, at rest on no-slip walls. `length` is that of the body. */
export function coldStart(scheme: NodeCentredScheme, equations: FlowEquations, length: number): void {
  const { state, owned, walls, wallDistance } = scheme;
  const { values, width } = state;
  const freestream = equations.freestreamState;
  for (let i = owned.start * width; i < owned.end * width; i++) values[i] = freestream[i % width];
  if (wallDistance) guessBoundaryLayers(scheme, equations, wallDistance.values, length);
  for (const { rows, temperature } of walls) {
    const atWall = freestream.map((value, i) => (i === 0 ? 1 / (temperature ?? 1) : i === equations.flowCount - 1 ? value : 0));
    for (const row of rows) values.set(atWall, row * width);
  }
}

/** Sets this thread's rows from states in the mesh's order. */
export function writeState({ state, owned, part }: NodeCentredScheme, states: Float64Array): void {
  const { values, width } = state;
  for (let row = owned.start; row < owned.end; row++) {
    for (let i = 0; i < width; i++) values[row * width + i] = states[part.layout.nodeOfRow[row] * width + i];
  }
}

/** Fills `states` with those of all threads, in the mesh's order. */
export function readState({ state, part }: NodeCentredScheme, states: Float64Array): Float64Array {
  const { values, width } = state;
  const { rowOfNode } = part.layout;
  for (let node = 0; node < rowOfNode.length; node++) {
    for (let i = 0; i < width; i++) states[node * width + i] = values[rowOfNode[node] * width + i];
  }
  return states;
}
