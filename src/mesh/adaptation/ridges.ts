/** The sharp edges and the corners of a 3D core, which the remesher keeps. */
import { tripleAt } from '../layers/triples.ts';
import { SMOOTH_COSINE } from '../refinement/edges.ts';
import { cross, dot, subtract, unit } from '../vectors.ts';
import { footOf } from './bulges.ts';
import type { Core } from './core.ts';
import { Elements } from './elements.ts';

const COPLANAR = 1 - 1e-10;
/** Between planes, an angle of a degree is a crease. */
const LEAST_CREASE = Math.cos(Math.PI / 180);

export function findRidges(core: Core): { ridges: Elements; corners: Set<number> } {
  const { facets, sheets, points } = core;
  const isCap = (facet: number): boolean => sheets[facets.labels[facet]].zoneBelow !== undefined;
  const pointsOf = (facet: number, nodes: readonly number[]): number[][] =>
    nodes.map((node) => tripleAt(points, isCap(facet) ? footOf(core, node) : node));
  const normalOf = (facet: number, nodes = facets.cornersOf(facet)): number[] => {
    const [a, b, c] = pointsOf(facet, nodes);
    return unit(cross(subtract(b, a), subtract(c, a)));
  };
  const isFlat = (node: number): boolean =>
    facets
      .at(node)
      .every((facet, _, [first]) => Math.abs(dot(normalOf(facet), normalOf(first))) > COPLANAR);

  const hasLayers = (facet: number): boolean =>
    isCap(facet) && facets.cornersOf(facet).some((node) => footOf(core, node) !== node);

  function isRidge(a: number, b: number, pair: readonly number[]): boolean {
    if (pair.length !== 2 || facets.labels[pair[0]] !== facets.labels[pair[1]]) return true;
    if (hasLayers(pair[0]) !== hasLayers(pair[1])) return true;
    const [p, q] = pair.map((facet) => facets.cornersOf(facet).find((n) => n !== a && n !== b)!);
    const cosine = dot(normalOf(pair[0], [a, b, p]), normalOf(pair[1], [b, a, q]));
    return cosine < SMOOTH_COSINE || (cosine < LEAST_CREASE && isFlat(p) && isFlat(q));
  }

  const ridges = new Elements(2);
  for (const facet of facets) {
    facets.cornersOf(facet).forEach((a, k, nodes) => {
      const b = nodes[(k + 1) % 3];
      const pair = facets.around(a, b);
      if (facet === Math.min(...pair) && isRidge(a, b, pair)) ridges.add([a, b], 0);
    });
  }

  const sheetsAt = (ridge: number): string => {
    const [a, b] = ridges.cornersOf(ridge);
    return facets
      .around(a, b)
      .map((facet) => facets.labels[facet])
      .sort()
      .join();
  };
  function isCorner(node: number): boolean {
    const at = ridges.at(node);
    if (at.length !== 2 || sheetsAt(at[0]) !== sheetsAt(at[1])) return true;
    const [p, q] = at.map((ridge) => ridges.cornersOf(ridge).find((other) => other !== node)!);
    const [before, here, after] = [p, node, q].map((each) => tripleAt(points, each));
    return dot(unit(subtract(here, before)), unit(subtract(after, here))) < SMOOTH_COSINE;
  }
  const corners = new Set([...ridges].flatMap((ridge) => ridges.cornersOf(ridge)).filter(isCorner));
  return { ridges, corners };
}
