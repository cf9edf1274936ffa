import { runOnThread } from '../jobs/job-thread.ts';
import { startJob, type Job, type JobOptions, type Stage } from '../jobs/job.ts';
import type { OutputName, Sensitivities, SensitivityPart } from '../problem/sensitivities.ts';

export interface SensitivityOrder {
  /** Of a steady run that has ended. */
  readonly folder: string;
  /** By default those of the run's key results that have an adjoint. */
  readonly outputs?: readonly OutputName[];
  /** By default all. */
  readonly parts?: readonly SensitivityPart[];
  /** The most to use. By default as many as a run would. */
  readonly threads?: number;
}

/** Solves the adjoints of a run on threads of its own. It writes nothing. */
export const startSensitivity = (
  order: SensitivityOrder,
  options?: JobOptions<Stage>,
): Job<Stage, Sensitivities> =>
  startJob((context) => runOnThread('sensitivity', order, context), options);
