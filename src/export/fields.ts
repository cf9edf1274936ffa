import { sample, type Stencils } from '../post/geometry.ts';
import { fieldOf } from '../scene/lookups.ts';
import type { Scene } from '../scene/scene.ts';
import type { PointField } from '../problem/results.ts';
import { mapOfField } from '../text/outputs.ts';

/** A field as every export has it. */
export interface ExportField extends Omit<PointField, 'values'> {
  at(stencils: Stencils): Float64Array;
}

/** Points are sampled and written this many at a time. */
export const CHUNK = 1 << 14;
const NEGLIGIBLE_WEIGHT = 1e-6;

export function* chunksOf({ width, nodes, weights }: Stencils): Generator<Stencils> {
  for (let at = 0; at < nodes.length; at += CHUNK * width) {
    yield {
      width,
      nodes: nodes.subarray(at, at + CHUNK * width),
      weights: weights.subarray(at, at + CHUNK * width),
    };
  }
}

/** The fields of these names, or else all. A bare mesh has none. */
export function chosenFields(scene: Scene, names?: readonly string[]): readonly PointField[] {
  return names
    ? [...new Set(names)].map((name) => fieldOf(scene, name))
    : ((scene.cut ?? scene.run?.snapshot)?.fields ?? []);
}

function wallFlags({ mesh, run }: Scene, types: readonly (string | undefined)[]): Uint8Array {
  const flags = new Uint8Array(mesh.nodeCount);
  const walls = mesh.patches.filter((_, index) =>
    types.includes(run?.settings.boundaries[index].condition.type),
  );
  for (const { nodes } of walls.flatMap(({ faces }) => faces)) {
    for (const node of nodes) flags[node] = 1;
  }
  return flags;
}

/**
 * A wall's field is zero off the wall. Interpolated, it would fade across the first cell, and look
 * like a value there.
 */
export function exportFields(scene: Scene, fields: readonly PointField[]): ExportField[] {
  const isOnNoSlipWall = wallFlags(scene, ['wall']);
  const isOnAnyWall = wallFlags(scene, ['wall', 'slip']);
  return fields.map(({ values, ...field }) => ({
    ...field,
    at(stencils) {
      const { width, nodes, weights } = stencils;
      const isOnWall = mapOfField(field.name) ? isOnAnyWall : isOnNoSlipWall;
      const sampled = sample(stencils, values, field.components);
      for (let k = 0; field.wallOnly && k < nodes.length; k++) {
        const first = Math.floor(k / width) * field.components;
        if (weights[k] > NEGLIGIBLE_WEIGHT && !isOnWall[nodes[k]]) {
          sampled.fill(0, first, first + field.components);
        }
      }
      return sampled;
    },
  }));
}
