import { InputError } from '../../errors/input-error.ts';

/** What each task of a job array asks for. The cluster's defaults stand for what is left out. */
export interface SlurmSettings {
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly memory?: string;
  readonly threads?: number;
  /** The most tasks that run at once. */
  readonly atOnce?: number;
  /** The clusters that the jobs went to, if sbatch was told of any. It is not a setting. */
  readonly clusters?: readonly string[];
}

export interface JobArray {
  readonly name: string;
  /** The absolute path of the sweep. */
  readonly folder: string;
  /** The numbers of the points, rising. */
  readonly points: readonly number[];
  /** The words that start Edgewise on a compute node. */
  readonly command: readonly string[];
  readonly settings: SlurmSettings;
}

/** sbatch has its own rules for quotes, so nothing that needs any may stand in a directive. */
const DIRECTIVES = [
  {
    key: 'partition',
    flag: 'partition',
    form: /^\w[\w.+-]*(,\w[\w.+-]*)*$/,
    remedy: 'Give its name, as sinfo lists it.',
  },
  { key: 'account', flag: 'account', form: /^\w[\w.@+-]*$/, remedy: "Give the account's name." },
  {
    key: 'time',
    flag: 'time',
    form: /^(\d+-)?\d+(:\d+){0,2}$/,
    remedy: 'Give minutes, or a time such as 1:30:00 or 2-12:00:00.',
  },
  {
    key: 'memory',
    flag: 'mem',
    form: /^\d+([KMGT]B?)?$/i,
    remedy: 'Give a whole number with its unit, such as 500M or 8G.',
  },
] as const;

export function checkSettings(settings: SlurmSettings): void {
  for (const { key, form, remedy } of DIRECTIVES) {
    if (!form.test(settings[key] ?? '0')) {
      throw new InputError(`--${key} ${settings[key]}`, 'Slurm does not take this.', remedy);
    }
  }
  for (const count of [settings.threads, settings.atOnce]) {
    if (!Number.isInteger(count ?? 1)) {
      throw new InputError(
        'sweep.json',
        'A setting of the job is damaged.',
        'Give --threads and --at-once again.',
      );
    }
  }
}

export const directivesOf = (settings: SlurmSettings): string[] =>
  DIRECTIVES.flatMap(({ key, flag }) =>
    settings[key] === undefined ? [] : [`${flag}=${settings[key]}`],
  );

/** Between single quotation marks a shell takes everything as it stands. */
export const shellWord = (text: string): string =>
  /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;

/** 1, 2, 3, 7 as "1-3,7". */
function arrayRanges(numbers: readonly number[]): string {
  const starts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const ends = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return starts.map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join(',');
}

/** The script names no key, value or patch: each task reads its point from the sweep's folder. */
export function jobScript({ name, folder, points, command, settings }: JobArray): string {
  checkSettings(settings);
  const directives = [
    `job-name=${name}`,
    `array=${arrayRanges(points)}${settings.atOnce ? `%${settings.atOnce}` : ''}`,
    'output=%A_%a.log',
    'nodes=1',
    'ntasks=1',
    `cpus-per-task=${settings.threads ?? 1}`,
    ...directivesOf(settings),
  ];
  return [
    '#!/bin/sh',
    ...directives.map((directive) => `#SBATCH --${directive}`),
    '',
    '# With exec, a cancellation or the time limit reaches the solver, which saves its state for the next task.',
    `exec ${[...command, 'sweep', folder].map(shellWord).join(' ')} --point "$SLURM_ARRAY_TASK_ID" --threads "\${SLURM_CPUS_PER_TASK:-1}"`,
    '',
  ].join('\n');
}
