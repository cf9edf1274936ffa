import { awaitDistantOwner } from '../run-folder/lock.ts';
import { isRunFolder } from '../run-folder/run-info.ts';
import { findResumable } from '../run/find-resumable.ts';
import type { RunOptions } from './run-options.ts';

/** The run that a command is about, if it is not a new one. */
export function earlierFolder(
  casePath: string,
  { out, resume, cancel }: RunOptions,
): string | undefined {
  if (out === undefined && isRunFolder(casePath)) return casePath;
  return resume || cancel ? findResumable(casePath, out) : undefined;
}

/** On a cluster, the job before may have been killed on another machine a moment ago. */
export async function awaitEarlierJob(casePath: string, options: RunOptions): Promise<void> {
  const folder = options.resume && earlierFolder(casePath, options);
  if (!folder) return;
  await awaitDistantOwner(folder, ({ pid, host }) =>
    console.error(
      `Process ${pid} on ${host} had this run. Waiting up to two minutes for a sign of it.`,
    ),
  );
}
