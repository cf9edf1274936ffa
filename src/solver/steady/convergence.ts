import { counted } from '../../text/amounts.ts';
import { isAboutForces } from '../../text/key-quantities.ts';
import type { ConvergenceControl } from '../../problem/control.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import type { ForceOscillation, IterationRecord, RunStatus } from '../../problem/results.ts';
import type { Trouble } from '../trouble.ts';
import { FORCE_WINDOW, ForceHistory } from './force-history.ts';

export interface Outcome {
  readonly status: RunStatus;
  /** Why the goal was not reached, and what to try. */
  readonly reason?: string;
  /** The equation that stalled. */
  readonly equation?: string;
  /** Where the run diverged or stalled. Rank 0 alone is told. */
  readonly trouble?: Trouble;
  /** At the iteration limit: whether the run was still getting somewhere. */
  readonly isGaining?: boolean;
  /** Of a run that stalled because its flow will not settle. */
  readonly oscillation?: ForceOscillation;
}

interface Equation {
  readonly name: string;
  readonly residual: number;
  readonly drop: number;
}

/**
 * Residuals are fluxes through a unit area, in units where the pressure is about one. Round-off
 * leaves less than this.
 */
const ROUND_OFF = 1e-14;
const NEAR_ROUND_OFF = 1e3 * ROUND_OFF;
/**
 * The low-Mach treatment turns the round-off in a gas's pressure into a flux of this over its
 * reference speed. A draught of centimetres a second meets that after `FEWEST_ORDERS`.
 */
const PRESSURE_NOISE = 4e-16;
const FEWEST_ORDERS = 4;
/** That is a bound, so the run goes on until this many iterations have not gained. */
const IDLE_AT_NOISE = 2;
/**
 * A run has stalled when this many iterations have not brought its residuals down by this many
 * orders.
 */
const PATIENCE = { iterations: 150, orders: 0.3 };

/** A run counts as gaining for this many iterations after a gain. */
const GAINING_FOR = 50;

const SPOKEN: Readonly<Record<string, string>> = {
  nuTilde: 'turbulence',
  k: 'turbulent energy',
  omega: 'turbulent dissipation',
  gamma: 'intermittency',
};
export const spoken = (equation: string): string =>
  SPOKEN[equation] ??
  equation.replace(/momentum(.)/, (_, axis: string) => `${axis.toLowerCase()}-momentum`);

/**
 * Counts iterations, measures how far the residuals have fallen, and decides when a run is over.
 */
export class Convergence {
  private readonly names: readonly string[];
  private readonly goal: FlowSettings['stop'];
  /** What round-off leaves of the residuals of a gas that barely moves. */
  private readonly noise: number | undefined;
  private iteration: number;
  private peaks: readonly number[];
  private first: readonly number[] | undefined;
  private readonly hasFixedPeaks: boolean;
  private readonly forces: ForceHistory;
  private residuals: readonly number[] = [];
  private provisional = false;
  private lastGain: { iteration: number; drop?: number };

  constructor(
    names: readonly string[],
    goal: FlowSettings['stop'],
    saved?: ConvergenceControl,
    forces = new ForceHistory(),
    referenceSpeed?: number,
  ) {
    this.noise = referenceSpeed && PRESSURE_NOISE / referenceSpeed;
    this.forces = forces;
    this.names = names;
    this.goal = goal;
    this.iteration = saved?.iteration ?? 0;
    this.peaks = saved?.peaks ?? names.map(() => 0);
    this.first = saved?.first;
    this.hasFixedPeaks = saved?.hasFixedPeaks ?? false;
    this.lastGain = saved?.lastGain ?? { iteration: this.iteration };
  }

  get saved(): ConvergenceControl {
    // A stalled run that is resumed gets its patience anew.
    const hasStalled = this.stall() !== undefined;
    return {
      iteration: this.iteration,
      peaks: this.peaks,
      first: this.first,
      hasFixedPeaks: this.hasFixedPeaks,
      lastGain: hasStalled ? undefined : this.lastGain,
    };
  }

  get progress(): Pick<IterationRecord, 'iteration' | 'residuals' | 'residualDrop'> {
    return {
      iteration: this.iteration,
      residuals: Object.fromEntries(this.names.map((name, i) => [name, this.residuals[i]])),
      residualDrop: this.slowest?.drop ?? 0,
    };
  }

  countIteration(): void {
    this.iteration++;
  }

  /**
   * Provisional residuals are those of a simpler scheme, and cannot show that the real one has
   * converged.
   */
  note(residuals: readonly number[], provisional: boolean): void {
    this.residuals = residuals;
    this.provisional = provisional;
    if (this.iteration === 0) this.first ??= residuals;
    // An equation that a cold start would not stir has no peak to count from but its own.
    this.peaks = this.peaks.map((peak, i) =>
      this.hasFixedPeaks && peak > NEAR_ROUND_OFF ? peak : Math.max(peak, residuals[i]),
    );
    const drop = this.slowest?.drop ?? 0;
    if (provisional) this.lastGain = { iteration: this.iteration };
    else if (drop >= (this.lastGain.drop ?? -Infinity) + PATIENCE.orders) {
      this.lastGain = { iteration: this.iteration, drop };
    }
  }

  outcome(): Outcome | undefined {
    const { slowest, goal } = this;
    // An equation that was barely stirred, such as momentum across a plane flow, meets round-off
    // before it has fallen far.
    const short = this.equations.filter(({ drop }) => drop < goal.residualDrop);
    const isDone =
      short.length < this.equations.length && short.every(({ residual }) => residual <= ROUND_OFF);
    const { noise = 0 } = this;
    const isAtNoise =
      this.idleFor >= IDLE_AT_NOISE &&
      short.every(({ residual, drop }) => residual <= noise && drop >= FEWEST_ORDERS);
    if (!slowest || ((isDone || isAtNoise) && !this.provisional)) return { status: 'converged' };
    const stall = this.stall();
    if (stall || this.iteration < goal.iterations) return stall;
    const isGaining = this.idleFor < GAINING_FOR || this.forces.isDrifting;
    const advice = isGaining
      ? 'Resume the run, or raise stop.iterations.'
      : `The residual of ${spoken(slowest.name)} had stopped falling.`;
    return {
      status: 'finished',
      isGaining,
      equation: isGaining ? undefined : slowest.name,
      reason: `The iteration limit came before the residuals had fallen ${counted(goal.residualDrop, 'order')}. ${advice}`,
    };
  }

  private get idleFor(): number {
    return this.iteration - this.lastGain.iteration;
  }

  private stall(): Outcome | undefined {
    const { slowest, forces, idleFor } = this;
    // Forces that have swung through a whole window with no gain end a run sooner.
    if (!slowest || idleFor < FORCE_WINDOW) return undefined;
    const stopped = `The residual of ${spoken(slowest.name)} has stopped falling`;
    const stalled = { status: 'stalled', equation: slowest.name } as const;
    const { oscillation } = forces;
    if (oscillation) {
      const reason = `${stopped}, and the ${isAboutForces(oscillation.quantities?.mean) ? 'forces' : 'results'} keep swinging: the flow seems to have no steady state. Solve it in time.`;
      return { ...stalled, oscillation, reason };
    }
    if (idleFor < PATIENCE.iterations || forces.isDrifting) return undefined;
    const cause =
      slowest.residual < NEAR_ROUND_OFF
        ? 'It is close to round-off: lower stop.residualDrop.'
        : 'The flow may have no steady state, or the mesh may be too coarse where it separates.';
    return { ...stalled, reason: `${stopped}. ${cause}` };
  }

  private get slowest(): Equation | undefined {
    return this.equations[0];
  }

  /** Those that were ever above round-off, from the one that has fallen least. */
  private get equations(): Equation[] {
    return this.names
      .map((name, i) => ({
        name,
        residual: this.residuals[i],
        drop: Math.log10(this.peaks[i] / Math.max(this.residuals[i], 1e-30)) || 0,
      }))
      .filter((_, i) => !(this.peaks[i] <= ROUND_OFF))
      .sort((a, b) => a.drop - b.drop);
  }
}
