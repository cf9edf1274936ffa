import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { version } from '../../package.json';
import { keepTables, removeTables } from '../case/kept-tables.ts';
import { loadCase } from '../case/load-case.ts';
import type { LoadedCase } from '../case/loaded-case.ts';
import { errorCode, RUN_FILES, RUN_FORMAT } from '../run-folder/files.ts';
import { lockFolder, type FolderLock } from '../run-folder/lock.ts';
import { isRunFolder, readRunRecord, type RunRecord } from '../run-folder/run-info.ts';
import { loadRunCase } from '../run-folder/run-mesh.ts';
import { removeSensitivity } from '../run-folder/sensitivity.ts';
import type { RunSummary } from '../run-folder/summary.ts';
import { parseCaseText, printCaseText } from '../case/schema/case-text.ts';
import { setCaseValue } from '../case/schema/edit-case.ts';
import { writeFileAtomically } from '../formats/atomic-file.ts';
import { copyEnding, copyMesh, hashMeshInBackground, requireMesh } from '../formats/mesh-files.ts';
import { InputError } from '../errors/input-error.ts';
import { makeRunFolder, requireUnused } from './choose-folder.ts';
import { findResumable, requireSameFlow } from './find-resumable.ts';
import { removeHalfWrittenFiles } from './half-written.ts';
import { RunFailed, type RunRequest } from './run-handle.ts';
import { cannotWrite } from '../formats/write-failure.ts';
import { prismForm } from '../formats/vtk-prisms.ts';

export const asJson = (content: object): string => `${JSON.stringify(content, null, 2)}\n`;

/** A locked run folder, and the files in it that the host writes. */
export class OpenRun {
  readonly loaded: LoadedCase;
  readonly folder: string;
  private readonly request: RunRequest;
  private readonly made: readonly string[] = [];
  private readonly meshName: string;
  private readonly lock: FolderLock;
  private readonly earlier?: RunRecord;
  private record?: RunRecord;
  private isPaused = false;

  constructor(request: RunRequest) {
    const casePath = isRunFolder(request.casePath)
      ? join(request.casePath, RUN_FILES.case)
      : request.casePath;
    if (casePath !== request.casePath && !existsSync(casePath)) {
      throw new InputError(
        request.casePath,
        'This run was cut off before it began, so it holds no work.',
        'Run its case again.',
      );
    }
    // A run that goes on by its own case reads its own copy of the mesh.
    if (request.resume && casePath !== request.casePath) loadRunCase(request.casePath);
    // A faulty EDGEWISE_VTK is refused now, not when the solution is written.
    prismForm();
    this.request = request;
    this.loaded = loadCase(casePath, request.overrides);
    requireMesh(this.loaded.meshPath);
    this.meshName = `mesh${copyEnding(this.loaded.meshPath)}`;

    const resumable = request.resume ? findResumable(casePath, request.out) : undefined;
    // A run killed in its first moments has no case yet, and starts afresh.
    if (resumable && existsSync(join(resumable, RUN_FILES.case))) {
      const asRun = loadCase(join(resumable, RUN_FILES.case));
      requireSameFlow(this.loaded, asRun);
      this.earlier = readRunRecord(resumable);
      this.meshName = asRun.definition.mesh.file;
    }
    try {
      ({ folder: this.folder, made: this.made } = resumable
        ? { folder: resumable, made: [] }
        : makeRunFolder(casePath, request.out));
      this.lock = lockFolder(this.folder);
    } catch (error) {
      if (!errorCode(error)) throw error;
      throw cannotWrite('The run folder', request.out ?? casePath, error);
    }
    try {
      if (!resumable) requireUnused(this.folder, this.meshName);
    } catch (error) {
      this.lock.release();
      throw error;
    }
  }

  get resume(): boolean {
    return this.earlier !== undefined;
  }

  get from(): RunRecord['from'] {
    return this.record?.from;
  }

  /** Going on with the same number of threads repeats an unbroken run bit for bit. */
  get earlierThreads(): number | undefined {
    return this.earlier?.threads;
  }

  /**
   * Gives a new folder its record, mesh and case, or checks the mesh against an old one. Returns
   * the mesh's hash.
   */
  async stock(threads: number): Promise<string> {
    const { meshPath, path } = this.loaded;
    const meshHash = await hashMeshInBackground(meshPath).catch(() => {
      throw new InputError(
        meshPath,
        'The mesh cannot be read.',
        'Check that it is a file, and its permissions.',
      );
    });
    if (this.earlier && meshHash !== this.earlier.meshHash) {
      throw new InputError(
        meshPath,
        `This is not the mesh that ${this.folder} ran on.`,
        'Leave out --resume to start a new run.',
      );
    }
    const [source, ...from] = [path, ...(this.request.from ?? []).map(({ folder }) => folder)].map(
      (other) => relative(this.folder, other).replaceAll('\\', '/'),
    );
    const { overrides = [] } = this.request;
    const origin = this.earlier ?? {
      source,
      from: from.length ? from : undefined,
      overrides,
      startedAt: new Date().toISOString(),
    };
    this.record = { format: RUN_FORMAT, ...origin, version, threads, meshHash, failure: undefined };
    removeHalfWrittenFiles(this.folder);
    if (!this.earlier) {
      this.writeRecord({});
      await copyMesh(meshPath, this.pathOf(this.meshName), this.request.linkMesh);
      this.writeCase();
    }
    return meshHash;
  }

  /** Leaves everything as it was before the run was asked for. */
  abandon(): void {
    if (!this.earlier) {
      for (const name of [RUN_FILES.case, this.meshName, RUN_FILES.record]) {
        rmSync(this.pathOf(name), { force: true });
      }
      removeTables(this.loaded, this.folder);
    }
    this.lock.release();
    for (const folder of this.made) if (!readdirSync(folder).length) rmdirSync(folder);
  }

  /** The solver has accepted the case. */
  begin(threads: number, transport?: string): void {
    if (this.earlier) {
      rmSync(this.pathOf(RUN_FILES.summary), { force: true });
      removeSensitivity(this.folder);
      this.writeCase();
    }
    if (this.earlier || transport || threads !== this.record?.threads) {
      this.writeRecord({ threads, transport });
    }
  }

  /** Leaves the folder ready for another process to resume, with the case as it now stands. */
  handOver(): void {
    if (this.earlier) this.writeCase();
    this.lock.release();
  }

  /** Under a target CL the case as it was run states the angle that the search has come to. */
  setAlpha(alpha: number): void {
    this.writeCase(alpha);
  }

  /** Obeys a request to stop from another process, and breaks off if one takes the folder over. */
  watch(stop: () => void, fail: (error: Error) => void): void {
    this.lock.watch(stop, () =>
      fail(new RunFailed('Another process has taken the run folder over.')),
    );
  }

  setPaused(paused: boolean): void {
    if (paused === this.isPaused) return;
    this.isPaused = paused;
    this.lock.setPaused(paused);
  }

  finish(summary: RunSummary): void {
    writeFileAtomically(this.pathOf(RUN_FILES.summary), asJson(summary));
    this.lock.release();
  }

  fail(failure: string): void {
    try {
      if (this.lock.isHeld()) this.writeRecord({ failure });
    } catch {
      // The disk may be what failed. The caller reports the first error.
    }
    this.lock.release();
  }

  private writeRecord(changes: Partial<RunRecord>): void {
    this.record &&= { ...this.record, ...changes };
    writeFileAtomically(this.pathOf(RUN_FILES.record), asJson({ ...this.record }));
  }

  private writeCase(alpha?: number): void {
    const { document } = parseCaseText(this.loaded.text);
    setCaseValue(document, ['mesh', 'file'], this.meshName);
    keepTables(this.loaded, document, this.folder, this.resume || alpha !== undefined);
    if (alpha !== undefined) setCaseValue(document, ['freestream', 'alpha'], alpha);
    writeFileAtomically(this.pathOf(RUN_FILES.case), printCaseText(document));
  }

  private pathOf(name: string): string {
    return join(this.folder, name);
  }
}
