/**
 * A checkpoint in parts. Each rank writes its own, and the checkpoint proper, which then has no
 * arrays, is written when they all have. Parts give their nodes' numbers in the whole mesh, so they
 * can be read with no knowledge of how it was cut.
 */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../errors/input-error.ts';
import type { Restart, Snapshot } from '../problem/results.ts';
import { readArrayFile, writeArrayFile } from './array-file.ts';
import { partName, placeRecords, type FlowParts, type PartList } from './flow-parts.ts';

export interface CheckpointPart {
  readonly iteration: number;
  /** Where the fields are given. */
  readonly nodes: Int32Array;
  readonly fields: readonly Float64Array[];
  /** Where the states are given. Each node of the mesh is among those of one part. */
  readonly ownNodes: Int32Array;
  /** The present one, and then the earlier ones. */
  readonly states: readonly Float64Array[];
}

const REMEDY = 'Restore the run from a copy, or delete checkpoint.bin to solve from the start.';

const partPath = (path: string, { folder }: PartList, part: number): string =>
  join(dirname(path), folder, partName(part, 'bin'));

/** Here and below, `path` is that of the checkpoint proper. */
export function writeCheckpointPart(
  path: string,
  list: PartList,
  part: number,
  content: CheckpointPart,
): void {
  writeArrayFile(partPath(path, list, part), content);
}

function partReader(path: string, list: PartList, { record }: Pick<Snapshot, 'record'>) {
  return <Taken>(part: number, take: (content: CheckpointPart) => Taken): Taken => {
    const file = partPath(path, list, part);
    if (!existsSync(file)) {
      throw new InputError(file, 'This part of the checkpoint is missing.', REMEDY);
    }
    return readArrayFile(file, REMEDY, (content: CheckpointPart) => {
      if (content.iteration === record.iteration) return take(content);
      throw new InputError(file, 'This is a part of another checkpoint.', REMEDY);
    });
  };
}

export function checkpointFlow(path: string, list: PartList, head: Snapshot): FlowParts {
  const read = partReader(path, list, head);
  return {
    ...list,
    head,
    open: (part) => ({
      nodes: read(part, ({ nodes }) => nodes),
      valuesOf: (field) => read(part, ({ fields }) => fields[field]),
    }),
  };
}

export function joinRestart(path: string, list: PartList, head: Snapshot): Restart {
  const read = partReader(path, list, head);
  const joined: Float64Array[] = [];
  for (let part = 0; part < list.count; part++) {
    const { ownNodes, states } = read(part, ({ ownNodes, states }) => ({ ownNodes, states }));
    if (!ownNodes.length) continue;
    states.forEach((values, level) => {
      const width = values.length / ownNodes.length;
      joined[level] ??= new Float64Array(width * list.nodeCount);
      placeRecords(joined[level], ownNodes, values, width);
    });
  }
  const [state, ...earlier] = joined;
  return { state, control: head.restart.control, ...(earlier.length > 0 && { earlier }) };
}
