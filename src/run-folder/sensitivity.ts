/** What the adjoints of a run have told, as its folder keeps it. */
import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors/input-error.ts';
import { readFieldFile } from '../formats/field-file.ts';
import type { PointField } from '../problem/results.ts';
import type { Adjoint, OutputName, Parameter } from '../problem/sensitivities.ts';
import type { OutputMap } from '../text/outputs.ts';
import { readRunJson, readTextIfPresent, RUN_FILES } from './files.ts';
import { readSummary } from './summary.ts';

/** What the file of fields has beside the maps, if it has one of the walls. */
export const WALL_FIELDS = { areas: 'WallArea', normals: 'WallNormal' } as const;

export interface StoredOutput {
  readonly name: OutputName;
  readonly value: number;
  readonly unit: string;
  /** By the names of the parameters, for one unit of each. Empty if they were not asked for. */
  readonly derivatives: Readonly<Record<string, number>>;
  /** The estimated grid-converged value less this run's. */
  readonly error?: number;
  /** The size of that, as a share of the value or, if that is near zero, of a floor. */
  readonly errorShare?: number;
  /** False if the estimate shows only the size of the error. */
  readonly hasSettled?: boolean;
  /** Those that the file of fields has. */
  readonly maps: readonly OutputMap[];
  readonly adjoint: Pick<Adjoint, 'isConverged' | 'iterations' | 'residualDrop'>;
  readonly warnings: readonly string[];
}

/** sensitivity.json. Outputs that are asked for later join those that it has. */
export interface SensitivityRecord {
  readonly format: number;
  /** Of Edgewise. */
  readonly version: string;
  /** The stamp of the flow that it is about. */
  readonly flow: string;
  readonly savedAt: string;
  readonly parameters: readonly Parameter[];
  readonly outputs: readonly StoredOutput[];
}

/** Differs once a run has been resumed, or its case edited. Undefined until the run has ended. */
export function flowStamp(folder: string): string | undefined {
  const summary = readSummary(folder);
  if (!summary) return undefined;
  const { iterations, coefficients, quantities } = summary;
  const caseText = readTextIfPresent(join(folder, RUN_FILES.case));
  return createHash('sha256')
    .update(JSON.stringify([iterations, coefficients, quantities, caseText]))
    .digest('hex');
}

/**
 * Undefined if there is none, or if it is about an earlier flow. One that cannot be read counts as
 * none too, since it can be made again and must not hide the run.
 */
export function readSensitivity(folder: string): SensitivityRecord | undefined {
  return unlessUnreadable(() => {
    const record = readRunJson<SensitivityRecord>(join(folder, RUN_FILES.sensitivity));
    const isWhole = Array.isArray(record?.outputs) && Array.isArray(record.parameters);
    return isWhole && record.flow === flowStamp(folder) ? record : undefined;
  });
}

/** The maps of its outputs, by the same rule. */
export function readSensitivityFields(folder: string): readonly PointField[] {
  const path = join(folder, RUN_FILES.sensitivityFields);
  const flow = readSensitivity(folder)?.flow;
  const file = flow && existsSync(path) ? unlessUnreadable(() => readFieldFile(path)) : undefined;
  return file && file.flow === flow ? file.fields : [];
}

export function removeSensitivity(folder: string): void {
  for (const name of [RUN_FILES.sensitivity, RUN_FILES.sensitivityFields]) {
    rmSync(join(folder, name), { force: true });
  }
}

function unlessUnreadable<Content>(read: () => Content | undefined): Content | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
