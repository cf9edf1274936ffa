import type { Mesh } from '../../src/mesh/mesh.ts';
import { sceneOfMesh } from '../../src/scene/scene-of-mesh.ts';
import type { Scene, SceneRun } from '../../src/scene/scene.ts';
import type { PointField } from '../../src/problem/results.ts';
import { linear, nodalField } from '../post/meshes.ts';

export const AWKWARD_NAMES = ['<b>out/let</b>', '=walls, 1', 'Entrée'];
export const velocityAt = ([x, y, z = 0]: readonly number[]): number[] => [
  1 + y,
  2 * z - x,
  0.5 * z,
];

/**
 * A box with linear fields, which every export must reproduce. Its first three patches are walls
 * with awkward names.
 */
export function linearScene(box: Mesh): Scene {
  const mesh = {
    ...box,
    patches: box.patches.map((patch, index) => ({
      ...patch,
      name: AWKWARD_NAMES[index] ?? patch.name,
    })),
  };
  const friction = new Float64Array(mesh.nodeCount);
  for (const { nodes } of mesh.patches.slice(0, 3).flatMap(({ faces }) => faces)) {
    for (const node of nodes) friction[node] = 7;
  }
  const fields: PointField[] = [
    { name: 'Density', unit: 'kg/m³', components: 1, values: nodalField(mesh, linear) },
    { name: 'Velocity', unit: 'm/s', components: 3, values: nodalField(mesh, velocityAt) },
    { name: 'Cf', unit: '', components: 1, wallOnly: true, values: friction },
  ];
  const boundaries = mesh.patches.map(({ name }, index) => ({
    name,
    condition: { type: index < 3 ? 'wall' : 'farfield' },
  }));
  const settings = {
    model: 'laminar',
    boundaries,
    reference: { dragDirection: [1, 0, 0], pitchAxis: [0, 1, 0] },
  };
  return {
    ...sceneOfMesh(mesh),
    run: {
      folder: 'box',
      settings,
      snapshot: { record: { iteration: 1 }, fields },
    } as unknown as SceneRun,
  };
}
