import { tripleAt } from '../layers/triples.ts';
import { add, cross, dot, mean, norm, scale, subtract } from '../vectors.ts';
import { cornersOfCurves, curveBulges, footOf, surfaceBulges, type Bulge } from './bulges.ts';
import { cutOff } from './columns.ts';
import type { Core } from './core.ts';
import { Elements } from './elements.ts';
import { findRidges } from './ridges.ts';
import { nodeAt } from './stacks.ts';

type Point = readonly number[];

/** A point of the first mesh's boundary. */
export interface Place {
  /** The nodes and weights that give `flat`. */
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  /** On the flat facets. */
  readonly flat: Point;
  /** On the smooth surface. */
  readonly point: Point;
  /** From a surface that was fitted to the wall's nodes, to the body's. It is a part of `point`. */
  readonly shift: Point;
  /** On the flat facets of the wall below, if this is on a cap. */
  readonly foot: Point;
}

/** Moves a point that is near the body onto it. */
export type TrueSurface = (point: Point) => Point;

/** As shares of a facet's size: how far its corners may be off the body, and how far a point moves. */
const ON_SURFACE = 0.003;
const MOST_SHIFT = 0.15;

/** The cosine by which the bulge may turn a wall's face. */
const FOLDED = 0.5;
/** Layers are checked level by level if they lean to this cosine, or shrink to this share of the wall's area. */
const ROOMY = 0.5;

const NO_SHIFT = [0, 0, 0];
const NO_WEIGHT = 1e-9;

interface Nearest {
  readonly element: number;
  readonly weights: number[];
  readonly square: number;
}

function onSegment(a: Point, b: Point, point: Point): number {
  const chord = subtract(b, a);
  return Math.min(Math.max(dot(subtract(point, a), chord) / dot(chord, chord), 0), 1);
}

function blend(points: readonly Point[], weights: readonly number[]): number[] {
  const sum = [0, 0, 0];
  for (let i = 0; i < points.length; i++) {
    for (let k = 0; k < 3; k++) sum[k] += weights[i] * points[i][k];
  }
  return sum;
}

const squareBetween = (a: Point, b: Point): number =>
  (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

/** The weights of the point of a segment or a triangle that is nearest to another. */
function nearestWeights(corners: readonly Point[], point: Point): number[] {
  const [a, b, c] = corners;
  if (corners.length === 2) {
    const t = onSegment(a, b, point);
    return [1 - t, t];
  }
  const u = subtract(b, a);
  const v = subtract(c, a);
  const w = subtract(point, a);
  const normal = cross(u, v);
  const s = dot(cross(w, v), normal) / dot(normal, normal);
  const t = dot(cross(u, w), normal) / dot(normal, normal);
  const inPlane = [1 - s - t, s, t];
  let best = inPlane;
  for (let k = 0, least = Infinity; k < 3; k++) {
    if (inPlane[k] >= 0) continue;
    const weights = [0, 0, 0];
    weights[(k + 2) % 3] = onSegment(corners[(k + 1) % 3], corners[(k + 2) % 3], point);
    weights[(k + 1) % 3] = 1 - weights[(k + 2) % 3];
    const square = squareBetween(blend(corners, weights), point);
    if (square < least) [best, least] = [weights, square];
  }
  return best;
}

/** Of a line or a triangle. It is as long as the line, or twice the triangle's area. */
export const normalOf = ([a, b, c]: readonly Point[]): number[] =>
  c ? cross(subtract(b, a), subtract(c, a)) : [b[1] - a[1], a[0] - b[0], 0];
const cosineOf = (a: Point, b: Point): number => dot(a, b) / (norm(a) * norm(b)) || -1;

/** The boundary of the first mesh, made smooth between its ridges and corners. */
export class BoundaryShape {
  readonly ridges: Elements;
  readonly corners: ReadonlySet<number>;
  private readonly core: Core;
  private readonly bulge: Bulge;

  private readonly surface?: TrueSurface;
  private readonly isOnSurface = new Map<number, boolean>();

  constructor(core: Core, surface?: TrueSurface) {
    this.surface = surface;
    this.core = core;
    if (core.dimension === 2) {
      this.ridges = new Elements(2);
      this.corners = cornersOfCurves(core);
      this.bulge = curveBulges(core, this.corners);
    } else {
      ({ ridges: this.ridges, corners: this.corners } = findRidges(core));
      this.bulge = surfaceBulges(core);
    }
  }

  placeOfNode(node: number): Place {
    const [point, foot] = [node, footOf(this.core, node)].map((each) => this.pointOf(each));
    return { nodes: [node], weights: [1], flat: point, point, foot, shift: NO_SHIFT };
  }

  /** The nearest place that can be reached from a facet or a ridge without crossing a sharp edge. */
  placeNear(isRidge: boolean, start: number, near: Point): Place {
    const set = isRidge ? this.ridges : this.core.facets;
    const { element, weights } = this.nearest(set, start, near);
    const nodes = set.cornersOf(element);
    const flat = blend(
      nodes.map((node) => this.pointOf(node)),
      weights,
    );
    const shift = this.shiftAt(nodes, weights, isRidge);
    return {
      nodes,
      weights,
      flat,
      shift,
      point: add(this.lift(flat, nodes, weights, Infinity), shift),
      foot: blend(
        nodes.map((node) => this.pointOf(footOf(this.core, node))),
        weights,
      ),
    };
  }

  /** The number of layers under a place on a cap. It is a mean, and need not be whole. */
  depthUnder(place: Place): number {
    if (this.shareOfLayers(place) < 1) return this.columnUnder(place).length - 1;
    const depths = place.nodes.map((node) => this.core.columns.get(node)!.length - 1);
    return dot(place.weights, depths);
  }

  /** The points of the layers under a place on a cap, from the wall up. */
  columnUnder(place: Place): Point[] {
    const { nodes, weights, shift } = place;
    const columns = nodes.map((node) => this.core.columns.get(node)!);
    const length = Math.max(
      ...columns.map((column, k) => (weights[k] > NO_WEIGHT ? column.length : 1)),
    );
    const points = Array.from({ length }, (_, level) => {
      const flat = blend(
        columns.map((column) => this.pointOf(nodeAt(column, level))),
        weights,
      );
      return add(this.lift(flat, nodes, weights, level), shift);
    });
    const share = this.shareOfLayers(place);
    return share < 1 && length > 1 ? cutOff(points, share) : points;
  }

  /** It is less than 1 where the layers taper to the wall. */
  private shareOfLayers({ nodes, weights }: Place): number {
    const isBare = (node: number): boolean => this.core.columns.get(node)!.length === 1;
    return weights.reduce(
      (left, own, k) => (own > NO_WEIGHT && isBare(nodes[k]) ? left - own : left),
      1,
    );
  }

  /**
   * The cosine between a facet through some places and the first mesh's `element` under its middle.
   * For a cap, it is also taken at the wall, and is -1 if the layers under it would fold.
   */
  fitOf(places: readonly Place[], start: number): { cosine: number; element: number } {
    const { facets, sheets } = this.core;
    const flats = places.map(({ flat }) => flat);
    const { element } = this.nearest(facets, start, mean(flats));
    const nodes = facets.cornersOf(element);
    const normal = normalOf(flats);
    const cosine = cosineOf(normal, normalOf(nodes.map((node) => this.pointOf(node))));
    if (sheets[facets.labels[element]].zoneBelow === undefined) return { cosine, element };
    const wall = normalOf(places.map(({ foot }) => foot));
    const feet = nodes.map((node) => this.pointOf(footOf(this.core, node)));
    if (this.foldsLayers(places, wall)) return { cosine: -1, element };
    return { cosine: Math.min(cosine, cosineOf(wall, normalOf(feet))), element };
  }

  /** `flatWall` is the normal of the wall's face before it is lifted, which can fold a thin one. */
  private foldsLayers(places: readonly Place[], flatWall: Point): boolean {
    const wall = normalOf(places.map(({ flat, foot, point }) => add(foot, subtract(point, flat))));
    if (cosineOf(wall, flatWall) < FOLDED) return true;
    const top = normalOf(places.map(({ point }) => point));
    const isRoomy = places.every(({ flat, foot }) => {
      const down = subtract(foot, flat);
      const isUpright = [wall, top].every(
        (face) => dot(down, face) >= ROOMY * norm(down) * norm(face),
      );
      return isUpright && dot(down, top) >= ROOMY * dot(down, wall);
    });
    if (isRoomy) return false;
    const columns = places.map((place) => this.columnUnder(place));
    const faces = Array.from({ length: Math.max(...columns.map(({ length }) => length)) }, (_, k) =>
      normalOf(columns.map((column) => column[Math.min(k, column.length - 1)])),
    );
    return columns.some((column) =>
      column.slice(1).some((above, k) => {
        const down = subtract(column[k], above);
        return Math.min(dot(down, faces[k]), dot(down, faces[k + 1])) < 0;
      }),
    );
  }

  private pointOf(node: number): number[] {
    return tripleAt(this.core.points, node);
  }

  private shiftAt(nodes: readonly number[], weights: readonly number[], isRidge: boolean): Point {
    const { surface, isOnSurface } = this;
    if (!surface) return NO_SHIFT;
    const feet = nodes.map((node) => this.pointOf(footOf(this.core, node)));
    const size = norm(subtract(feet[0], feet[1]));
    const isOnBody = nodes.every((node, k) => {
      if (!isOnSurface.has(node)) {
        isOnSurface.set(node, norm(subtract(surface(feet[k]), feet[k])) < ON_SURFACE * size);
      }
      return isOnSurface.get(node);
    });
    if (!isOnBody) return NO_SHIFT;
    const flat = blend(feet, weights);
    const smooth = this.lift(flat, nodes, weights, 0);
    const shift = subtract(surface(smooth), smooth);
    if (norm(shift) > MOST_SHIFT * size) return NO_SHIFT;
    if (!isRidge) return shift;
    // A curve in a plane of symmetry must stay in it.
    const bulge = subtract(smooth, flat);
    return norm(bulge) > 1e-9 * size
      ? scale(bulge, dot(shift, bulge) / dot(bulge, bulge))
      : NO_SHIFT;
  }

  private lift(flat: Point, nodes: readonly number[], weights: readonly number[], level: number) {
    let point = flat;
    for (let i = 1; i < nodes.length; i++) {
      for (let j = 0; j < i; j++) {
        point = add(point, this.bulge(nodes[i], nodes[j], weights[i], weights[j], level));
      }
    }
    return point;
  }

  /** Walks downhill from `start`, across the sides on which the nearest point so far lies. */
  private nearest(set: Elements, start: number, point: Point): Nearest {
    const queue = [start];
    let best: Nearest = { element: start, weights: [], square: Infinity };
    for (const element of queue) {
      const nodes = set.cornersOf(element);
      const corners = nodes.map((node) => this.pointOf(node));
      const weights = nearestWeights(corners, point);
      const square = squareBetween(blend(corners, weights), point);
      if (square > best.square * (1 + 1e-9)) continue;
      if (square < best.square) best = { element, weights, square };
      weights.forEach((weight, k) => {
        if (weight > 0) return;
        const [a, b] = nodes.filter((_, other) => other !== k);
        const isSharp = b === undefined ? this.corners.has(a) : this.ridges.joins(a, b);
        if (isSharp) return;
        for (const next of b === undefined ? set.at(a) : set.around(a, b)) {
          if (!queue.includes(next)) queue.push(next);
        }
      });
    }
    return best;
  }
}
