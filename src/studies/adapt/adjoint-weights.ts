import type { WeightedFields } from '../../mesh/adaptation/error-model.ts';
import { Recovery } from '../../mesh/adaptation/recovery.ts';
import type { Dual } from '../../mesh/dual.ts';
import { spatialPoints } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { nodeGraph } from '../../mesh/node-graph.ts';
import type { FlowEquations } from '../../physics/equations.formula.ts';
import type { FlowProblem } from '../../problem/problem.ts';
import { schemeOptions } from '../../problem/scheme-options.ts';
import { singularities } from './singularities.ts';

/** An adjoint, and the size against which its output's error counts. */
export interface Goal {
  readonly adjoint: Float64Array;
  readonly size: number;
}

const STEP = 1e-6;

/**
 * Writes the derivative of each equation's flux along each axis by each unknown, in that order from
 * the innermost. The turbulence is only carried.
 */
function fluxJacobian(equations: FlowEquations, state: number[], out: Float64Array): void {
  const { dimension, flowCount, fluid } = equations;
  const width = state.length;
  const flows = state
    .slice(0, flowCount)
    .map((value, j) => equations.flowOf(state.with(j, value + STEP)));
  const flow = equations.flowOf(state);
  for (let axis = 0; axis < dimension; axis++) {
    const normal = flow.velocity.map((_, k) => Number(k === axis));
    const flux = fluid.flux(flow, normal);
    for (let j = 0; j < width; j++) {
      const first = (j * dimension + axis) * width;
      if (j >= flowCount) out[first + j] = flow.density * flow.velocity[axis];
      else {
        const changed = fluid.flux(flows[j], normal);
        for (let i = 0; i < flowCount; i++) out[first + i] = (changed[i] - flux[i]) / STEP;
      }
    }
  }
}

/** Writes the jumps of an adjoint from one node to another, less what the gradients at the first give. */
function jumpsOf(
  { coordinates, dimension }: Mesh,
  adjoint: Float64Array,
  gradients: readonly Float64Array[],
  [from, to]: readonly number[],
  out: Float64Array,
): void {
  const width = out.length;
  for (let i = 0; i < width; i++) out[i] = adjoint[to * width + i] - adjoint[from * width + i];
  gradients.forEach((gradient, i) => {
    for (let k = 0; k < dimension; k++) {
      const step = coordinates[dimension * to + k] - coordinates[dimension * from + k];
      out[i] -= gradient[3 * from + k] * step;
    }
  });
}

/**
 * How much an error in each unknown at each node matters to the outputs. It changes the flux through
 * each face of the control volume, and that changes an output by the adjoint's jump across the face.
 * On the tetrahedra of an inviscid flow, what the jumps' linear part adds cancels from face to face.
 */
export function adjointWeights(
  problem: FlowProblem,
  { edges, normals }: Dual,
  state: Float64Array,
  goals: readonly Goal[],
): WeightedFields {
  const { mesh, settings } = problem;
  const { dimension, nodeCount, coordinates } = mesh;
  const { equations } = schemeOptions(settings);
  const width = equations.names.length;
  const { start, neighbours, edges: edgeOf } = nodeGraph(nodeCount, edges);
  const jacobian = new Float64Array(width * dimension * width);
  const weights = new Float64Array(state.length);
  const recovery =
    dimension === 3 && !equations.viscous && new Recovery(spatialPoints(mesh), mesh.cells);
  const gradients = goals.map(({ adjoint }) =>
    recovery ? equations.names.map((_, i) => recovery.gradientOf(adjoint, width, i)) : [],
  );
  const jumps = new Float64Array(width);
  for (let node = 0; node < nodeCount; node++) {
    fluxJacobian(equations, [...state.subarray(node * width, (node + 1) * width)], jacobian);
    for (let link = start[node]; link < start[node + 1]; link++) {
      const other = neighbours[link];
      const radius = settings.axisymmetric
        ? coordinates[2 * node + 1] + coordinates[2 * other + 1]
        : 1;
      for (const [goal, { adjoint, size }] of goals.entries()) {
        jumpsOf(mesh, adjoint, gradients[goal], [node, other], jumps);
        for (let j = 0, at = 0; j < width; j++) {
          let change = 0;
          for (let axis = 0; axis < dimension; axis++) {
            const area = normals[edgeOf[link] * dimension + axis];
            for (let i = 0; i < width; i++) change += area * jacobian[at++] * jumps[i];
          }
          weights[node * width + j] += (radius * Math.abs(change)) / size;
        }
      }
    }
  }
  const { factors, stretches } = singularities(problem, edges, equations, state);
  for (let at = 0; at < weights.length; at++) weights[at] *= factors[Math.floor(at / width)];
  return { values: state, weights, width, stretches };
}
