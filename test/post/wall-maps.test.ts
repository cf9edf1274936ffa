import { expect, test } from 'vitest';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { evenedAlongWalls, usualSizeOf } from '../../src/post/wall-maps.ts';

const mesh = boxMesh({ cells: 'quadrilateral', divisions: [20, 2] });
const xOf = (node: number): number => mesh.coordinates[2 * node];
const onFloor = (value: (x: number) => number): Float64Array =>
  new Float64Array(mesh.nodeCount).map((_, node) =>
    mesh.coordinates[2 * node + 1] === 0 ? value(xOf(node)) : 0,
  );
const upwards = new Float64Array(3 * mesh.nodeCount).map((_, at) => Number(at % 3 === 1));
const zigzag = onFloor((x) => 1 + x + 5 * Math.cos(20 * Math.PI * x));

test('evening a wall takes out a zigzag and leaves a slope', () => {
  const values = evenedAlongWalls(mesh, { areas: onFloor(() => 1), normals: upwards }, zigzag);
  const smooth = onFloor((x) => 1 + x);
  const inside = [...values.keys()].filter((node) => Math.abs(xOf(node) - 0.5) < 0.39);
  for (const node of inside) expect(values[node]).toBeCloseTo(smooth[node], 12);
});

test('it keeps the integral on uneven faces, and does not reach across a sharp edge', () => {
  const areas = onFloor((x) => 1 + 30 * x ** 3);
  const normals = upwards.map((part, at) => (xOf(Math.floor(at / 3)) > 0.51 ? -part : part));
  const values = evenedAlongWalls(mesh, { areas, normals }, zigzag);
  const ahead = (density: Float64Array): number =>
    density.reduce((sum, value, node) => sum + (xOf(node) > 0.51 ? 0 : areas[node] * value), 0);
  expect(ahead(values)).toBeCloseTo(ahead(zigzag), 10);
});

test('the usual size passes over a peak on a sliver of the wall, however many nodes it has', () => {
  const areas = onFloor((x) => (x < 0.5 ? 1e-3 : 1));
  const density = onFloor((x) => (x < 0.5 ? 1e6 : -2));
  expect(usualSizeOf({ areas, normals: upwards }, density)).toBe(2);
});
