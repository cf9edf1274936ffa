import { basename } from 'node:path';
import type { LoadedCase } from '../case/loaded-case.ts';
import { readHistory } from '../run-folder/history.ts';
import { readRunInfo, type RunInfo } from '../run-folder/run-info.ts';
import { loadRunCase } from '../run-folder/run-mesh.ts';
import { readSensitivity, type SensitivityRecord } from '../run-folder/sensitivity.ts';
import type { RunSummary } from '../run-folder/summary.ts';
import { InputError } from '../errors/input-error.ts';
import { openRunScene, sceneNear } from '../scene/open-scene.ts';
import { nodeCountOf } from '../scene/reach.ts';
import type { Scene } from '../scene/scene.ts';
import { layoutOf, type RunLayout } from '../scene/solution-queries.ts';
import type { FlowSettings } from '../problem/problem.ts';
import { isAboutForces, isCoefficient, keyNames, type KeyName } from '../text/key-quantities.ts';
import { legendsOfRuns } from '../view/differences.ts';
import { quantitiesOf, type Quantity } from '../view/fields.ts';
import { searchedAngle, type SearchedAngle } from '../view/target-lift.ts';

/**
 * A run that has ended. Its mesh, its flow and its history are read when a section first asks for
 * them.
 */
export class ReportRun {
  readonly info: RunInfo;
  readonly summary: RunSummary;
  readonly case: LoadedCase;
  readonly sensitivity?: SensitivityRecord;
  /** What tables call it. */
  label: string;
  readonly isNamedByStudy: boolean;
  #scene?: Scene;
  #layout?: RunLayout;
  #history?: Readonly<Record<string, number[] | undefined>>;

  constructor(folder: string, nameInStudy?: string) {
    this.info = readRunInfo(folder);
    const { summary, state } = this.info;
    if (!summary) {
      const remedy =
        state === 'interrupted' ? 'Resume it first.' : 'Wait until it ends, or stop it.';
      throw new InputError(
        folder,
        `The run ${state === 'interrupted' ? 'was' : 'is'} ${state}, and has no results yet.`,
        remedy,
      );
    }
    this.summary = summary;
    this.case = loadRunCase(folder);
    this.sensitivity = readSensitivity(folder);
    this.label = nameInStudy ?? basename(folder);
    this.isNamedByStudy = nameInStudy !== undefined;
  }

  get scene(): Scene {
    this.#scene ??= openRunScene(this.info.folder);
    return this.#scene;
  }

  get layout(): RunLayout {
    this.#layout ??= layoutOf(this.scene);
    return this.#layout;
  }

  get settings(): FlowSettings {
    return (this.scene.run as NonNullable<Scene['run']>).settings;
  }

  /** A folder that was archived without its checkpoint still has its forces and its history. */
  get hasFlow(): boolean {
    return this.info.revision > 0;
  }

  /** Whether it has force coefficients that matter. */
  get hasForces(): boolean {
    const { patches, quantities } = this.summary;
    return isAboutForces(quantities) && patches.some(({ counted }) => counted);
  }

  /** What it comes down to, from the most telling down. */
  get keyNames(): KeyName[] {
    return keyNames(this.summary.quantities).filter(
      (name) => this.hasForces || !isCoefficient(name),
    );
  }

  get perDepth(): boolean {
    return this.summary.perDepth ?? this.scene.mesh.dimension === 2;
  }

  get angle(): SearchedAngle | undefined {
    return searchedAngle(this.case.definition, this.summary);
  }

  /** Of the flow that is shown, if the run is unsteady. */
  get time(): number | undefined {
    return this.scene.run?.snapshot?.record.step?.time;
  }

  /** By the name of the column. An empty cell is NaN. */
  get history(): Readonly<Record<string, number[] | undefined>> {
    if (this.#history) return this.#history;
    const { columns, rows } = readHistory(this.info.folder);
    this.#history = Object.fromEntries(
      columns.map((name, index) => [name, rows.map((row) => row[index] ?? NaN)]),
    );
    return this.#history;
  }

  /** The same run, showing its snapshot nearest a time. */
  near(time: number): ReportRun {
    const earlier = new ReportRun(this.info.folder, this.isNamedByStudy ? this.label : undefined);
    earlier.label = this.label;
    earlier.#scene = sceneNear(this.scene, time);
    earlier.#layout = this.layout;
    return earlier;
  }

  get quantities(): Quantity[] {
    return quantitiesOf(this.scene.run?.snapshot?.fields ?? [], this.scene.mesh.dimension);
  }

  quantity(id: string): Quantity | undefined {
    return this.quantities.find((quantity) => quantity.id === id);
  }
}

/**
 * What legends call some runs: by what differs between them, unless a study has named them all so.
 */
export function legendNames(runs: readonly ReportRun[]): string[] {
  if (runs.length === 1 || runs.every(({ isNamedByStudy }) => isNamedByStudy)) {
    return runs.map(({ label }) => label);
  }
  return legendsOfRuns(
    runs.map(({ label, case: { definition }, info, scene }) => ({
      name: label,
      definition,
      meshHash: info.meshHash,
      nodes: nodeCountOf(scene),
    })),
  );
}
