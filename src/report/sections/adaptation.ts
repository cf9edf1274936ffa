import type { OutputName } from '../../problem/sensitivities.ts';
import { reachedAim, type Adaptation } from '../../studies/adapt/adapt-folder.ts';
import { counted, formatCount } from '../../text/amounts.ts';
import { labelOfOutput, spokenOutput, titleOfOutput, unitOfOutput } from '../../text/outputs.ts';
import { adaptCurves, finalCycle, nodeRange } from '../../view/adapt-curves.ts';
import {
  bullets,
  figure,
  heading,
  paragraph,
  tileRow,
  wordsColumn,
  type Block,
} from '../document.ts';
import { INK, seriesColor } from '../drawing/style.ts';
import { chartFigure, type Chart } from '../figures/chart.ts';
import type { Series } from '../figures/series-marks.ts';
import { amount, signed } from '../numbers.ts';
import type { ReportRun } from '../report-run.ts';
import type { Subject } from '../subject.ts';
import { listed, plainText } from '../text.ts';
import { columnFormat, MOST_RESULTS, resultText } from './results.ts';
import { FLOW_KINDS, prose, statusText } from './words.ts';

const METHOD =
  'Each cycle solves the flow and its adjoint, estimates the error, and makes a mesh that lessens ' +
  'it. An error bar is the estimated error, widened by how far the corrected value moved since the ' +
  'cycle before. On the first mesh it is twice the estimate. It covers the error of the mesh alone, ' +
  'not that of the physical model or of the size of the domain.';
const MOST_TABLED = 2;

const spokenOutputs = ({ of }: Adaptation): string => plainText(listed(of.map(spokenOutput)));

export function adaptationSummary(study: Adaptation, main: ReportRun): Block[] {
  const { cycles, of, outcome, reason } = study;
  const last = finalCycle(cycles);
  const tiles = of.slice(0, MOST_RESULTS - 1).map((name) => {
    const uncertainty = last?.uncertainty?.[name];
    const bar = uncertainty === undefined ? 'no estimate' : `± ${amount(uncertainty, '', 2)}`;
    return {
      label: prose(labelOfOutput(name)),
      value: resultText(last?.values?.[name]),
      note: [unitOfOutput(name, main.perDepth), bar].filter(Boolean).join(', '),
    };
  });
  const [tone, title] = reachedAim(study)
    ? (['good', 'The adaptation reached its aim'] as const)
    : outcome === 'failed'
      ? (['poor', 'The adaptation failed'] as const)
      : (['fair', `The adaptation ${outcome ? 'missed its tolerance' : 'is unfinished'}`] as const);
  return [
    paragraph(
      prose(
        `The study solves ${FLOW_KINDS[main.case.definition.physics]}, and adapts its mesh for ${spokenOutputs(study)} in ${counted(cycles.length, 'cycle')}. ` +
          'These are the results of the last that converged, with their uncertainty.',
      ),
    ),
    ...tileRow(last ? [...tiles, { label: 'Nodes', value: formatCount(last.nodes) }] : []),
    { kind: 'notice', tone, title, text: reason ?? 'Continue it to reach its aim.' },
  ];
}

function chartsOf(study: Adaptation, name: OutputName, perDepth: boolean): Chart[] {
  const { cycles, tolerance } = study;
  const { nodes, values, corrected, uncertainties, percents } = adaptCurves(cycles, name);
  const range = nodeRange(cycles);
  const x = { label: 'Nodes', log: true, range };
  // The first mesh was not adapted, so it is not on the line that joins the others.
  const marks = (y: number[], errors?: number[]): Series[] =>
    [
      { label: 'First mesh', color: seriesColor(2), ends: [0, 1] },
      { label: 'Adapted', color: seriesColor(0), ends: [1] },
    ].map(({ ends, ...look }) => ({
      ...look,
      marker: 'dot',
      x: nodes.slice(...ends),
      y: y.slice(...ends),
      errors: errors?.slice(...ends),
    }));
  const aim: Series[] = tolerance
    ? [
        {
          label: 'Tolerance',
          x: range,
          y: [tolerance, tolerance],
          color: INK.frame,
          line: 'dashed',
        },
      ]
    : [];
  return [
    {
      x,
      y: { label: prose(titleOfOutput(name, perDepth)) },
      series: [
        ...marks(values, uncertainties),
        {
          label: 'Corrected by the estimate',
          x: nodes,
          y: corrected,
          color: seriesColor(1),
          marker: 'ring',
          line: 'none',
        },
      ],
    },
    { x, y: { label: 'Uncertainty (%)', log: true }, series: [...marks(percents), ...aim] },
  ];
}

function studyBlocks(study: Adaptation, { perDepth }: ReportRun): Block[] {
  const { cycles, of, warnings } = study;
  const tabled = of.slice(0, MOST_TABLED).map((name) => ({
    name,
    format: columnFormat(cycles.map(({ values }) => values?.[name])),
  }));
  const charts = of.slice(0, MOST_RESULTS).flatMap((name) => chartsOf(study, name, perDepth));
  const caption = prose(`How ${spokenOutputs(study)} settled as the mesh was adapted.`);
  return [
    ...(cycles.some(({ values }) => values) ? [figure(chartFigure(charts, 135), caption)] : []),
    {
      kind: 'table',
      caption: 'The cycles. The error is the estimated grid-converged value less that on the mesh.',
      columns: [
        wordsColumn('Cycle'),
        { title: 'Nodes' },
        ...tabled.flatMap(({ name }) =>
          [prose(titleOfOutput(name, perDepth)), 'Error', 'Uncertainty'].map((title) => ({
            title,
          })),
        ),
        { title: 'Status', words: true, right: true },
      ],
      rows: cycles.map((cycle, index) => [
        String(index + 1),
        formatCount(cycle.nodes),
        ...tabled.flatMap(({ name, format }) => [
          format(cycle.values?.[name]),
          signed(format(cycle.error?.[name])),
          format(cycle.uncertainty?.[name]),
        ]),
        statusText(cycle),
      ]),
    },
    ...bullets(warnings),
  ];
}

export function adaptationSection({ adaptations, main }: Subject): Block[] {
  return [
    paragraph(METHOD),
    ...adaptations.flatMap((study) => [
      ...(adaptations.length > 1 ? [heading(study.name)] : []),
      ...studyBlocks(study, main),
    ]),
  ];
}
