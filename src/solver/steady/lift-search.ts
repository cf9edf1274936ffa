import type { Outcome } from './convergence.ts';
import type { LiftSearchControl } from '../../problem/control.ts';
import type { Restart } from '../../problem/results.ts';
import type { Observer } from './steady.ts';

/** An angle of attack, in degrees, and the lift coefficient at it. */
export interface LiftAtAngle {
  readonly alpha: number;
  readonly CL: number;
}

/** In degrees. A first guess stays below the stall of most wings. */
const LARGEST = { firstGuess: 8, turn: 4 };
/**
 * An angle is left once the lift changes in an iteration by less than this part of what is still to
 * be gained.
 */
const SETTLED = 0.02;
const MOST = { trials: 20, setbacks: 4 };
/**
 * The flow at the last angle is close to that at the next, but not so close that Newton's method
 * needs no damping.
 */
const HIGHEST_CFL = 1e4;

const clamp = (value: number, limit: number): number => Math.min(Math.max(value, -limit), limit);
const slopeBetween = (a: LiftAtAngle, b: LiftAtAngle): number =>
  (a.CL - b.CL) / (a.alpha - b.alpha);

/** The lift for each degree: of a thin aerofoil, or of a wing of moderate span. */
const typicalSlope = (dimension: number): number => (dimension === 2 ? 0.11 : 0.075);

export interface LiftGoal {
  readonly targetCL: number;
  readonly dimension: number;
  readonly residualDrop: number;
  /**
   * The angle to begin with. Without it, the search begins from what is `known` of similar flows,
   * the nearest first. A `slope` among them is an adjoint's, by the degree.
   */
  readonly alpha?: number;
  readonly known: readonly (LiftAtAngle & { readonly slope?: number })[];
  /** From a checkpoint, with which the search goes on as if unbroken. */
  readonly saved?: LiftSearchControl;
}

/**
 * Finds the angle of attack that gives a lift, by the secant method. Each angle is solved only
 * until its lift has settled.
 */
export class LiftSearch {
  alpha: number;
  private readonly target: number;
  private readonly tolerance: number;
  private slope: number;
  private lifts: number[] = [];
  private best?: LiftAtAngle;
  /** An angle beyond which the lift is known to fall off. */
  private stall?: number;
  private trials = 0;
  private setbacks = 0;
  private isSettled = false;

  constructor({
    targetCL,
    dimension,
    residualDrop,
    alpha,
    known: [nearest, next],
    saved,
  }: LiftGoal) {
    this.target = targetCL;
    // A smaller turn would not raise the residuals above their goal, and so would not move the
    // flow.
    this.tolerance = Math.max(1e-5, 10 ** (1 - residualDrop));
    const secant =
      next && Math.abs(nearest.CL - next.CL) > 100 * this.tolerance
        ? slopeBetween(nearest, next)
        : NaN;
    const slope = nearest?.slope ?? secant;
    this.slope = slope > 0 && Number.isFinite(slope) ? slope : typicalSlope(dimension);
    const guess = nearest
      ? nearest.alpha + clamp((targetCL - nearest.CL) / this.slope, LARGEST.turn)
      : clamp(targetCL / this.slope, LARGEST.firstGuess);
    this.alpha = alpha ?? guess;
    if (!saved) return;
    this.best = saved.best;
    this.stall = saved.stall;
    this.slope = saved.slope;
    this.trials = saved.trials;
    this.setbacks = saved.setbacks;
    this.lifts = [...saved.lifts];
  }

  /**
   * An observer that also stops the solver when it is time to turn, and keeps the search in each
   * snapshot.
   */
  watch(observer: Observer): Observer {
    return {
      onIteration: (record) => {
        const wishes = observer.onIteration(record);
        this.lifts.push(record.coefficients.CL);
        this.isSettled =
          !wishes.stop && !this.hasGivenUp && record.residualDrop >= 2 && this.hasMissed();
        return { ...wishes, stop: wishes.stop || this.isSettled };
      },
      onSnapshot: ({ restart, ...snapshot }) =>
        observer.onSnapshot({
          ...snapshot,
          restart: { ...restart, control: { ...restart.control, liftSearch: this.saved } },
        }),
    };
  }

  /** How the run ends, or undefined if it goes on at a new `alpha`. */
  judge(outcome: Outcome): Outcome | undefined {
    const trial = { alpha: this.alpha, CL: this.lifts[this.lifts.length - 1] };
    const where = `CL is ${trial.CL.toFixed(4)} at ${trial.alpha.toFixed(2)}°`;
    if (outcome.status !== 'converged' && !(outcome.status === 'stopped' && this.isSettled)) {
      return {
        ...outcome,
        reason: outcome.reason && `${outcome.reason} ${where}, and the target is ${this.target}.`,
      };
    }
    if (Math.abs(trial.CL - this.target) <= this.tolerance) return outcome;
    if (this.hasGivenUp) {
      return {
        status: 'stalled',
        reason: `No angle was found that gives a CL of ${this.target}. ${where}, and comes no closer nearby.`,
      };
    }
    this.turnFrom(trial);
    this.lifts = [];
    return undefined;
  }

  /** The flow at the last angle, as the start for the next. The turn counts as an iteration. */
  carryOn({ state, control }: Restart): Restart {
    const { convergence, continuation } = control;
    return {
      state,
      control: {
        ...control,
        convergence: convergence && { ...convergence, iteration: convergence.iteration + 1 },
        continuation: continuation && {
          ...continuation,
          cfl: Math.min(continuation.cfl, HIGHEST_CFL),
        },
      },
    };
  }

  /** Without the latest lift, which a resumed run reports again. */
  private get saved(): LiftSearchControl {
    const { alpha, best, stall, slope, trials, setbacks, lifts } = this;
    return { alpha, best, stall, slope, trials, setbacks, lifts: lifts.slice(-4, -1) };
  }

  private get hasGivenUp(): boolean {
    return this.trials >= MOST.trials || this.setbacks >= MOST.setbacks;
  }

  private hasMissed(): boolean {
    if (this.lifts.length < 4) return false;
    const [third, second, last] = this.lifts.slice(-3);
    const changes = [Math.abs(last - second), Math.abs(second - third)];
    const miss = Math.abs(last - this.target);
    // A step that was rejected changes nothing, and shows nothing.
    const gain = Math.min(miss, Math.abs(last - (this.best?.CL ?? Infinity)));
    return (
      miss > this.tolerance && Math.min(...changes) > 0 && Math.max(...changes) < SETTLED * gain
    );
  }

  private turnFrom(trial: LiftAtAngle): void {
    this.trials++;
    const slope = this.best ? slopeBetween(trial, this.best) : this.slope;
    if (slope > 0) this.slope = slope;
    else {
      this.setbacks++;
      // Of two angles between which the lift falls, the one further from zero lift is past the
      // stall.
      this.stall = (trial.alpha - this.best!.alpha) * trial.CL > 0 ? trial.alpha : this.best!.alpha;
    }
    if (!this.best || Math.abs(trial.CL - this.target) < Math.abs(this.best.CL - this.target)) {
      this.best = trial;
    }

    const { alpha, CL } = this.best;
    const turn = clamp((this.target - CL) / this.slope, LARGEST.turn);
    const room = (this.stall ?? NaN) - alpha;
    if (this.hasGivenUp) this.alpha = alpha;
    else if (room === 0) this.alpha = alpha - Math.sign(CL) * LARGEST.turn * 2 ** -this.setbacks;
    else this.alpha = alpha + (turn / room > 0.5 ? room / 2 : turn);
  }
}
