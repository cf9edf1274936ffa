import { startJob, type Job, type JobOptions } from '../jobs/job.ts';
import type { RunProgress } from '../run/run-handle.ts';
import type { StudyRequest, StudyStage } from './open-study.ts';

export interface StudyJobProgress {
  readonly folder: string;
  /** The runs that are under way, by their index. */
  readonly running: Readonly<Record<number, RunProgress>>;
  /** What is being done with the results of a run that has ended. */
  readonly stage?: { readonly index: number; readonly stage: StudyStage };
}

export interface StudyJob<Result> extends Job<StudyJobProgress, Result> {
  /** Resolves to the study's folder once it has one, and rejects if it is refused before that. */
  readonly opened: Promise<string>;
}

/** Starts `runSweep`, `runRefinement` or `runAdaptation` as a job. The request's own callbacks are called too. */
export function startStudy<Request extends StudyRequest, Result>(
  solve: (request: Request) => Promise<Result>,
  request: Request,
  onProgress?: JobOptions<StudyJobProgress>['onProgress'],
): StudyJob<Result> {
  let announce: (folder: string) => void = () => {};
  const announced = new Promise<string>((resolve) => {
    announce = resolve;
  });
  let folder = '';
  const running = new Map<number, RunProgress>();

  const job = startJob<StudyJobProgress, Result>(
    ({ signal, report }) => {
      const tell = (stage?: StudyJobProgress['stage']): void =>
        report({ folder, running: Object.fromEntries(running), ...(stage && { stage }) });
      const hooks: Partial<StudyRequest> = {
        signal,
        onOpen(opened, isContinued) {
          folder = opened;
          tell();
          announce(opened);
          request.onOpen?.(opened, isContinued);
        },
        onProgress(index, progress) {
          running.set(index, progress);
          tell();
          request.onProgress?.(index, progress);
        },
        onStage(index, stage) {
          running.delete(index);
          tell({ index, stage });
          request.onStage?.(index, stage);
        },
        onEnd(index, member) {
          running.delete(index);
          tell();
          request.onEnd?.(index, member);
        },
      };
      return solve({ ...request, ...hooks });
    },
    { signal: request.signal, onProgress },
  );
  const opened = Promise.race([announced, job.finished.then(() => announced)]);
  opened.catch(() => {});
  return Object.assign(job, { opened });
}
