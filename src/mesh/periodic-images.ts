import type { Mesh } from './mesh.ts';
import { buildEdgeTable } from './dual.ts';
import { imageSearch, shortestEdges, type Motion } from './node-images.ts';
import { listPairs } from './pair-table.ts';
import { rotated } from './rotations.ts';

type Carry = (point: readonly number[]) => number[];
type ImageEdge = readonly [a: number, b: number, carry: Carry];

export interface PeriodicSides {
  readonly patches: readonly string[];
  readonly motions: readonly Motion[];
}

const carryBy = (motion: Motion, sign: number): Carry =>
  'angle' in motion
    ? (point) => rotated({ ...motion, angle: sign * motion.angle }, point)
    : (point) => point.map((value, axis) => value + sign * (motion[axis] ?? 0));

/** Which nodes of the periodic sides are each other's images. */
export class Images {
  /** Each motion, and then its inverse. */
  private readonly maps: { images: Map<number, number>; carry: Carry }[] = [];

  constructor(mesh: Mesh, { patches, motions }: PeriodicSides = { patches: [], motions: [] }) {
    if (!motions.length) return;
    const isListed = new Uint8Array(mesh.nodeCount);
    for (const { faces } of mesh.patches.filter(({ name }) => patches.includes(name))) {
      for (const { nodes } of faces) for (const node of nodes) isListed[node] = 1;
    }
    const spacings = shortestEdges(mesh, listPairs(buildEdgeTable(mesh)));
    const search = imageSearch(mesh, isListed, spacings);
    for (const motion of motions) {
      const pairs = search(motion);
      this.maps.push(
        { images: new Map(pairs), carry: carryBy(motion, 1) },
        { images: new Map(pairs.map(([a, b]) => [b, a])), carry: carryBy(motion, -1) },
      );
    }
  }

  /** The lowest number among a node and all its images. */
  leastOf(node: number): number {
    const found = new Set([node]);
    for (const each of found) {
      for (const { images } of this.maps) found.add(images.get(each) ?? each);
    }
    return Math.min(...found);
  }

  /** Where each motion that takes all of some nodes to others takes them. */
  ofNodes(nodes: readonly number[]): { nodes: number[]; carry: Carry }[] {
    return this.maps
      .filter(({ images }) => nodes.every((node) => images.has(node)))
      .map(({ images, carry }) => ({ nodes: nodes.map((node) => images.get(node)!), carry }));
  }

  /** An edge and all its images, each with the motion that leads to it. */
  ofEdge(a: number, b: number, isEdge: (a: number, b: number) => boolean): ImageEdge[] {
    const found: ImageEdge[] = [[a, b, (point) => [...point]]];
    for (const [p, q, before] of found) {
      for (const { images, carry } of this.maps) {
        const r = images.get(p) ?? -1;
        const s = images.get(q) ?? -1;
        if (r < 0 || s < 0 || !isEdge(r, s) || found.some(([u, v]) => u === r && v === s)) continue;
        found.push([r, s, (point) => carry(before(point))]);
      }
    }
    return found;
  }

  /** Notes the new node of each edge that `ofEdge` gave. */
  join(edges: readonly ImageEdge[], nodes: readonly number[]): void {
    for (const { images } of this.maps) {
      edges.forEach(([a, b], from) => {
        const to = edges.findIndex(([p, q]) => p === images.get(a) && q === images.get(b));
        if (to >= 0) images.set(nodes[from], nodes[to]);
      });
    }
  }
}
