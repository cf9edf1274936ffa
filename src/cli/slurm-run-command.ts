import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors/input-error.ts';
import { fileStamp } from '../formats/file-stamp.ts';
import { readTextIfPresent, RUN_FILES } from '../run-folder/files.ts';
import { readHistory } from '../run-folder/history.ts';
import { readRunInfo } from '../run-folder/run-info.ts';
import { loadCase } from '../case/load-case.ts';
import { shellWord } from '../studies/slurm/job-script.ts';
import { followQueue, listTasks, type Task } from '../studies/slurm/queue.ts';
import type { RunJobSettings } from '../studies/slurm/run-script.ts';
import {
  cancelRunJobs,
  latestLog,
  queueOfRun,
  sendRunToSlurm,
} from '../studies/slurm/slurm-run.ts';
import { counted } from '../text/amounts.ts';
import { awaitEarlierJob, earlierFolder } from './earlier-run.ts';
import { EXIT_STATUS } from './exit-status.ts';
import type { RunOptions } from './run-options.ts';
import { printResult } from './run-result.ts';
import { countOption, onInterrupt, statusLine, type StatusLine } from './terminal.ts';

/** Of a log with no message of Edgewise's, this many last lines are shown. */
const LAST_LINES = 8;

function settingsOf(options: RunOptions): RunJobSettings {
  const { partition, account, time, memory, launcher } = options;
  return {
    nodes: countOption('--nodes', options.nodes, 1, 10_000),
    ranksPerNode: countOption('--ranks-per-node', options.ranksPerNode, 1, 4096),
    partition,
    account,
    time,
    memory,
    launcher,
  };
}

function describeJob(folder: string, tasks: readonly Task[]): string {
  const running = tasks.find(({ isPending }) => !isPending);
  if (!running) return `Job ${tasks[0].id} is waiting (${tasks[0].reason})`;
  const { columns, rows } = readHistory(folder);
  const values = ['iteration', 'time', 'residualDrop', 'CL', 'CD'].flatMap((name) => {
    const value = rows.at(-1)?.[columns.indexOf(name)];
    return typeof value === 'number' ? `${name} ${Number(value.toPrecision(6))}` : [];
  });
  return [`Job ${running.id} is running`, ...values].join('  ');
}

/** `stamp` is that of the summary of an earlier job, which is not this one's result. */
function tellEnding(
  folder: string,
  stamp: string | undefined,
  options: RunOptions,
  line: StatusLine,
): void {
  const { summary, failure, from } = readRunInfo(folder);
  const log = latestLog(folder);
  const lines = ((log && readTextIfPresent(log)) ?? '').trim().split('\n');
  const refusal = lines.find((text) => text.startsWith('error: '));
  if (summary && fileStamp(join(folder, RUN_FILES.summary)) !== stamp) {
    for (const text of lines) if (/^(warning: |error: |sbatch: )/.test(text)) line.say(text);
    const hasInitial = loadCase(join(folder, RUN_FILES.case)).definition.initial !== undefined;
    return printResult({ folder, summary, origin: { from, hasInitial } }, options, line);
  }
  const told = refusal ?? lines.find((text) => text.startsWith('The run failed: '));
  line.say(told ?? (failure ? `The run failed: ${failure}` : lines.slice(-LAST_LINES).join('\n')));
  line.say(
    `The job ended with no result${log ? `; see ${log}` : ''}. ` +
      `To submit it again: edgewise run ${shellWord(folder)} --slurm --resume`,
  );
  process.exitCode = refusal ? EXIT_STATUS.badInput : EXIT_STATUS.goalNotReached;
}

async function follow(
  folder: string,
  stamp: string | undefined,
  options: RunOptions,
  line: StatusLine,
): Promise<void> {
  const stopper = new AbortController();
  const again = `edgewise run ${shellWord(folder)} --slurm`;
  const advice = `To follow it: ${again}. To stop it: ${again} --cancel`;
  if (options.detach) return line.say(advice);
  onInterrupt(`The job goes on. ${advice}`, line.say, () => stopper.abort());
  const seen = new Set<string>();
  function onTasks(tasks: readonly Task[]): void {
    for (const { id } of tasks.filter((task) => seen.size > 0 && !seen.has(task.id))) {
      line.say(`The time limit is near. Job ${id} will go on with the run.`);
    }
    for (const { id } of tasks) seen.add(id);
    if (tasks.length) line.show(describeJob(folder, tasks));
  }
  await followQueue(queueOfRun(folder), onTasks, stopper.signal).finally(line.clear);
  if (stopper.signal.aborted) process.exitCode = EXIT_STATUS.goalNotReached;
  else tellEnding(folder, stamp, options, line);
}

export async function slurmRunCommand(casePath: string, options: RunOptions): Promise<void> {
  const line = statusLine();
  const settings = settingsOf(options);
  const earlier = earlierFolder(casePath, options);
  if (options.cancel) {
    const count = await cancelRunJobs(earlier ?? options.out ?? casePath);
    return console.log(
      count
        ? `Stopping ${counted(count, 'job')}. The run is kept.`
        : 'Slurm has no job of this run.',
    );
  }
  const stamp = earlier && fileStamp(join(earlier, RUN_FILES.summary));
  const [queued] = earlier && !options.dryRun ? await listTasks(queueOfRun(earlier)) : [];
  if (earlier && queued) {
    if ([...Object.values(settings), options.set, options.from].some(Boolean)) {
      throw new InputError(
        earlier,
        `Slurm has this run as job ${queued.id}, so its settings cannot change.`,
        'Leave them out to follow it, or stop it first with --cancel.',
      );
    }
    return follow(earlier, stamp, options, line);
  }
  if (earlier && !options.resume) {
    throw new InputError(earlier, 'Slurm has no job of this run.', 'Add --resume to submit one.');
  }
  await awaitEarlierJob(casePath, options);
  const { folder, path, job } = await sendRunToSlurm({
    casePath,
    out: options.out,
    overrides: options.set,
    resume: options.resume,
    from: options.from === undefined ? undefined : [{ folder: options.from }],
    settings,
    command: [process.execPath, realpathSync(process.argv[1])],
    submits: !options.dryRun,
  });
  if (job) line.say(`Submitted ${folder} as job ${job}.`);
  if (options.json && (options.detach || !job)) {
    console.log(JSON.stringify({ folder, script: path, job }, null, 2));
  } else if (!job) console.log(`Wrote the script. To submit it: sbatch ${shellWord(path)}`);
  if (job) await follow(folder, stamp, options, line);
}
