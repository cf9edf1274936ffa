/**
 * A file of plain data with typed arrays, of which a reader takes only those that it wants. It is
 * the magic text; the format's version, the header's length and its CRC-32, as 32-bit integers; a
 * JSON header; and the arrays. In the header each array is replaced by its place and its CRC-32.
 */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { InputError } from '../errors/input-error.ts';
import { writeFileAtomically } from './atomic-file.ts';

const MAGIC = 'EDGEPART';
const VERSION = 1;
const PREFIX_BYTES = 20;
const TYPES = { Float64Array, Float32Array, Int32Array, Uint32Array, Int8Array, Uint8Array };

interface StoredArray {
  readonly $array: keyof typeof TYPES;
  readonly length: number;
  readonly offset: number;
  readonly crc: number;
}

export const bytesOf = (values: ArrayBufferView): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
const checksumOf = (bytes: Uint8Array): number => (bytes.length ? crc32(bytes) : 0);

/** The file appears whole or not at all. */
export function writeArrayFile(path: string, data: object): void {
  const arrays: Uint8Array[] = [];
  let offset = 0;
  const text = JSON.stringify(data, (_, value: unknown) => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (!ArrayBuffer.isView(value)) return value;
    const $array = value.constructor.name as keyof typeof TYPES;
    const bytes = bytesOf(value);
    const length = bytes.length / TYPES[$array].BYTES_PER_ELEMENT;
    arrays.push(bytes);
    offset += bytes.length;
    return { $array, length, offset: offset - bytes.length, crc: checksumOf(bytes) };
  });
  const header = Buffer.from(text);
  const numbers = Uint32Array.of(VERSION, header.length, checksumOf(header));
  writeFileAtomically(path, MAGIC, bytesOf(numbers), header, ...arrays);
}

/**
 * `take` picks from the data before its arrays have been read, and so may use only their lengths.
 * `remedy` is for a damaged file.
 */
export function readArrayFile<Data, Taken = Data>(
  path: string,
  remedy: string,
  take: (data: Data) => Taken = (data) => data as unknown as Taken,
): Taken {
  const damaged = (): InputError => new InputError(path, 'The file is damaged.', remedy);
  const file = openSync(path, 'r');
  const { size } = fstatSync(file);

  function bytesAt(position: number, length: number, checksum?: number): Uint8Array<ArrayBuffer> {
    if (!(position + length <= size)) throw damaged();
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length;) {
      const count = readSync(file, bytes, at, Math.min(length - at, 2 ** 30), position + at);
      if (!count) throw damaged();
      at += count;
    }
    if (checksum !== undefined && checksumOf(bytes) !== checksum) throw damaged();
    return bytes;
  }

  try {
    const prefix = Buffer.from(bytesAt(0, PREFIX_BYTES));
    if (prefix.toString('latin1', 0, MAGIC.length) !== MAGIC) throw damaged();
    const [version, headerBytes, checksum] = [8, 12, 16].map((at) => prefix.readUInt32LE(at));
    if (version !== VERSION) {
      throw new InputError(
        path,
        `The file has format ${version}.`,
        'Open it with a later version of Edgewise.',
      );
    }
    const filled = (value: unknown): unknown => {
      if (typeof value !== 'object' || value === null) return value;
      if (Array.isArray(value)) return value.map(filled);
      if (!('$array' in value)) {
        return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, filled(item)]));
      }
      const { $array, length, offset, crc } = value as StoredArray;
      const bytes = length * TYPES[$array].BYTES_PER_ELEMENT;
      return new TYPES[$array](bytesAt(PREFIX_BYTES + headerBytes + offset, bytes, crc).buffer);
    };
    const text = Buffer.from(bytesAt(PREFIX_BYTES, headerBytes, checksum)).toString();
    const data = JSON.parse(text, (_, value: { $number?: string } | null) =>
      value?.$number === undefined ? value : Number(value.$number),
    ) as Data;
    return filled(take(data)) as Taken;
  } finally {
    closeSync(file);
  }
}
