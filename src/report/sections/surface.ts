import { heatedPatches } from '../../problem/heated-walls.ts';
import { scalarOf, patchOf } from '../../scene/lookups.ts';
import { ABSCISSA_LABELS, comparedLook } from '../../view/curves.ts';
import { defaultPlots, isExternal, rounded } from '../../view/defaults.ts';
import { rangeOfPlot, type Quantity } from '../../view/fields.ts';
import { dataRange } from '../../view/series.ts';
import { between, sizeOf } from '../../view/vectors.ts';
import type { PlotSettings } from '../../view/view-settings.ts';
import { figure, paragraph, wordsColumn, type Block } from '../document.ts';
import { MOST_COLORS } from '../drawing/style.ts';
import { chartFigure, type Chart } from '../figures/chart.ts';
import { quantityTitle } from '../figures/color-bar.ts';
import { lookOf, type Series } from '../figures/series-marks.ts';
import { amount, NONE } from '../numbers.ts';
import { legendNames, type ReportRun } from '../report-run.ts';
import type { Subject } from '../subject.ts';
import { listed, type Text } from '../text.ts';
import { flowRuns } from './fields.ts';
import { joined, rangeBelowPeak, wallTraces } from './wall-series.ts';

type Wall = PlotSettings['wall'];

const STATIONS = [0.2, 0.45, 0.7, 0.9];
const WORDS: Readonly<Record<string, string>> = {
  Cf: 'skin friction',
  YPlus: 'the height of the first node in wall units',
  HeatFlux: 'heat flux into the wall',
};

function comparedSeries(
  runs: readonly ReportRun[],
  settingsOf: (run: ReportRun) => Wall,
  names: readonly string[],
): Series[] {
  const all = runs.map((run) => wallTraces(run, settingsOf(run)));
  const stations = runs[0].layout.outline.dimension === 3 ? all[0].map(({ label }) => label) : [];
  if (stations.length < 2) {
    return all.map((traces, run) => ({ ...lookOf(run), label: names[run], ...joined(traces) }));
  }
  return all.flatMap((traces, run) =>
    traces.map(({ label, x, y }) => {
      const station = Math.max(0, stations.indexOf(label));
      const { color, line } = comparedLook(run, runs.length, station, stations.length);
      return { ...lookOf(color, line), label: `${label}, ${names[run]}`, x, y };
    }),
  );
}

/** The curves of one run are told apart by wall, by station or by the two sides of one. */
export function wallSeries(
  runs: readonly ReportRun[],
  settingsOf: (run: ReportRun) => Wall,
  names = legendNames(runs),
): Series[] {
  if (runs.length > 1) return comparedSeries(runs, settingsOf, names);
  const traces = wallTraces(runs[0], settingsOf(runs[0]));
  if (traces.length > MOST_COLORS) return [{ ...lookOf(0), label: 'All walls', ...joined(traces) }];
  const name = runs[0].layout.outline.dimension === 2 ? `${traces[0]?.label}, ` : '';
  const sides = traces.length === 1 ? traces[0].sides : undefined;
  if (sides) {
    return sides.map((side, index) => ({
      ...lookOf(index),
      ...side,
      label: `${name}${index === 0 ? 'upper' : 'lower'} side`,
    }));
  }
  return traces.map((trace, index) => ({ ...lookOf(index), ...trace }));
}

export function wallChart(
  quantity: Quantity,
  against: Wall['against'],
  series: readonly Series[],
): Chart {
  const mayPeak = quantity.wallOnly && quantity.id !== 'YPlus';
  const range = rangeOfPlot(quantity, series) ?? (mayPeak ? rangeBelowPeak(series) : undefined);
  return {
    x: { label: ABSCISSA_LABELS[against] },
    y: { label: quantityTitle(quantity), reversed: quantity.id === 'Cp', range },
    series,
  };
}

export function standardSettings({ layout, summary, settings }: ReportRun): Wall {
  const { wall } = defaultPlots(layout);
  const { wallBounds, outline } = layout;
  const size = sizeOf(wallBounds);
  const stations = STATIONS.map((share) =>
    rounded(
      between(wallBounds.min, wallBounds.max, share)[wall.stationAxis],
      10 * size[wall.stationAxis],
    ),
  );
  const against =
    outline.dimension === 3
      ? isExternal(layout)
        ? 'chord'
        : 'x'
      : size[0] < 0.2 * size[1]
        ? 'y'
        : 'x';
  // A free stream at rest has no dynamic pressure to make a coefficient with.
  return {
    ...wall,
    stations,
    against: layout.wheel ? 'distance' : against,
    quantity:
      summary.freestream.dynamicPressure > 0 || settings.scales ? wall.quantity : 'Pressure',
  };
}

function pressureFigure(runs: readonly ReportRun[], wall: Wall, quantity: Quantity): Block {
  const [name, ending] =
    quantity.id === 'Cp' ? ['Pressure coefficient', ', with suction upwards.'] : ['Pressure', '.'];
  const seriesAt = (stations: number[]): Series[] =>
    wallSeries(runs, (run) => ({ ...wall, stations, patches: [...run.layout.mainWalls] }));
  if (runs[0].layout.outline.dimension === 2) {
    return figure(
      chartFigure([wallChart(quantity, wall.against, seriesAt([]))], 185),
      `${name} on the walls${ending}`,
    );
  }
  const charts = wall.stations.map((station) => {
    const series = seriesAt([station]).map((one, _, all) =>
      all.length > 1 ? one : { ...one, label: undefined },
    );
    return {
      ...wallChart(quantity, wall.against, series),
      title: `${'xyz'[wall.stationAxis]} = ${amount(station, 'm', 6)}`,
    };
  });
  const range = dataRange(
    charts.flatMap(({ series }) => series.map(({ y }) => y)),
    { label: '' },
    0.05,
  );
  const cut = charts.filter(({ series }) => series.some(({ x }) => x.length > 0));
  const shares = listed(
    STATIONS.filter((_, index) => cut.includes(charts[index])).map(
      (share) => `${Math.round(100 * share)}%`,
    ),
  );
  const shown = (cut.length > 0 ? cut : charts).map((chart) => ({
    ...chart,
    y: { ...chart.y, range },
  }));
  return figure(chartFigure(shown, 128), [
    `${name} on sections of the walls at `,
    shares,
    ` of their width${ending}`,
  ]);
}

function viscousFigure(runs: readonly ReportRun[], wall: Wall): Block[] {
  const viscous = runs.filter(({ layout }) => layout.noSlipWalls.length > 0);
  const isHeated = viscous.some(({ settings }) => heatedPatches(settings).length > 0);
  const quantities = [
    'Cf',
    'YPlus',
    ...(isHeated ? ['HeatFlux', 'HeatTransferCoefficient'] : []),
  ].flatMap((id) => viscous[0]?.quantity(id) ?? []);
  if (quantities.length === 0) return [];
  const stations = runs.length > 1 ? wall.stations.slice(1, 2) : wall.stations;
  const charts = quantities.map((quantity) => {
    const series = wallSeries(runs, (run) => ({
      ...wall,
      quantity: quantity.id,
      stations,
      patches: [...run.layout.noSlipWalls],
    }));
    return wallChart(
      quantity.id === 'HeatTransferCoefficient' ? { ...quantity, label: 'h' } : quantity,
      wall.against,
      series.filter(({ x }) => x.length > 0),
    );
  });
  const isSolid = runs[0].layout.outline.dimension === 3;
  const where =
    isSolid && runs.length > 1
      ? ` at ${'xyz'[wall.stationAxis]} = ${amount(stations[0], 'm', 6)}`
      : '';
  const caption: Text = [
    `On the no-slip walls${where}: `,
    listed(quantities.map(({ id, label }) => WORDS[id] ?? `the heat-t${label.slice(1)}`)),
    '. Friction is negative where it points upstream.',
    charts.some(({ y }) => y.range) ? ' A narrow peak lies off the scale.' : '',
  ];
  return [figure(chartFigure(charts, 140), caption)];
}

function extremesTable(runs: readonly ReportRun[], pressure: string): Block {
  const quantities = [pressure, 'Cf', 'YPlus'].flatMap(
    (id) => runs.map((run) => run.quantity(id)).find(Boolean) ?? [],
  );
  const rows = runs.flatMap((run) =>
    run.layout.mainWalls.map((name, index) => {
      const cells = quantities.flatMap(({ id, spec, wallOnly }) => {
        if (!run.quantity(id) || (wallOnly && !run.layout.noSlipWalls.includes(name))) {
          return [NONE, NONE];
        }
        const values = scalarOf(run.scene, spec);
        let low = Infinity;
        let high = -Infinity;
        for (const { nodes } of patchOf(run.scene, name).faces) {
          for (const node of nodes) {
            low = Math.min(low, values[node]);
            high = Math.max(high, values[node]);
          }
        }
        return [low, high].map((value) => amount(value, '', id === 'Pressure' ? 8 : 3));
      });
      return [...(runs.length > 1 ? [index === 0 ? run.label : ''] : []), name, ...cells];
    }),
  );
  const numbers = quantities.flatMap((quantity) =>
    ['min ', 'max '].map((end) => ({ title: [end, quantityTitle(quantity)] })),
  );
  return {
    kind: 'table',
    caption: 'Extremes on each wall.',
    columns: [...[...(runs.length > 1 ? ['Run'] : []), 'Wall'].map(wordsColumn), ...numbers],
    rows,
  };
}

export const walledRuns = (subject: Subject): ReportRun[] =>
  flowRuns(subject).filter(({ layout }) => layout.mainWalls.length > 0);

export function surfaceSection(subject: Subject): Block[] {
  const runs = walledRuns(subject);
  const wall = standardSettings(runs[0]);
  const pressure = runs[0].quantity(wall.quantity);
  const when = runs.some(({ summary }) => summary.time)
    ? [paragraph('These are the values at the end of the run, not means in time.')]
    : [];
  return [
    ...when,
    ...(pressure ? [pressureFigure(runs, wall, pressure)] : []),
    ...viscousFigure(runs, wall),
    extremesTable(runs, wall.quantity),
  ];
}
