/**
 * Pseudo-transient continuation, in stages. Each step solves for a change, searches along it, and
 * sets the next CFL number and stage by how it went.
 *
 * 1. `firstOrder` solves the first-order scheme, which survives the violence of a cold start.
 * 2. `shockTravel` stays at first order, or goes back to it, while a shock is far from its place.
 *    That scheme smears a shock, which lets it cross several cells in a step. Most runs skip this.
 * 3. `defectCorrection` solves the real scheme with the first-order Jacobian. Its steps are cheap.
 * 4. `newton` blends that Jacobian into the true one. A rejected step goes back to stage 3.
 */
import type { ContinuationControl, ContinuationStage } from '../../problem/control.ts';
import type { NewtonKrylov, StepOutcome } from '../newton/newton-krylov.ts';
import { CFL, LINEAR, nextCfl, RATIO, UPDATE, type Pace } from './cfl-law.ts';
import type { Outcome } from './convergence.ts';
import { searchLine, type SearchedStep } from './line-search.ts';

export interface StepReport {
  readonly residuals: readonly number[];
  /** Whether the residuals are those of the first-order scheme. */
  readonly firstOrder: boolean;
  readonly cfl: number;
  readonly linearIterations: number;
}

/** The orders by which the residuals have fallen, and by which they must. */
interface Drop {
  readonly present: number;
  readonly goal: number;
}

export type Stepper = Pick<NewtonKrylov, 'begin' | 'solve' | 'advance' | 'accept' | 'reject'> &
  Partial<Pick<NewtonKrylov, 'kindle' | 'ilu' | 'cutsCrossFlow'>>;

const STEPS = {
  /** A start that is still violent after this many has a shock on its way. */
  start: 8,
  /** A flow that has not calmed at first order after this many will not, without or with shocks. */
  slowStart: 25,
  shockTravel: 150,
  /**
   * Defect correction keeps a restless turbulence model positive, and settles that of an attached
   * layer in this many. Where the flow separates it never does, and Newton's method must.
   */
  settling: 20,
  /** Under a transition model, a laminar bubble would grow in more than this many. */
  kindling: 8,
};
/**
 * A front of transition travels in full steps, whose residual does not fall. They can also circle,
 * so from this step on they take turns with searched ones, in spells of this length.
 */
const FRONT = { searchesFrom: 40, spell: 6 };
/** The scheme of full order can move a shock off its first-order place once, but not for ever. */
const MOST_TRAVELS = 2;
/**
 * Below this driving Mach number even a nozzle that doubles its speed makes no shock to speak of.
 */
const SHOCKS_TRAVEL_FROM_MACH = 0.35;
/** The first step stops the free stream at the walls, so it is large at any CFL number. */
const FIRST_STEP_ALLOWANCE = 4;
/**
 * The turbulence's relative change below which Newton's method begins, and up to which it stays.
 */
const TURBULENCE_UPDATE = { begin: 1, stay: 4 };

/**
 * The first-order Jacobian's share of Newton's operator, at `CFL.newton` and at most. It is the
 * more dissipative, so a little of it lets shocks move further in a step and speeds up GMRES. Below
 * the `settled` share it is little more than a preconditioner, and gives up dissipation.
 */
const BLEND = { atNewton: 0.15, most: 0.5, settled: 0.033 };
/** With less dissipation it is harder to solve. That pays while its solves leave less than this. */
const INNER = { worstReduction: 0.45, response: 4, stalled: 0.65 };
/**
 * The cut across the flow pays from the first Newton step. It turns ILU unstable more suddenly, so
 * its limit moves more slowly.
 */
const CROSS_FLOW = { settled: 0.2, response: 1.5 };

/**
 * Once the equations are as good as linear, a new Jacobian gains nothing. A solve then goes on for
 * longer, but no further than the run's goal needs.
 */
const LONG_SOLVE = { fromDrop: 4.5, tightest: 0.03, loosest: 0.4, margin: 0.7 };

const isFirstOrder = (stage: ContinuationStage): boolean =>
  stage === 'firstOrder' || stage === 'shockTravel';

export class Continuation {
  private readonly stepper: Stepper;
  private readonly reinitialise: (() => void) | undefined;
  private readonly mayHaveShocks: boolean;
  private stage: ContinuationStage;
  private cfl: number;
  private cheapSteps: number;
  private travels: number;
  private frontSteps: number;
  private dissipationCutLimit: number;
  private residuals: readonly number[] = [];

  /** A start with nothing saved is cold. `mach` is that which drives the flow. */
  constructor(
    stepper: Stepper,
    mach: number,
    saved?: ContinuationControl,
    reinitialise?: () => void,
  ) {
    this.stepper = stepper;
    this.reinitialise = reinitialise;
    this.mayHaveShocks = mach > SHOCKS_TRAVEL_FROM_MACH;
    this.stage = saved?.stage ?? 'firstOrder';
    this.cfl = saved?.cfl ?? CFL.start / (1 + 2 * mach * mach);
    this.cheapSteps = saved?.cheapSteps ?? 0;
    this.travels = saved?.travels ?? 0;
    this.frontSteps = saved?.frontSteps ?? 0;
    this.dissipationCutLimit = saved?.dissipationCutLimit ?? 1;
    const { ilu } = stepper;
    while (ilu && ilu.growth() < (saved?.iluGrowth ?? 0)) if (!ilu.grow()) break;
  }

  get saved(): ContinuationControl {
    const { stage, cfl, cheapSteps, travels, dissipationCutLimit } = this;
    const fronts = this.frontSteps ? { frontSteps: this.frontSteps } : {};
    const iluGrowth = this.stepper.ilu?.growth();
    const grown = iluGrowth ? { iluGrowth } : {};
    return { stage, cfl, cheapSteps, travels, dissipationCutLimit, ...fronts, ...grown };
  }

  begin(): StepReport {
    this.residuals = this.stepper.begin(isFirstOrder(this.stage));
    return this.report(this.cfl, 0);
  }

  step(drop?: Drop): StepReport {
    const { cfl } = this;
    this.kindle();
    const linear = this.solve(drop);
    const step = this.search(linear);
    if (step) this.residuals = this.stepper.accept();
    else this.stepper.reject();

    this.cfl = nextCfl(this.pace, cfl, step, linear.reduction);
    if (this.stage !== 'newton') this.cheapSteps++;
    const isRestless = step !== undefined && this.isRestless(step);
    if (isRestless) this.cfl = Math.min(this.cfl, CFL.settling);
    this.enter(isRestless ? 'defectCorrection' : this.nextStage(step, cfl));
    return this.report(cfl, linear.iterations);
  }

  outcome(): Outcome | undefined {
    if (this.cfl >= CFL.lowest) return undefined;
    return {
      status: 'diverged',
      reason:
        'No step, however short, keeps the flow physical. Check the boundary conditions and the quality of the mesh.',
    };
  }

  private get pace(): Pace {
    const { stage } = this;
    if (stage === 'shockTravel' || (this.travels > 0 && this.cfl < CFL.newton)) return 'travelling';
    if (stage !== 'newton') return 'cheap';
    return this.stepper.kindle ? 'front' : 'newton';
  }

  /** A start from another flow is kindled once, which also brings its intermittency into range. */
  private kindle(): void {
    const { stepper, stage } = this;
    if (!stepper.kindle || isFirstOrder(stage)) return;
    const isSettling = stage === 'defectCorrection' && this.frontSteps < STEPS.kindling;
    if (isSettling || this.frontSteps === 0) {
      stepper.kindle();
      stepper.begin(false);
    }
    this.frontSteps++;
  }

  private solve(drop?: Drop): StepOutcome {
    const { cfl } = this;
    const blend =
      this.stage === 'newton'
        ? Math.min(BLEND.most, BLEND.atNewton * Math.sqrt(CFL.newton / cfl))
        : 1;
    const { settled, response } = this.stepper.cutsCrossFlow ? CROSS_FLOW : { ...BLEND, ...INNER };
    const dissipationCut = this.dissipationCutLimit * Math.max(0, 1 - blend / settled);
    const linear = this.stepper.solve(cfl, blend, { dissipationCut, ...this.longSolve(drop) });
    if (linear.innerReduction) {
      const room = INNER.worstReduction - linear.innerReduction;
      const limit = this.dissipationCutLimit + response * room;
      this.dissipationCutLimit = Math.min(Math.max(limit, 0), 1);
      // Once DILU has shown a mesh to be stiff, a poor Newton solve is reason enough to go on.
      const { ilu } = this.stepper;
      const hasStalled = ilu?.growth()
        ? linear.reduction > LINEAR.hold
        : !dissipationCut && linear.innerReduction > INNER.stalled;
      if (hasStalled) ilu?.grow();
    }
    return linear;
  }

  private longSolve(drop?: Drop): { tolerance: number; isLong: true } | undefined {
    const { fromDrop, tightest, loosest, margin } = LONG_SOLVE;
    // On a stiff mesh, poor solves keep the CFL number down.
    const isSettled = this.cfl >= CFL.linear || Boolean(this.stepper.ilu?.growth());
    if (this.pace !== 'newton' || !isSettled || !drop || drop.present < fromDrop) return undefined;
    const needed = margin * 10 ** (drop.present - drop.goal);
    return { tolerance: Math.min(Math.max(needed, tightest), loosest), isLong: true };
  }

  /** The step to take, if any part of it will do. */
  private search({ reduction }: StepOutcome): SearchedStep | undefined {
    const full = this.stepper.advance(1);
    if (!(full.largestUpdate < UPDATE.reject && Number.isFinite(reduction))) return undefined;
    const step = searchLine(this.stepper, full, this.wantedRatio(reduction), RATIO.tolerated);
    if (!(step.ratio < RATIO.tolerated)) return undefined;
    const isFirst = this.stage === 'firstOrder' && this.cheapSteps === 0;
    return isFirst ? { ...step, largestUpdate: step.largestUpdate / FIRST_STEP_ALLOWANCE } : step;
  }

  /**
   * Full Newton steps can alternate between two states, whose middle is near the solution. At a low
   * CFL number they do not, and a shorter step would only slow a front down.
   */
  private wantedRatio(linearReduction: number): number {
    if (this.stage !== 'newton' || this.cfl < CFL.calm) return RATIO.tolerated;
    if (this.stepper.kindle) {
      const spells = Math.floor((this.frontSteps - FRONT.searchesFrom) / FRONT.spell);
      return spells >= 0 && spells % 2 === 0 ? 1 : RATIO.front;
    }
    if (this.cfl < CFL.newton) return RATIO.level;
    return linearReduction < LINEAR.hold ? RATIO.good : 1;
  }

  private isRestless({ turbulenceUpdate }: SearchedStep): boolean {
    const most = this.stepper.kindle ? STEPS.kindling : STEPS.settling;
    if (isFirstOrder(this.stage) || this.cheapSteps >= most) return false;
    return turbulenceUpdate > TURBULENCE_UPDATE[this.stage === 'newton' ? 'stay' : 'begin'];
  }

  private nextStage(step: SearchedStep | undefined, lastCfl: number): ContinuationStage {
    const { stage, cfl, cheapSteps } = this;
    const update = step?.largestUpdate ?? Infinity;
    if (stage === 'firstOrder') {
      // With its wave speeds held fixed, the first-order Jacobian can circle short of the goal.
      if (cfl >= CFL.fullOrder || (cfl === lastCfl && cfl > CFL.calm)) return 'defectCorrection';
      if (this.mayHaveShocks) return cheapSteps >= STEPS.start ? 'shockTravel' : stage;
      return cheapSteps >= STEPS.slowStart ? 'defectCorrection' : stage;
    }
    if (stage === 'shockTravel') {
      // A travelling shock's update grows with the CFL number. That of one that circles does not.
      const isAtRest = update < UPDATE.atRest * Math.sqrt(cfl / CFL.shockAtRest);
      const isOver = (isAtRest && cfl >= CFL.start) || cheapSteps >= STEPS.shockTravel;
      return isOver ? 'defectCorrection' : stage;
    }
    if (!step) return 'defectCorrection';
    const mayTravel = this.mayHaveShocks && this.travels < MOST_TRAVELS;
    if (mayTravel && cfl < CFL.calm && update > UPDATE.hold) return 'shockTravel';
    // Defect correction has done its part once its steps are tame and no longer gain.
    const isSpent = step.ratio > 1 && update <= UPDATE.hold && cfl > CFL.calm && cfl >= lastCfl;
    return cfl >= CFL.newton || isSpent ? 'newton' : stage;
  }

  private enter(stage: ContinuationStage): void {
    const last = this.stage;
    this.stage = stage;
    if (stage === 'shockTravel' && last !== stage) this.travels++;
    if (isFirstOrder(stage) === isFirstOrder(last)) return;
    this.cheapSteps = 0;
    if (!isFirstOrder(stage)) this.reinitialise?.();
    this.residuals = this.stepper.begin(isFirstOrder(stage));
  }

  private report(cfl: number, linearIterations: number): StepReport {
    return {
      residuals: this.residuals,
      firstOrder: isFirstOrder(this.stage),
      cfl,
      linearIterations,
    };
  }
}
