import { simdCompiler } from '../kernel/compile-loop.ts';
import type { Team } from '../kernel/team.ts';
import { unitsOf } from '../physics/scaling.ts';
import { Part } from '../schemes/node-centred/part.ts';
import { NodeCentredScheme, type Manufactured } from '../schemes/node-centred/scheme.ts';
import { Continuation } from './continuation.ts';
import { Convergence, type Outcome } from './convergence.ts';
import { Loads } from './loads.ts';
import { NewtonKrylov } from './newton-krylov.ts';
import type { PreparedProblem } from './prepare.ts';
import type { IterationRecord, PatchLoads, Restart, Snapshot } from './results.ts';
import { drivingMach, schemeOptions } from './scheme-options.ts';
import { coldStart, readState, writeState } from './start.ts';
import { fieldStore, volumeFields } from './volume-fields.ts';
import { wallFields } from './wall-fields.ts';

/** Rank 0 alone has one. The other threads wait while it is called. */
export interface Observer {
  onIteration(record: IterationRecord): { stop: boolean; snapshot: boolean };
  /** Comes when asked for, and once more at the end with the last good state. The next one overwrites its arrays. */
  onSnapshot(snapshot: Snapshot): void;
}

export interface SteadyOptions {
  readonly restart?: Restart;
  readonly observer?: Observer;
  readonly manufactured?: Manufactured;
}

/** Solves for a steady flow. Every thread of the team calls it. */
export function solveSteady(
  team: Team,
  { layout, settings }: PreparedProblem,
  { restart, observer, manufactured }: SteadyOptions = {},
): Outcome {
  const compile = simdCompiler(team.arena);
  const options = { ...schemeOptions(settings), manufactured };
  const { equations } = options;
  const scheme = new NodeCentredScheme(new Part(team, layout), options, compile);
  const loads = new Loads(scheme, equations, settings);
  const mach = drivingMach(settings);
  const newton = new NewtonKrylov(team, scheme, equations, mach, layout.sweep, compile);
  const continuation = new Continuation(newton, mach, restart?.control);
  const convergence = new Convergence(equations.names, settings.stop, restart?.control);

  const flow = { scheme, equations, units: unitsOf(settings.gas, settings.freestream), fieldFor: fieldStore(layout.mesh.nodeCount) };
  let states: Float64Array | undefined;
  function snapshotOf(record: IterationRecord, patches: PatchLoads[]): Snapshot {
    states ??= new Float64Array(layout.mesh.nodeCount * scheme.state.width);
    return {
      record,
      patches,
      fields: [...volumeFields(flow), ...wallFields(flow, loads, settings)],
      restart: { state: readState(scheme, states), control: { ...continuation.saved, ...convergence.saved } },
    };
  }

  if (restart) writeState(scheme, restart.state);
  else coldStart(scheme, equations, settings.reference.length);
  let step = continuation.begin();
  for (;;) {
    convergence.note(step.residuals, step.firstOrder);
    const { total, patches } = loads.measure();
    const record = { ...convergence.progress, coefficients: total, cfl: step.cfl, linearIterations: step.linearIterations };
    const wishes = observer?.onIteration(record);
    const ending = convergence.outcome() ?? continuation.outcome();
    if (wishes?.snapshot && !ending && !wishes.stop) observer?.onSnapshot(snapshotOf(record, patches));
    const [stop] = team.sum([wishes?.stop ? 1 : 0]);
    if (ending || stop) {
      observer?.onSnapshot(snapshotOf(record, patches));
      return ending ?? { status: 'stopped' };
    }
    step = continuation.step();
    convergence.countIteration();
  }
}
