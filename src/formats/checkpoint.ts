/**
 * A checkpoint is the magic text, the format version and the header's length (32-bit), a JSON
 * header, the float64 arrays that the header lists, and a CRC-32 of all that. Numbers are
 * little-endian.
 */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { InputError } from '../errors/input-error.ts';
import type { PointField, Snapshot } from '../problem/results.ts';
import { bytesOf } from './array-file.ts';
import { writeFileAtomically } from './atomic-file.ts';
import {
  migrateControl,
  restoreControl,
  storeControl,
  type StoredControl,
} from './checkpoint-control.ts';
import type { PartList } from './flow-parts.ts';

export interface Checkpoint {
  /** The SHA-256 of the mesh file. */
  readonly meshHash: string;
  readonly snapshot: Snapshot;
  /** Where the arrays are, if ranks wrote them. Those of `snapshot` are then empty. */
  readonly parts?: PartList;
}

/** In format 1 the header lists the control values, and they follow as the last arrays. */
type ListedControl = readonly { name: string; length: number }[];

/** The arrays follow in this order: fields, state, earlier states. */
interface Header extends Pick<Snapshot, 'record' | 'patches'> {
  readonly meshHash: string;
  readonly fields: readonly (Omit<PointField, 'values'> & { length: number })[];
  readonly stateLength: number;
  readonly earlierCount?: number;
  readonly control: StoredControl | ListedControl;
  readonly parts?: PartList;
}

const MAGIC = 'EDGEWISE';
/** Only a checkpoint in parts needs the later one, so earlier releases can still read the others. */
const VERSION = { whole: 2, inParts: 3 };
const PREFIX_BYTES = 16;

export function writeCheckpoint(
  path: string,
  { meshHash, snapshot: { record, patches, fields, restart }, parts }: Checkpoint,
): void {
  const header: Header = {
    meshHash,
    record,
    patches,
    fields: fields.map(({ values, ...field }) => ({ ...field, length: values.length })),
    stateLength: restart.state.length,
    earlierCount: restart.earlier?.length,
    control: storeControl(restart.control),
    parts,
  };
  const headerBytes = Buffer.from(JSON.stringify(header));
  const arrays = [...fields.map(({ values }) => values), restart.state, ...(restart.earlier ?? [])];
  const chunks = [
    Buffer.from(MAGIC),
    Uint32Array.of(parts ? VERSION.inParts : VERSION.whole, headerBytes.length),
    headerBytes,
    ...arrays,
  ].map(bytesOf);
  const checksum = chunks.reduce((sum, chunk) => (chunk.length ? crc32(chunk, sum) : sum), 0);
  writeFileAtomically(path, ...chunks, bytesOf(Uint32Array.of(checksum)));
}

function parseCheckpoint(file: number, path: string): Checkpoint {
  const damaged = new InputError(
    path,
    'The checkpoint is damaged.',
    'Restore it from a copy, or delete it to solve from the start.',
  );
  let remaining = fstatSync(file).size;
  let checksum = 0;
  const take = (length: number): ArrayBuffer => {
    if (!(Number.isInteger(length) && length >= 0 && length <= remaining)) throw damaged;
    const bytes = new Uint8Array(length);
    if (length && readSync(file, bytes) !== length) throw damaged;
    remaining -= length;
    if (length) checksum = crc32(bytes, checksum);
    return bytes.buffer;
  };
  const takeValues = (length: number): Float64Array => new Float64Array(take(8 * length));

  const prefix = Buffer.from(take(PREFIX_BYTES));
  if (prefix.toString('latin1', 0, MAGIC.length) !== MAGIC) throw damaged;
  const version = prefix.readUInt32LE(8);
  if (version < 1 || version > VERSION.inParts) {
    throw new InputError(
      path,
      `The checkpoint has format ${version}, and this version of Edgewise reads up to ${VERSION.inParts}.`,
      'Open it with a later version of Edgewise.',
    );
  }
  const headerText = Buffer.from(take(prefix.readUInt32LE(12))).toString();
  try {
    const { meshHash, record, patches, ...header } = JSON.parse(headerText) as Header;
    const fields = header.fields.map(({ length, ...field }) => ({
      ...field,
      values: takeValues(length),
    }));
    const state = takeValues(header.stateLength);
    const earlier = [1, 2]
      .filter((level) => level <= (header.earlierCount ?? 0))
      .map(() => takeValues(header.stateLength));
    const listed = version === 1 ? (header.control as ListedControl) : [];
    const values = Object.fromEntries(
      listed.map(({ name, length }) => [name, [...takeValues(length)]]),
    );
    const expected = checksum;
    if (new Uint32Array(take(4))[0] !== expected || remaining) throw damaged;
    const control =
      version === 1
        ? migrateControl(values)
        : restoreControl(header.control as StoredControl, path);
    return {
      meshHash,
      ...(header.parts && { parts: header.parts }),
      snapshot: {
        record,
        patches,
        fields,
        restart: { state, control, ...(earlier.length > 0 && { earlier }) },
      },
    };
  } catch (error) {
    throw error instanceof InputError ? error : damaged;
  }
}

export function readCheckpoint(path: string): Checkpoint {
  const file = openSync(path, 'r');
  try {
    return parseCheckpoint(file, path);
  } finally {
    closeSync(file);
  }
}
