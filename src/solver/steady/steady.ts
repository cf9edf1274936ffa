import { simdCompiler } from '../../kernel/compile-loop.ts';
import type { Team } from '../../kernel/team.ts';
import { isGuess } from '../../flows/guess.ts';
import { coldMeasure } from './cold-peaks.ts';
import { Continuation } from './continuation.ts';
import { Convergence, type Outcome } from './convergence.ts';
import { ForceHistory } from './force-history.ts';
import type { DiscreteFlow } from '../../flows/discrete-flow.ts';
import { startFlow } from '../../flows/driven-flow.ts';
import { NewtonKrylov } from '../newton/newton-krylov.ts';
import { discretise, type PreparedProblem } from '../../flows/prepare.ts';
import type { IterationRecord, PatchLoads, Restart, Snapshot } from '../../problem/results.ts';
import { yardstickOf } from '../../problem/yardsticks.ts';
import { drivingMach, onlyFills, scaledDrivingSpeed } from '../../problem/driving-speed.ts';
import { scopeOf } from '../../schemes/scope.ts';
import { KeyMeter } from '../key-meter.ts';
import { locateTrouble } from '../trouble.ts';
import { Watch } from '../watch.ts';

/**
 * Of threads that share a memory, rank 0 alone has one, and the others wait while it is called.
 * Otherwise each rank has one, which gets that rank's piece of the flow, and all must wish alike.
 */
export interface Observer {
  onIteration(record: IterationRecord): { stop: boolean; snapshot: boolean };
  /**
   * Comes when asked for, and once more at the end with the last good state. The next step
   * overwrites its arrays.
   */
  onSnapshot(snapshot: Snapshot): void;
  /** Comes at the times at which a time-accurate run keeps its flow. */
  onFrame?(frame: Omit<Snapshot, 'restart'>): void;
}

export interface SteadyOptions {
  readonly restart?: Restart;
  readonly observer?: Observer;
  /** In place of the one that the settings name, for a study that alters it. */
  readonly flow?: DiscreteFlow;
}

/** Solves for a steady flow. Every thread of the team calls it. */
export function solveSteady(
  team: Team,
  prepared: PreparedProblem,
  options: SteadyOptions = {},
): Outcome {
  const { restart, observer } = options;
  const { settings } = prepared;
  const compile = simdCompiler(team.arena);
  const flow = options.flow ?? discretise(team, prepared, compile);
  const { vortex } = flow;
  const mach = drivingMach(settings);
  const speed = Math.max(scaledDrivingSpeed(settings), flow.peakSpeed ?? 0);
  const newton = new NewtonKrylov(
    team,
    flow.scheme,
    flow.equations,
    speed,
    flow.sweep,
    compile,
    flow.needsCoarseLevels ? flow.positions : undefined,
  );
  const continuation = new Continuation(
    newton,
    mach,
    restart?.control.continuation,
    flow.reinitialise,
  );
  let measure = restart?.control.convergence;
  if (restart && isGuess(restart)) {
    startFlow(team, flow, settings);
    measure = coldMeasure(new Continuation(newton, mach, undefined, flow.reinitialise), measure);
  }
  // The forces in a vessel that only fills would seem to be heading somewhere for ever.
  const followsForces = !onlyFills(settings);
  const forces = new ForceHistory((name) => yardstickOf(name, settings));
  const { names, fluid, freestream } = flow.equations;
  const referenceSpeed = settings.gas && fluid.referenceSpeed(freestream);
  const convergence = new Convergence(names, settings.stop, measure, forces, referenceSpeed);
  const meter = new KeyMeter(flow, prepared);
  const scope = scopeOf(team, flow.scheme.owned, flow.sweep.length);
  const watch = new Watch(flow, settings, scope);
  const snapshotOf = (record: IterationRecord, patches: PatchLoads[]): Snapshot => ({
    record: { ...record, errors: watch.errors() },
    patches,
    fields: flow.fields(),
    restart: {
      state: flow.readState(),
      control: {
        continuation: continuation.saved,
        convergence: convergence.saved,
        vortex: vortex && { circulation: vortex.circulation[0] },
      },
    },
  });

  startFlow(team, flow, settings, restart);
  if (vortex) vortex.circulation[0] = restart?.control.vortex?.circulation ?? 0;
  let step = continuation.begin();
  for (;;) {
    const { total, patches } = flow.measureLoads();
    const quantities = meter.measureTogether(team, patches);
    if (followsForces) forces.note(total, quantities);
    convergence.note(step.residuals, step.firstOrder);
    const probes = observer && watch.probes();
    const record = {
      ...convergence.progress,
      coefficients: total,
      quantities,
      cfl: step.cfl,
      linearIterations: step.linearIterations,
      probes,
    };
    const wishes = observer?.onIteration(record);
    const ending = convergence.outcome() ?? continuation.outcome();
    if (wishes?.snapshot && !ending && !wishes.stop) {
      observer?.onSnapshot(snapshotOf(record, patches));
    }
    const [stop] = team.sum([wishes?.stop ? 1 : 0]);
    if (ending || stop) {
      observer?.onSnapshot({ ...snapshotOf(record, patches), ...flow.budget() });
      const hasFailed = ending && (ending.status === 'diverged' || ending.equation !== undefined);
      if (observer && hasFailed) {
        return { ...ending, trouble: locateTrouble(flow, ending.equation, scope) };
      }
      return ending ?? { status: 'stopped' };
    }
    // The lift of a first-order start swings too much to follow.
    if (vortex && !step.firstOrder) {
      vortex.circulation[0] = vortex.perLift * total.CL;
      continuation.begin();
    }
    if (flow.restoreMass) {
      flow.restoreMass();
      continuation.begin();
    }
    step = continuation.step({
      present: record.residualDrop ?? 0,
      goal: settings.stop.residualDrop,
    });
    convergence.countIteration();
  }
}
