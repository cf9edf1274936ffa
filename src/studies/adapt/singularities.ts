/** At shocks, slip walls and sharp edges, the Hessian of a flow misjudges the error. */
import { faceNormals, lengthOf } from '../../mesh/geometry.ts';
import { CORNER_COUNT, type Mesh } from '../../mesh/mesh.ts';
import { norm } from '../../mesh/vectors.ts';
import type { FlowEquations } from '../../physics/equations.formula.ts';
import type { FlowProblem } from '../../problem/problem.ts';

/**
 * The scheme is less accurate at a slip wall, whose flat faces also make entropy that the flow then
 * carries along it. The weights there are raised by this, by the dimension.
 */
const AT_WALL = [1, 1, 12, 3];
/**
 * Inviscid lift is set in the few cells at a sharp trailing edge, and their irregularity changes it
 * as the root of their size. The weights there are raised by this too, by the dimension.
 */
const AT_SHARP_EDGE = [1, 1, 1e3, 1];
/** The mean of the unit normals at a sharp edge is shorter than this. */
const SHARP = 0.6;
/**
 * A conservative scheme gets the jump of a shock right however wide it is, so it causes far less error
 * than its Hessian suggests. Weights are halved where the pressure rises by this share along an edge.
 * In 3D a shock gets too few cells for that to hold until it is much stronger.
 */
const WEAK_SHOCK = [1, 1, 0.015, 0.3];
/** Shocks settle badly on cells that are thinner than this, by the dimension. */
const SHOCK_STRETCH = [1, 1, 4, Infinity];
/** The least Mach number ahead of such a rise, by the dimension. */
const NEARLY_SONIC = [1, 1, 0.8, 1];

/** For each node, the largest relative rise of pressure along a nearly sonic flow at it or beside it. */
function shockStrengths(
  { dimension, nodeCount, coordinates }: Mesh,
  edges: Int32Array,
  equations: FlowEquations,
  state: Float64Array,
): Float64Array {
  const { fluid, names } = equations;
  const own = new Float64Array(nodeCount);
  if (!fluid.isCompressible) return own;
  const width = names.length;
  const machs = own.map((_, node) => {
    const flow = equations.flowOf([...state.subarray(node * width, (node + 1) * width)]);
    return norm(flow.velocity) * Math.sqrt(fluid.compressibility(flow));
  });
  for (let end = 0; end < edges.length; end++) {
    const from = edges[end];
    const to = edges[end ^ 1];
    let along = 0;
    for (let k = 0; k < dimension; k++) {
      const step = coordinates[dimension * to + k] - coordinates[dimension * from + k];
      along += step * state[from * width + 1 + k];
    }
    if (along <= 0 || machs[from] < NEARLY_SONIC[dimension]) continue;
    const place = fluid.pressurePlace;
    const rise = 1 - state[from * width + place] / state[to * width + place];
    own[from] = Math.max(own[from], rise);
    own[to] = Math.max(own[to], rise);
  }
  const spread = own.slice();
  edges.forEach((node, end) => {
    spread[node] = Math.max(spread[node], own[edges[end ^ 1]]);
  });
  return spread;
}

/** The nodes of the walls, and whether each is on a sharp edge. */
function wallNodes({ mesh, settings }: FlowProblem): [number, boolean][] {
  const { dimension, nodeCount, patches } = mesh;
  const sums = new Float64Array(dimension * nodeCount);
  const counts = new Int32Array(nodeCount);
  const walls = patches.filter((_, k) =>
    ['wall', 'slip'].includes(settings.boundaries[k].condition.type),
  );
  for (const block of walls.flatMap(({ faces }) => faces)) {
    const normals = faceNormals(mesh, block);
    block.nodes.forEach((node, at) => {
      const face = Math.floor(at / CORNER_COUNT[block.type]);
      const area = lengthOf(normals, face, dimension);
      for (let k = 0; k < dimension; k++) {
        sums[dimension * node + k] += normals[dimension * face + k] / area;
      }
      counts[node]++;
    });
  }
  return [...counts.keys()]
    .filter((node) => counts[node])
    .map((node) => [node, lengthOf(sums, node, dimension) < SHARP * counts[node]]);
}

/** For each node, a factor on the weights of its errors, and the most that its cells may stretch. */
export function singularities(
  problem: FlowProblem,
  edges: Int32Array,
  equations: FlowEquations,
  state: Float64Array,
): { factors: Float64Array; stretches: Float64Array } {
  const { mesh } = problem;
  const shocks = shockStrengths(mesh, edges, equations, state).map(
    (rise) => rise / WEAK_SHOCK[mesh.dimension],
  );
  const factors = shocks.map((shock) => 1 / (1 + shock));
  const stretches = shocks.map((shock) => SHOCK_STRETCH[mesh.dimension] / Math.min(shock, 1));
  if (!equations.viscous) {
    for (const [node, isSharp] of wallNodes(problem)) {
      factors[node] *= AT_WALL[mesh.dimension] * (isSharp ? AT_SHARP_EDGE[mesh.dimension] : 1);
    }
  }
  return { factors, stretches };
}
