/**
 * An output as a function of a few totals, each of which is a sum over pieces of faces. The
 * functions are those that every run reports with. They are not traced, but each has few arguments,
 * so differences give their slopes.
 */
import type { Field, LoopCompiler } from '../../kernel/loop.ts';
import { sectorCount } from '../../mesh/sector.ts';
import { keyQuantities } from '../../outputs/key-quantities.ts';
import { HEAT, loadedPatches, Loads, loadsOf, SUM_COUNT } from '../../outputs/loads.ts';
import { nodeWalk } from '../../outputs/node-fluxes.ts';
import { flowsFrom, noPatchSums, sumPatch, type PatchSums } from '../../outputs/patch-flows.ts';
import { isOpen } from '../../physics/conditions.ts';
import type { FlowEquations } from '../../physics/equations.formula.ts';
import type { DeviceResults } from '../../problem/device-results.ts';
import type { PatchFlow } from '../../problem/results.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import { isCoefficientName, type OutputName } from '../../problem/sensitivities.ts';
import type { NodeCentredScheme } from '../../schemes/node-centred/scheme.ts';
import type { Jump } from '../../schemes/node-centred/zones/zones.formula.ts';
import { termsBefore } from '../../schemes/parts/boundary-lists.ts';
import { fanResult, fanShares } from './fan-totals.ts';

interface Piece {
  readonly row: number;
  /** The first of the totals that it adds to. */
  readonly first: number;
  readonly shares: () => ArrayLike<number>;
  /** The records that its shares follow from, each with the size of a change that matters. */
  readonly records: () => (readonly [field: Field, record: number, size: number])[];
}

type ShadowOf = (values: Field['values']) => Float64Array;

const FLOW_KEYS = Object.keys(noPatchSums()).slice(0, -1);
const flattened = (sums: PatchSums): number[] => Object.values(sums).flat();
const FLOW_COUNT = flattened(noPatchSums()).length;
const STEP = 1e-5;
/** A total near zero is moved by `STEP` times this share of the largest of its patch. */
const FLOOR = 1e-3;

/** The power that a turning porous zone takes is not among the totals. */
export function isTallied(name: OutputName, settings: FlowSettings): boolean {
  if (isCoefficientName(name)) return true;
  let readsZones = false;
  const flows = (): PatchFlow[] => flowsFrom(settings, () => ({ ...noPatchSums(), area: 1 }));
  const devices = (): DeviceResults => ({
    get zones() {
      readsZones = true;
      return [];
    },
  });
  keyQuantities([name], settings, [], { flows, devices });
  return !readsZones;
}

/** Each thread has the pieces on its own rows, and the team makes each call together. */
export class Tally {
  /** The traced fields that `renew` reads. */
  readonly inputs: Field['values'][];
  private readonly equations: FlowEquations;
  private readonly scheme: NodeCentredScheme;
  private readonly settings: FlowSettings;
  private readonly groups: ReturnType<Loads['byTerm']>;
  private readonly loaded: number[];
  private readonly fans: readonly Jump[];
  private readonly pieces: Piece[];

  constructor(
    scheme: NodeCentredScheme,
    equations: FlowEquations,
    settings: FlowSettings,
    compile: LoopCompiler,
    needsFlows: boolean,
  ) {
    this.equations = equations;
    this.scheme = scheme;
    this.settings = settings;
    this.groups = new Loads(scheme, equations, settings, compile).byTerm();
    this.loaded = loadedPatches(settings);
    this.fans = scheme.zones?.jumps.filter(({ condition }) => condition.type === 'fan') ?? [];
    this.inputs = [scheme.state, scheme.reactions, scheme.shocks].flatMap((of) => of?.values ?? []);
    this.pieces = [
      ...this.loadPieces(),
      ...(needsFlows ? [...this.heatPieces(), ...this.flowPieces(), ...this.fanPieces()] : []),
    ].filter(({ row }) => scheme.part.owns(row));
  }

  /** Takes the loads of the state last evaluated. */
  renew(): void {
    for (const { sums, add } of this.groups) {
      sums.values.fill(0);
      add();
    }
  }

  private totals(): number[] {
    const totals = new Array<number>(this.firstOfFan(this.fans.length)).fill(0);
    for (const piece of this.pieces) {
      const shares = piece.shares();
      for (let i = 0; i < shares.length; i++) totals[piece.first + i] += shares[i];
    }
    return this.scheme.part.team.sum(totals);
  }

  valueOf(name: OutputName, totals = this.totals()): number {
    const { settings } = this;
    const { total, patches } = loadsOf(totals, settings, this.equations);
    if (isCoefficientName(name)) return total[name];
    const sumsOf = (patch: number): PatchSums => {
      const own = totals.slice(this.firstOfFlow(patch), this.firstOfFlow(patch + 1));
      const named = Object.fromEntries(FLOW_KEYS.map((key, i) => [key, own[i]]));
      return { ...noPatchSums(), ...named, impulse: own.slice(FLOW_KEYS.length) };
    };
    const gauges = {
      flows: () => flowsFrom(settings, sumsOf),
      devices: () => ({
        innerFaces: this.fans.map((fan, i) =>
          fanResult(fan, totals.slice(this.firstOfFan(i)), settings),
        ),
      }),
    };
    const { halo } = this.scheme.part.layout;
    const sectors = halo && sectorCount(halo.rotation);
    return keyQuantities([name], settings, patches, gauges, sectors)[name] ?? NaN;
  }

  /** The output's derivative by each total. */
  weightsOf(name: OutputName): number[] {
    const totals = this.totals();
    const firstFlow = this.firstOfFlow(0);
    return totals.map((total, index) => {
      const [first, count] = index < firstFlow ? [0, SUM_COUNT] : [firstFlow, FLOW_COUNT];
      const start = index - ((index - first) % count);
      const largest = Math.max(...totals.slice(start, start + count).map(Math.abs));
      if (!largest) return 0;
      const step = STEP * (Math.abs(total) + FLOOR * largest);
      const [above, below] = [step, -step].map((change) =>
        this.valueOf(name, totals.with(index, total + change)),
      );
      return (above - below) / (2 * step);
    });
  }

  /** Adds to each row's number the weighted shares of its pieces. */
  addByRow(weights: readonly number[], byRow: Float64Array): void {
    for (const piece of this.pieces) {
      const shares = piece.shares();
      for (let i = 0; i < shares.length; i++) {
        byRow[piece.row] += weights[piece.first + i] * shares[i];
      }
    }
  }

  /** Adds the derivative of the weighted totals by each number that a piece reads to its shadow. */
  seed(weights: readonly number[], shadowOf: ShadowOf): void {
    const { team } = this.scheme.part;
    // The differences move numbers that other threads read too, so the threads take turns.
    for (let rank = 0; rank < team.size; rank++) {
      if (rank === team.rank) this.seedOwn(weights, shadowOf);
      team.barrier();
    }
  }

  private seedOwn(weights: readonly number[], shadowOf: ShadowOf): void {
    for (const { first, shares, records } of this.pieces) {
      const own = weights.slice(first, first + shares().length);
      if (!own.some(Boolean)) continue;
      for (const [{ values, width }, record, size] of records()) {
        for (let at = record * width; at < (record + 1) * width; at++) {
          const value = values[at];
          const step = STEP * (Math.abs(value) + size);
          const [above, below] = [step, -step].map((change) => {
            values[at] = value + change;
            return shares();
          });
          values[at] = value;
          const rise = own.reduce((sum, weight, i) => sum + weight * (above[i] - below[i]), 0);
          if (rise) shadowOf(values)[at] += rise / (2 * step);
        }
      }
    }
  }

  private firstOfFlow(patch: number): number {
    return this.loaded.length * SUM_COUNT + patch * FLOW_COUNT;
  }

  private firstOfFan(fan: number): number {
    return this.firstOfFlow(this.settings.boundaries.length + fan);
  }

  private fanPieces(): Piece[] {
    const { values, width } = this.scheme.state;
    return this.fans.flatMap(({ geometry }, fan) =>
      Array.from(geometry.pieces, ([row, directed]): Piece => ({
        row,
        first: this.firstOfFan(fan),
        shares: () =>
          fanShares(
            this.equations.flowOf([...values.subarray(row * width, (row + 1) * width)]),
            directed,
          ),
        records: () => [[this.scheme.state, row, FLOOR]],
      })),
    );
  }

  private loadPieces(): Piece[] {
    return this.groups.flatMap(({ terms: { rows, patchOf }, sums }) =>
      Array.from(rows, (row, term): Piece => ({
        row,
        first: this.loaded.indexOf(patchOf[term]) * SUM_COUNT,
        shares: () => sums.values.slice(term * SUM_COUNT, (term + 1) * SUM_COUNT),
        records: () => [[sums, term, 1]],
      })).filter(({ first }) => first >= 0),
    );
  }

  private heatPieces(): Piece[] {
    const { wallTreatment: walls, state } = this.scheme;
    return walls.patches.flatMap((patch) =>
      (walls.heating?.rowsOn(patch) ?? []).map((row, piece): Piece => ({
        row,
        first: this.loaded.indexOf(patch) * SUM_COUNT + HEAT,
        shares: () => [-walls.heatFrom(patch, piece)],
        records: () => [state, ...walls.heatFields].map((field) => [field, row, FLOOR]),
      })),
    );
  }

  private flowPieces(): Piece[] {
    const { scheme, settings, equations } = this;
    const { dual, rowOfNode } = scheme.part.layout;
    const walk = nodeWalk(scheme, equations, settings);
    return settings.boundaries.flatMap(({ condition }, patch) => {
      if (!isOpen(condition)) return [];
      const { nodes, sources } = dual.boundaries[patch];
      const isHeld = condition.type === 'dirichlet';
      const firstPlace = termsBefore(dual, patch);
      const pieces: Piece[] = [];
      for (let start = 0, end = 1; start < nodes.length; start = end++) {
        // The terms of a held row share its reaction.
        while (isHeld && nodes[end] === nodes[start]) end++;
        const terms = { start, end };
        const row = rowOfNode[(isHeld ? nodes : sources)[start]];
        const places = Array.from({ length: end - start }, (_, i) => firstPlace + start + i);
        const massAt = (place: number): number => Math.abs(scheme.outflows.values[2 * place]);
        const size = (): number => Math.max(...places.map(massAt)) || Number.EPSILON;
        pieces.push({
          row: rowOfNode[nodes[start]],
          first: this.firstOfFlow(patch),
          shares: () => flattened(sumPatch(settings, equations, walk, patch, terms)),
          records: () => [
            [scheme.state, row, FLOOR],
            ...(isHeld ? [[scheme.reactions, row, size()] as const] : []),
            ...places.map((place) => [scheme.outflows, place, size()] as const),
          ],
        });
      }
      return pieces;
    });
  }
}
