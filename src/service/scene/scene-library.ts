import { basename, join } from 'node:path';
import { RUN_FILES } from '../../run-folder/files.ts';
import { framePath } from '../../run-folder/frames.ts';
import { readRunProblem } from '../../run-folder/read-run-problem.ts';
import { readSnapshot } from '../../run-folder/read-snapshot.ts';
import { withAdjointMaps } from '../../scene/adjoint-maps.ts';
import { SPACE_TIME_FILES } from '../../case/space-time-kind.ts';
import { fileStamp } from '../../formats/file-stamp.ts';
import { readFrame, type Frame } from '../../formats/frame.ts';
import { meshStamp } from '../../formats/mesh-files.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { scaledMesh } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { openPartedRun, type PartedRun } from '../../scene/parted-run.ts';
import { sceneOfMesh } from '../../scene/scene-of-mesh.ts';
import type { FlowProblem } from '../../problem/problem.ts';
import type { Snapshot } from '../../problem/results.ts';
import { cutScene } from '../../studies/space-time/cut-scene.ts';
import { readSpaceTime } from '../../studies/space-time/space-time-folder.ts';
import { MOST_COMPARED } from '../../view/report-options.ts';
import type { SceneSource } from './messages.ts';
import { Recent } from '../../kernel/recent.ts';
import type { Scene } from '../../scene/scene.ts';

const stampOf = (path: string): unknown => [path, fileStamp(path)];

const runCaches = (runs: number) => ({
  problems: new Recent<FlowProblem>(runs),
  snapshots: new Recent<Snapshot | undefined>(runs),
  frames: new Recent<Frame>(runs + 1),
  partedRuns: new Recent<PartedRun | undefined>(runs),
  partedScenes: new Recent<Scene>(runs + 1),
});

/**
 * Holds the mesh and the run that were last asked about, and reads them again when their files
 * change.
 */
export class SceneLibrary {
  private readonly meshFiles = new Recent<Mesh>(1);
  private readonly scaledMeshes = new Recent<Mesh>(1);
  private readonly openRun = runCaches(1);
  private comparedRuns = runCaches(MOST_COMPARED - 1);
  private readonly spaceTimes = new Recent<ReturnType<typeof readSpaceTime>>(1);
  private readonly cuts = new Recent<Scene>(3);
  private readonly report: Scene['report'];

  constructor(report: Scene['report']) {
    this.report = report;
  }

  open(source: SceneSource): Scene {
    if (source.kind === 'mesh') {
      return sceneOfMesh(this.meshAt(source.path, source.scale), this.report);
    }
    const { folder } = source;
    if (source.kind === 'cut') {
      const stamp = stampOf(join(folder, SPACE_TIME_FILES.solution));
      const solved = this.spaceTimes.get(stamp, () => readSpaceTime(folder));
      return this.cuts.get([stamp, source.w], () => cutScene(solved, source.w, this.report));
    }
    const { problems, snapshots, frames, partedRuns, partedScenes } = source.compared
      ? this.comparedRuns
      : this.openRun;
    const frame = source.step === undefined ? undefined : framePath(folder, source.step);
    const cut = stampOf(join(folder, RUN_FILES.meshParts));
    const parted = partedRuns.get(cut, () => openPartedRun(folder));
    if (parted) {
      const flow = stampOf(frame ?? join(folder, RUN_FILES.checkpoint));
      return partedScenes.get([cut, flow], () => parted.scene(this.report, frame));
    }
    const { mesh, settings } = problems.get(stampOf(join(folder, RUN_FILES.case)), () => {
      // Those that the last run was compared with need not stay in memory.
      if (!source.compared) this.comparedRuns = runCaches(MOST_COMPARED - 1);
      this.report(`Reading the mesh of ${basename(folder)}`);
      return readRunProblem(folder);
    });
    const snapshot = frame
      ? frames.get(stampOf(frame), () => readFrame(frame, mesh.nodeCount))
      : snapshots.get(
          [RUN_FILES.checkpoint, RUN_FILES.sensitivity].map((name) => stampOf(join(folder, name))),
          () => withAdjointMaps(readSnapshot(folder, 'fields'), folder, mesh),
        );
    return { ...sceneOfMesh(mesh, this.report), run: { folder, settings, snapshot } };
  }

  private meshAt(path: string, scale: number): Mesh {
    const stamp = [path, meshStamp(path)];
    const mesh = this.meshFiles.get(stamp, () => {
      this.report(`Reading ${basename(path)}`);
      return readMesh(path);
    });
    return this.scaledMeshes.get([stamp, scale], () => scaledMesh(mesh, scale));
  }
}
