import type { Mesh } from '../mesh/mesh.ts';
import type { Scene } from './scene.ts';

const derivations = new WeakMap<Mesh, Map<unknown, unknown>>();

/** What is derived from a mesh is kept for as long as the mesh is. */
export function sceneOfMesh(mesh: Mesh, report: Scene['report'] = () => {}): Scene {
  const known = derivations.get(mesh) ?? new Map<unknown, unknown>();
  derivations.set(mesh, known);
  function derived<Result>(derive: (mesh: Mesh) => Result): Result {
    if (!known.has(derive)) known.set(derive, derive(mesh));
    return known.get(derive) as Result;
  }
  return { mesh, derived, report };
}
