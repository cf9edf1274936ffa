import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkpointFlow, joinRestart } from '../formats/checkpoint-parts.ts';
import { readCheckpoint, type Checkpoint } from '../formats/checkpoint.ts';
import { fileStamp } from '../formats/file-stamp.ts';
import { gatherFields } from '../formats/flow-parts.ts';
import { InputError } from '../errors/input-error.ts';
import type { Snapshot } from '../problem/results.ts';
import { RUN_FILES } from './files.ts';
import { readRunRecord } from './run-info.ts';

/**
 * Gives `read` the latest checkpoint of a run, finished or not. There is none in its first moments.
 * A running job deletes the parts of its older checkpoints, so `read` may be called again.
 */
export function fromCheckpoint<Result>(
  folder: string,
  read: (checkpoint: Checkpoint, path: string) => Result,
): Result | undefined {
  const path = join(folder, RUN_FILES.checkpoint);
  while (existsSync(path)) {
    const stamp = fileStamp(path);
    const checkpoint = readCheckpoint(path);
    if (checkpoint.meshHash !== readRunRecord(folder).meshHash) {
      throw new InputError(
        path,
        'The checkpoint belongs to another mesh.',
        'Put back the one that this run wrote, or delete it to solve from the start.',
      );
    }
    try {
      return read(checkpoint, path);
    } catch (error) {
      if (fileStamp(path) === stamp) throw error;
    }
  }
  return undefined;
}

/** The latest flow of a run. Of one in parts, what is not `wanted` is left empty. */
export function readSnapshot(
  folder: string,
  wanted: 'fields' | 'restart' | 'both' = 'both',
): Snapshot | undefined {
  return fromCheckpoint(folder, ({ snapshot, parts }, path) => {
    if (!parts) return snapshot;
    const flow = checkpointFlow(path, parts, snapshot);
    return {
      ...snapshot,
      ...(wanted !== 'restart' && { fields: gatherFields(flow) }),
      ...(wanted !== 'fields' && { restart: joinRestart(path, parts, snapshot) }),
    };
  });
}
