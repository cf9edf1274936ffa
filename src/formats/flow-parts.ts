import type { PointField, Snapshot } from '../problem/results.ts';

/** What the file that lists the parts of a flow says of them. */
export interface PartList {
  /** The folder that has them, relative to that file. */
  readonly folder: string;
  readonly count: number;
  /** Of the whole mesh. */
  readonly nodeCount: number;
}

export const partName = (part: number, ending: string): string =>
  `part-${String(part).padStart(4, '0')}.${ending}`;

interface FlowPart {
  /** Their numbers in the whole mesh, rising. Parts overlap, and together have every node. */
  readonly nodes: Int32Array;
  /** Reads the field of that place in the flow's list. */
  valuesOf(field: number): Float64Array;
}

/** A flow whose fields are still on the disk, in a file for each rank. */
export interface FlowParts extends PartList {
  /** Its fields have no values. */
  readonly head: Omit<Snapshot, 'restart'>;
  open(part: number): FlowPart;
}

/** Where two rising lists have the same number: its places in the first, and in the second. */
function matches(first: Int32Array, second: Int32Array): [Int32Array, Int32Array] {
  const places = [0, 1].map(() => new Int32Array(Math.min(first.length, second.length)));
  let count = 0;
  for (let i = 0, k = 0; i < first.length && k < second.length;) {
    if (first[i] < second[k]) i++;
    else if (first[i] > second[k]) k++;
    else {
      places[0][count] = i++;
      places[1][count++] = k++;
    }
  }
  return [places[0].subarray(0, count), places[1].subarray(0, count)];
}

/** Copies records to the places `to`, from those of `from` or else from the first on. */
export function placeRecords(
  target: Float64Array,
  to: Int32Array,
  source: Float64Array,
  width: number,
  from?: Int32Array,
): void {
  for (let i = 0; i < to.length; i++) {
    const at = (from ? from[i] : i) * width;
    for (let k = 0; k < width; k++) target[to[i] * width + k] = source[at + k];
  }
}

/**
 * The fields, or just one, at some rising nodes or at all. One field of one part is in memory at a
 * time.
 */
export function gatherFields(flow: FlowParts, nodes?: Int32Array, only?: string): PointField[] {
  const wanted = flow.head.fields.filter(({ name }) => name === (only ?? name));
  const fields = wanted.map((field) => ({
    ...field,
    values: new Float64Array(field.components * (nodes?.length ?? flow.nodeCount)),
  }));
  for (let index = 0; index < flow.count; index++) {
    const part = flow.open(index);
    const [from, to] = nodes ? matches(part.nodes, nodes) : [undefined, part.nodes];
    if (!to.length) continue;
    fields.forEach(({ values, components }, field) =>
      placeRecords(
        values,
        to,
        part.valuesOf(flow.head.fields.indexOf(wanted[field])),
        components,
        from,
      ),
    );
  }
  return fields;
}
