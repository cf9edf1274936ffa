import { CORNER_COUNT, elementCount, type Mesh, type Patch } from '../mesh/mesh.ts';
import type { BoundaryDefinition } from './schema/case-schema.ts';
import { missingCondition } from './schema/check-against-mesh.ts';
import { quote, type CaseIssue } from './schema/issue.ts';

const faceCount = (patch: Patch): number => patch.cells.reduce((sum, cells) => sum + cells.length, 0);

/** Numbers the boundary faces, so that a face in two patches has one number. Gives each patch's faces, block after block. */
function numberFaces(mesh: Mesh): { faces: Int32Array[]; count: number } {
  const capacity = mesh.patches.reduce((sum, patch) => sum + faceCount(patch), 0);
  const lastOfCell = new Int32Array(mesh.cells.reduce((sum, block) => sum + elementCount(block), 0)).fill(-1);
  const previous = new Int32Array(capacity);
  const sortedNodes = new Int32Array(4 * capacity);
  const key = new Int32Array(4);
  let count = 0;

  const faces = mesh.patches.map((patch) => {
    const numbers = new Int32Array(faceCount(patch));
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

function keepFaces(patch: Patch, keep: (index: number) => boolean): Patch {
  let first = 0;
  const blocks = patch.faces.map(({ type, nodes }, block) => {
    const start = first;
    first += patch.cells[block].length;
    return {
      faces: { type, nodes: nodes.filter((_, at) => keep(start + Math.floor(at / CORNER_COUNT[type]))) },
      cells: patch.cells[block].filter((_, index) => keep(start + index)),
    };
  });
  const filled = blocks.filter(({ cells }) => cells.length);
  return { name: patch.name, faces: filled.map(({ faces }) => faces), cells: filled.map(({ cells }) => cells) };
}

/**
 * Puts each boundary face in just one patch that has a condition. Where patches overlap the smaller takes the faces,
 * provided that it lies wholly inside the larger or has the same condition. A patch left with no faces needs no condition.
 */
export function assignPatches(mesh: Mesh, boundaries: Readonly<Record<string, BoundaryDefinition>>): { patches: Patch[]; issues: CaseIssue[] } {
  const { faces, count } = numberFaces(mesh);
  const names = mesh.patches.map(({ name }) => name);
  const hasCondition = (patch: number): boolean => Object.hasOwn(boundaries, names[patch]);
  const conditionText = (patch: number): string => JSON.stringify(boundaries[names[patch]]);
  const smallestFirst = [...names.keys()].sort((a, b) => faces[a].length - faces[b].length || Number(hasCondition(b)) - Number(hasCondition(a)));
  const owner = new Int32Array(count).fill(-1);
  const owned = new Int32Array(names.length);
  const issues: CaseIssue[] = [];

  for (const patch of smallestFirst) {
    const shared = new Int32Array(names.length);
    for (const face of faces[patch]) {
      if (owner[face] >= 0) shared[owner[face]]++;
      else {
        owner[face] = patch;
        owned[patch]++;
      }
    }
    if (!hasCondition(patch)) {
      if (owned[patch]) issues.push(missingCondition(names[patch]));
      continue;
    }
    const rival = shared.findIndex((sharedFaces, other) => {
      const isInside = sharedFaces === owned[other] && faces[other].length < faces[patch].length;
      return sharedFaces > 0 && !isInside && hasCondition(other) && conditionText(other) !== conditionText(patch);
    });
    if (rival >= 0) {
      issues.push({
        path: ['boundaries', names[patch]],
        fault: `The patches ${quote(names[patch])} and ${quote(names[rival])} share ${shared[rival]} faces but have different conditions.`,
        remedy: 'Give them the same condition, leave one out, or part them in the mesh.',
      });
    }
  }

  const patches = mesh.patches.flatMap((patch, index) => {
    if (!owned[index]) return [];
    return owned[index] === faces[index].length ? patch : keepFaces(patch, (face) => owner[faces[index][face]] === index);
  });
  return { patches, issues };
}
