/** Steps of the steady solver on a refined mesh, which go on until the estimates stand still. */
import type { PreparedProblem } from '../../flows/prepare.ts';
import { simdCompiler } from '../../kernel/compile-loop.ts';
import { joinTeam, type TeamHandle } from '../../kernel/team.ts';
import type { ContinuationControl } from '../../problem/control.ts';
import { scaledDrivingSpeed } from '../../problem/driving-speed.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import { constraintEnforcer } from '../../schemes/constraints.formula.ts';
import { NewtonKrylov } from '../newton/newton-krylov.ts';
import { Continuation } from '../steady/continuation.ts';
import { FrozenFlow } from './frozen-flow.ts';
import type { Seat } from './seat.ts';
import type { SolvedOutput } from './solved-output.ts';

const START = {
  stage: 'defectCorrection',
  cfl: 1e3,
  cheapSteps: 0,
  travels: 0,
  dissipationCutLimit: 1,
} as const;
/**
 * An estimate has settled when three in a row lie within this `share` of it, or within this part
 * `ofOutput`.
 */
const SETTLED = { share: 0.15, ofOutput: 5e-5, mostSteps: 12 };

interface FinerOrder {
  readonly team: TeamHandle;
  readonly prepared: PreparedProblem;
  readonly state: Float64Array;
  /** With their adjoints on the finer mesh, and all else of the coarser. */
  readonly outputs: readonly SolvedOutput[];
  readonly run?: ContinuationControl;
}

interface FinerFlow {
  /** For each output, whether its estimate stood still, and this thread's part of its Lagrangian. */
  readonly haveSettled: boolean[];
  readonly lagrangians: Float64Array[];
}

/** Returns what takes one step of the steady solver, and leaves its state evaluated. */
function stepperOf(
  frozen: FrozenFlow,
  settings: FlowSettings,
  run?: ContinuationControl,
): () => void {
  const { flow, team } = frozen;
  const compile = simdCompiler(team.arena);
  const newton = new NewtonKrylov(
    team,
    flow.scheme,
    flow.equations,
    Math.max(scaledDrivingSpeed(settings), flow.peakSpeed ?? 0),
    flow.sweep,
    compile,
    flow.needsCoarseLevels ? flow.positions : undefined,
  );
  // At a Mach number of zero it never falls back to first order.
  const continuation = new Continuation(newton, 0, { ...START, iluGrowth: run?.iluGrowth });
  constraintEnforcer(flow.scheme, compile)();
  team.barrier();
  frozen.settle();
  return () => {
    newton.accept();
    continuation.step();
    frozen.settle();
  };
}

/** Steps until the estimates stand still, and tells which did. */
function relax(
  step: () => void,
  changesNow: () => number[],
  outputs: readonly SolvedOutput[],
): boolean[] {
  const history: number[][] = [];
  for (;;) {
    step();
    history.unshift(changesNow());
    const haveSettled = outputs.map(({ value, yardstick }, i) => {
      const latest = history.slice(0, 3).map((changes) => changes[i]);
      const size = Math.max(Math.abs(value - yardstick.zero), yardstick.least);
      const room = Math.max(SETTLED.share * Math.abs(latest[0]), SETTLED.ofOutput * size);
      return latest.length === 3 && Math.max(...latest) - Math.min(...latest) <= room;
    });
    if (haveSettled.every(Boolean) || history.length === SETTLED.mostSteps) {
      return haveSettled;
    }
  }
}

/** The first thread leaves the new flow in `state`. */
export function relaxFiner(
  { team: handle, prepared, state, outputs, run }: FinerOrder,
  { rank, report }: Seat,
): FinerFlow {
  const team = joinTeam(handle, rank);
  const names = outputs.map(({ name }) => name);
  const fine = new FrozenFlow(team, prepared, simdCompiler(team.arena), state, names);
  let steps = 0;
  const changesNow = (): number[] => {
    report(++steps / SETTLED.mostSteps);
    return outputs.map((output) => fine.lagrangian(output) - output.lagrangian);
  };
  const haveSettled = relax(stepperOf(fine, prepared.settings, run), changesNow, outputs);
  if (!rank) state.set(fine.flow.readState());
  return { haveSettled, lagrangians: outputs.map((output) => fine.lagrangianByNode(output)) };
}
