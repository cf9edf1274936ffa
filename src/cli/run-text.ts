import type { RunProgress, RunResult, RunStart } from '../run/run-handle.ts';
import type { RunStatus } from '../problem/results.ts';
import { timeLine } from '../case/schema/warnings/time-proposal.ts';
import type { RunSummary } from '../run-folder/summary.ts';
import { counted, formatDuration } from '../text/amounts.ts';
import { formatResult } from '../text/format.ts';
import {
  isAboutForces,
  isCoefficient,
  keyNames,
  spokenKey,
  unitOfKey,
  type KeyName,
  type KeyValues,
} from '../text/key-quantities.ts';
import { isWorthResuming, noIterationsNote } from '../view/run-notes.ts';
import { deviceTable, flowTable, loadTable, quantityTable } from './flows-text.ts';
import { describeTimeResult, describeWatched } from './time-text.ts';
import { transitionLines } from './transition-text.ts';
import { verdictLines, wrapped } from './verdict-text.ts';

const PHASES = {
  reading: 'Reading the mesh',
  preparing: 'Preparing the mesh',
  paused: 'Paused',
  writing: 'Writing the results',
};
const ENDINGS: Readonly<Record<RunStatus, string>> = {
  converged: 'Converged in',
  finished: 'Not converged after',
  stopped: 'Stopped after',
  stalled: 'Stalled after',
  diverged: 'Diverged after',
};

export const coefficient = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(3) : value.toFixed(6);

export const keyValue = (name: KeyName, value: number): string =>
  isCoefficient(name) ? coefficient(value) : formatResult(value, 6);

/** The first two key quantities, each as in "CD 0.012000" or "pressure loss 3642.50 Pa". */
export const headline = (values: KeyValues, perDepth?: boolean): string[] =>
  keyNames(values)
    .slice(0, 2)
    .map((name) =>
      `${spokenKey(name)} ${keyValue(name, values[name] ?? NaN)} ${unitOfKey(name, perDepth)}`.trim(),
    );

export function describeStart({ folder, nodeCount, threads, ranks, resumedAt }: RunStart): string {
  const verb = resumedAt === undefined ? 'Solving' : `Resuming at iteration ${resumedAt}:`;
  const team = ranks
    ? `${counted(threads, 'rank')} (${ranks.transport})`
    : counted(threads, 'thread');
  const kept = ranks?.partsFrom ? `, with the parts of ${ranks.partsFrom}` : '';
  return `${verb} ${counted(nodeCount, 'node')} on ${team} in ${folder}${kept}`;
}

export function describeProgress(progress: RunProgress): string {
  if (progress.phase !== 'solving') return PHASES[progress.phase];
  const { iteration, residualDrop, step, coefficients, quantities } = progress.record;
  const place = step
    ? `step ${iteration}  t ${step.time.toPrecision(4)} s`
    : `iteration ${iteration}  drop ${residualDrop.toFixed(1)}`;
  return [
    place,
    ...headline({ ...coefficients, ...quantities }),
    formatDuration(progress.seconds),
  ].join('  ');
}

function forceTable({ coefficients, oscillation }: RunSummary): string[] {
  const row = (name: string, cells: string[]): string =>
    `  ${name.padEnd(2)}${cells.map((cell) => cell.padStart(13)).join('')}`;
  const headings = oscillation
    ? ['mean', 'pressure', 'friction', 'lowest', 'highest']
    : ['total', 'pressure', 'friction'];
  return [
    row('', headings),
    ...(['CL', 'CD', 'CM'] as const).map((name) => {
      const parts = ([name, `${name}p`, `${name}v`] as const).map((part) => coefficients[part]);
      const range = oscillation ? [oscillation.min[name], oscillation.max[name]] : [];
      return row(name, [...parts, ...range].map(coefficient));
    }),
  ];
}

function forcesNote({ oscillation, quantities }: RunSummary): string {
  const subject = `The ${isAboutForces(quantities) ? 'forces' : 'results'} below`;
  return oscillation
    ? `${subject} are the means and ranges of the last ${counted(oscillation.iterations, 'iteration')}.`
    : `${subject} are those of the last good state, not of a converged flow.`;
}

function timeAdvice({ oscillation, alpha }: RunSummary): string[] {
  if (!oscillation) return [];
  const angle = alpha === undefined ? '' : ', and give alpha in place of targetCL';
  return [
    `To follow this flow in time, add this line to the case${angle}:`,
    `  ${timeLine(oscillation.proposedTime)}`,
    '',
  ];
}

const angleSentence = (alpha: number, status: RunStatus): string =>
  status === 'converged'
    ? `The angle of attack is ${alpha.toFixed(4)}°.`
    : `The target CL was not reached. The last angle tried is ${alpha.toFixed(4)}°.`;

export function describeResult({ folder, summary, origin }: RunResult): string {
  if (summary.time) return describeTimeResult({ folder, summary, origin }, summary.time);
  const { status, reason, iterations, seconds, residualDrop, patches, diagnosis } = summary;
  const forces = patches.some(({ counted }) => counted)
    ? forceTable(summary)
    : ['  No patch counts towards the forces.'];
  const fall = Number.isFinite(residualDrop)
    ? ` The residuals fell ${residualDrop.toFixed(1)} orders.`
    : '';
  return [
    `${ENDINGS[status]} ${counted(iterations, 'iteration')} and ${formatDuration(seconds)}.${fall}`,
    ...(diagnosis ? [wrapped(diagnosis.text), wrapped(diagnosis.remedy)] : reason ? [reason] : []),
    ...(summary.alpha === undefined ? [] : [angleSentence(summary.alpha, status)]),
    ...(status === 'converged' && iterations === 0
      ? [noIterationsNote(origin.from, origin.hasInitial)]
      : []),
    ...(status === 'converged' ? [] : [forcesNote(summary)]),
    '',
    ...(isAboutForces(summary.quantities) ? forces : []),
    ...(summary.quantities?.drag === undefined ? [] : ['']),
    ...quantityTable(summary),
    ...loadTable(summary),
    ...deviceTable(summary),
    ...flowTable(summary.flows),
    ...transitionLines(summary),
    ...verdictLines(summary.verdict),
    '',
    ...describeWatched(summary),
    ...timeAdvice(summary),
    `Results are in ${folder}${isWorthResuming(summary) ? '. Add --resume to go on.' : ''}`,
  ].join('\n');
}
