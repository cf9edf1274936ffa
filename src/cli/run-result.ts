import { reachedGoal } from '../run-folder/summary.ts';
import type { RunResult } from '../run/run-handle.ts';
import { standInNote } from '../view/run-notes.ts';
import { EXIT_STATUS } from './exit-status.ts';
import type { RunOptions } from './run-options.ts';
import { describeResult } from './run-text.ts';
import type { StatusLine } from './terminal.ts';

/** Prints how a run has ended, and sets the exit status. */
export function printResult(result: RunResult, { json }: RunOptions, line: StatusLine): void {
  const { folder, summary } = result;
  line.clear();
  for (const name of summary.standIns ?? []) line.say(`warning: ${standInNote(name)}`);
  console.log(json ? JSON.stringify({ folder, ...summary }, null, 2) : describeResult(result));
  process.exitCode = reachedGoal(summary) ? EXIT_STATUS.done : EXIT_STATUS.goalNotReached;
}
