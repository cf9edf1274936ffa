import { share } from '../kernel/share.ts';
import { buildDual } from '../mesh/dual.ts';
import { wallPatches } from '../physics/conditions.ts';
import { layOut, type Layout } from '../schemes/node-centred/layout.ts';
import type { FlowProblem, FlowSettings } from './problem.ts';

/** A problem shared out among threads. Its bulk is in shared memory, so it is cheap to post to them. */
export interface PreparedProblem {
  readonly settings: FlowSettings;
  readonly layout: Layout;
}

export function prepareProblem({ mesh, settings }: FlowProblem, threads: number): PreparedProblem {
  const walls = wallPatches(settings.boundaries.map(({ condition }) => condition));
  const layout = layOut(mesh, buildDual(mesh), threads, walls, settings.reference.dragDirection);
  return { settings, layout: threads > 1 ? share(layout) : layout };
}
