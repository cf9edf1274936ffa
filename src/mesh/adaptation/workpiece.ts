import { REGULAR } from '../layers/simplices.ts';
import type { BoundaryShape, Place } from './boundary-shape.ts';
import type { Core } from './core.ts';
import { edgeKey, Elements, withRoom } from './elements.ts';
import { determinantOf, squareIn } from './tensors.ts';

/** Writes the metric at a point of three coordinates to `out`, from `out[at]` on. */
export type MetricField = (point: Float64Array, out: Float64Array, at: number) => void;

const mean = new Float64Array(6);
const point = new Float64Array(3);

/**
 * The simplices that are being remeshed. The label of a facet or a ridge is an element of the first
 * mesh's boundary near it, from which a search of that boundary starts.
 */
export class Workpiece {
  readonly dimension: 2 | 3;
  readonly cells: Elements;
  readonly facets: Elements;
  readonly ridges = new Elements(2);
  readonly core: Core;
  readonly shape: BoundaryShape;
  /** Three numbers a node. */
  points: Float64Array;
  metrics: Float64Array;
  /** Where each node of the boundary belongs. It lags behind while that would invert a cell. */
  readonly places = new Map<number, Place>();
  /** The last sweep that changed a cell at each node. */
  changed: Int32Array;
  /** Nodes that are never moved or removed. */
  isPinned: Uint8Array;
  sweep = 0;
  /** Includes the nodes that have no cells. */
  nodeCount: number;
  private field: MetricField;
  private readonly unused: number[] = [];
  private seen = new Int32Array(0);
  private visit = 0;

  constructor(core: Core, shape: BoundaryShape, field: MetricField) {
    this.core = core;
    this.shape = shape;
    this.field = field;
    this.dimension = core.dimension;
    this.nodeCount = core.points.length / 3;
    this.points = core.points.slice();
    this.metrics = new Float64Array(6 * this.nodeCount);
    this.changed = new Int32Array(this.nodeCount);
    this.isPinned = new Uint8Array(this.nodeCount);
    for (const node of [...core.pinned, ...shape.corners]) this.isPinned[node] = 1;
    this.cells = new Elements(core.dimension + 1);
    this.facets = new Elements(core.dimension);
    for (const cell of core.cells) {
      this.cells.add(core.cells.cornersOf(cell), core.cells.labels[cell]);
    }
    for (const [own, first] of [
      [this.facets, core.facets],
      [this.ridges, shape.ridges],
    ]) {
      for (const element of first) {
        const corners = first.cornersOf(element);
        own.add(corners, element);
        for (const node of corners) this.places.set(node, shape.placeOfNode(node));
      }
    }
    this.useField(field);
  }

  useField(field: MetricField): void {
    this.field = field;
    this.changed.fill(this.sweep);
    for (let node = 0; node < this.nodeCount; node++) if (this.isUsed(node)) this.lookUp(node);
  }

  /** Includes the nodes of the first mesh's layers. */
  get usedCount(): number {
    return this.nodeCount - this.unused.length;
  }

  isUsed(node: number): boolean {
    return this.cells.at(node).length > 0;
  }

  isFixed(a: number, b: number): boolean {
    return this.isPinned[a] + this.isPinned[b] === 2 && this.core.fixedEdges.has(edgeKey(a, b));
  }

  isPeriodic(a: number, b: number): boolean {
    if (this.isPinned[a] + this.isPinned[b] < 2) return false;
    const { sheets, facets: first } = this.core;
    return this.facets
      .around(a, b)
      .some((facet) => sheets[first.labels[this.facets.labels[facet]]].isPeriodic);
  }

  /** The elements of the lowest dimension that a node is on, along which it may move. */
  guideOf(node: number): Elements {
    const { ridges, facets, cells } = this;
    return ridges.at(node).length ? ridges : facets.at(node).length ? facets : cells;
  }

  newNode(): number {
    const node = this.unused.pop() ?? this.nodeCount++;
    this.points = withRoom(this.points, 3 * this.nodeCount);
    this.metrics = withRoom(this.metrics, 6 * this.nodeCount);
    this.changed = withRoom(this.changed, this.nodeCount);
    this.isPinned = withRoom(this.isPinned, this.nodeCount);
    return node;
  }

  dropNode(node: number): void {
    this.places.delete(node);
    this.unused.push(node);
  }

  pointOf(node: number): number[] {
    const { points } = this;
    return [points[3 * node], points[3 * node + 1], points[3 * node + 2]];
  }

  /** Puts a node at the share `t` of the way from one point to another. */
  put(node: number, from: readonly number[], to = from, t = 0): void {
    for (let k = 0; k < 3; k++) this.points[3 * node + k] = from[k] + t * (to[k] - from[k]);
  }

  lookUp(node: number): void {
    for (let k = 0; k < 3; k++) point[k] = this.points[3 * node + k];
    this.field(point, this.metrics, 6 * node);
  }

  neighboursOf(node: number): number[] {
    const { nodes, corners } = this.cells;
    this.seen = withRoom(this.seen, this.nodeCount);
    const { seen } = this;
    const visit = ++this.visit;
    const found: number[] = [];
    seen[node] = visit;
    for (const cell of this.cells.at(node)) {
      for (let at = cell * corners, end = at + corners; at < end; at++) {
        if (seen[nodes[at]] === visit) continue;
        seen[nodes[at]] = visit;
        found.push(nodes[at]);
      }
    }
    return found;
  }

  /** Notes that the cells at a node have changed. */
  touch(node: number): void {
    const { nodes, corners } = this.cells;
    for (const cell of this.cells.at(node)) {
      for (let k = 0; k < corners; k++) this.changed[nodes[cell * corners + k]] = this.sweep;
    }
  }

  /** The square of an edge's length in the metric of its end `a`. */
  squareFrom(a: number, b: number): number {
    const { points: x } = this;
    const i = 3 * a;
    const j = 3 * b;
    return squareIn(this.metrics, 6 * a, x[j] - x[i], x[j + 1] - x[i + 1], x[j + 2] - x[i + 2]);
  }

  /**
   * An edge's length in the metric, whose sizes are taken to change geometrically along it.
   *
   * F. Alauzet, Size gradation control of anisotropic meshes, 2010.
   * https://doi.org/10.1016/j.finel.2009.06.028
   */
  lengthOf(a: number, b: number): number {
    const first = Math.sqrt(this.squareFrom(a, b));
    const second = Math.sqrt(this.squareFrom(b, a));
    return Math.abs(first - second) < 0.1 * first
      ? (first + second) / 2
      : (first - second) / Math.log(first / second);
  }

  /**
   * A cell's volume over that of a regular one with edges as long, in the metric, and with the node
   * `to` in place of `from`. It is 1 at best, and negative if the cell is inverted.
   */
  qualityOf(cell: number, from = -1, to = -1): number {
    const { points: x, metrics: m, dimension } = this;
    const { nodes, corners } = this.cells;
    const at = cell * corners;
    const a = nodes[at] === from ? to : nodes[at];
    const b = nodes[at + 1] === from ? to : nodes[at + 1];
    const c = nodes[at + 2] === from ? to : nodes[at + 2];
    const ux = x[3 * b] - x[3 * a];
    const uy = x[3 * b + 1] - x[3 * a + 1];
    const vx = x[3 * c] - x[3 * a];
    const vy = x[3 * c + 1] - x[3 * a + 1];
    if (dimension === 2) {
      for (let k = 0; k < 6; k++) mean[k] = m[6 * a + k] + m[6 * b + k] + m[6 * c + k];
      const squares =
        squareIn(mean, 0, ux, uy, 0) +
        squareIn(mean, 0, vx, vy, 0) +
        squareIn(mean, 0, vx - ux, vy - uy, 0);
      return (REGULAR[2] * (ux * vy - uy * vx) * Math.sqrt(determinantOf(mean, 0, 2))) / squares;
    }
    const d = nodes[at + 3] === from ? to : nodes[at + 3];
    const uz = x[3 * b + 2] - x[3 * a + 2];
    const vz = x[3 * c + 2] - x[3 * a + 2];
    const wx = x[3 * d] - x[3 * a];
    const wy = x[3 * d + 1] - x[3 * a + 1];
    const wz = x[3 * d + 2] - x[3 * a + 2];
    const volume = wx * (uy * vz - uz * vy) + wy * (uz * vx - ux * vz) + wz * (ux * vy - uy * vx);
    if (volume <= 0) return -1;
    for (let k = 0; k < 6; k++) mean[k] = m[6 * a + k] + m[6 * b + k] + m[6 * c + k] + m[6 * d + k];
    // The sum over the six edges is four times that over these three, less the square of their sum.
    const squares =
      4 *
        (squareIn(mean, 0, ux, uy, uz) +
          squareIn(mean, 0, vx, vy, vz) +
          squareIn(mean, 0, wx, wy, wz)) -
      squareIn(mean, 0, ux + vx + wx, uy + vy + wy, uz + vz + wz);
    return (REGULAR[3] * volume * Math.sqrt(determinantOf(mean, 0, 3) / squares)) / squares;
  }

  /** The least quality of some cells. It stops at the first that is under `floor`. */
  worstOf(cells: readonly number[], floor = -Infinity): number {
    let worst = 1;
    for (let i = 0; i < cells.length && worst >= floor; i++) {
      worst = Math.min(worst, this.qualityOf(cells[i]));
    }
    return worst;
  }

  /** As `worstOf`, for the cells that `divide` would make of a shell. */
  worstDivided(
    shell: readonly number[],
    a: number,
    b: number,
    node: number,
    floor: number,
  ): number {
    let worst = 1;
    for (let i = 0; i < shell.length && worst >= floor; i++) {
      if (this.cells.has(shell[i], node)) continue;
      worst = Math.min(worst, this.qualityOf(shell[i], a, node), this.qualityOf(shell[i], b, node));
    }
    return worst;
  }

  /**
   * How nearly some facets face the way that the first mesh does there, as the least cosine, with
   * the node `to` in place of `from`. Those that have `to` already are passed over.
   */
  fitOf(facets: readonly number[], from = -1, to = -1): number {
    let worst = 1;
    for (const facet of facets) {
      if (this.facets.has(facet, to)) continue;
      const places = this.facets
        .cornersOf(facet)
        .map((node) => this.places.get(node === from ? to : node)!);
      const { cosine, element } = this.shape.fitOf(places, this.facets.labels[facet]);
      if (from < 0) this.facets.labels[facet] = element;
      worst = Math.min(worst, cosine);
    }
    return worst;
  }

  /** The place that is nearest to a point of the flat boundary, on a facet's or ridge's sheet. */
  placeNear(guide: Elements, element: number, flat: readonly number[]): Place {
    return this.shape.placeNear(guide === this.ridges, guide.labels[element], flat);
  }
}
