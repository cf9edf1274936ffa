import { readFileSync, statSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { InputError } from '../kernel/input-error.ts';
import { assembleMesh } from '../mesh/assembly/assemble-mesh.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { ByteReader } from './byte-reader.ts';
import { readGmsh } from './gmsh/read-gmsh.ts';
import { readSu2 } from './su2/read-su2.ts';

/** The largest mesh file, before or after decompression. */
const MOST_BYTES = 2 ** 31 - 1;
const SMALLER = 'Save it in binary form, or use a coarser mesh.';

function readBytes(path: string): Buffer {
  try {
    const status = statSync(path);
    if (!status.isFile()) throw new InputError(path, 'This is not a file.', 'Give the path of a .msh or .su2 file.');
    if (status.size > MOST_BYTES) throw new InputError(path, 'The file is larger than 2 GB.', SMALLER);
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    if (code === 'ENOENT') throw new InputError(path, 'There is no such file.', 'Check the path of the mesh.');
    throw new InputError(path, `The file cannot be read (${code}).`, 'Check its path and permissions.');
  }
}

function decompress(bytes: Buffer, place: string): Buffer {
  if (bytes.length < 18 || bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  // The trailer states the size. Taking the output in one piece saves a copy.
  const chunkSize = Math.max(1 << 16, Math.min(bytes.readUInt32LE(bytes.length - 4) + 1, 20 * bytes.length, MOST_BYTES));
  try {
    return gunzipSync(bytes, { chunkSize, maxOutputLength: MOST_BYTES });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw new InputError(place, 'The file unpacks to more than 2 GB.', SMALLER);
    throw new InputError(place, 'The gzip data is damaged or cut short.', 'Compress or copy the file again.');
  }
}

function withoutByteOrderMark(bytes: Buffer): Buffer {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return Buffer.from(new TextDecoder('utf-16le').decode(bytes));
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return Buffer.from(new TextDecoder('utf-16be').decode(bytes));
  return bytes;
}

function refuseUnknown(head: string, place: string): never {
  if (head.trim() === '') throw new InputError(place, 'The file is empty.', 'Save the mesh again.');
  if (/^[ \t]*(Point|Line|Circle|Rectangle|Disk|Box|Sphere|Cylinder|SetFactory|Merge|Include)\s*[("]/m.test(head) || /\.geo$/i.test(place)) {
    throw new InputError(place, 'This is a Gmsh .geo script, not a mesh.', 'Mesh it first, as with gmsh -3 model.geo -o model.msh (-2 in 2D).');
  }
  if (head.startsWith('ISO-10303') || /\.(ste?p|ige?s|brep|stl)$/i.test(place)) {
    throw new InputError(place, 'This is geometry, not a mesh.', 'Build the fluid domain around it in Gmsh, mesh that and save it as .msh.');
  }
  if (/^[ \t]*\(\d+ /.test(head)) throw new InputError(place, 'This is a Fluent mesh, not a Gmsh one.', 'Export the mesh in the Gmsh or SU2 format.');
  throw new InputError(place, 'This is not a mesh that Edgewise reads.', 'Save it in the Gmsh format, version 4.1 or 2.2, or in the SU2 format.');
}

/** The format is told from the content, not from the name. `place` stands for the file in messages. */
export function parseMesh(content: Buffer, place: string): Mesh {
  const bytes = withoutByteOrderMark(decompress(content, place));
  const head = bytes.toString('latin1', 0, 1 << 16);
  const reader = new ByteReader(bytes, place);
  if (/^[ \t]*\$MeshFormat/m.test(head)) return assembleMesh(readGmsh(reader), place);
  if (/^[ \t]*NDIME\s*=/m.test(head)) return assembleMesh(readSu2(reader), place);
  return refuseUnknown(head, place);
}

/** Reads, checks and repairs a mesh. Throws an InputError if it cannot be used. */
export function readMesh(path: string): Mesh {
  return parseMesh(readBytes(path), path);
}
