import type { OutputName } from '../../src/problem/sensitivities.ts';
import { startSensitivity } from '../../src/run/sensitivity-job.ts';
import { formatCount } from '../../src/text/amounts.ts';
import { isCoefficient, labelOfKey, type KeyName } from '../../src/text/key-quantities.ts';
import type { KnownCase } from './known-cases.ts';
import { figure, row, solveIn } from './study-case.ts';

export const ERROR_COLUMNS = [
  'Case',
  'Nodes',
  'Output',
  'Result',
  'Grid-converged',
  'True error',
  'Estimate',
  'Ratio',
];

/** Prints a case's rows, and tells whether each estimate is within a factor of two of the error. */
export async function judgeEstimates(known: KnownCase, folder: string): Promise<boolean> {
  const run = solveIn(folder, known.mesh(), known.definition);
  const names = Object.keys(known.converged) as OutputName[];
  const order = { folder: run.folder, outputs: names, parts: ['error'] } as const;
  const { outputs, nodeCount } = await startSensitivity(order).finished;
  const verdicts = outputs.map(({ name, error }, i) => {
    const value = run.valueOf(name);
    const truth = known.converged[name]! - value;
    const ratio = (error?.total ?? NaN) / truth;
    const holds = ratio >= 0.5 && ratio <= 2;
    row(
      ...(i ? ['', ''] : [`\`${known.name}\``, formatCount(nodeCount)]),
      isCoefficient(name) ? name : labelOfKey(name as KeyName),
      figure(value, 5),
      figure(known.converged[name]!, 5),
      figure(truth, 3),
      figure(error?.total ?? NaN, 3),
      holds ? ratio.toFixed(2) : `**${figure(ratio, 2)}**`,
    );
    return holds;
  });
  return verdicts.every(Boolean);
}
