import type { Field } from '../../kernel/loop.ts';
import { faceNormals, lengthOf } from '../../mesh/geometry.ts';
import { CORNER_COUNT } from '../../mesh/mesh.ts';
import { pointOf } from '../../mesh/node-images.ts';
import { dot, scaled, sum, unit, type Vector } from '../../physics/vectors.formula.ts';
import { termsBefore } from '../parts/boundary-lists.ts';
import type { Part } from '../parts/part.ts';

export interface Inlet {
  readonly isSteady: boolean;
  /** `normal` points out of the fluid. */
  velocityAt(point: Vector, normal: Vector, time: number): number[];
  temperatureAt(point: Vector, time: number): number;
}

const GAUSS = [0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)];
/** The corners' shares in the points of a rule with equal weights that is exact for quadratics. */
const QUADRATURE = {
  line: GAUSS.map((s) => [1 - s, s]),
  triangle: [0, 1, 2].map((near) => [0, 1, 2].map((corner) => (corner === near ? 2 / 3 : 1 / 6))),
  quadrilateral: GAUSS.flatMap((s) =>
    GAUSS.map((t) => [(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t]),
  ),
};

/** The volume that leaves through a patch in a unit of time. */
function integratedFlow(part: Part, patch: number, inlet: Inlet, time: number): number {
  const { mesh, dual } = part.layout;
  const { dimension } = mesh;
  let total = 0;
  for (const block of mesh.patches[patch].faces) {
    const normals = faceNormals(mesh, block);
    const count = CORNER_COUNT[block.type];
    const rule = QUADRATURE[block.type];
    for (let face = 0; face * count < block.nodes.length; face++) {
      const area = [...normals.subarray(face * dimension, (face + 1) * dimension)];
      const nodes = [...block.nodes.subarray(face * count, (face + 1) * count)];
      const corners = nodes.map((node) => pointOf(mesh, node));
      const counted = sum(nodes.map((node) => part.shareInScope(node))) / count;
      for (const shares of rule) {
        const point = area.map((_, axis) =>
          dot(
            shares,
            corners.map((corner) => corner[axis]),
          ),
        );
        const girth = dual.sections ? 2 * Math.PI * point[1] : 1;
        total +=
          (counted * girth * dot(inlet.velocityAt(point, unit(area), time), area)) / rule.length;
      }
    }
  }
  return part.scope.total([total])[0];
}

/**
 * Writes the velocity and the temperature of this thread's terms of a patch. Values at the nodes
 * would miss a curved profile's flow by the trapezoid rule's error, so they are scaled to meet it.
 */
export function sampleInlet(
  part: Part,
  patch: number,
  inlet: Inlet,
  time: number,
  { values, width }: Field,
): void {
  const { mesh, dual, rowOfNode } = part.layout;
  const { nodes, sources, normals } = dual.boundaries[patch];
  const { dimension } = mesh;
  let net = 0;
  let gross = 0;
  const velocities = Array.from(sources, (source, term) => {
    const area = [...normals.subarray(term * dimension, (term + 1) * dimension)];
    const normal = scaled(1 / (lengthOf(normals, term, dimension) || 1), area);
    const velocity = inlet.velocityAt(pointOf(mesh, source), normal, time);
    const flow = part.shareInScope(nodes[term]) * dot(velocity, area);
    net += flow;
    gross += Math.abs(flow);
    return velocity;
  });
  [net, gross] = part.scope.total([net, gross]);
  // Where as much leaves as enters, the ratio would mean nothing.
  const factor = Math.abs(net) > gross / 2 ? integratedFlow(part, patch, inlet, time) / net : 1;
  const first = termsBefore(dual, patch);
  velocities.forEach((velocity, term) => {
    if (!part.owns(rowOfNode[nodes[term]])) return;
    const temperature = inlet.temperatureAt(pointOf(mesh, sources[term]), time);
    values.set([...scaled(factor, velocity), temperature], (first + term) * width);
  });
}
