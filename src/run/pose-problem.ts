import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { resolveProblem } from '../case/resolve-problem.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { FlowProblem } from '../problem/problem.ts';
import type { Snapshot } from '../problem/results.ts';
import { RUN_FILES } from '../run-folder/files.ts';
import { withControlVolumes } from './keep-control-volumes.ts';
import type { PrepareOrder } from './messages.ts';
import { turnedCase } from './target-lift.ts';

/**
 * A run that has used up its iterations gets as many again, but one that was killed only what it
 * had left.
 */
function withRoomToGoOn(
  { mesh, settings }: FlowProblem,
  iteration = 0,
  wasKilled = false,
): FlowProblem {
  const given = settings.stop.iterations;
  const iterations =
    iteration < given
      ? given
      : wasKilled
        ? given * Math.ceil(iteration / given)
        : iteration + given;
  return { mesh, settings: { ...settings, stop: { ...settings.stop, iterations } } };
}

/** Gives the problem of a run that goes on from `earlier`, at the angle of its search for a lift. */
export function problemPoser(
  { loaded, folder }: Pick<PrepareOrder, 'loaded' | 'folder'>,
  meshInFile: Mesh,
  earlier?: Snapshot,
): (search?: { alpha: number }) => FlowProblem {
  const wasKilled = !existsSync(join(folder, RUN_FILES.summary));
  return (search) => {
    const problem = resolveProblem(turnedCase(loaded, search), meshInFile);
    return withControlVolumes(
      withRoomToGoOn(problem, earlier?.record.iteration, wasKilled),
      earlier?.restart,
    );
  };
}
