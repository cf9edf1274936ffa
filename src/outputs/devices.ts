import type { FlowEquations } from '../physics/equations.formula.ts';
import { frameVelocity } from '../physics/frames.formula.ts';
import type { Units } from '../physics/scaling.ts';
import { dot, minus, norm, plus, scaled } from '../physics/vectors.formula.ts';
import { onCurve } from '../physics/zones.ts';
import type { DeviceResults, JumpResult, ZoneResult } from '../problem/device-results.ts';
import type { NodeCentredScheme } from '../schemes/node-centred/scheme.ts';
import type { Zone } from '../schemes/node-centred/zones/edge-records.ts';
import { pointOfRow } from '../schemes/node-centred/zones/shares.ts';
import { resistanceOf } from '../schemes/node-centred/zones/zone-sources.formula.ts';
import type { Jump } from '../schemes/node-centred/zones/zones.formula.ts';

const spatial = ([x, y, z = 0]: readonly number[]): number[] => [x, y, z];

/** What the zones, fans and screens do to the present state. One thread calls it. */
export function deviceResults(
  { zones: devices, state, part }: NodeCentredScheme,
  equations: FlowEquations,
  units: Units,
): DeviceResults {
  if (!devices) return {};
  const flowAt = (row: number) =>
    equations.flowOf([...state.values.subarray(row * state.width, (row + 1) * state.width)]);
  // Round a whole turn only the axial force is left.
  const inNewtons = (force: readonly number[]): number[] =>
    scaled(units.pressure, spatial(part.sections ? [force[0], 0] : force));

  function zoneResult(zone: Zone): ZoneResult {
    const { name, porous, rotation, heat = 0, ofRow } = zone;
    let volume = 0;
    let force = scaled(0, equations.freestream.velocity);
    let power = 0;
    ofRow.forEach((share, row) => {
      if (!share) return;
      const own = part.shareInScope(part.layout.nodeOfRow[row]) * devices!.volumeIn(zone, row);
      volume += own;
      if (!porous || !own) return;
      const flow = flowAt(row);
      const frame = rotation ? frameVelocity(rotation, pointOfRow(part, row)) : scaled(0, force);
      const relative = minus(flow.velocity, frame);
      const drag = resistanceOf(equations, porous, flow, relative).map(
        (resistance, axis) => own * resistance * relative[axis],
      );
      force = plus(force, drag);
      power -= dot(drag, frame);
    });
    [volume, power, ...force] = part.scope.total([volume, power, ...force]);
    return {
      name,
      volume,
      heat: heat * units.energyFlux,
      force: inNewtons(force),
      power: power * units.pressure * units.speed,
    };
  }

  function jumpResult({ condition, geometry: { area, pieces: byRow } }: Jump): JumpResult {
    const pieces = [...byRow].map(([row, directed]) => {
      const { density, velocity } = flowAt(row);
      return { density, directed, flow: dot(velocity, directed) };
    });
    const total = (valueOf: (piece: (typeof pieces)[number]) => number): number =>
      part.scope.total([pieces.reduce((sum, piece) => sum + valueOf(piece), 0)])[0];
    const volumeFlow = total(({ flow }) => flow);
    const riseAt = ({ density, directed, flow }: (typeof pieces)[number]): number =>
      condition.type === 'fan'
        ? onCurve(condition.curve, volumeFlow).rise
        : (-0.5 * condition.lossCoefficient * density * flow * Math.abs(flow)) /
          dot(directed, directed);
    // A screen has no direction but that of its flow.
    const sense = ({ flow }: { flow: number }): number =>
      condition.type === 'fan' ? 1 : Math.sign(flow);
    const force = pieces
      .map((piece) => scaled(-riseAt(piece), piece.directed))
      .reduce(plus, scaled(0, equations.freestream.velocity));
    return {
      name: condition.name,
      type: condition.type,
      area,
      volumeFlow: units.speed * total((piece) => sense(piece) * piece.flow),
      massFlow:
        units.density * units.speed * total((piece) => sense(piece) * piece.density * piece.flow),
      pressureRise:
        (units.pressure * total((piece) => sense(piece) * riseAt(piece) * norm(piece.directed))) /
        area,
      force: inNewtons(part.scope.total(force)),
      power: units.pressure * units.speed * total((piece) => riseAt(piece) * piece.flow),
    };
  }

  return { zones: devices.zones.map(zoneResult), innerFaces: devices.jumps.map(jumpResult) };
}
