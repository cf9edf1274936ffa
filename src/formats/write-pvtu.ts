import { escapeMarkup } from '../text/markup.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { PointField } from '../problem/results.ts';
import { writeFileAtomically } from './atomic-file.ts';
import { partName, type PartList } from './flow-parts.ts';
import { VTU_ZONES } from './vtk-cells.ts';
import { GLOBAL_NODES } from './write-vtu.ts';

/** Writes VTK's list of the files that `writeVtu` wrote, with the same options, for some parts. */
export function writePvtu(
  path: string,
  { folder, count }: PartList,
  { zones }: Pick<Mesh, 'zones'>,
  fields: readonly PointField[],
  { isSingle = false, comment = '' } = {},
): void {
  const array = (type: string, name: string, components = 1): string =>
    `<PDataArray type="${type}" Name="${escapeMarkup(name)}" NumberOfComponents="${components}"/>`;
  const type = isSingle ? 'Float32' : 'Float64';
  const lines = [
    '<?xml version="1.0"?>',
    '<VTKFile type="PUnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
    ...(comment ? [`<!-- ${comment} -->`] : []),
    '<PUnstructuredGrid GhostLevel="0">',
    `<PPoints>${array('Float64', 'Points', 3)}</PPoints>`,
    '<PPointData>',
    ...fields.map(({ name, components }) => array(type, name, components)),
    array('Int32', GLOBAL_NODES),
    '</PPointData>',
    ...(zones?.length ? [`<PCellData>${array('Int32', VTU_ZONES.labels)}</PCellData>`] : []),
    ...Array.from(
      { length: count },
      (_, part) => `<Piece Source="${escapeMarkup(folder)}/${partName(part, 'vtu')}"/>`,
    ),
    '</PUnstructuredGrid>',
    '</VTKFile>',
  ];
  writeFileAtomically(path, `${lines.join('\n')}\n`);
}
