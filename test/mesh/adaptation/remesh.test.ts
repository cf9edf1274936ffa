import { describe, expect, test } from 'vitest';
import { adaptMesh } from '../../../src/mesh/adaptation/adapt-mesh.ts';
import { boxMesh } from '../../../src/mesh/generators/box.ts';
import { cellVolumes } from '../../../src/mesh/geometry.ts';
import { curvedLayer, planarLayer, unitShare } from './metrics.ts';

const sum = (values: Float64Array): number => values.reduce((a, b) => a + b, 0);

describe.each([
  ['a planar layer', planarLayer],
  ['a curved layer', curvedLayer],
])('remeshing to %s', (_, metricOf) => {
  test.each([
    ['square', 'triangle', [4, 4], 0.06],
    ['cube', 'tetrahedron', [3, 3, 3], 0.25],
  ] as const)('gives a %s edges of unit length', (__, cells, divisions, size) => {
    const metric = metricOf(divisions.length, size);
    const first = boxMesh({ cells, divisions, perturbation: 0.1 });
    const mesh = adaptMesh(first, metric);
    const volumes = cellVolumes(mesh);
    expect(unitShare(mesh, metric)).toBeGreaterThan(0.95);
    expect(Math.min(...volumes)).toBeGreaterThan(0);
    expect(sum(volumes)).toBeCloseTo(1, 12);
    expect(mesh.warnings).toEqual([]);
    expect(mesh.patches.map(({ name }) => name)).toEqual(first.patches.map(({ name }) => name));
  });
});
