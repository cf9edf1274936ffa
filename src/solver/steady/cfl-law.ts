/** How the last step sets the next CFL number. */
import type { SearchedStep } from './line-search.ts';

export const CFL = {
  /** A slow flow's first step. A fast one starts lower, since it hits the walls harder. */
  start: 30,
  /** Below this the flow is still violent. Above it a stage that has stopped gaining is over. */
  calm: 100,
  /** The start's waves have left, so the scheme can have its full order. */
  fullOrder: 300,
  /** Here an update below `UPDATE.atRest` shows that a shock has stopped travelling. */
  shockAtRest: 1e3,
  /** The most under which defect correction settles a turbulence model. */
  settling: 2e3,
  /** The time term is small enough for the true Jacobian to pay. */
  newton: 3e3,
  /** Only many good steps in a row lead here, so the flow is all but settled. */
  linear: 1e7,
  /** No flow that can be solved needs less, and more changes nothing. */
  lowest: 1e-4,
  highest: 1e9,
};

/** What a step leaves of its own residual, time term included. */
export const RATIO = {
  /** Newton's method is converging as its linear solves allow. */
  excellent: 0.5,
  /** A cheap step has done well, and a step of Newton's needs no search. */
  good: 0.7,
  /** The step has gained nothing. */
  idle: 0.99,
  /** A front that moves through the mesh keeps the residual about level. */
  level: 1.2,
  /** A strong shock raises it on its way, */
  travelling: 1.5,
  /** and beyond this the step has done harm. */
  tolerated: 2.5,
  /** A front of transition raises it by up to this much as it crosses a cell. */
  front: 2,
};

/** The largest relative change at any node, where 1 is as much as is let through unclipped. */
export const UPDATE = {
  /** The flow has all but stopped changing. */
  atRest: 0.3,
  /** Above these the CFL number is held, or cut. */
  hold: 1.5,
  cut: 3,
  /** A shock that moves on by a cell asks for about this much. */
  travelling: 2.5,
  /** Clipping would leave nothing of the step's sense. */
  reject: 10,
};

/** What a linear solve leaves of its residual: above these the CFL number is held, or cut. */
export const LINEAR = { hold: 0.5, cut: 0.7 };

/** The factors on the CFL number. A cheap step can risk more, since little is lost with it. */
const FACTOR = { cheap: 10, newton: 4, fair: 2, gentle: 1.5, cut: 0.5, rejected: 0.2 };

/** Which of the laws below holds. */
export type Pace = 'cheap' | 'travelling' | 'newton' | 'front';

function cheapFactor({ ratio, length, largestUpdate }: SearchedStep): number {
  if (length < 1 || largestUpdate > UPDATE.cut) return FACTOR.cut;
  if (largestUpdate > UPDATE.hold || ratio >= 1) return 1;
  return ratio < RATIO.good ? FACTOR.cheap : FACTOR.fair;
}

/** A sudden rise would throw a shock past its place, and it would swing about that for long. */
function travellingFactor({ ratio, length, largestUpdate }: SearchedStep): number {
  if (largestUpdate > 2 * UPDATE.travelling) return FACTOR.cut;
  if (length < 1) return 1 / FACTOR.gentle;
  if (largestUpdate > UPDATE.travelling || ratio > RATIO.travelling) return 1;
  return ratio < RATIO.excellent ? FACTOR.fair * FACTOR.gentle : FACTOR.gentle;
}

function newtonFactor({ ratio, length, largestUpdate }: SearchedStep, cfl: number): number {
  // Where the time term is gone and no length gains, the steps would go round in a circle.
  const isCircling = ratio > RATIO.idle && cfl >= CFL.newton;
  if (isCircling || length < 0.5 || largestUpdate > UPDATE.cut) return FACTOR.cut;
  if (largestUpdate > UPDATE.hold) return 1;
  if (length < 1) return ratio < RATIO.good ? FACTOR.fair : 1;
  return ratio < RATIO.excellent ? FACTOR.newton : FACTOR.fair;
}

/** A time term makes a front of transition swing about its place, so the CFL number stays high. */
function frontFactor(step: SearchedStep, cfl: number): number {
  if (step.largestUpdate >= UPDATE.hold) return newtonFactor(step, cfl);
  if (step.ratio > RATIO.front) return FACTOR.cut;
  return step.ratio < RATIO.good ? FACTOR.newton : FACTOR.fair;
}

function factorOf(pace: Pace, cfl: number, step: SearchedStep, linearReduction: number): number {
  if (linearReduction > LINEAR.cut) return FACTOR.cut;
  if (pace === 'cheap') return cheapFactor(step);
  if (pace === 'travelling') return travellingFactor(step);
  const factor = (pace === 'front' ? frontFactor : newtonFactor)(step, cfl);
  return Math.min(factor, linearReduction > LINEAR.hold ? 1 : Infinity);
}

/** `step` is missing if it was rejected. */
export function nextCfl(
  pace: Pace,
  cfl: number,
  step: SearchedStep | undefined,
  linearReduction: number,
): number {
  const factor = step ? factorOf(pace, cfl, step, linearReduction) : FACTOR.rejected;
  // A very high CFL number is as good as infinite, so it has to fall further to matter.
  return Math.min(factor * cfl, factor < 1 ? Math.sqrt(cfl * CFL.newton) : CFL.highest);
}
