import type { Field, LoopCompiler } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';
import { Gmres, type LinearOutcome, type Operator } from '../linear/gmres.ts';
import { incompleteLu, type IncompleteLu } from '../linear/incomplete-lu.ts';
import { matrixProduct } from '../linear/matrix-product.ts';
import { overlappingRows } from '../linear/schwarz.ts';
import type { FlowEquations } from '../physics/equations.formula.ts';
import type { Discretisation } from '../schemes/discretisation.ts';
import { PseudoTimeLoops } from './pseudo-time.formula.ts';

export class NewtonKrylov {
  readonly loops: PseudoTimeLoops;
  readonly team: Team;
  readonly scheme: Discretisation;
  private readonly gmres: Gmres;
  private readonly factors: IncompleteLu;
  private readonly multiplyStored: () => void;
  private readonly count: number;
  startNorm = 0;

  constructor(team: Team, scheme: Discretisation, equations: FlowEquations, speed: number, sweep: Int32Array, compile: LoopCompiler) {
    this.team = team;
    this.scheme = scheme;
    this.count = sweep.length;
    const loops = (this.loops = new PseudoTimeLoops(team, scheme, equations, speed, compile));
    this.gmres = new Gmres(team, this.own(loops.change).length);
    this.factors = incompleteLu(team.arena, scheme.matrix, {
      rows: overlappingRows(scheme.matrix, scheme.owned, 2, sweep),
      owned: scheme.owned,
      fill: 1,
      rightSide: loops.unweighted.values,
      solution: loops.change.values,
    });
    this.multiplyStored = matrixProduct(team.arena, scheme.matrix, scheme.owned, loops.change.values, loops.weighted.values);
  }

  own<Values extends Float64Array | Float32Array>({ values, width }: Field<Values>): Values {
    return values.subarray(this.scheme.owned.start * width, this.scheme.owned.end * width) as Values;
  }

  /** Takes the state last evaluated as the start of the next step, and returns each equation's residual. */
  accept(): number[] {
    this.own(this.loops.base).set(this.own(this.scheme.state));
    this.own(this.loops.baseResidual).set(this.own(this.scheme.residual));
    return this.team.sum(this.loops.measureResidual()).map((sum) => Math.sqrt(sum / this.count));
  }

  restore(): void {
    this.own(this.scheme.state).set(this.own(this.loops.base));
    this.scheme.evaluate();
  }

  solve(cfl: number, exact: boolean, tolerance: number, maxIterations: number): LinearOutcome {
    const { loops, team, scheme } = this;
    const [change, weighted] = [this.own(loops.change), this.own(loops.weighted)];
    scheme.linearise();
    loops.cfl[0] = cfl;
    this.startNorm = Math.sqrt(team.sum(loops.beginStep())[0]);
    this.factors.factor();
    const ilu: Operator = (input, output) => {
      weighted.set(input);
      loops.unweight();
      team.barrier();
      this.factors.solve();
      output.set(change);
    };
    const stored: Operator = (input, output) => {
      change.set(input);
      team.barrier();
      this.multiplyStored();
      loops.weight();
      output.set(weighted);
    };
    const differenced: Operator = (input, output) => {
      change.set(input);
      loops.length[0] = 1e-7 / Math.sqrt(team.sum(loops.measureChange())[0] / this.count);
      loops.perturb();
      scheme.evaluate();
      loops.differenceResidual();
      output.set(weighted);
    };
    return this.gmres.solve({ precondition: ilu, multiply: exact ? differenced : stored }, weighted, change, tolerance, maxIterations);
  }

  advance(length: number): { limited: number[]; ratio: number } {
    this.loops.length[0] = length;
    const limited = this.team.sum(this.loops.advance());
    this.scheme.evaluate();
    return { limited, ratio: Math.sqrt(this.team.sum(this.loops.measureStep())[0]) / this.startNorm };
  }
}
