import { CORNER_COUNT, type Mesh } from '../mesh/mesh.ts';
import { totalCount } from '../mesh/shapes.ts';
import type { BoundaryRegion } from './schema/region-owners.ts';

/** Numbers the boundary faces, so that a face in two patches has one number. Gives each patch's faces, block after block. */
function numberFaces(mesh: Mesh): { faces: Int32Array[]; count: number } {
  const capacity = mesh.patches.reduce((sum, patch) => sum + totalCount(patch.faces), 0);
  const lastOfCell = new Int32Array(totalCount(mesh.cells)).fill(-1);
  const previous = new Int32Array(capacity);
  const sortedNodes = new Int32Array(4 * capacity);
  const key = new Int32Array(4);
  let count = 0;

  const faces = mesh.patches.map((patch) => {
    const numbers = new Int32Array(totalCount(patch.faces));
    let next = 0;
    patch.faces.forEach(({ type, nodes }, block) => {
      const corners = CORNER_COUNT[type];
      patch.cells[block].forEach((cell, index) => {
        key.fill(-1).set(nodes.subarray(index * corners, (index + 1) * corners));
        key.sort();
        let face = lastOfCell[cell];
        while (face >= 0 && key.some((node, at) => node !== sortedNodes[4 * face + at])) face = previous[face];
        if (face < 0) {
          face = count++;
          sortedNodes.set(key, 4 * face);
          previous[face] = lastOfCell[cell];
          lastOfCell[cell] = face;
        }
        numbers[next++] = face;
      });
    });
    return numbers;
  });
  return { faces, count };
}

/** Groups the boundary faces by the patches that they are in. Also gives the region of each face of each patch. */
export function boundaryRegions(mesh: Mesh): { regions: BoundaryRegion[]; regionsOfFaces: Int32Array[] } {
  const { faces, count } = numberFaces(mesh);
  const regions = [{ patches: [] as number[], faceCount: count }];
  const regionOf = new Int32Array(count);
  faces.forEach((numbers, patch) => {
    const splitOff = new Map<number, number>();
    for (const face of numbers) {
      const from = regionOf[face];
      const to = splitOff.get(from) ?? regions.push({ patches: [...regions[from].patches, patch], faceCount: 0 }) - 1;
      splitOff.set(from, to);
      regions[from].faceCount--;
      regions[to].faceCount++;
      regionOf[face] = to;
    }
  });
  return { regions, regionsOfFaces: faces.map((numbers) => numbers.map((face) => regionOf[face])) };
}
