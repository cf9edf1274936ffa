/** Vertices by falling gain. A vertex is added again when its gain changes, and old entries lapse. */
export class GainHeap {
  private readonly vertices: number[] = [];
  private readonly keys: number[] = [];
  private readonly gains: Float64Array;

  constructor(gains: Float64Array) {
    this.gains = gains;
  }

  add(vertex: number): void {
    const { vertices, keys } = this;
    const key = this.gains[vertex];
    let at = keys.length;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] <= key; parent = (at - 1) >> 1) {
      keys[at] = keys[parent];
      vertices[at] = vertices[parent];
      at = parent;
    }
    keys[at] = key;
    vertices[at] = vertex;
  }

  /** Of those that are not locked. It stays in the heap. */
  best(isLocked: Uint8Array): number | undefined {
    const { vertices, keys, gains } = this;
    while (keys.length && (isLocked[vertices[0]] || keys[0] !== gains[vertices[0]])) this.dropTop();
    return vertices.at(0);
  }

  private dropTop(): void {
    const { vertices, keys } = this;
    const key = keys.pop()!;
    const vertex = vertices.pop()!;
    if (!keys.length) return;
    let at = 0;
    for (let child = 1; child < keys.length; child = 2 * at + 1) {
      if (child + 1 < keys.length && keys[child + 1] > keys[child]) child++;
      if (keys[child] <= key) break;
      keys[at] = keys[child];
      vertices[at] = vertices[child];
      at = child;
    }
    keys[at] = key;
    vertices[at] = vertex;
  }
}
