/**
 * The sizes that give the least error for a number of nodes. They are those at which one more node
 * takes as much off the error wherever it goes, in the wall layers or outside them.
 *
 * A. Loseille and F. Alauzet, Continuous Mesh Framework Part II: Validations and Applications, 2011.
 * https://doi.org/10.1137/10078654X
 */
import { distanceBetween } from '../refinement/edges.ts';
import { dot } from '../vectors.ts';
import { divideLevels, type Levels } from './columns.ts';
import type { ColumnError, ErrorModel } from './error-model.ts';
import { grade } from './gradation.ts';
import { topOf } from './stacks.ts';
import {
  addDyad,
  changeEigenvalues,
  determinantOf,
  fromFrame,
  inFrame,
  intersect,
} from './tensors.ts';

/** The nodes in a unit of volume of a mesh of unit edges, by its dimension. */
const DENSITY = [1, 1, 1.2, 1.6];
/** The most that a cell is longer than it is wide, by the dimension of what is meshed. */
const MOST_STRETCH = [1, 1, 100, 200];
/** The cells on top of the layers are at most so much higher than the last layer. */
const STEP_AT_TOP = 2;
/**
 * In the layers, the errors of neighbouring cells have one sign and add up, and friction and the
 * sources of turbulence add theirs. On regular simplices in a smooth flow they mostly cancel.
 */
const LAYER_WEIGHT = 10;
/** The spacing of the layers changes gently, over so many of the first mesh's. */
const BLUR = 3;
/** Lets the last column be twice as wide as the cells beside it. */
const LIFT = 0.25;

/** A size that may not be exceeded along a direction at a node. */
export interface SizeAlong {
  readonly node: number;
  readonly direction: readonly number[];
  readonly size: number;
}

export interface SizeLimits {
  readonly smallest: number;
  readonly largest: number;
  /** Of the present mesh. No layer becomes higher than it is in the first. */
  readonly levels: Levels;
  /** Across walls. They hold only where there are no layers. */
  readonly heights: readonly SizeAlong[];
  /** Along walls. */
  readonly lengths: readonly SizeAlong[];
}

export interface MeshPlan {
  /** A tensor for each node of the present mesh. */
  readonly metrics: Float64Array;
  readonly levels: Levels;
}

/** Turns an error tensor into its best metric. `worth` is 2 over the error that a node is worth. */
function optimise(
  m: Float64Array,
  at: number,
  count: number,
  worth: number,
  limits: SizeLimits,
): void {
  changeEigenvalues(m, at, count, (values) => {
    const floor = Math.max(values[0], values[1], values[2], 1e-90) / MOST_STRETCH[count] ** 2;
    let product = 1;
    for (let k = 0; k < count; k++) {
      values[k] = worth * Math.max(values[k], floor);
      product *= values[k];
    }
    const density = product ** (1 / (count + 2));
    for (let k = 0; k < count; k++) {
      values[k] = Math.min(
        Math.max(values[k] / density, limits.largest ** -2),
        limits.smallest ** -2,
      );
    }
  });
}

const densityOf = (m: Float64Array, at: number, count: number): number =>
  DENSITY[count] * Math.sqrt(count === 1 ? m[at] : determinantOf(m, at, count));

class Planner {
  readonly metrics: Float64Array;
  /** New layers for each of the present ones. */
  parts: number[];
  private readonly model: ErrorModel;
  private readonly limits: SizeLimits;
  /** 1 for a node inside the layers, and 2 for one on top. */
  private readonly kinds: Uint8Array;
  /** Of the columns, by their feet. */
  private readonly tops = new Map<number, number>();
  private readonly across: number[];

  constructor(model: ErrorModel, limits: SizeLimits) {
    this.model = model;
    this.limits = limits;
    this.metrics = new Float64Array(model.tensors.length);
    this.parts = limits.levels.slice(1).map(() => 1);
    this.kinds = new Uint8Array(model.mesh.nodeCount);
    this.across = this.parts.map(() => 0);
    for (const { nodes, across } of model.columns) {
      for (const node of nodes) this.kinds[node] = 1;
      this.kinds[topOf(nodes)] = 2;
      this.tops.set(nodes[0], topOf(nodes));
      for (let k = 1; k < nodes.length; k++) this.across[k - 1] += (across[k - 1] + across[k]) / 2;
    }
  }

  /** Sets the sizes for a worth of a node, and gives the number of nodes. */
  plan(worth: number, isGraded: boolean): number {
    const { model, metrics, limits, kinds } = this;
    const { mesh, columns, volumes } = model;
    metrics.set(model.tensors);
    for (let node = 0; node < mesh.nodeCount; node++) {
      if (kinds[node] !== 1) optimise(metrics, 6 * node, mesh.dimension, worth, limits);
    }
    for (const column of columns) this.planColumn(column, worth);
    if (isGraded) {
      for (const limit of limits.heights) if (!kinds[limit.node]) this.limit(limit.node, limit);
      for (const limit of limits.lengths) {
        this.limit(this.tops.get(limit.node) ?? limit.node, limit);
      }
      const passes = (a: number, b: number): boolean => (kinds[a] * kinds[b]) % 4 === 0;
      grade(metrics, mesh, model.graph, passes);
      for (const column of columns) this.liftSizes(column);
      if (columns.length) grade(metrics, mesh, model.graph, passes);
    }

    const inLayer = this.parts.map(() => 0);
    for (const { nodes, area, frame } of columns) {
      const along = inFrame(metrics, 6 * topOf(nodes), frame.slice(0, -1));
      const cells = area * densityOf(along, 0, mesh.dimension - 1);
      for (let k = 0; k < nodes.length - 1; k++) inLayer[k] += cells;
    }
    let count = dot(inLayer, this.parts);
    for (let node = 0; node < mesh.nodeCount; node++) {
      if (kinds[node] === 1) continue;
      count +=
        (volumes[node] * densityOf(metrics, 6 * node, mesh.dimension)) / (1 + kinds[node] / 2);
    }
    if (!isGraded) this.planLayers(inLayer, worth);
    return count;
  }

  private limit(node: number, { direction, size }: SizeAlong): void {
    const dyad = new Float64Array(6);
    addDyad(dyad, 0, direction, size ** -2);
    intersect(this.metrics, 6 * node, dyad, this.model.mesh.dimension);
  }

  /** `inLayer` has the nodes of each of the present layers. */
  private planLayers(inLayer: readonly number[], worth: number): void {
    const { levels } = this.limits;
    const spans = inLayer.map((_, k) => levels[k + 1] - levels[k]);
    const densities = inLayer.map(
      (nodes, k) => Math.cbrt((LAYER_WEIGHT * worth * this.across[k]) / nodes) / spans[k],
    );
    this.parts = spans.map((span, k) => {
      const shares = spans.map(
        (own, j) => own * Math.exp(-(((levels[j] - levels[k]) / BLUR) ** 2)),
      );
      return span * Math.max(1, dot(shares, densities) / shares.reduce((a, b) => a + b));
    });
  }

  /** Where the layers end, the cells beside them have set sizes lower down a column. */
  private liftSizes({ nodes, frame }: ColumnError): void {
    const { metrics } = this;
    const tangents = frame.slice(0, -1);
    const mean = new Float64Array(6);
    for (const node of nodes.slice(0, -1)) {
      for (let k = 0; k < 6; k++) mean[k] += (LIFT * metrics[6 * node + k]) / nodes.length;
    }
    const along = fromFrame(inFrame(mean, 0, tangents), tangents);
    intersect(metrics, 6 * topOf(nodes), along, frame.length);
  }

  /** A node along the wall costs a whole column. */
  private planColumn({ nodes, frame, along }: ColumnError, worth: number): void {
    const { metrics, parts } = this;
    const { mesh } = this.model;
    const sizes = along.slice();
    const cost = parts.slice(0, nodes.length - 1).reduce((sum, part) => sum + part, 1);
    optimise(sizes, 0, mesh.dimension - 1, (LAYER_WEIGHT * worth) / cost, this.limits);
    const tangential = fromFrame(sizes, frame.slice(0, -1));
    const heightOf = (layer: number): number =>
      distanceBetween(mesh, nodes[layer], nodes[layer + 1]) / parts[layer];
    const last = nodes.length - 1;
    const withHeight = (height: number): Float64Array => {
      const own = tangential.slice();
      addDyad(own, 0, frame[frame.length - 1], height ** -2);
      return own;
    };
    // Where 3D layers taper off, tetrahedra as thin as the lowest of them would be countless.
    const isTaper = mesh.dimension === 3 && last < parts.length / 2;
    const onTop = withHeight(isTaper ? this.limits.largest : STEP_AT_TOP * heightOf(last - 1));
    intersect(metrics, 6 * nodes[last], onTop, mesh.dimension);
    const top = metrics.slice(6 * nodes[last], 6 * nodes[last] + 6);
    for (let level = 0; level < last; level++) {
      metrics.set(mesh.dimension === 2 ? withHeight(heightOf(level)) : top, 6 * nodes[level]);
    }
  }
}

export function planMesh(model: ErrorModel, nodes: number, limits: SizeLimits): MeshPlan {
  const { dimension } = model.mesh;
  const planner = new Planner(model, limits);
  // With no limits, the count grows as this power of the worth.
  const power = dimension / (dimension + 2);
  let count = 0;
  model.volumes.forEach((volume, node) => {
    count +=
      volume * Math.abs(determinantOf(model.tensors, 6 * node, dimension)) ** (1 / (dimension + 2));
  });
  let worth = count > 0 ? (nodes / count) ** (1 / power) : 1;
  let target = nodes;
  for (let round = 0; round < 3; round++) {
    for (let step = 0; step < 8; step++) {
      count = planner.plan(worth, false);
      if (step > 1 && Math.abs(count / target - 1) < 0.03) break;
      worth *= Math.min(Math.max(target / count, 0.1), 10) ** (1 / power);
    }
    count = planner.plan(worth, true);
    if (Math.abs(count / nodes - 1) < 0.15) break;
    target *= nodes / count;
  }
  return { metrics: planner.metrics, levels: divideLevels(limits.levels, planner.parts) };
}
