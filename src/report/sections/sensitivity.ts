/** What the adjoints of the runs have told: the error of their meshes, and their derivatives. */
import type { SensitivityRecord, StoredOutput } from '../../run-folder/sensitivity.ts';
import {
  formatShare,
  mapField,
  meaningOfMap,
  spokenOutput,
  titleOfOutput,
  type OutputMap,
} from '../../text/outputs.ts';
import {
  derivativeRows,
  derivedOutputs,
  estimatedOutputs,
  warningsOf,
} from '../../view/sensitivity-tables.ts';
import { bullets, figure, paragraph, wordsColumn, type Block } from '../document.ts';
import { chartFigure } from '../figures/chart.ts';
import { amount, signed } from '../numbers.ts';
import type { ReportRun } from '../report-run.ts';
import { isOfMeshes, type Subject } from '../subject.ts';
import { standardFigure } from './fields.ts';
import { resultText } from './results.ts';
import { fieldStandard, wallStandard } from './standard-pictures.ts';
import { standardSettings, wallChart, wallSeries } from './surface.ts';
import { prose } from './words.ts';

/** Each takes a third of a page. */
const MOST_MAPS = 3;
const ERROR_METHOD =
  'The solution leaves a residual on a finer mesh, and the adjoint tells how much each part of that ' +
  'residual changes a result. Their product estimates the error that comes from the spacing of the ' +
  'mesh. It does not cover the physical model or the size of the domain, and it cannot see a feature ' +
  'of the flow that the mesh misses altogether.';

type AdjointRun = ReportRun & { readonly sensitivity: SensitivityRecord };

function runsWith(
  subject: Subject,
  outputsOf: (record: SensitivityRecord) => readonly StoredOutput[],
): AdjointRun[] {
  return (isOfMeshes(subject) ? [subject.main] : subject.runs).filter(
    (run): run is AdjointRun =>
      run.sensitivity !== undefined && outputsOf(run.sensitivity).length > 0,
  );
}

export const estimatedRuns = (subject: Subject): AdjointRun[] =>
  runsWith(subject, estimatedOutputs);
export const derivedRuns = (subject: Subject): AdjointRun[] =>
  runsWith(subject, (record) => [...derivedOutputs(record), ...mapped(record, 'wall')]);

const mapped = ({ outputs }: SensitivityRecord, map: OutputMap): StoredOutput[] =>
  outputs.filter(({ maps }) => maps.includes(map)).slice(0, MOST_MAPS);

const ofRun = ({ runs }: Subject, run: ReportRun): string =>
  runs.length > 1 ? `, for ${run.label}` : '';

/** Under a result's tile. */
export function errorNote({ sensitivity }: ReportRun, name: string): string | undefined {
  const output = sensitivity && estimatedOutputs(sensitivity).find((one) => one.name === name);
  return (
    output &&
    `about ${amount(Math.abs(output.error), '', 2)} too ${output.error > 0 ? 'low' : 'high'}`
  );
}

export function errorSection(subject: Subject): Block[] {
  const runs = estimatedRuns(subject);
  const isNamed = subject.runs.length > 1;
  const rows = runs.flatMap((run) =>
    estimatedOutputs(run.sensitivity).map(({ name, value, error, errorShare }, at) => [
      ...(isNamed ? [at === 0 ? run.label : ''] : []),
      prose(titleOfOutput(name, run.perDepth)),
      resultText(value),
      signed(amount(error, '', 3)),
      formatShare(errorShare),
      resultText(value + error),
    ]),
  );
  const [shown] = runs;
  const pictures = (shown.hasFlow ? mapped(shown.sensitivity, 'error') : []).flatMap(({ name }) => {
    const caption = `Where the error arises${ofRun(subject, shown)}. ${meaningOfMap('error', name)}`;
    return standardFigure([shown], fieldStandard(shown, mapField('error', name), caption));
  });
  return [
    paragraph(ERROR_METHOD),
    {
      kind: 'table',
      caption: 'The estimated error, which is the grid-converged value less that on this mesh.',
      columns: [
        ...[...(isNamed ? ['Run'] : []), ''].map(wordsColumn),
        ...['This mesh', 'Error', 'Share', 'Corrected'].map((title) => ({ title })),
      ],
      rows,
    },
    ...bullets([...new Set(runs.flatMap(({ sensitivity }) => warningsOf(sensitivity)))].map(prose)),
    ...pictures,
  ];
}

function derivativeTable(subject: Subject, run: AdjointRun): Block[] {
  const rows = derivativeRows(run.sensitivity);
  if (!rows.length) return [];
  return [
    {
      kind: 'table',
      caption: `The derivatives of the results${ofRun(subject, run)}. Each holds the case's other numbers as they are given.`,
      columns: [
        wordsColumn('By'),
        wordsColumn('At'),
        ...derivedOutputs(run.sensitivity).map(({ name }) => ({
          title: prose(titleOfOutput(name, run.perDepth)),
        })),
        wordsColumn(''),
      ],
      rows: rows.map(({ label, at, per, values }) => [
        label,
        prose(at),
        ...values.map((value) => resultText(value)),
        per,
      ]),
    },
  ];
}

/** A curve along each wall in 2D, and a picture of the walls in 3D. */
function wallFigures(subject: Subject, run: AdjointRun): Block[] {
  return mapped(run.sensitivity, 'wall').flatMap(({ name }): Block[] => {
    const quantity = run.quantity(mapField('wall', name));
    if (!quantity) return [];
    const caption = `The change of ${spokenOutput(name)} for each cubic metre that is added to the walls${ofRun(subject, run)}. ${meaningOfMap('wall', name)}`;
    if (run.layout.outline.dimension === 3) {
      const standard = wallStandard(run, quantity.id, caption);
      return standard ? standardFigure([run], standard) : [];
    }
    const wall = { ...standardSettings(run), quantity: quantity.id };
    const series = wallSeries([run], () => wall);
    const chart = wallChart({ ...quantity, label: 'Sensitivity' }, wall.against, series);
    const peak = chart.y.range ? ' A narrow peak lies off the scale.' : '';
    return series.length ? [figure(chartFigure([chart], 150), prose(caption + peak))] : [];
  });
}

export function sensitivitySection(subject: Subject): Block[] {
  const runs = derivedRuns(subject);
  const hasOwnWarnings = (run: AdjointRun): boolean => !estimatedOutputs(run.sensitivity).length;
  const warnings = runs
    .filter(hasOwnWarnings)
    .flatMap(({ sensitivity }) => warningsOf(sensitivity));
  return [
    ...runs.flatMap((run) => derivativeTable(subject, run)),
    ...bullets([...new Set(warnings)].map(prose)),
    ...(runs[0].hasFlow ? wallFigures(subject, runs[0]) : []),
  ];
}
