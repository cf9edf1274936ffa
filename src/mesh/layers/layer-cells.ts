import type { RawBlock } from '../assembly/raw-mesh.ts';
import { IntList } from '../int-list.ts';
import type { ElementType } from '../mesh.ts';

/** By the number of corners. */
export const FLAT_TYPES: readonly ElementType[] = [
  'line',
  'line',
  'line',
  'triangle',
  'quadrilateral',
];
const SOLID_TYPES: readonly ElementType[] = ['tetrahedron', 'pyramid', 'prism'];

/** Collects elements into blocks of one type and one list of groups. */
export class Blocks {
  private readonly lists = new Map<string, Map<ElementType, IntList>>();

  /** Returns the function that adds an element to those groups. */
  of(groups: readonly string[]): (type: ElementType, nodes: readonly number[]) => void {
    const key = JSON.stringify(groups);
    const byType = this.lists.get(key) ?? new Map<ElementType, IntList>();
    this.lists.set(key, byType);
    return (type, nodes) => {
      let list = byType.get(type);
      if (!list) {
        list = new IntList();
        byType.set(type, list);
      }
      for (const node of nodes) list.push(node);
    };
  }

  toArray(): RawBlock[] {
    return [...this.lists].flatMap(([key, byType]) =>
      [...byType].map(([type, list]) => ({
        type,
        nodes: list.toArray(),
        groups: JSON.parse(key) as string[],
      })),
    );
  }
}

/** The quadrilateral a, b, b', a' without the upright edges that have no length. */
export function strip(a: number, b: number, overB: number, overA: number): number[] {
  return [a, b, ...(overB === b ? [] : [overB]), ...(overA === a ? [] : [overA])];
}

/** The prism between two triangles, or what is left of it where columns have ended. */
function wedge(below: readonly number[], above: readonly number[]): number[] {
  const rising = [0, 1, 2].filter((c) => below[c] !== above[c]);
  if (rising.length === 3) return [...below, ...above];
  if (rising.length === 1) return [...below, above[rising[0]]];
  const apex = 3 - rising[0] - rising[1];
  const a = (apex + 1) % 3;
  const b = (apex + 2) % 3;
  return [below[a], above[a], above[b], below[b], below[apex]];
}

/** The cell of a layer between two faces, which share the nodes of the columns that have ended. */
export function layerCell(
  below: readonly number[],
  above: readonly number[],
): [ElementType, number[]] {
  if (below.length === 2) {
    const cell = strip(below[0], below[1], above[1], above[0]);
    return [FLAT_TYPES[cell.length], cell];
  }
  const cell = wedge(below, above);
  return [SOLID_TYPES[cell.length - 4], cell];
}
