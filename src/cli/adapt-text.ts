import type { OutputName } from '../problem/sensitivities.ts';
import { reachedAim, type Adaptation, type CycleRecord } from '../studies/adapt/adapt-folder.ts';
import { shellWord } from '../studies/slurm/job-script.ts';
import { recordPath } from '../studies/study-folder.ts';
import { formatCount } from '../text/amounts.ts';
import { formatNumber } from '../text/format.ts';
import { isCoefficient, quantityNames } from '../text/key-quantities.ts';
import { formatChange, titleOfOutput } from '../text/outputs.ts';
import { coefficient, keyValue } from './run-text.ts';
import { table } from './text-table.ts';

function valueOf(name: OutputName, value?: number): string {
  const [quantity] = quantityNames({ [name]: 0 });
  return value === undefined ? '' : quantity ? keyValue(quantity, value) : coefficient(value);
}

const signed = (value?: number): string => (value === undefined ? '' : formatChange(value, 2));

const spread = (value?: number): string =>
  value === undefined ? '' : `± ${formatNumber(value, 2)}`;

/** What follows the line of a cycle that has just ended. */
export const describeEstimate = ({ error = {} }: CycleRecord): string =>
  Object.entries(error)
    .map(([name, value]) => `, estimated error of ${name} ${signed(value)}`)
    .join('');

export function describeAdaptation(study: Adaptation): string {
  const { folder, of, cycles, outcome, reason, warnings } = study;
  const perDepth = cycles[0].summary?.perDepth;
  const others = of.some(isCoefficient)
    ? (['CL', 'CD'] as const).filter((name) => !of.includes(name))
    : [];
  const heads = of.flatMap((name) => [titleOfOutput(name, perDepth), 'error', 'uncertainty']);
  const rows = cycles.map(({ nodes, state, values, error, uncertainty, forces, grade }, index) => [
    String(index + 1),
    formatCount(nodes),
    state,
    ...of.flatMap((name) => [
      valueOf(name, values?.[name]),
      signed(error?.[name]),
      spread(uncertainty?.[name]),
    ]),
    ...others.map((name) => valueOf(name, forces?.[name])),
    grade ?? '',
  ]);
  const last = cycles.findLast(({ state }) => state === 'converged');
  const again = `edgewise adapt ${shellWord(folder)}`;
  const more = ` --nodes ${2 * (study.nodes ?? study.mostNodes)} --tolerance ${study.tolerance}`;
  const next = !outcome ? again : outcome === 'budget' && !reachedAim(study) ? again + more : '';
  return [
    ...table([['cycle', 'nodes', 'status', ...heads, ...others, 'grade'], ...rows], [2]),
    '',
    reason ?? 'The study was stopped.',
    ...warnings.map((warning) => `warning: ${warning}`),
    '',
    `Results are in ${recordPath(folder, 'adapt')}`,
    ...(last ? [`The last converged run is ${last.folder}`] : []),
    ...(next ? [`To go on: ${next}`] : []),
  ].join('\n');
}
