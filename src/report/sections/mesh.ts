import type { MeshReport } from '../../mesh/describe-mesh.ts';
import { MEASURE_NAMES, MEASURES, type MeasureName } from '../../mesh/quality/measures.ts';
import { PLOTTED, surveyQuality, type QualitySurvey } from '../../post/quality-survey.ts';
import type { Scene } from '../../scene/scene.ts';
import { formatCount } from '../../text/amounts.ts';
import { bullets, figure, paragraph, wordsColumn, type Block } from '../document.ts';
import { chartFigure, type Chart } from '../figures/chart.ts';
import { amount, NONE, vectorText } from '../numbers.ts';
import type { ReportRun } from '../report-run.ts';
import type { Subject } from '../subject.ts';
import { capitalised } from '../text.ts';
import { meshPictures } from './mesh-pictures.ts';
import { gradeText } from './words.ts';

const volumeUnit = (dimension: number): string => (dimension === 2 ? 'm²' : 'm³');

function measureTitle(name: MeasureName, dimension: number): string {
  const { label, kind } = MEASURES[name];
  return `${label}${{ ratio: '', angle: ' (°)', volume: ` (${volumeUnit(dimension)})` }[kind]}`;
}

function histogramChart(
  { name, ends, counts }: QualitySurvey['histograms'][number],
  dimension: number,
): Chart {
  const { logarithmic, of } = MEASURES[name];
  return {
    x: { label: measureTitle(name, dimension), log: logarithmic },
    // On a linear scale the few worst would not show.
    y: {
      label: of === 'cell' ? 'Cells' : 'Duals',
      log: true,
      range: [0.5, Math.max(100, 2 * Math.max(...counts))],
    },
    series: [{ x: ends, y: counts, color: '#7fbfc4', bars: true }],
  };
}

const surveyOf = (scene: Scene): QualitySurvey =>
  scene.parts?.survey ?? scene.derived(surveyQuality);

function facts({ dimension, nodes, edges, cells, bounds, volume, dualVolume }: MeshReport): Block {
  const size = dimension === 2 ? 'Area' : 'Volume';
  const unit = volumeUnit(dimension);
  const counts = Object.entries(cells).map(
    ([type, count]) => [capitalised(`${type}s`.replace(/ons$/, 'a')), formatCount(count)] as const,
  );
  const extents = bounds.min.map(
    (low, axis) =>
      [`Extent in ${'xyz'[axis]}`, `${amount(low)} to ${amount(bounds.max[axis], 'm')}`] as const,
  );
  return {
    kind: 'facts',
    groups: [
      {
        title: 'Size',
        rows: [
          ['Nodes, each with its dual', formatCount(nodes)],
          ['Edges', formatCount(edges)],
          ...counts,
        ],
      },
      {
        title: 'Domain',
        rows: [
          ...extents,
          [`${size} of the cells`, amount(volume, unit, 7)],
          [`${size} of the duals`, amount(dualVolume, unit, 7)],
        ],
      },
    ],
  };
}

function qualityTable({ quality, dimension }: MeshReport): Block {
  const rows = MEASURE_NAMES.map((name) => {
    const { min, mean, max, worstAt, grade } = quality[name];
    const { of, limits } = MEASURES[name];
    const values = [min, mean, max].map((value) => amount(value, '', 3));
    return [
      measureTitle(name, dimension),
      `${of}s`,
      ...values,
      vectorText(worstAt.map((value) => Number(value.toPrecision(3)))),
      limits ? gradeText(grade) : NONE,
    ];
  });
  const numbers = ['Least', 'Mean', 'Greatest', 'Worst at (m)'].map((title) => ({ title }));
  return {
    kind: 'table',
    caption:
      'Quality of the cells and of their median duals. High aspect ratios are normal in boundary layers.',
    columns: [
      wordsColumn('Measure'),
      wordsColumn('Of'),
      ...numbers,
      { title: 'Grade', words: true, right: true },
    ],
    rows,
  };
}

function meshesTable(runs: readonly ReportRun[]): Block {
  const rows = runs.map(({ label, scene }) => {
    const { nodes, cells, quality, verdict } = surveyOf(scene).report;
    const worst = PLOTTED.map((name) => amount(quality[name].max, '', 3));
    return [
      label,
      formatCount(nodes),
      formatCount(Object.values(cells).reduce((sum, count) => sum + count)),
      ...worst,
      gradeText(verdict.grade),
    ];
  });
  const numbers = ['Nodes', 'Cells', ...PLOTTED.map((name) => MEASURES[name].label)].map(
    (title) => ({ title }),
  );
  return {
    kind: 'table',
    caption: 'The meshes, with the greatest value of each measure.',
    columns: [wordsColumn('Run'), ...numbers, { title: 'Grade', words: true, right: true }],
    rows,
  };
}

export function meshSection({ kind, main, runs }: Subject): Block[] {
  const { report, histograms } = surveyOf(main.scene);
  const charts = histograms.map((histogram) => histogramChart(histogram, report.dimension));
  const { verdict, warnings } = report;
  const distinct = runs.filter(
    (run, index) => runs.findIndex(({ info }) => info.meshHash === run.info.meshHash) === index,
  );
  const remarks = [...verdict.findings.map(({ text }) => text), ...warnings];
  const opening =
    distinct.length > 1
      ? `The rest describes ${kind === 'refine' ? 'the finest' : `that of ${main.label}`}. `
      : runs.length > 1
        ? 'The runs share one mesh. '
        : '';
  return [
    ...(distinct.length > 1 ? [meshesTable(distinct)] : []),
    paragraph(`${opening}The quality of the mesh is ${verdict.grade}. ${verdict.summary}`),
    ...bullets(remarks),
    facts(report),
    meshPictures(main),
    qualityTable(report),
    figure(
      chartFigure(charts, 104, 3),
      'How three of the measures are distributed. The counts are on a logarithmic scale.',
    ),
  ];
}
