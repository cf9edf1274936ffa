import { timeLine } from '../../case/schema/warnings/time-proposal.ts';
import { hasSucceeded } from '../../studies/study-folder.ts';
import { nodeCountOf } from '../../scene/reach.ts';
import { counted } from '../../text/amounts.ts';
import { keyNames } from '../../text/key-quantities.ts';
import { describeAngle } from '../../view/target-lift.ts';
import { describeOscillation } from '../../view/time-words.ts';
import { paragraph, tileRow, wordsColumn, type Block } from '../document.ts';
import { amount, duration, fixed } from '../numbers.ts';
import type { ReportRun } from '../report-run.ts';
import type { Subject } from '../subject.ts';
import type { Text } from '../text.ts';
import { adaptationSummary } from './adaptation.ts';
import { comparisonSummary } from './comparison.ts';
import { leadingPicture } from './fields.ts';
import { subjectOf } from './results.ts';
import { transitionRows } from '../../text/transition-words.ts';
import { sweepSummary } from './sweep.ts';
import { runTiles } from './tiles.ts';
import { refinementSummary } from './uncertainty.ts';
import { FLOW_KINDS, gradeText, prose } from './words.ts';

const ENDINGS = {
  converged: 'converged',
  finished: 'ran out of iterations',
  stopped: 'was stopped',
  stalled: 'stalled',
  diverged: 'diverged',
};

function account(run: ReportRun): Text {
  const { status, iterations, residualDrop, seconds, threads, ranks, time } = run.summary;
  const { mesh } = run.scene;
  const { physics } = run.case.definition;
  const cost = `${counted(iterations, time ? 'step' : 'iteration')} (${duration(seconds)} on ${counted(threads, ranks ? 'rank' : 'thread')})`;
  const sentences = [
    `${time ? 'Unsteady' : 'Steady'} ${FLOW_KINDS[physics]} was solved on ${run.settings.axisymmetric ? 'an axisymmetric' : `a ${mesh.dimension}D`} mesh of ${counted(nodeCountOf(run.scene), 'node')}.`,
    time
      ? `The run ${hasSucceeded(run.info) ? 'reached' : `${ENDINGS[status]} at`} ${amount(time.reached, 's')} after ${cost}.`
      : `The run ${ENDINGS[status]} after ${cost}, with its residuals down by ${fixed(residualDrop, 1)} orders of magnitude.`,
    ...(time?.oscillation ? [describeOscillation(time.oscillation)] : []),
    ...(run.angle ? [describeAngle(run.angle)] : []),
  ];
  return prose(sentences.join(' '));
}

/** Why a run fell short of its goal. Nothing for one that reached it. */
export function endingNotices({ info, summary, angle }: ReportRun): Block[] {
  if (hasSucceeded(info)) return [];
  const { status, reason, verdict, diagnosis, oscillation } = summary;
  const sentences = [
    diagnosis?.text ?? reason,
    diagnosis?.remedy,
    oscillation &&
      `The ${subjectOf(keyNames(summary.quantities))} in this report are the means of the last ` +
        `${counted(oscillation.iterations, 'iteration')}, and the fields are those of the last ` +
        `one. To follow the flow in time, add "${timeLine(oscillation.proposedTime)}" to the ` +
        'case.',
    angle && `It did not reach its target CL of ${angle.target}.`,
    status === 'diverged' &&
      'The figures in this report are those of its last sound state, and are not a solution.',
  ];
  const tone = status === 'diverged' || verdict?.grade === 'poor' ? 'poor' : 'fair';
  const title = `The run ${ENDINGS[status]}${verdict ? `. Verdict: ${verdict.grade}` : ''}`;
  return [{ kind: 'notice', tone, title, text: sentences.filter(Boolean).join(' ') }];
}

/** What went wrong comes before the verdict's details. */
function verdictBlocks(run: ReportRun, caption?: Text): Block[] {
  const { verdict } = run.summary;
  const ending = endingNotices(run);
  if (!verdict) return ending;
  return [
    ...ending,
    ...(caption || ending.length > 0
      ? []
      : [
          {
            kind: 'notice',
            tone: verdict.grade,
            title: `Verdict: ${verdict.grade}`,
            text: prose(verdict.summary),
          } as const,
        ]),
    {
      kind: 'table',
      caption,
      columns: ['', '', ''].map(wordsColumn),
      rows: verdict.checks.map(({ label, grade, text }) => [
        prose(label),
        gradeText(grade),
        prose(text),
      ]),
    },
  ];
}

function transitionBlocks({ summary }: ReportRun): Block[] {
  const rows = transitionRows(summary.transition).map((row) => row.map((words) => prose(words)));
  return rows.length
    ? [{ kind: 'table', columns: ['Wall', 'Transition'].map(wordsColumn), rows }]
    : [];
}

export function summarySection(subject: Subject): Block[] {
  const { kind, main, sweeps, refinements, adaptations } = subject;
  if (kind === 'comparison') return comparisonSummary(subject);
  if (kind === 'sweep') return sweepSummary(sweeps[0], main);
  if (kind === 'adapt') {
    return [
      ...adaptationSummary(adaptations[0], main),
      ...verdictBlocks(main, `The verdict on ${main.label.toLowerCase()}.`),
    ];
  }
  if (kind === 'refine') {
    return [
      ...refinementSummary(refinements[0], main),
      ...verdictBlocks(main, 'The verdict on the run with the finest mesh.'),
    ];
  }
  return [
    paragraph(account(main)),
    ...tileRow(runTiles(subject)),
    ...transitionBlocks(main),
    ...verdictBlocks(main),
    ...leadingPicture(main),
  ];
}
