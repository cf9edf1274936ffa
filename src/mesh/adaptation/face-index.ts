import { labelMembers, zoneLabels, type ZoneLabels } from '../assembly/zones.ts';
import { buildFaceTable, faceCorners, findFace, type FaceTable } from '../face-table.ts';
import { CORNER_COUNT, type Mesh } from '../mesh.ts';
import { cellAt } from '../shapes.ts';

/** Finds the faces of a mesh by their nodes, with their cells and their names. */
export class FaceIndex {
  readonly mesh: Mesh;
  readonly table: FaceTable;
  readonly zones: ZoneLabels;
  /** The combinations of patches and inner faces, by slot of the table. */
  private readonly groups: ZoneLabels;
  /** The corners of each named face, wound as its group winds it. */
  readonly named = new Map<number, number[]>();

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.table = buildFaceTable(mesh);
    this.zones = zoneLabels(mesh);
    const members = [...mesh.patches, ...(mesh.innerFaces ?? [])].map(({ name, faces }) => {
      const slots = faces.flatMap(({ type, nodes }) => {
        const count = CORNER_COUNT[type];
        return Array.from({ length: nodes.length / count }, (_, face) => {
          const corners = [...nodes.subarray(face * count, (face + 1) * count)];
          const slot = this.find(corners);
          this.named.set(slot, corners);
          return slot;
        });
      });
      return { name, cells: Int32Array.from(slots) };
    });
    this.groups = labelMembers(this.table.owners.length, members);
  }

  /** The first slot of a face, or -1 if no cell has it. */
  find(corners: readonly number[]): number {
    return findFace(this.table, Int32Array.from(corners), 0, corners.length);
  }

  groupsOf(corners: readonly number[]): readonly string[] {
    const slot = this.find(corners);
    return slot < 0 ? [] : this.groups.names[this.groups.labels[slot]];
  }

  /** The one or two cells that have a face. */
  cellsAt(corners: readonly number[]): number[] {
    const { owners, mates } = this.table;
    const slot = this.find(corners);
    return slot < 0 ? [] : [slot, mates[slot]].filter((s) => s >= 0).map((s) => owners[s] >> 3);
  }

  cornersOf(slot: number): number[] {
    return faceCorners(this.mesh.cells, this.table.owners[slot]);
  }

  nodesOf(cell: number): number[] {
    return [...cellAt(this.mesh.cells, cell).nodes];
  }
}
