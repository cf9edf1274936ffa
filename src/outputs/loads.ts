import type { Field, Loop, LoopCompiler } from '../kernel/loop.ts';
import type { BoundaryCondition } from '../physics/conditions.ts';
import type { FlowEquations } from '../physics/equations.formula.ts';
import { unitsOf } from '../physics/scaling.ts';
import { dot, plus, scaled, type Vector } from '../physics/vectors.formula.ts';
import type { BoundaryTerms } from '../schemes/parts/boundary-lists.ts';
import type { Part } from '../schemes/parts/part.ts';
import type { NodeCentredScheme } from '../schemes/node-centred/scheme.ts';
import type { FlowSettings, Reference } from '../problem/problem.ts';
import { COEFFICIENT_NAMES, type Coefficients, type PatchLoads } from '../problem/results.ts';
import { termLoads } from './term-loads.formula.ts';

/**
 * A patch's sums are the force and moment of pressure, those of friction, the power that it gives
 * to the fluid and the heat that it takes.
 */
export const SUM_COUNT = 14;

export interface MeasuredLoads {
  total: Coefficients;
  patches: PatchLoads[];
}
const PRESSURE = 0;
const FRICTION = 6;
const POWER = 12;
export const HEAT = 13;

function coefficientsOf(sums: Vector, reference: Reference, dynamicPressure: number): Coefficients {
  const [pressure, friction] = [PRESSURE, FRICTION].map((first) => ({
    force: sums.slice(first, first + 3).map((value) => value / (dynamicPressure * reference.area)),
    moment: sums
      .slice(first + 3, first + 6)
      .map((value) => value / (dynamicPressure * reference.area * reference.length)),
  }));
  const [CLp, CLv] = [pressure, friction].map(({ force }) => dot(force, reference.liftDirection));
  const [CDp, CDv] = [pressure, friction].map(({ force }) => dot(force, reference.dragDirection));
  const [CMp, CMv] = [pressure, friction].map(({ moment }) => dot(moment, reference.pitchAxis));
  const [CFx, CFy, CFz] = plus(pressure.force, friction.force);
  const [CMx, CMy, CMz] = plus(pressure.moment, friction.moment);
  return {
    CL: CLp + CLv,
    CD: CDp + CDv,
    CM: CMp + CMv,
    CLp,
    CLv,
    CDp,
    CDv,
    CMp,
    CMv,
    CFx,
    CFy,
    CFz,
    CMx,
    CMy,
    CMz,
  };
}

/** The patches whose loads are reported. */
export function loadedPatches({ boundaries }: FlowSettings): number[] {
  return boundaries.flatMap(({ condition, forces }, patch) =>
    forces || condition.type === 'wall' || condition.type === 'slip' ? [patch] : [],
  );
}

/** From the sums of each of those patches, one after another. */
export function loadsOf(
  sums: Vector,
  settings: FlowSettings,
  { dynamicPressure }: FlowEquations,
): MeasuredLoads {
  const units = unitsOf(settings);
  const patches = loadedPatches(settings).map((patch, i): PatchLoads => {
    const { name, forces, condition } = settings.boundaries[patch];
    const own = sums.slice(i * SUM_COUNT, (i + 1) * SUM_COUNT);
    const loads = scaled(units.pressure, plus(own.slice(PRESSURE, FRICTION), own.slice(FRICTION)));
    const moves =
      (condition.type === 'wall' && (condition.velocity ?? condition.rotation)) ||
      settings.zones?.some(({ rotation }) => rotation);
    return {
      name,
      counted: forces,
      coefficients: coefficientsOf(own, settings.reference, dynamicPressure),
      force: loads.slice(0, 3),
      moment: loads.slice(3),
      heatFlow: units.energyFlux * own[HEAT],
      ...(moves && { power: units.pressure * units.speed * own[POWER] }),
    };
  });
  const totalOf = (name: keyof Coefficients): number =>
    patches.reduce(
      (total, { counted, coefficients }) => total + (counted ? coefficients[name] : 0),
      0,
    );
  return {
    total: Object.fromEntries(
      COEFFICIENT_NAMES.map((name) => [name, totalOf(name)]),
    ) as Coefficients,
    patches,
  };
}

function armsOf(part: Part, { nodes }: BoundaryTerms, center: Vector): Field {
  const { dimension, coordinates } = part.layout.mesh;
  const arms = part.ownField(dimension, nodes.length);
  for (let term = 0, at = 0; term < nodes.length; term++) {
    for (let axis = 0; axis < dimension; axis++) {
      arms.values[at++] = coordinates[nodes[term] * dimension + axis] - center[axis];
    }
  }
  return arms;
}

/**
 * Forces and moments on the patches. Friction is the momentum that a no-slip or `dirichlet`
 * condition takes out of the patch's duals, so the forces balance the flux through the far field
 * exactly.
 */
export class Loads {
  private readonly scheme: NodeCentredScheme;
  private readonly equations: FlowEquations;
  private readonly settings: FlowSettings;
  private readonly sums: Field;
  private readonly loops: Loop[];
  private readonly loaded: BoundaryTerms[];
  private readonly loopOver: (terms: BoundaryTerms, sums: Field) => Loop;

  constructor(
    scheme: NodeCentredScheme,
    equations: FlowEquations,
    settings: FlowSettings,
    compile: LoopCompiler,
  ) {
    const { part, boundaries } = scheme;
    this.scheme = scheme;
    this.equations = equations;
    this.settings = settings;
    const sums = part.ownField(SUM_COUNT, settings.boundaries.length);
    this.sums = sums;
    const noSlipAreas = part.boundaryField(1);
    for (const { condition, rows, faces } of boundaries) {
      if (!this.holdsVelocity(condition)) continue;
      for (let term = 0; term < rows.length; term++) {
        noSlipAreas.values[rows[term]] += faces.values[(term + 1) * faces.width - 1];
      }
    }
    this.loaded = boundaries.filter(({ patchOf }) =>
      loadedPatches(settings).some((patch) => patchOf.includes(patch)),
    );
    this.loopOver = (terms, sums) => {
      const fields = {
        arms: armsOf(part, terms, settings.reference.momentCenter),
        noSlipAreas: this.holdsVelocity(terms.condition) ? noSlipAreas : undefined,
        sums,
      };
      return termLoads(scheme, equations, terms, fields, compile);
    };
    this.loops = this.loaded.map((terms) => this.loopOver(terms, sums));
  }

  /** For each group of terms, a loop that adds the loads of each to a record of its own. */
  byTerm(): { terms: BoundaryTerms; sums: Field<Float64Array>; add: Loop }[] {
    const { part } = this.scheme;
    return this.loaded.map((terms) => {
      const sums = part.ownField(SUM_COUNT, terms.rows.length);
      const patchOf = part.team.arena.copyOf(terms.rows.map((_, term) => term));
      return { terms, sums, add: this.loopOver({ ...terms, patchOf }, sums) };
    });
  }

  private holdsVelocity({ type }: BoundaryCondition): boolean {
    return this.equations.viscous && (type === 'wall' || type === 'dirichlet');
  }

  /** Of the state last evaluated. The team calls it together. */
  measure(): MeasuredLoads {
    const { values } = this.sums;
    values.fill(0);
    for (const loop of this.loops) loop();
    const { wallTreatment } = this.scheme;
    for (const patch of wallTreatment.patches) {
      values[patch * SUM_COUNT + HEAT] -= wallTreatment.heatFrom(patch);
    }
    const own = loadedPatches(this.settings).flatMap((patch) => [
      ...values.subarray(patch * SUM_COUNT, (patch + 1) * SUM_COUNT),
    ]);
    return loadsOf(this.scheme.part.team.sum(own), this.settings, this.equations);
  }
}
