/** One run as a job on a Slurm cluster. The job itself is an ordinary `edgewise run --mpi --resume`. */
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../errors/input-error.ts';
import { writeFileAtomically } from '../../formats/atomic-file.ts';
import { makeFolders } from '../../formats/make-folders.ts';
import { findOnPath } from '../../kernel/mpi/find-mpi.ts';
import { readRunJson, readTextIfPresent, RUN_FILES, RUN_FORMAT } from '../../run-folder/files.ts';
import { liveOwner, requestStop } from '../../run-folder/lock.ts';
import { readRunRecord } from '../../run-folder/run-info.ts';
import { OpenRun } from '../../run/open-run.ts';
import type { RunRequest } from '../../run/run-handle.ts';
import { openDonors } from '../../run/warm-start/donors.ts';
import { cancelTasks, clustersNamed, jobNameOf, submitScript, type Queue } from './queue.ts';
import { checkRunSettings, RUN_LOG, runScript, type RunJobSettings } from './run-script.ts';

export interface RunJobRequest extends RunRequest {
  /** What is left out stays as it was for the run's last job. */
  readonly settings: RunJobSettings;
  /** The words that start Edgewise on a compute node. */
  readonly command: readonly string[];
  readonly submits: boolean;
}

const slurmFolder = (folder: string): string => resolve(folder, 'slurm');
const scriptPath = (folder: string): string => join(slurmFolder(folder), 'job.sh');
const settingsPath = (folder: string): string => join(slurmFolder(folder), 'job.json');

const savedSettings = (folder: string): RunJobSettings | undefined =>
  readRunJson<{ format: number; settings: RunJobSettings }>(settingsPath(folder))?.settings;

export function queueOfRun(folder: string): Queue {
  return {
    jobName: jobNameOf(folder, readRunRecord(folder)),
    clusters: [
      ...(savedSettings(folder)?.clusters ?? []),
      ...clustersNamed(readTextIfPresent(scriptPath(folder))),
    ],
  };
}

/** Readies the run's folder and writes its script. `job` is its number, if it was submitted. */
export async function sendRunToSlurm(
  request: RunJobRequest,
): Promise<{ folder: string; path: string; job?: string }> {
  checkRunSettings(request.settings);
  const run = new OpenRun(request);
  const { folder, loaded } = run;
  const path = scriptPath(folder);
  let made: string[] = [];
  try {
    const given = Object.entries(request.settings).filter(([, value]) => value !== undefined);
    const settings = {
      launcher: findOnPath('mpirun') ? 'mpirun' : 'srun',
      ...savedSettings(folder),
      ...(Object.fromEntries(given) as RunJobSettings),
    };
    checkRunSettings(settings);
    const meshHash = await run.stock((settings.nodes ?? 1) * (settings.ranksPerNode ?? 1));
    const hasFlow = existsSync(join(folder, RUN_FILES.checkpoint));
    const from = (hasFlow ? [] : (run.from ?? [])).map((other) => ({
      folder: resolve(folder, other),
    }));
    openDonors(from, loaded, meshHash);
    const command = [
      ...request.command,
      ...['run', resolve(folder), '--resume', '--mpi'],
      ...from.slice(0, 1).flatMap((donor) => ['--from', donor.folder]),
    ];
    const { jobName: name } = queueOfRun(folder);
    made = makeFolders(slurmFolder(folder));
    writeFileAtomically(
      path,
      runScript({ name, folder: resolve(folder), path, command, settings }),
    );
    run.handOver();
    const { job, cluster } = request.submits ? await submitScript(path, RUN_LOG) : {};
    const saved = { format: RUN_FORMAT, settings: { ...settings, clusters: cluster && [cluster] } };
    writeFileAtomically(settingsPath(folder), `${JSON.stringify(saved, null, 2)}\n`);
    return { folder, path, job };
  } catch (error) {
    for (const own of made) rmSync(own, { recursive: true });
    run.abandon();
    throw error;
  }
}

/** The log of the run's latest job that has begun. */
export function latestLog(folder: string): string | undefined {
  const names = existsSync(slurmFolder(folder)) ? readdirSync(slurmFolder(folder)) : [];
  const [latest] = names
    .filter((name) => /^\d+\.log$/.test(name))
    .sort((a, b) => parseInt(b) - parseInt(a));
  return latest && join(folder, 'slurm', latest);
}

/** A job that is solving saves first. Returns how many jobs there were. */
export async function cancelRunJobs(folder: string): Promise<number> {
  if (!existsSync(scriptPath(folder))) {
    throw new InputError(
      folder,
      'This run was never given to Slurm.',
      'Stop it with Ctrl-C, or in the window.',
    );
  }
  const count = await cancelTasks(queueOfRun(folder), liveOwner(folder) !== undefined);
  requestStop(folder);
  return count;
}
