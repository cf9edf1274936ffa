import type { Outcome } from './convergence.ts';
import type { NewtonKrylov } from './newton-krylov.ts';
import type { Restart } from './results.ts';

export interface StepReport {
  readonly residuals: readonly number[];
  readonly cfl: number;
  readonly linearIterations: number;
}

/** Chooses each step's CFL number and operator, and backs out of a bad step. */
export class Continuation {
  private readonly newton: NewtonKrylov;
  private cfl: number;
  private residuals: readonly number[] = [];

  constructor(newton: NewtonKrylov, saved?: Restart['control']) {
    this.newton = newton;
    this.cfl = Number(saved?.cfl ?? 5);
  }

  get saved(): Restart['control'] {
    return { cfl: this.cfl };
  }

  begin(): StepReport {
    this.newton.scheme.evaluate();
    this.residuals = this.newton.accept();
    return { residuals: this.residuals, cfl: this.cfl, linearIterations: 0 };
  }

  step(): StepReport {
    const { newton, cfl } = this;
    const exact = cfl >= 1e3;
    const linear = newton.solve(cfl, exact, exact ? 0.1 : 0.05, exact ? 40 : 20);
    const allowed = exact ? 1 : 100;
    let length = 1;
    let { ratio } = newton.advance(length);
    while (!(ratio < allowed) && length > 0.2) ({ ratio } = newton.advance((length *= 0.5)));
    if (ratio < allowed) {
      this.residuals = newton.accept();
      if (linear.reduction > 0.5 || length < 0.5) this.cfl *= 0.5;
      else if (length === 1 && linear.reduction <= 0.2) this.cfl = Math.min(2 * cfl, 1e12);
    } else {
      newton.restore();
      this.cfl *= 0.2;
    }
    return { residuals: this.residuals, cfl, linearIterations: linear.iterations };
  }

  outcome(): Outcome | undefined {
    return this.cfl < 1e-3 ? { status: 'diverged', reason: 'No step, however short, keeps the flow physical. Check the mesh and the conditions.' } : undefined;
  }
}
