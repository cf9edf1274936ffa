import type { Plane } from '../post/geometry.ts';
import type { RunLayout } from '../scene/solution-queries.ts';
import { needsFriction, type Quantity } from './fields.ts';
import type { ChartSeries } from './series.ts';
import { formatNumber } from '../text/format.ts';
import { AXIS_NAMES, boundsOf, scaled, UNIT_VECTORS } from './vectors.ts';
import type { Abscissa, PlotSettings } from './view-settings.ts';

type Curve = Readonly<Record<'points' | 'distances' | 'values', Float64Array>>;
type Section = { label: string; patches: string[]; station?: Plane };

export const ABSCISSA_LABELS: Readonly<Record<Abscissa, string>> = {
  x: 'x (m)',
  y: 'y (m)',
  z: 'z (m)',
  chord: 'x/c',
  distance: 'Distance (m)',
};

/** The extent of a section in x. */
export interface Chord {
  readonly leading: number;
  readonly length: number;
}

export function chordOf(curves: readonly Curve[]): Chord {
  const boxes = curves.map(({ points }) => boundsOf(points));
  const leading = Math.min(...boxes.map(({ min }) => min[0]));
  return { leading, length: Math.max(...boxes.map(({ max }) => max[0])) - leading };
}

/** Some curves as one series, with a gap between each and the next. They share one chord. */
export function seriesOf(label: string, curves: readonly Curve[], against: Abscissa): ChartSeries {
  const { leading, length: chord } = chordOf(curves);
  const abscissa = ({ points, distances }: Curve): number[] =>
    Array.from(distances, (distance, point) => {
      if (against === 'distance') return distance;
      return against === 'chord'
        ? (points[3 * point] - leading) / chord
        : points[3 * point + AXIS_NAMES.indexOf(against)];
    });
  const joined = (column: (curve: Curve) => Iterable<number>): number[] =>
    curves.flatMap((curve) => [NaN, ...column(curve)]).slice(1);
  return { label, x: joined(abscissa), y: joined(({ values }) => values) };
}

/**
 * The indices of a curve's colour and kind of line. Colour tells the runs, unless there are few
 * enough to tell by their lines and several sections to tell by colour.
 */
export function comparedLook(
  run: number,
  runs: number,
  section: number,
  sections: number,
): { color: number; line: number; isRunByLine: boolean } {
  const isRunByLine = sections > 1 && runs <= 3;
  return isRunByLine
    ? { color: section, line: run, isRunByLine }
    : { color: run, line: section, isRunByLine };
}

/**
 * A section for each wall in 2D, and for each station in 3D. A run that has none of the chosen
 * patches shows its own walls, and a wall's quantity is left out where there is no friction.
 */
export function sectionsOf(
  { patches: chosen, stations, stationAxis }: PlotSettings['wall'],
  { outline, mainWalls, noSlipWalls }: RunLayout,
  quantity: Pick<Quantity, 'wallOnly' | 'onAllWalls'>,
): Section[] {
  const present = chosen.filter((patch) => outline.patches.some(({ name }) => name === patch));
  const own = present.length > 0 || chosen.length === 0 ? present : mainWalls;
  const patches = own.filter((patch) => !needsFriction(quantity) || noSlipWalls.includes(patch));
  if (outline.dimension === 2) return patches.map((name) => ({ label: name, patches: [name] }));
  const normal = UNIT_VECTORS[stationAxis];
  return [...new Set(stations)].map((station) => ({
    label: `${AXIS_NAMES[stationAxis]} = ${formatNumber(station, 6)} m`,
    patches,
    station: { origin: scaled(normal, station), normal },
  }));
}

export function abscissaOptions(
  dimension: 2 | 3,
  withChord: boolean,
): { label: string; value: Abscissa }[] {
  const axes = AXIS_NAMES.slice(0, dimension).map((name) => ({ label: name, value: name }));
  return [
    ...axes,
    ...(withChord ? [{ label: 'x/c', value: 'chord' as const }] : []),
    { label: 'Distance', value: 'distance' },
  ];
}
