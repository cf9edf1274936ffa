import { soloTeam } from '../../src/kernel/team.ts';
import { prepareProblem } from '../../src/solver/prepare.ts';
import type { FlowSettings } from '../../src/solver/problem.ts';
import type { IterationRecord, Snapshot } from '../../src/solver/results.ts';
import { solveSteady } from '../../src/solver/steady.ts';

export const SOUND_SPEED = Math.sqrt(1.4 * 287 * 300);
export const PRESSURE = 287 * 300;

/** Air of unit density at 300 K. `conditions` has a type or a whole condition by patch name, and the rest are far fields. */
export function settingsFor(
  mesh,
  { model = 'euler', mach = 0.3, reynolds = 100, direction = [1, 0, 0], conditions = {}, limiter = 'auto', stop = {} },
): FlowSettings {
  const along = direction.slice(0, mesh.dimension).map((value, _, all) => value / Math.hypot(...all));
  const totalRatio = 1 + 0.2 * mach ** 2;
  const defaults = {
    inflow: { totalPressure: PRESSURE * totalRatio ** 3.5, totalTemperature: 300 * totalRatio, direction: along, mach },
    outflow: { pressure: PRESSURE },
  };
  return {
    model,
    gas: { gamma: 1.4, gasConstant: 287, prandtl: 0.72, turbulentPrandtl: 0.9, sutherlandTemperature: 110.4 },
    freestream: {
      density: 1,
      velocity: along.map((value) => value * mach * SOUND_SPEED),
      pressure: PRESSURE,
      viscosity: (mach * SOUND_SPEED) / reynolds,
    },
    boundaries: mesh.patches.map(({ name }) => {
      const given = conditions[name] ?? 'farfield';
      const { type, ...rest } = typeof given === 'string' ? { type: given } : given;
      return { name, condition: { type, ...defaults[type], ...rest }, forces: type === 'wall' };
    }),
    reference: { area: 1, length: 1, momentCenter: [0, 0, 0], dragDirection: [1, 0, 0], liftDirection: [0, 1, 0], pitchAxis: [0, 0, -1] },
    numerics: { scheme: 'umuscl', viscous: 'ebv', limiter },
    stop: { iterations: 200, residualDrop: 8, ...stop },
  } as FlowSettings;
}

export function solve(mesh, settings: FlowSettings, options = {}) {
  const records: IterationRecord[] = [];
  let snapshot: Snapshot;
  const observer = {
    onIteration: (record) => (records.push(record), { stop: false, snapshot: false }),
    onSnapshot: (latest) => (snapshot = latest),
  };
  const outcome = solveSteady(soloTeam(), prepareProblem({ mesh, settings }, 1), { observer, ...options });
  return { ...outcome, ...snapshot, records, field: (name) => snapshot.fields.find((field) => field.name === name).values };
}

export const pointsOf = ({ coordinates, dimension, nodeCount }): number[][] =>
  Array.from({ length: nodeCount }, (_, node) => [...coordinates.subarray(node * dimension, (node + 1) * dimension)]);
