import { dirname } from 'node:path';
import { dropFramesAfter, framePath, writeSeries } from '../run-folder/frames.ts';
import { writeFrame, type Frame } from '../formats/frame.ts';
import { InputError } from '../errors/input-error.ts';
import type { FlowProblem } from '../problem/problem.ts';
import type { TimeStep, TimeSummary } from '../problem/time-results.ts';
import type { TimeSpan } from '../problem/time-settings.ts';
import type { Recorder } from './recorder.ts';
import { summariseTime } from './time-summary.ts';
import { makeFolders } from '../formats/make-folders.ts';

/** What a time-accurate run adds to its folder. */
export interface TimedRun {
  /**
   * Has the recorder add snapshots to the series, which goes on after the step that the run resumes
   * at. `write` takes the place of the writing of a whole one.
   */
  follow(recorder: Recorder, resumedAt: number | undefined, write?: (frame: Frame) => void): void;
  summarise(last: TimeStep): TimeSummary;
}

/** `resumed` is the step that the run goes on from. */
export function timedRun(
  folder: string,
  { mesh, settings }: FlowProblem,
  span: TimeSpan,
  resumed?: TimeStep,
): TimedRun {
  if (resumed && resumed.time > span.end) {
    throw new InputError(
      'time.end',
      `${folder} has reached t = ${resumed.time} s already.`,
      'Give a later time, or leave out --resume.',
    );
  }
  function writeWhole(frame: Frame): void {
    const path = framePath(folder, frame.record.iteration);
    makeFolders(dirname(path));
    writeFrame(path, mesh, frame);
  }
  return {
    follow(recorder, resumedAt, write = writeWhole) {
      const frames = dropFramesAfter(folder, resumedAt);
      recorder.followTime(span.end, (frame) => {
        const { iteration, step } = frame.record;
        write(frame);
        frames.push({ step: iteration, time: step?.time ?? 0 });
        writeSeries(folder, frames);
      });
    },
    summarise: (last) => summariseTime(folder, settings, span, last),
  };
}
