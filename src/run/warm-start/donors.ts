import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { LoadedCase } from '../../case/loaded-case.ts';
import { RUN_FILES } from '../../run-folder/files.ts';
import { readRunRecord } from '../../run-folder/run-info.ts';
import { loadRunCase } from '../../run-folder/run-mesh.ts';
import { readSensitivity } from '../../run-folder/sensitivity.ts';
import { readSummary } from '../../run-folder/summary.ts';
import { InputError } from '../../errors/input-error.ts';
import type { EarlierRun } from '../run-handle.ts';

/** An earlier run that lends its flow to a new one. */
export interface Donor extends EarlierRun {
  /** As it was run. */
  readonly loaded: LoadedCase;
  readonly hasSameMesh: boolean;
  /** If it has ended. */
  readonly CL?: number;
  /** The lift for each degree, if the adjoint of CL has been solved. */
  readonly liftSlope?: number;
}

/** Checks the runs that a new one starts from. `meshHash` is that of the new run's mesh. */
export function openDonors(
  from: readonly EarlierRun[],
  { definition }: LoadedCase,
  meshHash: string,
): Donor[] {
  return from.map((run) => {
    const record = readRunRecord(run.folder);
    if (!existsSync(join(run.folder, RUN_FILES.checkpoint))) {
      throw new InputError(
        run.folder,
        'This run has saved no flow to start from.',
        'Choose another, or start from the free stream.',
      );
    }
    const loaded = loadRunCase(run.folder);
    const hasSameUnit = (loaded.definition.mesh.unit ?? 'm') === (definition.mesh.unit ?? 'm');
    return {
      ...run,
      loaded,
      hasSameMesh: record.meshHash === meshHash && hasSameUnit,
      CL: readSummary(run.folder)?.coefficients.CL,
      liftSlope: readSensitivity(run.folder)?.outputs.find(({ name }) => name === 'CL')?.derivatives
        .alpha,
    };
  });
}
