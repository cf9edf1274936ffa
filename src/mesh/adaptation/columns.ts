import { mix, norm, subtract } from '../vectors.ts';

type Point = readonly number[];

/**
 * Spreads `count` layers along the points of a column, `ratio` for each of the old ones. The last
 * takes up what is left. Heights that grew in a geometric progression still do.
 */
export function respaced(points: readonly Point[], count: number, ratio: number): Point[] {
  const last = points.length - 1;
  const heights = points.slice(1).map((point, k) => norm(subtract(point, points[k])));
  const inner = Array.from({ length: count }, (_, level) => {
    const k = Math.floor(level / ratio + 1e-9);
    const part = Math.max(0, level / ratio - k);
    const below = Math.max(k - 1, 0);
    const above = Math.min(k + 1, last - 1);
    const growth = (heights[above] / heights[below]) ** (1 / Math.max(1, above - below));
    const share = Math.abs(growth - 1) < 1e-6 ? part : (growth ** part - 1) / (growth - 1);
    return mix(points[k], points[k + 1], share);
  });
  return [...inner, points[last]];
}

/** The number of layers that take the place of `depth`, which is a mean and need not be whole. */
export const layerCount = (depth: number, ratio: number): number =>
  depth < 1e-9 ? 0 : Math.max(1, Math.round(depth * ratio));
