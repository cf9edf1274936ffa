import type { Field, LoopCompiler, Range } from '../../kernel/loop.ts';
import { storedLength, type BlockMatrix } from '../../linear/block-matrix.ts';
import { wallPatches, type BoundaryCondition } from '../../physics/conditions.ts';
import type { EdgeScheme } from '../../physics/edge-schemes.ts';
import type { FlowEquations } from '../../physics/equations.formula.ts';
import { flowLaw } from '../../physics/flow-law.formula.ts';
import type { Constraint, Discretisation, MassMatrix, VelocityHistory } from '../discretisation.ts';
import type { Assembly, Stage } from '../stage.ts';
import { boundaryFluxes, strongConditions, type Misfits } from './boundaries.formula.ts';
import {
  boundaryTerms,
  constrainedRows,
  groupPatches,
  ownRowsOn,
  termsBefore,
  type BoundaryTerms,
} from '../parts/boundary-lists.ts';
import { Diffusion } from './diffusion.formula.ts';
import { Convection } from './edge-convection.formula.ts';
import type { Inlet } from './inlet-values.ts';
import { Inlets } from './inlets.formula.ts';
import { MeteredOutlet } from './metered-outlet.formula.ts';
import { pressureLeveller } from './pressure-level.formula.ts';
import { buoyancy, hoopPressure, volumeSource } from './volume-sources.formula.ts';
import { interfaceFluxes } from './interfaces.formula.ts';
import { interiorTerms } from './interior.formula.ts';
import type { Part } from '../parts/part.ts';
import { quadraticClosure } from './quadratic-closure.formula.ts';
import { TurbulenceSlopes } from './turbulence-slopes.formula.ts';
import { Turbulence } from './turbulence.formula.ts';
import type { ViscousChoice } from './viscous-methods.ts';
import { measureWallSpacing, withRoughness } from './wall-spacing.ts';
import type { JumpCondition, ZoneCondition } from '../../physics/zones.ts';
import { alignEndGradients } from './end-gradients.ts';
import { ghostRows, withDonors } from './ghost-rows.formula.ts';
import { turningWall } from './zones/turning-walls.formula.ts';
import { Zones } from './zones/zones.formula.ts';
import { WallTreatment } from './walls/wall-treatment.ts';
import type { Wall } from './walls/wall.ts';

export interface SchemeOptions {
  readonly equations: FlowEquations;
  /** One for each patch, in the formulas' units. */
  readonly conditions: readonly BoundaryCondition[];
  readonly convection: EdgeScheme;
  readonly limited: boolean;
  readonly diffusion?: ViscousChoice;
  /** For each patch that has a given velocity. */
  readonly inlets?: readonly (Inlet | undefined)[];
  /** For each patch that is a wall. Without them, all walls are still and adiabatic. */
  readonly walls?: readonly (Wall | undefined)[];
  /** Of outflows with a given mass flow. See `MeteredOutlet`. */
  readonly outletImpedance?: number;
  readonly gravity?: readonly number[];
  readonly zones?: readonly ZoneCondition[];
  readonly jumps?: readonly JumpCondition[];
  /** Set where no boundary gives the pressure its level. */
  readonly isClosed?: boolean;
}

/** The node-centred, edge-based scheme. */
export class NodeCentredScheme implements Discretisation {
  readonly part: Part;
  readonly owned: Range;
  readonly measures: Field<Float64Array>;
  readonly sections: Field<Float64Array> | undefined;
  readonly state: Field<Float64Array>;
  readonly residual: Field<Float64Array>;
  readonly matrix: BlockMatrix;
  readonly diagonalSlots: Int32Array;
  /**
   * At no-slip walls, the residual that the wall balances: minus the momentum and heat that it
   * takes from the flow.
   */
  readonly reactions: Field<Float64Array>;
  readonly turbulence: Turbulence | undefined;
  readonly transport: Field<Float64Array> | undefined;
  /** It has no rows in inviscid flow. */
  readonly wallTreatment: WallTreatment;
  readonly boundaries: readonly BoundaryTerms[];
  /** The mass and energy that leave by each closure term of an open patch, at its place. */
  readonly outflows: Field<Float64Array>;
  readonly constraints: readonly Constraint[];
  readonly mass: MassMatrix | undefined;
  /** The shock sensor at each node, if the scheme is limited. */
  readonly shocks: Field | undefined;
  /** One number, if a far field has a point vortex. */
  readonly circulation: Float64Array | undefined;
  readonly inlets: Inlets | undefined;
  readonly zones: Zones | undefined;
  readonly ghosts: Int32Array | undefined;
  readonly dragRates: Field<Float64Array> | undefined;
  readonly levelPressure: (() => void) | undefined;
  readonly scratch: readonly Float64Array[];
  private readonly convection: Convection;
  private readonly viscousGradients: Field<Float64Array> | undefined;
  private readonly stages: Stage[];
  private readonly program: () => void;

  constructor(part: Part, options: SchemeOptions, compile: LoopCompiler) {
    const { equations, conditions } = options;
    const width = equations.names.length;
    this.part = part;
    this.owned = part.owned;
    this.measures = part.measures;
    this.sections = part.sections;
    this.diagonalSlots = part.diagonalSlots;
    this.state = part.nodeField(width);
    this.residual = part.nodeField(width);
    this.reactions = part.boundaryField(width);
    const spacing = (): Field<Float64Array> => {
      const patches = wallPatches(conditions);
      const roughnesses = patches.map((patch) => options.walls?.[patch]?.roughness ?? 0);
      const smooth = part.team.keep(`distance to patches ${patches.join()}`, () =>
        measureWallSpacing(part, patches),
      );
      return withRoughness(part, smooth, patches, roughnesses);
    };
    const turbulence =
      equations.turbulence &&
      new Turbulence(part, equations, equations.turbulence, this.state, spacing(), compile);
    this.turbulence = turbulence;
    const diffusion = equations.viscous
      ? new Diffusion(part, equations, this.state, turbulence, compile, options.diffusion)
      : undefined;
    // The matrix leaves out what couples turbulence and flow. That saves a third of it, and costs
    // no iterations.
    const shape = { size: width, dense: equations.flowCount };
    const { halo } = part.layout;
    const stencil = diffusion?.stencil ?? part;
    const { pattern, slotCount } = halo ? withDonors(part, halo, stencil) : stencil;
    const blocks = {
      values: part.team.allocateShared(Float32Array, slotCount * storedLength(shape)),
      width: storedLength(shape),
    };
    this.matrix = { ...pattern, shape, blocks };

    const assembly: Assembly = {
      equations,
      compile,
      matrix: this.matrix,
      measures: this.measures,
      state: this.state,
      residual: this.residual,
    };
    const ends = conditions.flatMap(({ type }, patch) =>
      type === 'inflow' || type === 'outflow' ? [patch] : [],
    );
    if (diffusion) alignEndGradients(part, diffusion.neighbours, ends);
    const devices = { zones: options.zones ?? [], jumps: options.jumps ?? [] };
    const zones =
      devices.zones.length || devices.jumps.length
        ? new Zones(part, equations, this.state, devices, compile)
        : undefined;
    this.zones = zones;
    turbulence?.frames?.turnWith(zones?.zones ?? []);
    this.dragRates = zones?.dragRates;
    const convection = new Convection(
      part,
      flowLaw(equations, options.limited),
      options.convection,
      this.state,
      compile,
      zones?.effects,
    );
    this.convection = convection;
    this.mass = this.convection.mass;
    this.shocks = this.convection.shocks;
    this.transport = diffusion?.transport;
    this.viscousGradients = diffusion?.gradients;
    this.scratch = [convection.derivatives.field, this.residual, ...(diffusion?.scratch ?? [])].map(
      (field) => part.stretchOf(field),
    );
    const hasVortex = conditions.some(
      (condition) => condition.type === 'farfield' && condition.vortexCenter,
    );
    this.circulation = hasVortex ? part.team.arena.allocate(Float64Array, 1) : undefined;
    const vortex = this.circulation && { positions: part.positions, circulation: this.circulation };
    this.outflows = {
      values: part.team.allocateShared(
        Float64Array,
        2 * termsBefore(part.layout.dual, conditions.length),
      ),
      width: 2,
    };
    const groups = groupPatches(conditions).map(({ condition, patches }) =>
      boundaryTerms(part, condition, patches),
    );
    const solids = conditions.map(({ type }, patch) =>
      type === 'wall' || type === 'slip' ? (options.walls?.[patch] ?? {}) : undefined,
    );
    this.boundaries = zones?.turnedTerms(groups, solids) ?? groups;
    const inlets = options.inlets?.some(Boolean)
      ? new Inlets(part, equations, options.inlets)
      : undefined;
    this.inlets = inlets;
    const outletOf = (terms: BoundaryTerms): MeteredOutlet | undefined =>
      terms.condition.type === 'outflow' && terms.condition.massFlow
        ? new MeteredOutlet(
            assembly,
            part,
            terms,
            terms.condition.massFlow,
            options.outletImpedance ?? 1,
          )
        : undefined;
    const surroundings = { diffusion, vortex, shocks: this.shocks, inlets };
    const sources = [
      ...(part.sections ? [hoopPressure(equations, part.sections)] : []),
      ...(options.gravity ? [buoyancy(equations, part.measures, options.gravity)] : []),
      ...(zones?.sources ?? []),
    ];
    this.levelPressure = options.isClosed ? pressureLeveller(assembly, part) : undefined;
    const taken = new Uint8Array(part.layout.mesh.nodeCount);
    const walls = solids.map((wall, patch) =>
      wall && equations.viscous && conditions[patch].type === 'wall'
        ? (zones?.turnedWall(wall, patch) ?? wall)
        : undefined,
    );
    const ghosts = halo && ghostRows(assembly, part, halo);
    this.ghosts = ghosts?.rows;
    this.wallTreatment = new WallTreatment(assembly, part, walls, this, taken);
    const slopes =
      diffusion && this.wallTreatment.hasPlainCells
        ? new TurbulenceSlopes(
            part,
            equations,
            this.state,
            diffusion.neighbours,
            convection.reconstruction,
          )
        : undefined;
    this.stages = [
      { residual: [...(ghosts ? [ghosts.refresh] : []), ...(zones?.loops ?? [])], jacobian: [] },
      { residual: turbulence?.loops ?? [], jacobian: [] },
      interiorTerms(assembly, part, convection, diffusion, slopes),
      ...(diffusion ? [diffusion.stage(assembly)] : []),
      interfaceFluxes(assembly, part),
      ...sources.map((source) => volumeSource(assembly, part, source)),
      ...this.boundaries.map((terms) =>
        boundaryFluxes(assembly, terms, this.outflows, {
          ...surroundings,
          outlet: outletOf(terms),
        }),
      ),
      ...this.boundaries.map((terms) => turningWall(assembly, part, terms)),
      ...(options.convection.quadraticExact ? groupPatches(conditions) : []).map((group) =>
        quadraticClosure(assembly, part, convection, group),
      ),
      ...this.axisConditions(assembly, conditions, taken),
      ...this.wallTreatment.stages,
      ...(ghosts ? [ghosts.stage] : []),
    ];
    this.constraints = this.stages.flatMap((stage) => stage.constraint ?? []);
    const run = (): void => {
      for (const stage of this.stages) for (const loop of stage.residual) loop();
      // No thread may change its state while another still reads it.
      part.team.barrier();
    };
    const inputs = [this.state, ...(this.velocityHistory ? [this.velocityHistory.past] : [])];
    this.program = part.team.exchanges?.program(inputs, run) ?? run;
  }

  /**
   * Where the velocity's gradient is, as of the last evaluation: the field, and the first of its
   * rows in a record.
   */
  get velocityGradient(): { field: Field<Float64Array>; firstRow: number } {
    return this.viscousGradients
      ? { field: this.viscousGradients, firstRow: 0 }
      : { field: this.convection.stateGradients, firstRow: 1 };
  }

  get kindle(): (() => void) | undefined {
    return this.turbulence?.kindle;
  }

  get velocityHistory(): VelocityHistory | undefined {
    return this.turbulence?.curvature?.history;
  }

  setFirstOrder(firstOrder: boolean): void {
    this.convection.reconstruction[0] = firstOrder ? 0 : 1;
  }

  setTime(time: number): void {
    this.inlets?.setTime(time);
    this.wallTreatment.setTime(time);
  }

  evaluate(): void {
    this.program();
  }

  linearise(dissipationCut = 0): void {
    this.convection.cutDissipation(dissipationCut);
    for (const stage of this.stages) for (const loop of stage.jacobian) loop();
  }

  private axisConditions(
    assembly: Assembly,
    conditions: readonly BoundaryCondition[],
    taken: Uint8Array,
  ): Stage[] {
    const axes = conditions.flatMap(({ type }, patch) => (type === 'axis' ? [patch] : []));
    if (!axes.length) return [];
    const radialSpeed: Misfits = (_item, _rows, state) =>
      state.map((value, i) => (i === 2 ? value : undefined));
    const onAxis = constrainedRows(this.part, ownRowsOn(this.part, axes, taken), this.matrix);
    return [strongConditions(assembly, onAxis, radialSpeed, this.reactions)];
  }
}
