import { InputError } from '../errors/input-error.ts';
import { isCancellation } from '../jobs/job.ts';
import { MOST_THREADS } from '../run/start-run.ts';
import { reachedAim, type AdaptRecord } from '../studies/adapt/adapt-folder.ts';
import { runAdaptation } from '../studies/adapt/run-adaptation.ts';
import { readStudyRecord } from '../studies/study-folder.ts';
import { startStudy } from '../studies/study-job.ts';
import { counted } from '../text/amounts.ts';
import { describeAdaptation, describeEstimate } from './adapt-text.ts';
import { sayCaseWarnings } from './case-warnings.ts';
import { EXIT_STATUS } from './exit-status.ts';
import { describeProgress } from './run-text.ts';
import { describeEnding } from './study-text.ts';
import { countOption, onInterrupt, statusLine } from './terminal.ts';

export interface AdaptOptions {
  readonly of?: string;
  readonly nodes?: string;
  readonly tolerance?: string;
  readonly out?: string;
  readonly threads?: string;
  readonly set?: readonly string[];
  readonly resume?: boolean;
  readonly json?: boolean;
}

function numberOption(flag: string, text: string | undefined, example: string): number | undefined {
  if (text === undefined) return undefined;
  const value = Number(text.replace(/%$/, ''));
  if (text.trim() && Number.isFinite(value)) return value;
  throw new InputError(`${flag} ${text}`, 'This is not a number.', `Give one such as ${example}.`);
}

export async function adaptCommand(casePath: string, options: AdaptOptions): Promise<void> {
  const line = statusLine();
  let folder = '';
  const readRecord = (): AdaptRecord => readStudyRecord(folder, 'adapt');
  const job = startStudy(runAdaptation, {
    casePath,
    of: options.of?.split(',').map((name) => name.trim()),
    nodes: numberOption('--nodes', options.nodes, '20000'),
    tolerance: numberOption('--tolerance', options.tolerance, '0.5'),
    out: options.out,
    threads: countOption('--threads', options.threads, 1, MOST_THREADS),
    overrides: options.set,
    resume: options.resume,
    onOpen(opened, isContinued) {
      folder = opened;
      sayCaseWarnings(casePath, options.set, line.say);
      line.say(`${isContinued ? 'Going on with the study' : 'Adapting the mesh'} in ${folder}`);
    },
    onProgress: (index, progress) =>
      line.show(`cycle ${index + 1}  ${describeProgress(progress)}`, progress.phase === 'solving'),
    onStage: (index, stage) => line.show(`cycle ${index + 1}  ${stage}`),
    onEnd(index, member) {
      const cycle = readRecord().cycles[index];
      const name = `Cycle ${index + 1}, ${counted(cycle.nodes, 'node')}`;
      line.say(describeEnding(name, member) + describeEstimate(cycle));
    },
  });
  onInterrupt(
    'Stopping after this iteration. Press Ctrl-C again to quit without saving.',
    line.say,
    job.stop,
  );
  try {
    const study = await job.finished.finally(line.clear);
    console.log(
      options.json
        ? JSON.stringify({ folder, ...readRecord() }, null, 2)
        : describeAdaptation(study),
    );
    process.exitCode = reachedAim(study) ? EXIT_STATUS.done : EXIT_STATUS.goalNotReached;
  } catch (error) {
    if (!isCancellation(error)) throw error;
    line.say('The study was cancelled before it began.');
    process.exitCode = EXIT_STATUS.goalNotReached;
  }
}
