import { counted } from '../../text/amounts.ts';
import type { Mesh } from '../mesh.ts';
import { BoundaryShape, type TrueSurface } from './boundary-shape.ts';
import { coreOf, type CoreOptions } from './core.ts';
import { isLagging } from './operations.ts';
import { countNodes, rebuild } from './rebuild.ts';
import { remesh } from './remesh.ts';
import { Workpiece, type MetricField } from './workpiece.ts';

export interface AdaptOptions extends Partial<CoreOptions> {
  /** The metric is scaled until the mesh has at most so many nodes, and not many fewer. */
  readonly nodes?: number;
  /** Without it, new nodes go on a smooth surface through the old ones. */
  readonly surface?: TrueSurface;
  /** The place of an error. */
  readonly name?: string;
}

/** A mesh may fall short of the nodes that were asked for by this share. */
const SHORTFALL = 0.08;
const MOST_TRIES = 10;
const FAR_TOO_LONG = 2.5;

function medianLength(mesh: Workpiece): number {
  const { nodes, corners } = mesh.cells;
  const lengths = Float64Array.from(mesh.cells, (cell) =>
    mesh.lengthOf(nodes[cell * corners], nodes[cell * corners + 1]),
  );
  return lengths.sort()[lengths.length >> 1];
}

/**
 * Remeshes to a metric. The patches, zones, inner faces, periodic sides and sharp edges survive. The
 * wall layers are made anew, under the remeshed top of them.
 */
export function adaptMesh(first: Mesh, metric: MetricField, options: AdaptOptions = {}): Mesh {
  const { walls = [], nodes, name = 'the adapted mesh' } = options;
  const core = coreOf(first, { ...options, walls });
  let factor = 1;
  const scaled: MetricField = (point, out, at) => {
    metric(point, out, at);
    for (let k = at; k < at + 6; k++) out[k] *= factor;
  };
  const mesh = new Workpiece(core, new BoundaryShape(core, options.surface), scaled);
  // A mesh takes the metric's shape more cheaply while it is coarse. Halving its edges keeps that.
  if (medianLength(mesh) > FAR_TOO_LONG) {
    factor /= 4;
    mesh.useField(scaled);
    remesh(mesh);
    factor *= 4;
    mesh.useField(scaled);
  }
  remesh(mesh);
  for (let tries = 0; nodes && tries < MOST_TRIES; tries++) {
    const share = countNodes(mesh) / nodes;
    if (share <= 1 && (share > 1 - SHORTFALL || tries > 3)) break;
    // Edges near unit length are left alone, so a small change of the metric does less than it should.
    const push = share > 1 && share < 1.06 ? 1.7 + tries / 3 : 1;
    factor *= ((1 - SHORTFALL / 4) / share) ** ((2 * push) / first.dimension);
    mesh.useField(scaled);
    remesh(mesh);
  }
  const lagging = [...mesh.places.keys()].filter((node) => isLagging(mesh, node)).length;
  const adapted = rebuild(mesh, name);
  const note = `${counted(lagging, 'new boundary node')} stayed nearer the old faces than the smooth surface, to keep cells valid.`;
  return { ...adapted, warnings: [...adapted.warnings, ...(lagging ? [note] : [])] };
}
