/** The coarse meshes that the adaptations begin from. */
import { adaptMesh } from '../../src/mesh/adaptation/adapt-mesh.ts';
import type { MetricField } from '../../src/mesh/adaptation/workpiece.ts';
import { assembleMesh } from '../../src/mesh/assembly/assemble-mesh.ts';
import { fourDigitSection } from '../../src/mesh/generators/sections.ts';
import { wingMesh } from '../../src/mesh/generators/wing.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { scale, unit } from '../../src/mesh/vectors.ts';
import { sizesAlong } from '../../test/mesh/adaptation/metrics.ts';

const isotropic = (
  dimension: number,
  sizeAt: (x: number, y: number, z: number) => number,
): MetricField =>
  sizesAlong(dimension, (...point) => ({ angle: 0, sizes: new Array(3).fill(sizeAt(...point)) }));

/** Round triangles, graded from an aerofoil's two edges, in place of a C-grid's cells. */
export const trianglesAround = (grid: Mesh): Mesh =>
  adaptMesh(
    grid,
    isotropic(2, (x, y) => 0.002 + 0.15 * Math.min(Math.hypot(x, y), Math.hypot(x - 1, y))),
  );

/** Six blocks of hexahedra, from a sphere of diameter 1 to one of diameter 50. */
function shells(cells: number, layers: number): Mesh {
  const numbers = new Map<string, number>();
  const points: number[] = [];
  function nodeAt(onCube: readonly number[], level: number): number {
    const key = `${onCube} ${level}`;
    const radius = 0.5 + (24.5 * Math.expm1(0.3 * level)) / Math.expm1(0.3 * layers);
    const way = unit(onCube.map((k) => Math.tan((Math.PI / 2) * (k / cells - 0.5))));
    if (!numbers.has(key)) numbers.set(key, points.push(...scale(way, radius)) / 3 - 1);
    return numbers.get(key)!;
  }
  const hexahedra: number[] = [];
  const wall: number[] = [];
  const far: number[] = [];
  for (let face = 0; face < 6 * cells ** 2; face++) {
    const side = face % 6;
    const i = Math.floor(face / 6) % cells;
    const j = Math.floor(face / 6 / cells);
    const square = [
      [i, j],
      [i + 1, j],
      [i + 1, j + 1],
      [i, j + 1],
    ].map(([u, v]) =>
      [0, 1, 2].map((axis) => (side < 3 ? [v, u, 0] : [u, v, cells])[(axis + side) % 3]),
    );
    const level = (k: number): number[] => square.map((corner) => nodeAt(corner, k));
    for (let k = 0; k < layers; k++) hexahedra.push(...level(k), ...level(k + 1));
    wall.push(...level(0));
    far.push(...level(layers));
  }
  const blocks = [
    { type: 'hexahedron', nodes: Int32Array.from(hexahedra), groups: [] },
    { type: 'quadrilateral', nodes: Int32Array.from(wall), groups: ['sphere'] },
    { type: 'quadrilateral', nodes: Int32Array.from(far), groups: ['farfield'] },
  ] as const;
  return assembleMesh({ points: Float64Array.from(points), blocks, groupOrder: [] }, 'sphere');
}

/** Prisms on a sphere, and tetrahedra that grow away from it. */
export const sphereOnPrisms = (): Mesh =>
  adaptMesh(
    shells(6, 24),
    isotropic(3, (...point) => 0.13 + 0.4 * Math.max(0, Math.hypot(...point) - 0.6)),
    { walls: ['sphere'] },
  );

/** Half a wing with the planform of the ONERA M6, in hexahedra. */
export const sweptWing = (): Mesh =>
  wingMesh({
    section: fourDigitSection(0.1),
    rootChord: 0.806,
    tipChord: 0.45,
    semiSpan: 1.196,
    sweep: 30,
    chordCells: 18,
    spanCells: 7,
    layers: 11,
    firstHeight: 0.02,
    farField: 8,
  });
