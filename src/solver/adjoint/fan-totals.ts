/** A fan's results as functions of sums over its faces. */
import type { Flow } from '../../physics/fluid.ts';
import { unitsOf } from '../../physics/scaling.ts';
import { dot, norm, scaled } from '../../physics/vectors.formula.ts';
import { onCurve } from '../../physics/zones.ts';
import type { JumpResult } from '../../problem/device-results.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import type { Jump } from '../../schemes/node-centred/zones/zones.formula.ts';

export function fanShares({ density, velocity }: Flow, directed: readonly number[]): number[] {
  const flow = dot(velocity, directed);
  return [flow, density * flow, norm(directed), ...directed];
}

export function fanResult(
  { condition, geometry: { area } }: Jump,
  [volume, mass, faces, x, y, z]: readonly number[],
  settings: FlowSettings,
): JumpResult {
  const units = unitsOf(settings);
  const rise =
    condition.type === 'fan' ? units.pressure * onCurve(condition.curve, volume).rise : 0;
  return {
    name: condition.name,
    type: condition.type,
    area,
    volumeFlow: units.speed * volume,
    massFlow: units.density * units.speed * mass,
    pressureRise: (rise * faces) / area,
    force: scaled(-rise, settings.axisymmetric ? [x, 0, 0] : [x, y, z]),
    power: rise * units.speed * volume,
  };
}
