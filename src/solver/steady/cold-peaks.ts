/**
 * A run that starts from another counts its orders from the largest residuals that its own cold
 * start would have had, so that both end at the same residual.
 */
import type { ConvergenceControl } from '../../problem/control.ts';
import type { Continuation } from './continuation.ts';

/**
 * A cold run's residuals peak as its flow meets the walls, or soon after it gets its full order.
 */
const TRIAL = { atFullOrder: 3, most: 12 };
/**
 * A flow that walls or buoyancy drive starts with next to no residual of mass. That is no measure of
 * its peaks, unless it is this share of its own.
 */
const TELLING = 0.01;

/**
 * `cold` stands at the cold start, and is spoilt. `similar` is the measure of a flow so like this
 * one that its peaks need only be scaled. Without it, the first steps of the cold run are tried.
 */
export function coldMeasure(cold: Continuation, similar?: ConvergenceControl): ConvergenceControl {
  const first = cold.begin().residuals;
  const measure = { iteration: 0, first, hasFixedPeaks: true };
  if (similar?.first && similar.first[0] >= TELLING * similar.peaks[0]) {
    // Mass stands for all the flow's equations, since some of those start with no residual.
    const scale = first[0] / similar.first[0];
    const peaks = similar.peaks.map((peak) => scale * peak);
    if (peaks.every(Number.isFinite) && scale > 0) return { ...measure, peaks };
  }
  let peaks = first;
  let atFullOrder = 0;
  for (let steps = 0; steps < TRIAL.most && atFullOrder < TRIAL.atFullOrder; steps++) {
    const { residuals, firstOrder } = cold.step();
    peaks = peaks.map((peak, i) => Math.max(peak, residuals[i]));
    if (!firstOrder) atFullOrder++;
  }
  return { ...measure, peaks };
}
