import { simdCompiler } from '../../kernel/compile-loop.ts';
import type { Team } from '../../kernel/team.ts';
import { unitsOf } from '../../physics/scaling.ts';
import type { Outcome } from '../steady/convergence.ts';
import { startFlow } from '../../flows/driven-flow.ts';
import { discretise, type PreparedProblem } from '../../flows/prepare.ts';
import type { IterationRecord, PatchLoads, Snapshot } from '../../problem/results.ts';
import type { SteadyOptions } from '../steady/steady.ts';
import { scopeOf } from '../../schemes/scope.ts';
import { KeyMeter } from '../key-meter.ts';
import { locateTrouble } from '../trouble.ts';
import { Watch } from '../watch.ts';
import { chooseMethod, implicitSteps } from './choose-method.ts';
import { ExplicitMarch } from './explicit-march.ts';
import { ImplicitMarch } from './implicit-march.ts';
import { NO_EFFORT, type Effort, type March } from './march.ts';
import { isSnapshotDue, nextStop } from './schedule.ts';
import { stableStepMeasure } from './stable-step.formula.ts';

/**
 * Follows a flow to the end of the time that its settings give. Every thread of the team calls it.
 */
export function solveUnsteady(
  team: Team,
  prepared: PreparedProblem,
  options: SteadyOptions = {},
): Outcome {
  const { observer } = options;
  // A restart with no clock is the flow of another run. It serves as the initial state at time 0.
  const restart = options.restart?.control.clock && options.restart;
  const { settings } = prepared;
  const span = settings.time;
  if (!span) throw new Error('The settings are those of a steady flow.');
  const compile = simdCompiler(team.arena);
  const flow = options.flow ?? discretise(team, prepared, compile);
  const scope = scopeOf(team, flow.scheme.owned, flow.sweep.length);
  const watch = new Watch(flow, settings, scope);
  const meter = observer && new KeyMeter(flow, prepared);
  const perSecond = unitsOf(settings).speed;
  const stableStep = stableStepMeasure(team, flow.scheme, flow.equations, compile);

  if (!restart) startFlow(team, flow, settings, options.restart);
  const method = restart
    ? restart.earlier
      ? 'bdf2'
      : 'ssp-rk3'
    : flow.scheme.ghosts
      ? 'bdf2'
      : chooseMethod(settings, span, flow.equations, stableStep());
  const march: March =
    method === 'bdf2'
      ? new ImplicitMarch(team, flow, compile, stableStep, implicitSteps(settings, span))
      : new ExplicitMarch(team, flow, compile, stableStep, span.step && span.step * perSecond);
  let { step: iteration, time, size } = restart?.control.clock ?? { step: 0, time: 0, size: 0 };
  if (restart) march.resume(time * perSecond, restart);
  else march.begin();

  const viewOf = (record: IterationRecord, patches: PatchLoads[]): Omit<Snapshot, 'restart'> => ({
    record: { ...record, errors: watch.errors(time) },
    patches,
    fields: flow.fields(),
  });
  function snapshotOf(record: IterationRecord, patches: PatchLoads[]): Snapshot {
    const saved = march.save();
    return {
      ...viewOf(record, patches),
      restart: { ...saved, control: { ...saved.control, clock: { step: iteration, time, size } } },
    };
  }

  let effort: Effort | undefined = NO_EFFORT;
  let isFrameDue = !restart && isSnapshotDue(span, 0, 0);
  for (;;) {
    const { total, patches } = flow.measureLoads();
    // With no loads to sum the threads have not met, and one may still be storing its step.
    if (!patches.length && !team.peers) team.barrier();
    const { newtonIterations, ...rest } = effort;
    const step = { time, size, method, newtonIterations };
    const record = {
      iteration,
      step,
      coefficients: total,
      quantities: meter?.measure(patches),
      residuals: {},
      ...rest,
      probes: observer && watch.probes(),
    };
    const wishes = observer?.onIteration(record);
    if (isFrameDue) observer?.onFrame?.(viewOf(record, patches));
    const isAtEnd = time >= span.end;
    if (wishes?.snapshot && !isAtEnd && !wishes.stop) {
      observer?.onSnapshot(snapshotOf(record, patches));
    }
    const [stop] = team.sum([wishes?.stop ? 1 : 0]);

    let next = time;
    for (effort = undefined; !isAtEnd && !stop && !effort && march.wanted > 0;) {
      next = nextStop(span, time, march.wanted / perSecond);
      if (next === time) break;
      effort = march.attempt(next * perSecond);
    }
    if (!effort) {
      observer?.onSnapshot({ ...snapshotOf(record, patches), ...flow.budget() });
      if (isAtEnd || stop) return { status: isAtEnd ? 'finished' : 'stopped' };
      const reason = `No step from t = ${time.toPrecision(4)} s keeps the flow physical. ${march.advice}`;
      return {
        status: 'diverged',
        reason,
        trouble: observer && locateTrouble(flow, undefined, scope),
      };
    }
    isFrameDue = isSnapshotDue(span, time, next);
    iteration++;
    size = next - time;
    time = next;
  }
}
