import { nodeGraph } from '../../mesh/node-graph.ts';
import { pointOf } from '../../mesh/node-images.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { add, dot, norm, scale, subtract, unit } from '../../mesh/vectors.ts';
import {
  nearestColumns,
  nodalAreas,
  stackedColumns,
  type Column,
  type Web,
} from '../../mesh/wall-columns.ts';
import { wallPatches } from '../../physics/conditions.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import type { WallSensitivity } from '../../problem/sensitivities.ts';
import type { Layout } from '../../schemes/parts/layout.ts';
import { originalsOf, turnedToImage } from './images.ts';

/** A wall slides along a boundary that it meets at more than the angle of this sine. */
const SLIDES_FROM = 0.5;
/** The faces at the edge of a thin wall cancel to less than this part, and leave it no normal. */
const CANCELLED = 1e-9;

/** The layers are not stacked if this `share` of the stacks is lower than this part of its width. */
const LOW = { height: 0.2, share: 0.1 };
/**
 * The nodes then follow the walls up to this part of the body's size, and this many of the walls'
 * cells. The further they do, the fewer wall nodes can be moved at once.
 */
const FOLLOWS = { ofBody: 0.05, cells: { 2: 15, 3: 2 } };

/** Moves the walls of a mesh along their normals, and the mesh with them. */
export class WallMotion {
  private readonly web: Web;
  /** One for each wall node that is no periodic image. */
  readonly columns: readonly Column[];
  private readonly isStacked: boolean;
  private readonly mesh: Mesh;
  private readonly layout: Layout;
  /** For each node, that of which it is an image, or itself. */
  readonly originals: Int32Array;
  private readonly areas: Float64Array;
  private readonly normals: number[][];

  /** `layout` is that of the mesh, to which it may have added a halo. */
  constructor(mesh: Mesh, layout: Layout, settings: FlowSettings) {
    const { boundaries, axisymmetric } = settings;
    const { dual } = layout;
    const conditions = boundaries.map(({ condition }) => condition);
    const walls = wallPatches(conditions);
    this.mesh = mesh;
    this.layout = layout;
    this.originals = originalsOf(layout);
    const { coordinates: x, dimension } = layout.mesh;
    this.web = {
      graph: nodeGraph(
        mesh.nodeCount,
        dual.edges.map((node) => this.originals[node]),
      ),
      lengths: new Float64Array(dual.edges.length / 2).map((_, edge) => {
        const from = dimension * dual.edges[2 * edge];
        const to = dimension * dual.edges[2 * edge + 1];
        const depth = dimension === 3 ? x[to + 2] - x[from + 2] : 0;
        return Math.hypot(x[to] - x[from], x[to + 1] - x[from + 1], depth);
      }),
    };
    this.areas = nodalAreas(mesh, walls).areas;
    const feet = [...this.areas.keys()].filter(
      (node) => this.areas[node] && this.originals[node] === node,
    );
    this.normals = this.normalsOf(walls, feet);
    conditions.forEach(({ type }, patch) => {
      if (type === 'wall' || type === 'periodic') return;
      this.normalsOf([patch], feet).forEach((across, foot) => {
        const normal = this.normals[foot];
        const along = subtract(normal, scale(across, dot(normal, across)));
        if (norm(along) > (type === 'axis' ? CANCELLED : SLIDES_FROM)) {
          this.normals[foot] = unit(along);
        }
      });
    });
    if (axisymmetric) this.revolveAreas(walls);
    const stacks = stackedColumns(this.web, feet);
    const low = stacks.filter(({ nodes: [foot], height }) => {
      const cell = this.cellAt(foot);
      return Math.max(height, cell.height) < LOW.height * cell.length;
    });
    this.isStacked = settings.model === 'euler' || low.length <= LOW.share * feet.length;
    this.columns = this.isStacked ? stacks : this.unstackedColumns(feet, walls, settings);
  }

  /** Of the cells on a wall node: their size along the wall, and across it. */
  cellAt(foot: number): { length: number; height: number } {
    const { graph, lengths } = this.web;
    const edges = graph.edges.subarray(graph.start[foot], graph.start[foot + 1]);
    const own = Array.from(edges, (edge) => lengths[edge]);
    const thickness = (2 * this.layout.dual.volumes[foot]) / this.areas[foot];
    return { length: Math.max(...own), height: Math.min(...own, thickness) };
  }

  /** `movements` has a distance into the fluid for each column. */
  moved(movements: ArrayLike<number>): Mesh {
    const { dimension, coordinates } = this.mesh;
    const shifts = new Map<number, number[]>();
    this.columns.forEach(({ nodes, shares }, foot) => {
      if (!movements[foot]) return;
      nodes.forEach((node, i) => {
        const shift = scale(this.normals[foot], shares[i] * movements[foot]);
        shifts.set(node, add(shift, shifts.get(node) ?? scale(shift, 0)));
      });
    });
    const moved = coordinates.slice();
    for (let node = 0; node < this.mesh.nodeCount; node++) {
      const shift = shifts.get(this.originals[node]);
      if (shift) {
        moved.set(
          add(pointOf(this.mesh, node), turnedToImage(this.layout, node, shift)),
          node * dimension,
        );
      }
    }
    return { ...this.mesh, coordinates: moved };
  }

  /** From an output's derivative by the movement of each column. */
  mapOf(slopes: ArrayLike<number>): WallSensitivity {
    const { areas, originals } = this;
    const nodes = Int32Array.from(areas.keys()).filter((node) => areas[node] > 0);
    const columnOf = new Map(this.columns.map(({ nodes: [foot] }, index) => [foot, index]));
    const indices = Array.from(nodes, (node) => columnOf.get(originals[node])!);
    const wholeAreas = new Float64Array(this.columns.length);
    nodes.forEach((node, i) => {
      wholeAreas[indices[i]] += areas[node];
    });
    return {
      nodes,
      normals: Float64Array.from(
        indices.flatMap((index, i) => turnedToImage(this.layout, nodes[i], this.normals[index])),
      ),
      areas: Float64Array.from(nodes, (node) => areas[node]),
      density: Float64Array.from(indices, (index) => slopes[index] / wholeAreas[index]),
      isNoisy: !this.isStacked,
    };
  }

  /** A boundary layer must move with its wall, or its cells' changes would swamp the wall's own. */
  private unstackedColumns(feet: number[], walls: number[], settings: FlowSettings): Column[] {
    const { mesh, originals } = this;
    const isFixed = new Uint8Array(mesh.nodeCount);
    mesh.patches.forEach(({ faces }, patch) => {
      if (settings.boundaries[patch].condition.type === 'periodic') return;
      for (const { nodes } of faces) for (const node of nodes) isFixed[node] = 1;
    });
    const free = [...isFixed.keys()].filter((node) => !isFixed[node] && originals[node] === node);
    const lengths = feet.map((foot) => this.cellAt(foot).length).sort((a, b) => a - b);
    const height = Math.min(
      FOLLOWS.ofBody * (settings.scales?.length ?? settings.reference.length),
      FOLLOWS.cells[mesh.dimension] * lengths[lengths.length >> 1],
    );
    return nearestColumns(mesh, walls, { feet, free }, originals, height);
  }

  /** Into the fluid, and zero for a node that is not on the patches. */
  private normalsOf(patches: readonly number[], nodes: readonly number[]): number[][] {
    const { mesh, halo } = this.layout;
    const { dimension } = mesh;
    const { areas, directed } = nodalAreas(mesh, patches);
    this.originals.forEach((original, node) => {
      if (original === node || (halo && halo.donors[node] !== node)) return;
      for (let axis = 0; axis < dimension; axis++) {
        directed[original * dimension + axis] += directed[node * dimension + axis];
      }
    });
    return nodes.map((node) => {
      const sum = [...directed.subarray(node * dimension, (node + 1) * dimension)];
      return scale(sum, norm(sum) > CANCELLED * areas[node] ? -1 / norm(sum) : 0);
    });
  }

  private revolveAreas(walls: readonly number[]): void {
    this.areas.fill(0);
    for (const { nodes, normals } of walls.map((patch) => this.layout.dual.boundaries[patch])) {
      nodes.forEach((node, term) => {
        this.areas[node] += Math.hypot(normals[2 * term], normals[2 * term + 1]);
      });
    }
  }
}
