import { listWords } from '../case/schema/issue.ts';
import { InputError } from '../errors/input-error.ts';
import { isCancellation } from '../jobs/job.ts';
import type { SensitivityPart } from '../problem/sensitivities.ts';
import { startRunSensitivity, type SensitivityResult } from '../run/run-sensitivity.ts';
import { MOST_THREADS } from '../run/start-run.ts';
import { formatResult } from '../text/format.ts';
import {
  formatChange,
  formatShare,
  mapField,
  SENSITIVITY_PARTS,
  titleOfOutput,
} from '../text/outputs.ts';
import { derivativeRows, derivedOutputs, estimatedOutputs } from '../view/sensitivity-tables.ts';
import { EXIT_STATUS } from './exit-status.ts';
import { countOption, onInterrupt, statusLine } from './terminal.ts';
import { table } from './text-table.ts';
import { verdictLines, wrapped } from './verdict-text.ts';

interface SensitivityOptions {
  readonly of?: readonly string[];
  readonly only?: readonly string[];
  readonly threads?: string;
  readonly json?: boolean;
}

const namesIn = (lists?: readonly string[]): string[] | undefined =>
  lists?.flatMap((list) => list.split(',').map((name) => name.trim()));

function partNamed(name: string): SensitivityPart {
  const part = SENSITIVITY_PARTS.find((one) => one === name);
  if (part) return part;
  throw new InputError(
    `--only ${name}`,
    'There is no such part.',
    `Use ${listWords(SENSITIVITY_PARTS)}.`,
  );
}

function errorLines(result: SensitivityResult): string[] {
  const rows = estimatedOutputs(result).map(({ name, value, error, errorShare }) => [
    titleOfOutput(name, result.perDepth),
    formatResult(value, 6),
    formatChange(error),
    formatShare(errorShare),
    formatResult(value + error, 6),
  ]);
  const head = ['', 'This mesh', 'Error', 'Share', 'Corrected'];
  return rows.length
    ? [
        'The estimated error, which is the grid-converged value less that on this mesh:',
        ...table([head, ...rows], [0]),
      ]
    : [];
}

function derivativeLines(result: SensitivityResult): string[] {
  const titles = derivedOutputs(result).map(({ name }) => titleOfOutput(name, result.perDepth));
  const rows = derivativeRows(result).map(({ label, at, per, values }) => [
    label,
    at,
    ...values.map((value) => formatResult(value, 5)),
    per,
  ]);
  return rows.length
    ? ['The derivatives:', ...table([['By', 'At', ...titles, ''], ...rows], [0, titles.length + 2])]
    : [];
}

function describe(folder: string, result: SensitivityResult): string {
  const { outputs, verdict, notStored } = result;
  const checks = verdict?.checks.filter(({ name }) => name === 'meshError') ?? [];
  const fields = outputs.flatMap(({ name, maps }) => maps.map((map) => mapField(map, name)));
  const maps = fields.length
    ? ` The window, exports and reports show the ${fields.length === 1 ? 'field' : 'fields'} ${listWords(fields, 'and')}.`
    : '';
  return [
    errorLines(result),
    derivativeLines(result),
    verdict && checks.length ? verdictLines({ ...verdict, checks }).slice(1) : [],
    notStored ? [] : [wrapped(`Results are in ${folder}.${maps}`)],
  ]
    .filter((lines) => lines.length)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

const asJson = ({ outputs }: SensitivityResult): object =>
  Object.fromEntries(
    outputs.map(({ name, value, derivatives, error }) => [name, { value, ...derivatives, error }]),
  );

export async function sensitivityCommand(
  folder: string,
  options: SensitivityOptions,
): Promise<void> {
  const line = statusLine();
  const job = startRunSensitivity(
    {
      folder,
      outputs: namesIn(options.of),
      parts: namesIn(options.only)?.map(partNamed),
      threads: countOption('--threads', options.threads, 1, MOST_THREADS),
    },
    { onProgress: ({ stage }) => line.show(stage) },
  );
  onInterrupt('Stopping.', line.say, job.stop);
  try {
    const result = await job.finished.finally(line.clear);
    const { warnings, notStored, outputs } = result;
    for (const warning of notStored ? [...warnings, notStored.message] : warnings) {
      line.say(`warning: ${warning}`);
    }
    console.log(options.json ? JSON.stringify(asJson(result), null, 2) : describe(folder, result));
    process.exitCode = outputs.every(({ adjoint }) => adjoint.isConverged)
      ? EXIT_STATUS.done
      : EXIT_STATUS.goalNotReached;
  } catch (error) {
    if (!isCancellation(error)) throw error;
    line.say('The adjoints were stopped, and the run is as it was.');
    process.exitCode = EXIT_STATUS.goalNotReached;
  }
}
