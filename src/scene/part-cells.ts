/** Finds the cells that a question reaches, with one part of the mesh in memory at a time. */
import { gatherFields, type FlowParts } from '../formats/flow-parts.ts';
import { Recent } from '../kernel/recent.ts';
import { cellsWhere, type Excerpt } from '../mesh/excerpts.ts';
import { vectorLengths, type Bounds } from '../mesh/geometry.ts';
import { dot, norm, subtract, unit } from '../mesh/vectors.ts';
import type { Vector3 } from '../post/geometry.ts';
import { Locator } from '../post/locator.ts';
import { seedsAlong, traceLines, type Tracker } from '../post/streamlines.ts';
import type { Reach } from './scene.ts';
import type { ScalarSpec } from './specs.ts';

export interface MeshParts {
  readonly nodeCount: number;
  /** Of each part. */
  readonly bounds: readonly Bounds[];
  /** How many may be in memory together. */
  readonly mostHeld: number;
  read(part: number): Excerpt;
}

export interface CellChoice {
  /** Whether a part with these bounds may have any. */
  mayHave?(bounds: Bounds): boolean;
  cellsOf(part: Excerpt): Int32Array;
}

/** Boxes grow by this share of their size, so that round-off loses no cell. */
const MARGIN = 1e-8;
const SAMPLED_CELLS = 20_000;
const ONE_SIDE = 1;
const OTHER_SIDE = 2;
const BOTH_SIDES = ONE_SIDE | OTHER_SIDE;

/** The cells whose corners together have both flags. `sidesAt` takes a node of the part. */
const straddling = ({ mesh }: Excerpt, sidesAt: (node: number) => number): Int32Array =>
  cellsWhere(mesh, (corners, first, end) => {
    let sides = 0;
    for (let at = first; at < end; at++) sides |= sidesAt(corners[at]);
    return sides === BOTH_SIDES;
  });

const byFlags = (sides: Uint8Array): CellChoice => ({
  cellsOf: (part) => straddling(part, (node) => sides[part.nodes[node]]),
});

function onPlane(origin: Vector3, [x, y, z]: number[], size: number): CellChoice {
  const level = dot(origin, [x, y, z]);
  const sidesOf = (height: number): number =>
    (height - level <= MARGIN * size ? ONE_SIDE : 0) |
    (height - level >= -MARGIN * size ? OTHER_SIDE : 0);
  return {
    mayHave({ min, max }) {
      const ends = [x, y, z].map((part, axis) => [part * min[axis], part * max[axis]]);
      const [low, high] = [Math.min, Math.max].map((pick) =>
        ends.reduce((sum, pair) => sum + pick(...pair), 0),
      );
      return (sidesOf(low) | sidesOf(high)) === BOTH_SIDES;
    },
    cellsOf(part) {
      const points = part.mesh.coordinates;
      return straddling(part, (node) =>
        sidesOf(x * points[3 * node] + y * points[3 * node + 1] + z * points[3 * node + 2]),
      );
    },
  };
}

/** By the slab test. */
function meetsBox(from: Vector3, to: Vector3, { min, max }: Bounds): boolean {
  const margin = MARGIN * (max[0] - min[0] + max[1] - min[1] + max[2] - min[2]);
  let enters = 0;
  let leaves = 1;
  for (let axis = 0; axis < 3; axis++) {
    const low = min[axis] - margin - from[axis];
    const high = max[axis] + margin - from[axis];
    const step = to[axis] - from[axis];
    if (!step && (low > 0 || high < 0)) return false;
    if (!step) continue;
    enters = Math.max(enters, (step > 0 ? low : high) / step);
    leaves = Math.min(leaves, (step > 0 ? high : low) / step);
  }
  return enters <= leaves;
}

function onSegment(from: Vector3, to: Vector3): CellChoice {
  const box = { min: [0, 0, 0], max: [0, 0, 0] };
  return {
    mayHave: (bounds) => meetsBox(from, to, bounds),
    cellsOf: ({ mesh }) =>
      cellsWhere(mesh, (corners, first, end) => {
        for (let axis = 0; axis < 3; axis++) {
          box.min[axis] = Infinity;
          box.max[axis] = -Infinity;
          for (let at = first; at < end; at++) {
            const value = mesh.coordinates[3 * corners[at] + axis];
            box.min[axis] = Math.min(box.min[axis], value);
            box.max[axis] = Math.max(box.max[axis], value);
          }
        }
        return meetsBox(from, to, box);
      }),
  };
}

/** The field must exist. A node that two parts have is visited twice. */
function eachValue(
  flow: FlowParts,
  { name, component }: ScalarSpec,
  visit: (node: number, value: number) => void,
): void {
  const field = flow.head.fields.findIndex((other) => other.name === name);
  const { components } = flow.head.fields[field];
  for (let index = 0; index < flow.count; index++) {
    const { nodes, valuesOf } = flow.open(index);
    const isLength = components > 1 && component === undefined;
    const values = isLength ? vectorLengths(valuesOf(field), 3) : valuesOf(field);
    const [stride, offset] = isLength || components === 1 ? [1, 0] : [3, component!];
    nodes.forEach((node, place) => visit(node, values[stride * place + offset]));
  }
}

function atLevel(flow: FlowParts, field: ScalarSpec, level: number): CellChoice {
  const sides = new Uint8Array(flow.nodeCount);
  eachValue(flow, field, (node, value) => {
    sides[node] = value > level ? ONE_SIDE : OTHER_SIDE;
  });
  return byFlags(sides);
}

function sampled(flow: FlowParts, field: ScalarSpec): CellChoice {
  const measures = [
    (value: number) => value,
    (value: number) => -value,
    (value: number) => (value > 0 ? value : Infinity),
  ];
  const least = measures.map(() => ({ node: 0, value: Infinity }));
  eachValue(flow, field, (node, value) => {
    for (let i = 0; i < measures.length; i++) {
      if (measures[i](value) < least[i].value) least[i] = { node, value: measures[i](value) };
    }
  });
  const extremes = least.map(({ node }) => node);
  const share = SAMPLED_CELLS / flow.nodeCount;
  return {
    cellsOf: ({ mesh, nodes }) =>
      cellsWhere(mesh, (corners, first, end) => {
        for (let at = first; at < end; at++) if (extremes.includes(nodes[corners[at]])) return true;
        // The golden ratio keeps clear of the rows of a structured mesh.
        return (nodes[corners[first]] * 0.6180339887498949) % 1 < share;
      }),
  };
}

/** The cells on both sides of a zone's border. */
function aroundZone(parts: MeshParts, name: string): CellChoice {
  const sides = new Uint8Array(parts.nodeCount);
  parts.bounds.forEach((_, index) => {
    const { mesh, nodes } = parts.read(index);
    const inside = new Set(mesh.zones?.find((zone) => zone.name === name)?.cells);
    cellsWhere(mesh, (corners, first, end, cell) => {
      const side = inside.has(cell) ? ONE_SIDE : OTHER_SIDE;
      for (let at = first; at < end; at++) sides[nodes[corners[at]]] |= side;
      return false;
    });
  });
  return byFlags(sides);
}

/** Traces the lines from part to part, and chooses the cells that they were found to pass. */
function alongLines(
  parts: MeshParts,
  flow: FlowParts,
  { from, to, count, relative }: Extract<Reach, { kind: 'streamlines' }>,
): CellChoice {
  const isRelative = relative && flow.head.fields.some(({ name }) => name === 'RelativeVelocity');
  const name = isRelative ? 'RelativeVelocity' : 'Velocity';
  const held = new Recent<{ nodes: Int32Array; locator: Locator; velocity: Float64Array }>(
    parts.mostHeld,
  );
  const open = (index: number) =>
    held.get(index, () => {
      const { mesh, nodes } = parts.read(index);
      return {
        nodes,
        locator: new Locator(mesh),
        velocity: gatherFields(flow, nodes, name)[0].values,
      };
    });
  const isPassed = new Uint8Array(parts.nodeCount);
  let current: ReturnType<typeof open> | undefined;
  const tracker: Tracker = {
    find([x, y, z]) {
      const point = [x, y, z] as const;
      const isIn = (bounds: Bounds, index: number): boolean =>
        meetsBox(point, point, bounds) && open(index).locator.find(point);
      if (!current?.locator.find(point)) {
        const index = parts.bounds.findIndex(isIn);
        if (index < 0) return false;
        current = open(index);
      }
      for (const node of current.locator.cell.nodes) isPassed[current.nodes[node]] = 1;
      return true;
    },
    velocity: () => current!.locator.vectorOf(current!.velocity),
    crossings: (direction) => current!.locator.cell.crossings(direction),
  };
  traceLines(tracker, seedsAlong(from, to, count));
  return {
    cellsOf: ({ mesh, nodes }) =>
      cellsWhere(mesh, (corners, first, end) => {
        for (let at = first; at < end; at++) if (!isPassed[nodes[corners[at]]]) return false;
        return true;
      }),
  };
}

/** `flow` must be given where the cells depend on it. */
export function chooseCells(reach: Reach, parts: MeshParts, flow?: FlowParts): CellChoice {
  switch (reach.kind) {
    case 'slice': {
      const size = Math.max(...parts.bounds.map(({ min, max }) => norm(subtract(max, min))));
      return onPlane(reach.plane.origin, unit(reach.plane.normal), 1e-4 * size);
    }
    case 'segment':
      return onSegment(reach.from, reach.to);
    case 'iso':
      return atLevel(flow!, reach.field, reach.value);
    case 'sample':
      return sampled(flow!, reach.field);
    case 'zone':
      return aroundZone(parts, reach.name);
    case 'streamlines':
      return alongLines(parts, flow!, reach);
    case 'volume':
      throw new Error('The volume is not made part by part.');
  }
}
