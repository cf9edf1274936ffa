import { z } from 'zod';
import { startRunSensitivity } from '../run/run-sensitivity.ts';
import { MOST_THREADS } from '../run/start-run.ts';
import { SENSITIVITY_PARTS } from '../text/outputs.ts';
import type * as Api from './api.d.ts';
import { callbackOption, checked, pathOption, signalOption } from './options.ts';

const sensitivityOptions = z.strictObject({
  of: z.array(z.string()).min(1).optional(),
  only: z.array(z.enum(SENSITIVITY_PARTS)).min(1).optional(),
  threads: z.int().min(1).max(MOST_THREADS).optional(),
  signal: signalOption,
  onProgress: callbackOption<Api.TaskOptions['onProgress']>(),
});

export const solveSensitivities: typeof Api.solveSensitivities = async (folder, options = {}) => {
  const { of, only, threads, signal, onProgress } = checked(
    'solveSensitivities',
    sensitivityOptions,
    options,
  );
  signal?.throwIfAborted();
  const path = checked('solveSensitivities, folder', pathOption, folder);
  const { parameters, outputs, verdict, warnings, notStored } = await startRunSensitivity(
    { folder: path, outputs: of, parts: only, threads },
    { signal, onProgress },
  ).finished;
  return {
    parameters,
    outputs: Object.fromEntries(
      outputs.map(({ name, value, derivatives, error, errorShare, adjoint }) => [
        name,
        { value, derivatives, error, errorShare, isConverged: adjoint.isConverged },
      ]),
    ),
    verdict,
    warnings: notStored ? [...warnings, notStored.message] : warnings,
  };
};
