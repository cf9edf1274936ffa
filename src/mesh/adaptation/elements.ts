const NONE: readonly number[] = [];

/** A copy of an array that has room for `length` numbers, or the array itself if it has. */
export function withRoom<List extends Float64Array | Int32Array | Uint8Array>(
  list: List,
  length: number,
): List {
  if (length <= list.length) return list;
  const grown = new (list.constructor as new (length: number) => List)(2 * length);
  grown.set(list);
  return grown;
}

/** Simplices with one number of corners, which can be added and removed. */
export class Elements {
  readonly corners: number;
  /** The corners of each element. The first is -1 if it has been removed. */
  nodes = new Int32Array(0);
  /** What an element passes on to those that take its place. */
  labels = new Int32Array(0);
  /** Includes the removed ones, whose numbers are used again. */
  count = 0;
  private readonly byNode: (number[] | undefined)[] = [];
  private readonly unused: number[] = [];

  constructor(corners: number) {
    this.corners = corners;
  }

  at(node: number): readonly number[] {
    return this.byNode[node] ?? NONE;
  }

  has(element: number, node: number): boolean {
    const { nodes, corners } = this;
    const first = element * corners;
    const last = first + corners - 1;
    return (
      nodes[first] === node ||
      nodes[first + 1] === node ||
      nodes[last - 1] === node ||
      nodes[last] === node
    );
  }

  /** Whether an element has the edge from a to b. */
  joins(a: number, b: number): boolean {
    const list = this.at(a);
    for (let i = 0; i < list.length; i++) if (this.has(list[i], b)) return true;
    return false;
  }

  /** The elements that have the edge from a to b. */
  around(a: number, b: number): number[] {
    const found: number[] = [];
    const list = this.at(a);
    for (let i = 0; i < list.length; i++) if (this.has(list[i], b)) found.push(list[i]);
    return found;
  }

  cornersOf(element: number): number[] {
    const { nodes, corners } = this;
    const list: number[] = [];
    for (let k = 0; k < corners; k++) list.push(nodes[element * corners + k]);
    return list;
  }

  /** The elements that have not been removed. */
  *[Symbol.iterator](): Generator<number> {
    for (let element = 0; element < this.count; element++) {
      if (this.nodes[element * this.corners] >= 0) yield element;
    }
  }

  add(corners: readonly number[], label: number): number {
    const element = this.unused.pop() ?? this.count++;
    this.nodes = withRoom(this.nodes, this.count * this.corners);
    this.labels = withRoom(this.labels, this.count);
    this.labels[element] = label;
    for (let k = 0; k < corners.length; k++) {
      this.nodes[element * this.corners + k] = corners[k];
      this.link(element, corners[k]);
    }
    return element;
  }

  remove(element: number): void {
    const first = element * this.corners;
    for (let k = 0; k < this.corners; k++) this.unlink(element, this.nodes[first + k]);
    this.nodes[first] = -1;
    this.unused.push(element);
  }

  replace(element: number, from: number, to: number): void {
    this.nodes[this.nodes.indexOf(from, element * this.corners)] = to;
    this.unlink(element, from);
    this.link(element, to);
  }

  /**
   * Replaces each of the elements `shell` around the edge from a to b by two that have `node` in
   * place of one end. Those that have `node` already just go.
   */
  divide(shell: readonly number[], a: number, b: number, node: number): void {
    for (const element of shell) {
      if (this.has(element, node)) {
        this.remove(element);
        continue;
      }
      const corners = this.cornersOf(element);
      corners[corners.indexOf(a)] = node;
      this.add(corners, this.labels[element]);
      this.replace(element, b, node);
    }
  }

  /** Moves the elements at `from` to `to`. Those that have both go. */
  merge(from: number, to: number): void {
    for (const element of [...this.at(from)]) {
      if (this.has(element, to)) this.remove(element);
      else this.replace(element, from, to);
    }
  }

  private link(element: number, node: number): void {
    while (this.byNode.length <= node) this.byNode.push(undefined);
    this.byNode[node] ??= [];
    this.byNode[node].push(element);
  }

  private unlink(element: number, node: number): void {
    const list = this.byNode[node]!;
    list[list.indexOf(element)] = list[list.length - 1];
    list.pop();
  }
}

/** One number for the edge between two nodes, either way round. */
export const edgeKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);
