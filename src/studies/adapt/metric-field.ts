import { changeEigenvalues, EXPONENTIAL, LOGARITHM } from '../../mesh/adaptation/tensors.ts';
import type { MetricField } from '../../mesh/adaptation/workpiece.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { NearestSurface } from '../../mesh/nearest-surface.ts';
import { Locator } from '../../post/locator.ts';

/**
 * Interpolates the logarithms of the metrics at a mesh's nodes, so that sizes change geometrically.
 * The field takes and gives lengths in a unit of `metres`.
 */
export function metricField(mesh: Mesh, metrics: Float64Array, metres: number): MetricField {
  const logarithms = metrics.map((value) => value * metres ** 2);
  for (let at = 0; at < metrics.length; at += 6) {
    changeEigenvalues(logarithms, at, mesh.dimension, LOGARITHM);
  }
  const locator = new Locator(mesh);
  const boundary = new NearestSurface(mesh, [...mesh.patches.keys()]);
  const place = new Float64Array(3);
  return (point, out, at) => {
    for (let k = 0; k < 3; k++) place[k] = point[k] * metres;
    const isInside = locator.find(place);
    if (!isInside) boundary.find(place);
    const { nodes, weights } = isInside ? locator.cell : boundary;
    out.fill(0, at, at + 6);
    for (let i = 0; i < nodes.length; i++) {
      for (let k = 0; k < 6; k++) out[at + k] += weights[i] * logarithms[6 * nodes[i] + k];
    }
    changeEigenvalues(out, at, mesh.dimension, EXPONENTIAL);
  };
}
