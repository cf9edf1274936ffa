import { InputError } from '../errors/input-error.ts';
import { framePath, listFrames } from '../run-folder/frames.ts';
import { readRunProblem } from '../run-folder/read-run-problem.ts';
import { readSnapshot } from '../run-folder/read-snapshot.ts';
import { readFrame } from '../formats/frame.ts';
import { withAdjointMaps } from './adjoint-maps.ts';
import { solvedRunOf } from './lookups.ts';
import { openPartedRun } from './parted-run.ts';
import { sceneOfMesh } from './scene-of-mesh.ts';
import type { Scene } from './scene.ts';

/** A run with its latest flow, and the maps of any adjoints among its fields. */
export function openRunScene(folder: string): Scene {
  const parted = openPartedRun(folder);
  if (parted) return parted.scene();
  const { mesh, settings } = readRunProblem(folder);
  const snapshot = withAdjointMaps(readSnapshot(folder, 'fields'), folder, mesh);
  return { ...sceneOfMesh(mesh), run: { folder, settings, snapshot } };
}

/**
 * The step of the snapshot nearest a time. Undefined if that is the latest flow, as in a steady
 * run.
 */
export function stepNear({ run }: Scene, time: number): number | undefined {
  const last = run?.snapshot?.record.step?.time;
  if (!run || last === undefined) return undefined;
  const [nearest] = listFrames(run.folder).sort(
    (a, b) => Math.abs(a.time - time) - Math.abs(b.time - time),
  );
  return nearest && Math.abs(nearest.time - time) < Math.abs(last - time)
    ? nearest.step
    : undefined;
}

/** The same run at whichever of its snapshots is nearest a time. */
export function sceneNear(scene: Scene, time: number): Scene {
  const { run } = scene;
  const step = stepNear(scene, time);
  if (!run?.snapshot || step === undefined) return scene;
  if (scene.parts) return scene.parts.atFrame(framePath(run.folder, step));
  const frame = readFrame(framePath(run.folder, step), scene.mesh.nodeCount);
  return { ...scene, run: { ...run, snapshot: { ...run.snapshot, ...frame } } };
}

/** A run that has a flow, at the snapshot nearest `time` if that is given. */
export function openRunSceneAt(folder: string, time?: number): Scene {
  const latest = openRunScene(folder);
  const { step } = solvedRunOf(latest).snapshot.record;
  if (time === undefined) return latest;
  if (step) return sceneNear(latest, time);
  throw new InputError(
    folder,
    'The run is steady, so it has no times to choose from.',
    'Leave the time out.',
  );
}
