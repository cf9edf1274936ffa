import type { FlowEquations } from '../physics/equations.formula.ts';
import type { NodeCentredScheme } from '../schemes/node-centred/scheme.ts';

/** The free stream everywhere, at rest on no-slip walls. */
export function coldStart({ state, owned, walls }: NodeCentredScheme, equations: FlowEquations): void {
  const { values, width } = state;
  const freestream = equations.freestreamState;
  for (let i = owned.start * width; i < owned.end * width; i++) values[i] = freestream[i % width];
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

/** All threads' states, in the mesh's order. */
export function readState({ state, part }: NodeCentredScheme): Float64Array {
  const { values, width } = state;
  const { rowOfNode } = part.layout;
  const states = new Float64Array(rowOfNode.length * width);
  for (let node = 0; node < rowOfNode.length; node++) {
    for (let i = 0; i < width; i++) states[node * width + i] = values[rowOfNode[node] * width + i];
  }
  return states;
}
