import { hasSucceeded } from '../../studies/study-folder.ts';
import { bullets, type Block } from '../document.ts';
import type { ReportRun } from '../report-run.ts';
import type { Subject } from '../subject.ts';
import { bold } from '../text.ts';
import { adaptationSummary } from './adaptation.ts';
import { referenceNotices } from './comparison.ts';
import { endingNotices } from './summary.ts';
import { sweepSummary } from './sweep.ts';
import { refinementSummary } from './uncertainty.ts';
import { prose } from './words.ts';

const isWarning = (block: Block): boolean => block.kind === 'notice' && block.tone !== 'good';

function runWarnings(run: ReportRun, isNamed: boolean): Block[] {
  const { verdict } = run.summary;
  const notices: Block[] =
    hasSucceeded(run.info) && verdict
      ? [{ kind: 'notice', tone: verdict.grade, title: `Verdict: ${verdict.grade}`, text: '' }]
      : endingNotices(run);
  const doubts = verdict?.checks.filter(({ grade }) => grade !== 'good') ?? [];
  return [
    ...notices
      .filter(isWarning)
      .map((block) =>
        isNamed && block.kind === 'notice'
          ? { ...block, title: [`${run.label}. `, block.title] }
          : block,
      ),
    ...bullets(doubts.map(({ label, text }) => [bold([prose(label), ': ']), prose(text)])),
  ];
}

/** All that the summary would hold against the results, for a report that leaves it out. */
export function warningsSection(subject: Subject): Block[] {
  const { kind, main, runs, sweeps, refinements, adaptations } = subject;
  const ofStudy = [
    ...(kind === 'sweep' ? sweepSummary(sweeps[0], main) : []),
    ...(kind === 'refine' ? refinementSummary(refinements[0], main) : []),
    ...(kind === 'adapt' ? adaptationSummary(adaptations[0], main) : []),
  ];
  return [
    ...ofStudy.filter(isWarning),
    ...(kind === 'comparison' ? referenceNotices(runs) : []),
    ...(kind === 'adapt' ? [main] : runs).flatMap((run) => runWarnings(run, kind !== 'run')),
  ];
}
