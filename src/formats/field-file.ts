/**
 * Fields at the nodes of a mesh that is kept elsewhere. The file is the magic text, the format
 * version and the header's length (32-bit), a JSON header, the float32 arrays that the header
 * lists, and a CRC-32 of all that. Numbers are little-endian.
 */
import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { InputError } from '../errors/input-error.ts';
import type { PointField } from '../problem/results.ts';
import { writeFileAtomically } from './atomic-file.ts';

export interface FieldFile {
  /** Tells the flow that the fields belong to. */
  readonly flow: string;
  readonly fields: readonly PointField[];
}

interface Header extends Pick<FieldFile, 'flow'> {
  readonly fields: readonly (Omit<PointField, 'values'> & { readonly length: number })[];
}

const MAGIC = 'EDGEFLDS';
const VERSION = 1;
const PREFIX_BYTES = 16;
const CHECKSUM_BYTES = 4;

export function writeFieldFile(path: string, { flow, fields }: FieldFile): void {
  const header: Header = {
    flow,
    fields: fields.map(({ values, ...field }) => ({ ...field, length: values.length })),
  };
  const headerBytes = Buffer.from(JSON.stringify(header));
  const parts = [
    Buffer.from(MAGIC),
    Buffer.from(Uint32Array.of(VERSION, headerBytes.length).buffer),
    headerBytes,
    ...fields.map(({ values }) => Buffer.from(Float32Array.from(values).buffer)),
  ];
  const checksum = parts.reduce((sum, part) => (part.length ? crc32(part, sum) : sum), 0);
  writeFileAtomically(path, ...parts, Buffer.from(Uint32Array.of(checksum).buffer));
}

/** Undefined if the file is damaged. */
export function readFieldFile(path: string): FieldFile | undefined {
  const bytes = readFileSync(path);
  const end = bytes.length - CHECKSUM_BYTES;
  if (end < PREFIX_BYTES || bytes.toString('latin1', 0, MAGIC.length) !== MAGIC) return undefined;
  const version = bytes.readUInt32LE(8);
  if (version > VERSION) {
    throw new InputError(
      path,
      `The file has format ${version}.`,
      'Open it with a later version of Edgewise.',
    );
  }
  if (crc32(bytes.subarray(0, end)) !== bytes.readUInt32LE(end)) return undefined;
  let at = PREFIX_BYTES + bytes.readUInt32LE(12);
  const { flow, fields } = JSON.parse(bytes.toString('utf8', PREFIX_BYTES, at)) as Header;
  return {
    flow,
    fields: fields.map(({ length, ...field }) => {
      const values = new Float32Array(length);
      at += bytes.copy(new Uint8Array(values.buffer), 0, at, at + values.byteLength);
      return { ...field, values: Float64Array.from(values) };
    }),
  };
}
