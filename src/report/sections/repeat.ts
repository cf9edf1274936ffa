import { sep } from 'node:path';
import { readCaseText } from '../../case/read-case-text.ts';
import type { Study } from '../../studies/read-study.ts';
import { repeatCommands, shellQuoted } from '../../studies/repeat-commands.ts';
import { studyCasePath } from '../../studies/study-folder.ts';
import { counted, formatDuration } from '../../text/amounts.ts';
import { fileName } from '../../text/format.ts';
import { heading, paragraph, wordsColumn, type Block } from '../document.ts';
import { INK } from '../drawing/style.ts';
import type { ReportRun } from '../report-run.ts';
import { isOfStudy, type Subject } from '../subject.ts';
import { code, colored, rich, type Text } from '../text.ts';

const moment = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;

function factsTable(rows: readonly (readonly [string, Text])[]): Block {
  return {
    kind: 'table',
    columns: ['', ''].map(wordsColumn),
    rows: rows.map(([name, value]) => [colored(name, INK.muted), value]),
  };
}

function runBlocks({ info, summary, case: { text, meshPath } }: ReportRun): Block[] {
  const { version, startedAt, source, overrides, meshHash, from = [] } = info;
  const changes =
    overrides.length > 0
      ? [
          ', with ',
          code(overrides.map((override) => `--set ${shellQuoted(override)}`).join(' ')),
          ' (applied below)',
        ]
      : [];
  return [
    factsTable([
      ['Program', `Edgewise ${version}`],
      [
        'Run',
        `${info.name}, started ${moment(startedAt)}; ${formatDuration(summary.seconds)} on ${counted(summary.threads, 'thread')}`,
      ],
      ...(from.length > 0
        ? [
            [
              'First state',
              `The flow of the run ${fileName(from[0])}. From the free stream it will take other iterations.`,
            ] as const,
          ]
        : []),
      ['Case', [fileName(source), changes]],
      ['SHA-256 of the mesh', code(meshHash)],
    ]),
    paragraph(
      rich`The run's folder holds the mesh as ${code(fileName(meshPath))}, and this case as ${code('case.yaml')}. To solve it again:`,
    ),
    { kind: 'code', text: `edgewise run case.yaml --threads ${summary.threads}` },
    { kind: 'code', text },
  ];
}

/** One word or option to a line, if it would not fit on one. */
const commandText = (words: readonly string[]): string =>
  words.join(words.join(' ').length > 90 ? ' \\\n  ' : ' ');

function studyBlocks(study: Study, runs: readonly ReportRun[]): Block[] {
  const own = runs.filter(({ info }) => info.folder.startsWith(study.folder + sep));
  const meshes = [
    ...new Map(own.toReversed().map(({ info, label }) => [info.meshHash, label])),
  ].reverse();
  return [
    factsTable([
      ['Program', `Edgewise ${study.version}`],
      ['Study', `${study.name}, started ${moment(study.startedAt)}`],
      ['Case', fileName(study.source)],
      ...meshes.map(
        ([hash, label]) =>
          [meshes.length > 1 ? `SHA-256, ${label}` : 'SHA-256 of the mesh', code(hash)] as const,
      ),
    ]),
    paragraph(
      rich`The study's folder holds this case as ${code('case.yaml')}. To solve it again, from that folder:`,
    ),
    { kind: 'code', text: repeatCommands(study).map(commandText).join('\n') },
    { kind: 'code', text: readCaseText(studyCasePath(study.folder)) },
  ];
}

export function repeatSection(subject: Subject): Block[] {
  const { runs, studies } = subject;
  const isMember = ({ info }: ReportRun): boolean =>
    isOfStudy(subject) && info.folder.startsWith(studies[0].folder + sep);
  const parts = [
    ...(isOfStudy(subject) ? studies : []).map((study) => ({
      name: study.name,
      blocks: studyBlocks(study, runs),
    })),
    ...runs
      .filter((run) => !isMember(run))
      .map((run) => ({ name: run.label, blocks: runBlocks(run) })),
  ];
  return parts.flatMap(({ name, blocks }) =>
    parts.length > 1 ? [heading(name), ...blocks] : blocks,
  );
}
