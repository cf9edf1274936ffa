import type { Field } from '../../kernel/loop.ts';
import type { Mesh, NodeSet } from '../../mesh/mesh.ts';
import type { EdgeScheme } from '../../physics/edge-schemes.ts';
import { rowGeometry } from '../parts/layout.ts';
import type { Part } from '../parts/part.ts';
import { anywhere } from '../scope.ts';

/**
 * The κ of density and pressure at each row, on a hybrid dual where tetrahedra meet other cells.
 * The truncation error jumps there, which sets off a zigzag in the pressure that a high κ hardly
 * damps. So the tetrahedra and the first nodes beyond them take Fromm's κ of 0. The velocity keeps
 * the scheme's κ, and so do wall layers, whose gradients are too poor to lean on.
 */
export function interfaceKappas(
  part: Part<NodeSet & Partial<Pick<Mesh, 'cells'>>>,
  scheme: EdgeScheme,
): Field | undefined {
  const { mesh, dual, rowOfNode, nodeOfRow } = part.layout;
  const { graph } = rowGeometry(part.layout);
  const isPlain = scheme.flux === 'states' && scheme.variables === 'state' && !scheme.cubic;
  const tetrahedra = mesh.cells?.find(({ type }) => type === 'tetrahedron')?.nodes;
  if (!isPlain || scheme.kappa <= 0 || !tetrahedra) return undefined;
  const ends = dual.interfaces?.edges ?? [];
  if (!anywhere(part.scope, ends.length > 0)) return undefined;

  const kappas = part.ownField(1, nodeOfRow.length);
  // A rank cannot see all that a ghost's κ depends on.
  part.team.exchanges?.add(kappas);
  const { values } = kappas;
  values.fill(scheme.kappa);
  for (let i = 0; i < tetrahedra.length; i++) values[rowOfNode[tetrahedra[i]]] = 0;
  for (const node of new Set(ends)) {
    for (let link = graph.start[node]; link < graph.start[node + 1]; link++) {
      values[rowOfNode[graph.neighbours[link]]] = 0;
    }
  }
  return kappas;
}
