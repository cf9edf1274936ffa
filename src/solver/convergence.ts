import type { FlowSettings } from './problem.ts';
import type { IterationRecord, Restart, RunStatus } from './results.ts';

export interface Outcome {
  readonly status: RunStatus;
  /** Why the goal was not reached, and what to try. */
  readonly reason?: string;
}

/** Residuals are fluxes through a unit area, in units where the pressure is about one. Round-off leaves less than this. */
const ROUND_OFF = 1e-14;

/** Counts iterations and measures how far the residuals have fallen. */
export class Convergence {
  private readonly names: readonly string[];
  private readonly goal: FlowSettings['stop'];
  private iteration: number;
  private peaks: readonly number[];
  private residuals: readonly number[] = [];

  constructor(names: readonly string[], goal: FlowSettings['stop'], saved?: Restart['control']) {
    this.names = names;
    this.goal = goal;
    this.iteration = Number(saved?.iteration ?? 0);
    this.peaks = Array.isArray(saved?.peaks) ? saved.peaks : names.map(() => 0);
  }

  get saved(): Restart['control'] {
    return { iteration: this.iteration, peaks: this.peaks };
  }

  get progress(): Pick<IterationRecord, 'iteration' | 'residuals' | 'residualDrop'> {
    const drops = this.drops;
    return {
      iteration: this.iteration,
      residuals: Object.fromEntries(this.names.map((name, i) => [name, this.residuals[i]])),
      residualDrop: drops.length ? Math.min(...drops) : 0,
    };
  }

  /** Of the equations that were ever above round-off. */
  private get drops(): number[] {
    return this.peaks.flatMap((peak, i) => (peak > ROUND_OFF ? [Math.log10(peak / Math.max(this.residuals[i], 1e-30))] : []));
  }

  countIteration(): void {
    this.iteration++;
  }

  note(residuals: readonly number[]): void {
    this.residuals = residuals;
    this.peaks = this.peaks.map((peak, i) => Math.max(peak, residuals[i]));
  }

  outcome(): Outcome | undefined {
    if (this.drops.every((drop) => drop >= this.goal.residualDrop)) return { status: 'converged' };
    if (this.iteration >= this.goal.iterations) return { status: 'finished' };
    return undefined;
  }
}
