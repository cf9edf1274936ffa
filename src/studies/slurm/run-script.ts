import { join } from 'node:path';
import { InputError } from '../../errors/input-error.ts';
import { RUN_FILES } from '../../run-folder/files.ts';
import { stopRequestIn } from '../../run-folder/lock.ts';
import { checkSettings, directivesOf, shellWord, type SlurmSettings } from './job-script.ts';
import { logFlag } from './queue.ts';

/** What the job of one run asks for. `memory` is that of each node. */
export interface RunJobSettings extends Omit<SlurmSettings, 'threads' | 'atOnce'> {
  readonly nodes?: number;
  /** By default the job has its nodes to itself, and a rank for each core. */
  readonly ranksPerNode?: number;
  /** The command that starts the ranks, which must take `-n COUNT`. */
  readonly launcher?: string;
}

export interface RunJob {
  readonly name: string;
  /** The absolute paths of the run, and of the script itself. */
  readonly folder: string;
  readonly path: string;
  /** The words that solve the run on each rank. */
  readonly command: readonly string[];
  readonly settings: RunJobSettings & { readonly launcher: string };
}

export const RUN_LOG = '%j.log';

/** Slurm warns so many seconds before the limit, or at this share of a shorter one. */
const WARNING = { seconds: 300, share: 0.25 };

/** Slurm would offer a task for each hyperthread. */
const COUNT_CORES = `cores=$(sinfo --noheader --nodes="$SLURMD_NODENAME" --format='%X * %Y' | head -n 1)
each=\${SLURM_NTASKS_PER_NODE:-$((\${cores:-SLURM_CPUS_ON_NODE}))}`;

/** Slurm's forms are M, M:S, H:M:S, D-H, D-H:M and D-H:M:S. */
function secondsOf(limit: string): number {
  const [clock, days] = limit.split('-').reverse();
  const numbers = clock.split(':').map(Number);
  const [hours = 0, minutes = 0, seconds = 0] =
    days === undefined && numbers.length < 3 ? [0, ...numbers] : numbers;
  return ((24 * Number(days ?? 0) + hours) * 60 + minutes) * 60 + seconds;
}

export function checkRunSettings(settings: RunJobSettings): void {
  checkSettings(settings);
  if (settings.launcher?.trim() === '') {
    throw new InputError('--launcher', 'It names no program.', 'Give one such as mpirun.');
  }
  if (![settings.nodes, settings.ranksPerNode].every((count) => Number.isInteger(count ?? 1))) {
    throw new InputError(
      'job.json',
      'A setting of the job is damaged.',
      'Give --nodes and --ranks-per-node again.',
    );
  }
}

/** The job submits its own successor, so a run goes on whether or not anyone follows it. */
export function runScript({ name, folder, path, command, settings }: RunJob): string {
  const { nodes = 1, ranksPerNode, time, launcher } = settings;
  const lead = Math.min(WARNING.seconds, WARNING.share * (secondsOf(time ?? '0') || Infinity));
  const directives = [
    `job-name=${name}`,
    `output=${RUN_LOG}`,
    `nodes=${nodes}`,
    ranksPerNode ? `ntasks-per-node=${ranksPerNode}` : 'exclusive',
    ...directivesOf(settings),
    `signal=B:USR1@${Math.ceil(lead)}`,
  ];
  const words = (...list: readonly string[]): string => list.map(shellWord).join(' ');
  const launch = launcher.trim().split(/\s+/);
  if (/(^|\/)srun$/.test(launch[0])) launch.push('--kill-on-bad-exit');
  return `#!/bin/sh
${directives.map((directive) => `#SBATCH --${directive}`).join('\n')}

last_row() { tail -n 1 ${words(join(folder, RUN_FILES.history))} 2>/dev/null; }
row_at_start=$(last_row)

# Slurm warns of the time limit. The run saves, and the next job resumes it.
save_and_go_on() {
  : >${words(stopRequestIn(folder))}
  if [ "$(last_row)" = "$row_at_start" ]; then
    echo 'error: The job made no progress within its time limit. Give a longer --time.'
  else
    sbatch --dependency="afterany:$SLURM_JOB_ID" ${words(logFlag(join(path, '..'), RUN_LOG), path)}
  fi
}
trap save_and_go_on USR1

${ranksPerNode ? `each=\${SLURM_NTASKS_PER_NODE:-${ranksPerNode}}` : COUNT_CORES}
SLURM_NTASKS_PER_NODE=$each SLURM_TASKS_PER_NODE="$each(x$SLURM_JOB_NUM_NODES)" \\
  ${words(...launch)} -n $((each * SLURM_JOB_NUM_NODES)) ${words(...command)} &
launcher=$!
# A signal ends the waiting, and not the run.
while
  wait $launcher
  status=$?
  kill -0 $launcher 2>/dev/null
do :; done
# No other machine could tell at once that a rank which was killed has left its lock.
lock=${words(join(folder, RUN_FILES.lock))}
if grep -qs "\\"job\\":\\"$SLURM_JOB_ID\\"" "$lock"; then rm "$lock"; fi
exit $status
`;
}
