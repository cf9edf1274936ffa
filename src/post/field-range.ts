export interface FieldRange {
  readonly min: number;
  readonly max: number;
  /** The range without its outliers, which would wash out a picture: a leading edge's peak, or the vorticity at a wall. */
  readonly typical: readonly [number, number];
  /** The least value above zero, for a log scale. Missing if there is none. */
  readonly leastPositive?: number;
}

const MOST_SAMPLES = 50_000;
/** The share of the nodes at each end that can be outliers. */
const TAIL = 0.02;
/** They are left out only if they stretch the range by more than this share. */
const STRETCH = 0.35;

export function fieldRange(values: Float64Array): FieldRange {
  let min = Infinity, max = -Infinity, leastPositive = Infinity;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value < min) min = value;
    if (value > max) max = value;
    if (value > 0 && value < leastPositive) leastPositive = value;
  }
  if (!(min <= max)) return { min: 0, max: 0, typical: [0, 0] };

  const count = Math.min(values.length, MOST_SAMPLES);
  // Steps of the golden ratio cannot fall in with the rows of a structured mesh.
  const spread = (k: number): number => (count === values.length ? k : Math.floor(((k * 0.6180339887498949) % 1) * values.length));
  const sorted = Float64Array.from({ length: count }, (_, k) => values[spread(k)]).sort();
  const low = sorted[Math.floor(TAIL * count)];
  const high = sorted[count - 1 - Math.floor(TAIL * count)];
  const allowed = low < high ? STRETCH * (high - low) : Infinity;
  return {
    min,
    max,
    typical: [low - min > allowed ? low : min, max - high > allowed ? high : max],
    leastPositive: leastPositive < Infinity ? leastPositive : undefined,
  };
}
