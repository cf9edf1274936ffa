/**
 * Where the pressure jumps across faces inside the mesh. The nodes on them have the mean of the two
 * sides' pressures, so each edge that leaves them carries half of the jump.
 */
import { faceNormals } from '../../../mesh/geometry.ts';
import { CORNER_COUNT, type Mesh } from '../../../mesh/mesh.ts';
import { add, dot, norm, scale, unit } from '../../../mesh/vectors.ts';
import { shareOf } from '../../parts/layout.ts';
import type { Part } from '../../parts/part.ts';
import { stepOfEdge } from './shares.ts';

/** An edge at a smaller angle than this to the faces runs on beside their rim. */
const IN_PLANE = 0.02;

export interface JumpGeometry {
  readonly area: number;
  /** For each row in the part's scope that is on the faces, the directed area that counts. */
  readonly pieces: ReadonlyMap<number, readonly number[]>;
  /** This thread's edges that leave the faces, with the share of the jump from their first end. */
  readonly edges: readonly { edge: number; share: number; normal: readonly number[] }[];
}

/** Without a direction, a face is turned to agree with those that came before it at its nodes. */
function rowAreasOf(
  part: Part,
  name: string,
  direction?: readonly number[],
): Map<number, number[]> {
  const { mesh, rowOfNode } = part.layout;
  const { dimension } = mesh;
  const areas = new Map<number, number[]>();
  for (const block of facesNamed(mesh, name)) {
    const count = CORNER_COUNT[block.type];
    const normals = faceNormals(mesh, block);
    block.nodes.forEach((node, at) => {
      const face = Math.floor(at / count);
      const radiusAt = (corner: number): number => mesh.coordinates[2 * block.nodes[corner] + 1];
      const girth = part.sections ? 0.5 * Math.PI * (3 * radiusAt(at) + radiusAt(at ^ 1)) : 1;
      const area = [...normals.subarray(face * dimension, (face + 1) * dimension)];
      const before = areas.get(rowOfNode[node]) ?? scale(area, 0);
      const sign = dot(area, direction ?? before) < 0 ? -1 : 1;
      areas.set(rowOfNode[node], add(before, scale(area, (sign * girth) / count)));
    });
  }
  return areas;
}

const facesNamed = (mesh: Mesh, name: string) =>
  mesh.innerFaces?.find((faces) => faces.name === name)?.faces ?? [];

/** The team calls it together. */
export function jumpGeometry(
  part: Part,
  name: string,
  direction?: readonly number[],
): JumpGeometry {
  const { from, to, faces, range } = part.edges;
  const rowAreas = rowAreasOf(part, name, direction);
  const edges: { edge: number; share: number; normal: number[] }[] = [];
  const counted = (row: number): number => shareOf(part.layout, part.layout.nodeOfRow[row]);
  let carried = 0;
  for (let edge = 0; edge < range.end; edge++) {
    const ends = [rowAreas.get(from[edge]), rowAreas.get(to[edge])];
    const onFaces = ends[0] ?? ends[1];
    if (!onFaces || (ends[0] && ends[1])) continue;
    const normal = unit(onFaces);
    const sine = dot(unit(stepOfEdge(part, edge)), normal);
    if (Math.abs(sine) < IN_PLANE) continue;
    const share = 0.5 * Math.sign(sine);
    edges.push({ edge, share, normal });
    const record = [...faces.values.subarray(edge * faces.width, (edge + 1) * faces.width)];
    const ownEnds = 0.5 * (counted(from[edge]) + (part.owns(to[edge]) ? counted(to[edge]) : 0));
    carried += ownEnds * share * record[part.dimension] * dot(normal, record);
  }
  // At a free rim the duals reach beyond the faces. The whole force is still the jump times their area.
  const pieces = new Map(
    [...rowAreas]
      .filter(([row]) => part.scope.has(row) && counted(row))
      .map(([row, own]) => [row, scale(own, counted(row))]),
  );
  const [area] = part.scope.total([
    [...pieces.values()].reduce((total, own) => total + norm(own), 0),
  ]);
  const factor = area / part.team.sum([carried])[0];
  return { area, pieces, edges: edges.map((own) => ({ ...own, share: factor * own.share })) };
}
