/** The adjoints of a finished run, as the command, the library and the window ask for them. */
import { InputError } from '../errors/input-error.ts';
import { cannotWrite } from '../formats/write-failure.ts';
import { startJob, type Job, type JobOptions, type Stage } from '../jobs/job.ts';
import type { Parameter, SensitivityPart } from '../problem/sensitivities.ts';
import { errorCode } from '../run-folder/files.ts';
import { readRunInfo } from '../run-folder/run-info.ts';
import { flowStamp, type StoredOutput } from '../run-folder/sensitivity.ts';
import { readSummary } from '../run-folder/summary.ts';
import type { RunVerdict } from '../run-folder/verdict.ts';
import { adjointRefusal, checkedOutputs } from './adjoint-requests.ts';
import { startSensitivity } from './sensitivity-job.ts';
import { listedOutputs, storeSensitivities } from './store-sensitivities.ts';

export interface SensitivityRequest {
  readonly folder: string;
  /** By default the one or two that the run comes down to. */
  readonly outputs?: readonly string[];
  /** By default all. */
  readonly parts?: readonly SensitivityPart[];
  /** By default as many as a run would have. */
  readonly threads?: number;
}

export interface SensitivityResult {
  readonly parameters: readonly Parameter[];
  /** Those that were asked for. The folder may have more. */
  readonly outputs: readonly StoredOutput[];
  readonly perDepth?: boolean;
  readonly warnings: readonly string[];
  readonly verdict?: RunVerdict;
  /** Why the folder could not take the results. */
  readonly notStored?: InputError;
}

/** Throws at once if the run cannot have an adjoint. */
export function startRunSensitivity(
  { folder, outputs: names, parts, threads }: SensitivityRequest,
  options?: JobOptions<Stage>,
): Job<Stage, SensitivityResult> {
  const run = readRunInfo(folder);
  const refusal = adjointRefusal(run);
  if (refusal) throw new InputError(folder, refusal.fault, refusal.remedy);
  const summary = run.summary!;
  const outputs = names && checkedOutputs(names, summary, folder);
  const flow = flowStamp(folder);

  return startJob(async ({ signal, report }) => {
    const job = startSensitivity(
      { folder, outputs, parts, threads },
      { signal, onProgress: report },
    );
    const found = await job.finished;
    let notStored: InputError | undefined;
    try {
      storeSensitivities(folder, found, flow);
    } catch (error) {
      if (!errorCode(error)) throw error;
      notStored = cannotWrite('The sensitivities', folder, error);
    }
    return {
      parameters: found.parameters,
      outputs: listedOutputs(found, summary.perDepth),
      perDepth: summary.perDepth,
      warnings: found.warnings,
      verdict: notStored ? undefined : readSummary(folder)?.verdict,
      notStored,
    };
  }, options);
}
