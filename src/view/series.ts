export interface ChartSeries {
  readonly label: string;
  /** In any order, so a curve may turn back on itself. A NaN breaks the line. */
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** By default the theme's colour for the series' position. */
  readonly color?: string;
  readonly style?: 'line' | 'dashed' | 'dotted' | 'points';
  /** Marks the points of a line. */
  readonly marked?: boolean;
  /**
   * Its entries in the window's legend, in place of its label. Several series may share one, so
   * that three stations of two runs take five short entries and not six long ones.
   */
  readonly keys?: readonly LegendKey[];
}

export type LegendKey = Pick<ChartSeries, 'label' | 'color' | 'style'>;
export type ColoredSeries = ChartSeries & { readonly color: string };
export type Range = readonly [min: number, max: number];

export interface ChartAxis {
  /** With the unit, as in `x (m)`. */
  readonly label: string;
  readonly log?: boolean;
  /** Runs from high to low, as Cp does. */
  readonly reversed?: boolean;
  /** Ticks on whole numbers only. */
  readonly whole?: boolean;
  /** What shows before any zoom. By default all the data. */
  readonly range?: Range;
}

export const DASHES = { line: [], dashed: [6, 4], dotted: [1.5, 3], points: [] } as const;

export const isDrawable = (value: number, axis: ChartAxis): boolean =>
  Number.isFinite(value) && (!axis.log || value > 0);

/** The span of the values, widened at each end by the share `margin`, and never empty. */
export function dataRange(
  columns: readonly ArrayLike<number>[],
  axis: ChartAxis,
  margin: number,
): Range {
  let low = Infinity;
  let high = -Infinity;
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      if (!isDrawable(column[i], axis)) continue;
      low = Math.min(low, column[i]);
      high = Math.max(high, column[i]);
    }
  }
  if (low > high) return axis.log ? [1, 10] : [0, 1];
  if (axis.log) {
    const factor = high > low * 1.001 ? (high / low) ** margin : 3;
    return [low / factor, high * factor];
  }
  if (axis.whole && low === high) return [low, low + 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const pad = high - low > 1e-9 * size ? margin * (high - low) : 0.01 * size || 1;
  return [low - pad, high + pad];
}

/**
 * One x column where all series share it, and otherwise one for each. Every head names its quantity
 * and unit, after its series if that has a name of its own.
 */
export function seriesTable(
  series: readonly ChartSeries[],
  xLabel: string,
  yLabel: string,
): (string | number | undefined)[][] {
  const sameX = ({ x }: ChartSeries): boolean =>
    x.length === series[0].x.length && Array.from(x).every((at, i) => at === series[0].x[i]);
  const shared = series.every(sameX);
  const columns = series.flatMap(({ label, x, y }, index) => [
    ...(shared && index > 0 ? [] : [{ head: shared ? xLabel : `${label}: ${xLabel}`, values: x }]),
    { head: label === yLabel ? label : `${label}: ${yLabel}`, values: y },
  ]);
  const length = Math.max(0, ...columns.map(({ values }) => values.length));
  return [
    columns.map(({ head }) => head),
    ...Array.from({ length }, (_, row) => columns.map(({ values }) => values[row])),
  ];
}

/**
 * A range that shows how values settle: the impulsive start, many times larger, is left outside it.
 */
export function settledRange(
  columns: readonly (readonly number[])[],
): [number, number] | undefined {
  const values = columns
    .flatMap((column) => column.slice(column.length < 10 ? 0 : Math.floor(0.4 * column.length)))
    .filter(Number.isFinite);
  if (values.length === 0) return undefined;
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const pad = Math.max(0.25 * (high - low), 0.05 * Math.max(Math.abs(low), Math.abs(high))) || 1;
  return [low - pad, high + pad];
}

/** One broken line that draws a bar about each point. `capOf` gives the x of its caps' two ends. */
export function errorBars(
  x: readonly number[],
  y: readonly number[],
  halfLengths: readonly number[],
  capOf: (x: number) => readonly [number, number],
): Pick<ChartSeries, 'x' | 'y'> {
  const bars = x.flatMap((at, i) => {
    const low = y[i] - halfLengths[i];
    const high = y[i] + halfLengths[i];
    return Number.isFinite(low) ? [{ at, cap: capOf(at), low, high }] : [];
  });
  return {
    x: bars.flatMap(({ at, cap }) => [...cap, NaN, at, at, NaN, ...cap, NaN]).slice(0, -1),
    y: bars
      .flatMap(({ low, high }) => [low, low, NaN, low, high, NaN, high, high, NaN])
      .slice(0, -1),
  };
}
