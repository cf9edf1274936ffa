import type { Field } from '../../../kernel/loop.ts';
import type { Flow } from '../../../physics/fluid.ts';
import { WallLaw } from '../../../physics/wall-law.formula.ts';
import { wallLayerOf } from '../../../physics/wall-layers.formula.ts';
import { constrainedRows, ownRowsOn } from '../../parts/boundary-lists.ts';
import type { Part } from '../../parts/part.ts';
import type { Assembly, Stage } from '../../stage.ts';
import type { Turbulence } from '../turbulence.formula.ts';
import { FirstCells } from './first-cells.ts';
import { LawRows, type LawFields } from './law-rows.formula.ts';
import { noSlipStages, type WallFields, type WallRows } from './no-slip.formula.ts';
import { isAdiabatic, WallHeating } from './wall-heating.ts';
import { writeWallVelocities } from './wall-velocities.ts';
import type { Wall } from './wall.ts';

/**
 * All that no-slip walls do to a flow: their constraints, their fluxes, and the friction and heat
 * that the outputs read. A row's `reactions` are the momentum and the heat that its wall gives it.
 *
 * In laminar flow, and where the first cell surely lies in the sublayer, a row is held to the wall.
 * Any other is under the wall law, which comes to the same at a y+ of 1.
 */
export class WallTreatment implements WallFields {
  /** The wall's own at each of its rows, if any wall moves. */
  readonly velocities: Field<Float64Array> | undefined;
  readonly heating: WallHeating | undefined;
  readonly turbulence: Turbulence | undefined;
  readonly reactions: Field<Float64Array>;
  readonly patches: readonly number[];
  readonly stages: readonly Stage[];
  private readonly assembly: Assembly;
  private readonly state: Field<Float64Array>;
  /** Those that are held to the wall, and those under the law. */
  private readonly groups: { readonly held: WallRows[]; readonly slipping: WallRows[] };
  private readonly law: Pick<LawFields, 'cells' | 'slips' | 'temperatures'> | undefined;
  private shown: Float64Array | undefined;

  /** The team calls it together. It marks the rows that it holds as `taken`. */
  constructor(
    assembly: Assembly,
    part: Part,
    walls: readonly (Wall | undefined)[],
    scheme: Pick<WallFields, 'turbulence' | 'reactions'> & {
      state: Field<Float64Array>;
      transport: Field | undefined;
    },
    taken: Uint8Array,
  ) {
    this.assembly = assembly;
    this.state = scheme.state;
    this.turbulence = scheme.turbulence;
    this.reactions = scheme.reactions;
    this.patches = walls.flatMap((wall, patch) => (wall ? [patch] : []));
    if (walls.some((wall) => wall?.velocityAt)) {
      this.velocities = part.boundaryField(part.dimension);
      writeWallVelocities(part, walls, this.velocities);
    }
    if (assembly.equations.fluid.hasEnergy && !walls.every(isAdiabatic)) {
      this.heating = new WallHeating(part, walls);
    }
    const { turbulence, transport } = scheme;
    const model = assembly.equations.turbulence;
    this.law = turbulence && {
      cells: new FirstCells(part, walls, turbulence.distances),
      slips: part.boundaryField(5),
      temperatures: part.boundaryField(1),
    };
    const rows = ownRowsOn(part, this.patches, taken);
    const firstNodes = this.law?.cells.nodes ?? new Map<number, never>();
    for (const row of firstNodes.keys()) taken[row] = 0;
    this.groups = {
      held: this.grouped(
        part,
        rows.filter((row) => !firstNodes.has(row)),
      ),
      slipping: this.grouped(part, [...firstNodes.keys()]),
    };
    const stages = this.groups.held.flatMap((group) => noSlipStages(assembly, group, this));
    this.stages = stages;
    if (!this.law || !model || !transport || !firstNodes.size) return;
    const fields: LawFields = {
      ...this.law,
      velocities: this.velocities,
      heating: this.heating,
      turbulence,
      reactions: this.reactions,
      law: new WallLaw(wallLayerOf(model), assembly.equations.fluid),
      model,
      transport,
      isRough: walls.some((wall) => wall?.roughness),
    };
    for (const group of this.groups.slipping) {
      const firstRows = group.rows.map((row) => firstNodes.get(row)?.row ?? row);
      stages.push(
        ...new LawRows(assembly, group, part.team.arena.copyOf(firstRows), fields).stages,
      );
    }
  }

  /** Whether much of a turbulent wall has no layers. */
  get hasPlainCells(): boolean {
    return this.law?.cells.arePlain ?? false;
  }

  setTime(time: number): void {
    this.heating?.setTime(time);
  }

  /** Gives this thread's rows the walls' velocities, and those temperatures that are given. */
  impose(): void {
    this.imposeOn([...this.groups.held, ...this.groups.slipping]);
  }

  /** The same, but rows under the law keep their slip. */
  hold(): void {
    this.imposeOn(this.groups.held);
  }

  /**
   * The states of all rows as the results show them. A row under the law stands for the fluid in
   * half a cell, but is shown with the velocity and the temperature of the wall itself.
   */
  shownState(): Field<Float64Array> {
    const { fluid } = this.assembly.equations;
    const { values, width } = this.state;
    const rows: number[] = [];
    for (let row = 0; row * width < values.length; row++) if (this.slips(row)) rows.push(row);
    if (!rows.length) return this.state;
    this.shown ??= new Float64Array(values.length);
    this.shown.set(values);
    for (const row of rows) {
      const { pressure } = this.flowAt(row);
      const onWall = fluid.flowAt(this.velocityAt(row), pressure, this.temperatureAt(row));
      this.shown.set(fluid.stateOf(onWall), row * width);
    }
    return { values: this.shown, width };
  }

  /** Of the wall itself, at any thread's row. */
  velocityAt(row: number): number[] {
    const { dimension } = this.assembly.equations;
    return Array.from({ length: dimension }, (_, axis) =>
      this.velocities ? this.velocities.values[row * dimension + axis] : 0,
    );
  }

  temperatureAt(row: number): number {
    return this.law && this.slips(row)
      ? this.law.temperatures.values[row]
      : this.assembly.equations.fluid.temperatureOf(this.flowAt(row));
  }

  /** Whether a row's heat is what its energy equation leaves unbalanced. */
  isInReaction(row: number): boolean {
    return !this.slips(row) && (this.heating?.ofRow(row).isHeld ?? false);
  }

  /** What the walls give to any thread's row, as last evaluated. */
  heatInto(row: number): number {
    const { energyPlace } = this.assembly.equations;
    if (!this.heating || !energyPlace) return 0;
    const { isHeld, supply, conductance } = this.heating.ofRow(row);
    return isHeld
      ? this.reactions.values[row * this.reactions.width + energyPlace]
      : supply - conductance * this.temperatureAt(row);
  }

  workInto(row: number): number {
    const { values, width } = this.reactions;
    return this.velocityAt(row).reduce(
      (total, speed, axis) => total + speed * values[row * width + 1 + axis],
      0,
    );
  }

  /** The fields from which a row's heat follows, beside the state. */
  get heatFields(): Field[] {
    return [this.reactions, ...(this.law ? [this.law.temperatures] : [])];
  }

  /** What this thread's part of a patch gives to the fluid, or `only` one piece of it. */
  heatFrom(patch: number, only?: number): number {
    const stateOf = (row: number): { heat: number; temperature: number } => ({
      heat: this.heatInto(row),
      temperature: this.temperatureAt(row),
    });
    return this.heating?.heatFrom(patch, stateOf, only) ?? 0;
  }

  private imposeOn(groups: readonly WallRows[]): void {
    const { fluid } = this.assembly.equations;
    const { values, width } = this.state;
    for (const { rows, hasTemperature } of groups) {
      for (const row of rows) {
        const flow = this.flowAt(row);
        const given = hasTemperature ? this.heating?.ofRow(row).temperature : undefined;
        const velocity = this.velocityAt(row);
        const onWall =
          given === undefined
            ? { ...flow, velocity }
            : fluid.flowAt(velocity, flow.pressure, given);
        values.set(fluid.stateOf(onWall), row * width);
      }
    }
  }

  private slips(row: number): boolean {
    return this.law?.cells.has(row) ?? false;
  }

  /** Where a wall with a temperature meets one without, the temperature holds. */
  private grouped(part: Part, rows: readonly number[]): WallRows[] {
    return [true, false].flatMap((hasTemperature) => {
      const alike = rows.filter(
        (row) => Boolean(this.heating?.ofRow(row).isHeld) === hasTemperature,
      );
      return alike.length
        ? { ...constrainedRows(part, alike, this.assembly.matrix), hasTemperature }
        : [];
    });
  }

  private flowAt(row: number): Flow {
    const { values, width } = this.state;
    return this.assembly.equations.flowOf([...values.subarray(row * width, (row + 1) * width)]);
  }
}
