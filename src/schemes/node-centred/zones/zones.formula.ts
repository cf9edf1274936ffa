import type { Field, Loop, LoopCompiler } from '../../../kernel/loop.ts';
import { reduction } from '../../../kernel/reduction.ts';
import type { Rotation } from '../../../physics/conditions.ts';
import type { FlowEquations } from '../../../physics/equations.formula.ts';
import { frameVelocity } from '../../../physics/frames.formula.ts';
import { dot, scaled } from '../../../physics/vectors.formula.ts';
import { onCurve, type JumpCondition, type ZoneCondition } from '../../../physics/zones.ts';
import type { BoundaryTerms } from '../../parts/boundary-lists.ts';
import { shareOf } from '../../parts/layout.ts';
import { anywhere } from '../../scope.ts';
import type { Wall } from '../walls/wall.ts';
import { withSpeeds, type TurningPatch } from './turning-walls.formula.ts';
import type { Part } from '../../parts/part.ts';
import type { EdgeEffects } from '../edge-effects.ts';
import type { VolumeSource } from '../volume-sources.formula.ts';
import {
  closureRecords,
  faceSpeeds,
  jumpRecords,
  porousRecords,
  type Zone,
} from './edge-records.ts';
import { jumpGeometry, type JumpGeometry } from './jump-geometry.ts';
import { zoneShares } from './shares.ts';
import { ZoneEdges } from './zone-edges.formula.ts';
import { resistanceOf, zoneSource } from './zone-sources.formula.ts';

export interface Jump {
  readonly condition: JumpCondition;
  readonly geometry: JumpGeometry;
}

/** The zones, fans and screens of a case, on one thread. All is in the formulas' units. */
export class Zones {
  readonly zones: readonly Zone[];
  readonly jumps: readonly Jump[];
  /** Missing where zones only heat. */
  readonly effects: EdgeEffects | undefined;
  readonly sources: readonly VolumeSource[];
  /** These run before anything else is asked of a new state. */
  readonly loops: Loop[] = [];
  /** For each row, the volume that its turning walls sweep out of the fluid in a unit of time. */
  readonly swept: Field<Float64Array>;
  /** For `Discretisation`. */
  readonly dragRates: Field<Float64Array> | undefined;
  private readonly part: Part;

  /** The team calls it together. */
  constructor(
    part: Part,
    equations: FlowEquations,
    state: Field,
    conditions: { zones: readonly ZoneCondition[]; jumps: readonly JumpCondition[] },
    compile: LoopCompiler,
  ) {
    this.part = part;
    this.swept = part.boundaryField(1);
    this.zones = conditions.zones.map((zone) => ({ ...zone, ...zoneShares(part, zone.name) }));
    this.dragRates = this.zones.some(({ porous }) => porous) ? part.nodeField(1) : undefined;
    this.sources = this.zones.map((zone) => this.sourceOf(zone, equations));
    this.jumps = conditions.jumps.map((condition) => ({
      condition,
      geometry: jumpGeometry(
        part,
        condition.name,
        condition.type === 'fan' ? condition.direction : undefined,
      ),
    }));
    const screens = this.jumps.flatMap(({ condition, geometry }) =>
      condition.type === 'screen' ? { geometry, factor: condition.lossCoefficient } : [],
    );
    const fans = this.jumps.flatMap(({ condition, geometry }) =>
      condition.type === 'fan'
        ? {
            shares: jumpRecords(part, [{ geometry, factor: 1 }]),
            rise: this.followCurve(condition.curve, geometry, state, compile),
          }
        : [],
    );
    const records = {
      speeds: faceSpeeds(part, this.zones),
      porous: porousRecords(part, this.zones),
      screens: screens.length ? jumpRecords(part, screens) : undefined,
      fans,
      closures: closureRecords(
        part,
        this.jumps.map(({ geometry }) => geometry),
      ),
    };
    const acts = records.speeds ?? records.porous ?? records.screens ?? fans[0];
    this.effects = acts && new ZoneEdges(part, equations, state, records);
  }

  /** The volume that a zone has in each row of any thread. */
  volumeIn({ ofRow }: Zone, row: number): number {
    return ofRow[row] * this.part.measures.values[2 * row];
  }

  /** A wall with no motion of its own turns with the zone behind it. The team calls it together. */
  turnedWall(wall: Wall, patch: number): Wall {
    const rotations = this.rotationsOn(patch);
    if (wall.velocityAt || !anywhere(this.part.scope, rotations.size > 0)) return wall;
    const velocityAt: Wall['velocityAt'] = (point, node) => {
      const rotation = rotations.get(node);
      return rotation ? frameVelocity(rotation, point) : scaled(0, point);
    };
    return { ...wall, velocityAt };
  }

  /** The terms of the walls and slip walls with the speeds of their faces. The team calls it together. */
  turnedTerms(
    groups: readonly BoundaryTerms[],
    walls: readonly (Wall | undefined)[],
  ): BoundaryTerms[] {
    const patches = walls.map((wall, patch): TurningPatch | undefined => {
      const rotations = wall && this.rotationsOn(patch);
      const velocityAt = wall && this.turnedWall(wall, patch).velocityAt;
      return (point, node) => (rotations?.has(node) ? velocityAt?.(point, node) : undefined);
    });
    return withSpeeds(this.part, groups, patches, this.swept);
  }

  /** By node: the rotation of the zone behind a patch's faces there, if there is one. */
  private rotationsOn(patch: number): Map<number, Rotation> {
    const { faces, cells } = this.part.layout.mesh.patches[patch];
    const rotations = new Map<number, Rotation>();
    for (const { rotation, cells: isIn } of this.zones) {
      faces.forEach(({ nodes }, block) => {
        const corners = nodes.length / cells[block].length;
        nodes.forEach((node, at) => {
          if (rotation && isIn[cells[block][Math.floor(at / corners)]]) {
            rotations.set(node, rotation);
          }
        });
      });
    }
    return rotations;
  }

  private sourceOf(zone: Zone, equations: FlowEquations): VolumeSource {
    const { part } = this;
    const listed: number[] = [];
    for (let row = part.owned.start; row < part.owned.end; row++) {
      if (zone.ofRow[row]) listed.push(row);
    }
    const rows = part.team.arena.copyOf(Int32Array.from(listed));
    const volumes = part.team.arena.copyOf(
      Float64Array.from(listed, (row) => this.volumeIn(zone, row)),
    );
    const shares = listed.map((row) => shareOf(part.layout, part.layout.nodeOfRow[row]));
    const [volume] = part.team.sum([dot(shares, [...volumes])]);
    if (zone.porous && this.dragRates) {
      const { freestream, speed } = equations;
      const rate = Math.max(...resistanceOf(equations, zone.porous, freestream, [speed]));
      for (const row of listed) this.dragRates.values[row] += zone.ofRow[row] * rate;
    }
    const condition = { ...zone, heat: (zone.heat ?? 0) / volume };
    return zoneSource(equations, part, condition, rows, { values: volumes, width: 1 });
  }

  /** Returns the record that each evaluation keeps at the curve's rise and slope. */
  private followCurve(
    curve: Extract<JumpCondition, { type: 'fan' }>['curve'],
    { area, pieces }: JumpGeometry,
    state: Field,
    compile: LoopCompiler,
  ): Float64Array {
    const { part } = this;
    const { arena } = part.team;
    const present = arena.copyOf(Float64Array.of(curve[0][1], 0));
    if (curve.length === 1) return present;
    const own = [...pieces].filter(([row]) => part.owns(row));
    const rows = arena.copyOf(Int32Array.from(own, ([row]) => row));
    const areas = {
      values: arena.copyOf(Float64Array.from(own.flatMap(([, directed]) => directed))),
      width: part.dimension,
    };
    const flows = compile('flow through fan', { start: 0, end: rows.length }, (row) => {
      row.sum([dot(row.load(areas), row.load(state, rows).slice(1))]);
    });
    this.loops.push(
      reduction(part.team, compile, flows, present, ([flow]) => {
        const { rise, slope } = onCurve(curve, flow);
        // A rising part of the curve would take from the Jacobian's diagonal.
        return [rise, Math.min(slope, 0) * area];
      }),
    );
    return present;
  }
}
