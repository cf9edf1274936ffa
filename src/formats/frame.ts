/**
 * A frame is the flow at one time: a VTU file with single-precision fields, which ParaView reads as
 * it is, or a PVTU file that lists one of those for each rank. A comment in its header holds, as
 * JSON, the format's version and what VTU has no place for.
 */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../errors/input-error.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { PointField, Snapshot } from '../problem/results.ts';
import { gatherFields, partName, type FlowParts, type PartList } from './flow-parts.ts';
import { writePvtu } from './write-pvtu.ts';
import { GLOBAL_NODES, writeVtu } from './write-vtu.ts';

export type Frame = Omit<Snapshot, 'restart'>;

interface Note extends Omit<Frame, 'fields'> {
  readonly format: number;
  readonly fields: readonly Omit<PointField, 'values'>[];
  readonly parts?: PartList;
}

const FORMAT = 1;
const DATA_START = '<AppendedData encoding="raw">\n_';

function commentOn({ record, patches, fields }: Frame, parts?: PartList): string {
  const note: Note = {
    format: FORMAT,
    record,
    patches,
    fields: fields.map((field) => ({ ...field, values: undefined })),
    parts,
  };
  // Two hyphens would end the comment. Only the names of patches and probes can hold them.
  const json = JSON.stringify(note).replace(
    /(?<=-)-|[<\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `edgewise ${json}`;
}

export function writeFrame(path: string, mesh: Mesh, frame: Frame): void {
  writeVtu(path, mesh, frame.fields, { isSingle: true, comment: commentOn(frame) });
}

/** Once every rank has written its part, in single precision. */
export function writeFrameList(path: string, parts: PartList, mesh: Mesh, frame: Frame): void {
  writePvtu(path, parts, mesh, frame.fields, { isSingle: true, comment: commentOn(frame, parts) });
}

const damaged = (path: string): InputError =>
  new InputError(
    path,
    'The snapshot is damaged, or was saved again by another program.',
    'Run the case again to remake it.',
  );

function noteIn(header: string, path: string): Note {
  let note: Note;
  try {
    note = JSON.parse(/<!-- edgewise (.*?) -->/s.exec(header)?.[1] ?? '') as Note;
  } catch {
    throw damaged(path);
  }
  if (note.format === FORMAT) return note;
  throw new InputError(
    path,
    `The snapshot has format ${note.format}.`,
    'Open it with a later version of Edgewise.',
  );
}

function openVtu(path: string) {
  const bytes = readFileSync(path);
  const dataAt = bytes.indexOf(DATA_START) + DATA_START.length;
  const header = bytes.toString('utf8', 0, dataAt);
  /** Fills an array from that one of the arrays whose tags match a pattern. */
  function fill<Values extends ArrayBufferView>(values: Values, tag: string, index = 0): Values {
    const found = [...header.matchAll(new RegExp(`<DataArray ${tag}.* offset="(\\d+)"`, 'g'))];
    const at = dataAt + Number(found[index]?.[1]) + 8;
    const end = at + values.byteLength;
    if (!(end <= bytes.length) || bytes.readUInt32LE(at - 8) !== values.byteLength) {
      throw damaged(path);
    }
    bytes.copy(new Uint8Array(values.buffer), 0, at, end);
    return values;
  }
  return {
    header,
    nodes: (): Int32Array =>
      fill(
        new Int32Array(Number(/NumberOfPoints="(\d+)"/.exec(header)?.[1])),
        `type="Int32" Name="${GLOBAL_NODES}"`,
      ),
    field: (index: number, length: number): Float64Array =>
      Float64Array.from(fill(new Float32Array(length), 'type="Float32"', index)),
  };
}

/** Undefined for a frame that is one file. */
export function frameParts(path: string): FlowParts | undefined {
  if (!path.endsWith('.pvtu')) return undefined;
  const { record, patches, fields, parts } = noteIn(readFileSync(path, 'utf8'), path);
  if (!parts) throw damaged(path);
  const values = new Float64Array(0);
  return {
    ...parts,
    head: { record, patches, fields: fields.map((field) => ({ ...field, values })) },
    open(part) {
      const partPath = join(dirname(path), parts.folder, partName(part, 'vtu'));
      if (!existsSync(partPath)) throw damaged(partPath);
      const file = openVtu(partPath);
      const nodes = file.nodes();
      return { nodes, valuesOf: (i) => file.field(i, fields[i].components * nodes.length) };
    },
  };
}

export function readFrame(path: string, nodeCount: number): Frame {
  const parts = frameParts(path);
  if (parts) return { ...parts.head, fields: gatherFields(parts) };
  const file = openVtu(path);
  const { record, patches, fields } = noteIn(file.header, path);
  return {
    record,
    patches,
    fields: fields.map((field, i) => ({
      ...field,
      values: file.field(i, field.components * nodeCount),
    })),
  };
}
