import { zoneLabels, type ZoneLabels } from '../mesh/assembly/zones.ts';
import { spatialPoints } from '../mesh/geometry.ts';
import { CORNER_COUNT, elementCount, type ElementBlock, type Mesh } from '../mesh/mesh.ts';
import { totalCount } from '../mesh/shapes.ts';
import type { PointField } from '../problem/results.ts';
import { swapVtkOrder, VTK_NUMBER, VTU_ZONES } from './vtk-cells.ts';
import { writeVtkXml, type DataArray } from './vtk-xml.ts';
import { prismForm } from './vtk-prisms.ts';

/** The array in which a part gives its nodes' numbers in the whole mesh. */
export const GLOBAL_NODES = 'GlobalNodeIds';

/** What ties one rank's file to the whole mesh. */
export interface VtuPart {
  readonly nodes: Int32Array;
  /** Of its cells, as the whole mesh labels them. */
  readonly zoning?: ZoneLabels;
}

function cellEnds(cells: Mesh['cells']): Int32Array {
  const ends = new Int32Array(totalCount(cells));
  let cell = 0;
  let end = 0;
  for (const block of cells) {
    const corners = CORNER_COUNT[block.type];
    for (let left = elementCount(block); left > 0; left--) {
      end += corners;
      ends[cell++] = end;
    }
  }
  return ends;
}

function listArrays(
  mesh: Mesh,
  fields: readonly PointField[],
  isSingle: boolean,
): Record<string, DataArray[]> {
  const { cells, nodeCount } = mesh;
  const length = totalCount(cells);
  const cornerCount = cells.reduce((sum, { nodes }) => sum + nodes.length, 0);
  const prism = prismForm();
  const cornersOf = (block: ElementBlock): Int32Array =>
    prism.isSwapped ? swapVtkOrder(block) : block.nodes;
  const typesOf = (block: ElementBlock): Uint8Array =>
    new Uint8Array(elementCount(block)).fill(
      block.type === 'prism' ? prism.cellType : VTK_NUMBER[block.type],
    );
  return {
    Points: [
      {
        name: 'Points',
        type: 'Float64',
        components: 3,
        length: 3 * nodeCount,
        parts: () => [spatialPoints(mesh)],
      },
    ],
    Cells: [
      {
        name: 'connectivity',
        type: 'Int32',
        components: 1,
        length: cornerCount,
        parts: () => cells.map(cornersOf),
      },
      { name: 'offsets', type: 'Int32', components: 1, length, parts: () => [cellEnds(cells)] },
      { name: 'types', type: 'UInt8', components: 1, length, parts: () => cells.map(typesOf) },
    ],
    PointData: fields.map(({ values, ...field }) => ({
      ...field,
      type: isSingle ? 'Float32' : 'Float64',
      length: values.length,
      parts: () => [isSingle ? new Float32Array(values) : values],
    })),
  };
}

function zoneArrays(
  mesh: Mesh,
  zoning?: ZoneLabels,
): { names?: Record<string, string[]>; cellData?: DataArray[] } {
  const { zones = [] } = mesh;
  const length = totalCount(mesh.cells);
  if (zones.length === 0) return {};
  if (!zoning && zones.every(({ cells }) => cells.length === length)) {
    return { names: { [VTU_ZONES.names]: [zones.map(({ name }) => name).join('\n')] } };
  }
  const { labels, names } = zoning ?? zoneLabels(mesh);
  return {
    names: { [VTU_ZONES.names]: names.map((list) => list.join('\n')) },
    cellData: [
      { name: VTU_ZONES.labels, type: 'Int32', components: 1, length, parts: () => [labels] },
    ],
  };
}

/**
 * Writes a VTK unstructured grid with its arrays appended as raw binary. The file appears whole or
 * not at all.
 */
export function writeVtu(
  path: string,
  mesh: Mesh,
  fields: readonly PointField[] = [],
  { isSingle = false, comment = '' } = {},
  part?: VtuPart,
): void {
  const counts = { NumberOfPoints: mesh.nodeCount, NumberOfCells: totalCount(mesh.cells) };
  const { names, cellData } = zoneArrays(mesh, part?.zoning);
  const sections = listArrays(mesh, fields, isSingle);
  if (part) {
    const { nodes } = part;
    const array = { name: GLOBAL_NODES, components: 1, length: nodes.length };
    sections.PointData.push({ ...array, type: 'Int32', parts: () => [nodes] });
  }
  writeVtkXml(path, {
    type: 'UnstructuredGrid',
    counts,
    sections: { ...sections, ...(cellData && { CellData: cellData }) },
    names,
    comment,
  });
}
