/**
 * An outflow that lets a given mass out. Its pressure is uniform, and each term passes its own flow
 * plus a share of the difference in pressure. That is linear in the exit's pressure, so one sum over
 * the patch finds the pressure at which the mass is exact.
 */
import type { Item, Loop } from '../../kernel/loop.ts';
import { select } from '../../kernel/operators.ts';
import { reduction } from '../../kernel/reduction.ts';
import type { FlowEquations } from '../../physics/equations.formula.ts';
import { dot, plus, scaled, type Vector } from '../../physics/vectors.formula.ts';
import type { BoundaryTerms } from '../parts/boundary-lists.ts';
import { faceOf } from '../parts/edge-geometry.formula.ts';
import type { Part } from '../parts/part.ts';
import type { Assembly } from '../stage.ts';

export class MeteredOutlet {
  /** Finds the exit's pressure for the present state. The team calls it together. */
  readonly balance: Loop;
  private readonly pressure: Float64Array;
  private readonly equations: FlowEquations;
  private readonly terms: BoundaryTerms;
  /** The difference in pressure that drives a unit of mass through a unit of area. */
  private readonly impedance: number;

  constructor(
    { equations, compile, state }: Assembly,
    part: Part,
    terms: BoundaryTerms,
    massFlow: number,
    impedance: number,
  ) {
    this.equations = equations;
    this.terms = terms;
    this.impedance = impedance;
    this.pressure = part.team.arena.allocate(Float64Array, 1);
    const sums = compile('metered outflow sums', terms.range, (term) => {
      const { area } = faceOf(term, terms.faces);
      const share = terms.shares ? term.load(terms.shares)[0] : 1;
      term.sum(scaled(share, [this.massThrough(term, term.load(state, terms.sources), 0), area]));
    });
    this.balance = reduction(part.team, compile, sums, this.pressure, ([mass, area]) => [
      ((mass - massFlow) * impedance) / area,
    ]);
  }

  /** What comes back in has the free stream's enthalpy and turbulence, and no speed. */
  flux(term: Item, state: Vector): number[] {
    const { equations } = this;
    const { fluid, freestream } = equations;
    const { normal, area } = faceOf(term, this.terms.faces);
    const [pressure] = term.uniform(this.pressure);
    const inside = equations.flowOf(state);
    const mass = this.massThrough(term, state, pressure);
    const enthalpy = select(
      mass > 0,
      fluid.totalEnthalpyOf(inside),
      fluid.totalEnthalpyOf(freestream),
    );
    const momentum = plus(
      scaled(Math.max(mass, 0), inside.velocity),
      scaled(pressure * area, normal),
    );
    const flux = equations.flowTerms(mass, momentum, mass * enthalpy);
    return equations.carrying(flux, state, equations.freestreamState)[0];
  }

  private massThrough(term: Item, state: Vector, exitPressure: number): number {
    const { normal, area } = faceOf(term, this.terms.faces);
    const { density, velocity, pressure } = this.equations.flowOf(state);
    return area * (density * dot(velocity, normal) + (pressure - exitPressure) / this.impedance);
  }
}
