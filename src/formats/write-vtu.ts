import { spatialPoints } from '../mesh/geometry.ts';
import { CORNER_COUNT, elementCount, type Mesh } from '../mesh/mesh.ts';
import { totalCount } from '../mesh/shapes.ts';
import type { PointField } from '../solver/results.ts';
import { streamToFile } from './file-sink.ts';
import { swapVtkOrder, VTK_NUMBER } from './vtk-cells.ts';

const VALUE_BYTES = { Float64: 8, Int32: 4, UInt8: 1 };

interface DataArray {
  readonly name: string;
  readonly type: keyof typeof VALUE_BYTES;
  readonly components: number;
  readonly length: number;
  /** Made only when its turn comes, so that one array is in memory at a time. */
  readonly parts: () => ArrayBufferView[];
}

function cellEnds(cells: Mesh['cells']): Int32Array {
  const ends = new Int32Array(totalCount(cells));
  let cell = 0, end = 0;
  for (const block of cells) {
    const corners = CORNER_COUNT[block.type];
    for (let left = elementCount(block); left > 0; left--) ends[cell++] = end += corners;
  }
  return ends;
}

function listArrays(mesh: Mesh, fields: readonly PointField[]): Record<string, DataArray[]> {
  const { cells, nodeCount } = mesh;
  const length = totalCount(cells), cornerCount = cells.reduce((sum, { nodes }) => sum + nodes.length, 0);
  const types = (): Uint8Array[] => cells.map((block) => new Uint8Array(elementCount(block)).fill(VTK_NUMBER[block.type]));
  return {
    Points: [{ name: 'Points', type: 'Float64', components: 3, length: 3 * nodeCount, parts: () => [spatialPoints(mesh)] }],
    Cells: [
      { name: 'connectivity', type: 'Int32', components: 1, length: cornerCount, parts: () => cells.map(swapVtkOrder) },
      { name: 'offsets', type: 'Int32', components: 1, length, parts: () => [cellEnds(cells)] },
      { name: 'types', type: 'UInt8', components: 1, length, parts: types },
    ],
    PointData: fields.map(({ name, components, values }) => ({ name, type: 'Float64', components, length: values.length, parts: () => [values] })),
  };
}

const escapeXml = (text: string): string => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Writes a VTK unstructured grid with its arrays appended as raw binary. The file appears whole or not at all. */
export function writeVtu(path: string, mesh: Mesh, fields: readonly PointField[] = []): void {
  const sections = listArrays(mesh, fields);
  let offset = 0;
  const describe = ({ name, type, components, length }: DataArray): string => {
    const start = offset;
    offset += 8 + length * VALUE_BYTES[type];
    return `<DataArray type="${type}" Name="${escapeXml(name)}" NumberOfComponents="${components}" format="appended" offset="${start}"/>`;
  };
  const header = [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
    '<UnstructuredGrid>',
    `<Piece NumberOfPoints="${mesh.nodeCount}" NumberOfCells="${totalCount(mesh.cells)}">`,
    ...Object.entries(sections).flatMap(([tag, arrays]) => [`<${tag}>`, ...arrays.map(describe), `</${tag}>`]),
    '</Piece>',
    '</UnstructuredGrid>',
    '<AppendedData encoding="raw">',
    '_',
  ];
  streamToFile(path, (sink) => {
    sink.text(header.join('\n'));
    for (const { type, length, parts } of Object.values(sections).flat()) {
      sink.bytes(BigUint64Array.of(BigInt(length * VALUE_BYTES[type])));
      parts().forEach(sink.bytes);
    }
    sink.text('\n</AppendedData>\n</VTKFile>\n');
  });
}
