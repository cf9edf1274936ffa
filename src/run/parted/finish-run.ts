import { shapeOfMesh } from '../../case/mesh-shape.ts';
import { resolveProblem } from '../../case/resolve-problem.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { readSnapshot } from '../../run-folder/read-snapshot.ts';
import { turnedCase } from '../target-lift.ts';
import { summariseTime } from '../time-summary.ts';
import { patchesOfRun } from '../verdict/case-checks.ts';
import { writeResults } from '../write-results.ts';
import type { Ending, Plan } from './messages.ts';

/** Joins the fields of ranks that have ended and freed their memory, for the tables and the verdict. */
export function finishRun(
  { loaded, folder }: Plan,
  ending: Ending,
): ReturnType<typeof writeResults> {
  const began = performance.now();
  const { outcome, budget, settings, alpha, sectors, ranks } = ending;
  const turned = turnedCase(loaded, alpha === undefined ? undefined : { alpha });
  const { mesh } = resolveProblem(turned, readMesh(loaded.meshPath));
  const snapshot = { ...readSnapshot(folder, 'fields')!, ...budget };
  const { step } = snapshot.record;
  const time = step && settings.time && summariseTime(folder, settings, settings.time, step);
  const patches = patchesOfRun(loaded, shapeOfMesh(mesh));
  const clock = {
    get seconds(): number {
      return ending.seconds + (performance.now() - began) / 1000;
    },
  };
  return writeResults(
    { mesh, settings, loaded, patches, folder, snapshot, outcome, time },
    { mesh, settings },
    { threads: ending.count, ranks, sectors, alpha, clock },
  );
}
