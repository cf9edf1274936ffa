import { expect, test } from 'vitest';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import type { Vector3 } from '../../src/post/geometry.ts';
import type { FlowSettings } from '../../src/problem/problem.ts';
import { sceneOfMesh } from '../../src/scene/scene-of-mesh.ts';
import type { Scene, SceneRun } from '../../src/scene/scene.ts';
import { measureSection } from '../../src/scene/section-queries.ts';
import { shapeOf } from '../../src/scene/shape-queries.ts';
import { imagesOf, mirroredGeometry, originalOf } from '../../src/view/mirror.ts';
import { lossBetween } from '../../src/view/sections.ts';
import { cross, minus, vectorAt } from '../../src/view/vectors.ts';

type Formula = (point: number[]) => number | number[];

/** A liquid with a density of 2 whose fields are given. */
function sceneWith(mesh: Mesh, formulas: Record<string, Formula>, axisymmetric = false): Scene {
  const points = Array.from({ length: mesh.nodeCount }, (_, node) => [
    ...mesh.coordinates.subarray(node * mesh.dimension, (node + 1) * mesh.dimension),
  ]);
  const fields = Object.entries(formulas).map(([name, formula]) => {
    const values = Float64Array.from(points.flatMap(formula));
    return { name, unit: '', components: values.length / mesh.nodeCount, values };
  });
  const settings = { freestream: { density: 2 }, axisymmetric } as FlowSettings;
  const run = { folder: 'nowhere', settings, snapshot: { record: {}, fields } } as SceneRun;
  return { ...sceneOfMesh(mesh), run };
}

const across = (scene: Scene, origin: Vector3, normal: Vector3) =>
  measureSection(scene, { kind: 'slice', plane: { origin, normal } });
const exactly = (value: number) => expect.closeTo(value, 11);

test('a slanted slice through mixed cells integrates linear fields exactly', () => {
  const mesh = boxMesh({ cells: 'mixed', divisions: [4, 3, 3], perturbation: 0.1, seed: 3 });
  const scene = sceneWith(mesh, {
    Velocity: ([, y]) => [1 + y, 0, 0],
    Pressure: ([, , z]) => 10 * z,
    Temperature: ([, y]) => 300 + y,
  });
  expect(across(scene, [0.5, 0.5, 0.5], [2, 0, 1])).toMatchObject({
    area: exactly(Math.sqrt(1.25)),
    volumeFlow: exactly(1.5),
    massFlow: exactly(3),
    momentumFlow: [exactly(14 / 3), 0, 0],
    pressure: exactly(5),
    totalTemperature: exactly(300 + 5 / 9),
    means: { Temperature: { byArea: [exactly(300.5)] } },
  });
  expect(across(scene, [0.5, 0.5, 0.5], [-1, 0, 0])!.massFlow).toEqual(exactly(-3));
  expect(measureSection(scene, { kind: 'patch', name: 'xMin' })!.massFlow).toEqual(exactly(3));
  expect(measureSection(scene, { kind: 'patch', name: 'xMax' })!.massFlow).toEqual(exactly(-3));
  expect(across(scene, [2, 0, 0], [1, 0, 0])).toBeNull();
});

test('an axisymmetric slice is of the whole turn, and a loss is on the mean speed', () => {
  const mesh = boxMesh({ cells: 'triangle', divisions: [5, 4], perturbation: 0.1, seed: 1 });
  const formulas = { Velocity: ([, y]) => [3 * (1 - y), 0, 0], Pressure: ([x]) => 100 - 8 * x };
  const scene = sceneWith(mesh, formulas, true);
  const [from, to] = ['xMin', 'xMax'].map((name) =>
    measureSection(scene, { kind: 'patch', name })!,
  );
  expect(across(scene, [0.33, 0, 0], [1, 0, 0])).toMatchObject({
    area: exactly(Math.PI),
    volumeFlow: exactly(Math.PI),
    dynamicPressure: exactly(1),
  });
  expect(lossBetween(from, to)).toMatchObject({
    pressureDrop: exactly(8),
    lossCoefficient: expect.closeTo(8, 1),
  });
});

test('a plane that cuts both legs of a bend gives each', () => {
  const mesh = boxMesh({
    cells: 'quadrilateral',
    divisions: [4, 12],
    map: ([r, turn]) => [(1 + r) * Math.cos(Math.PI * turn), (1 + r) * Math.sin(Math.PI * turn)],
  });
  const scene = sceneWith(mesh, { Velocity: ([x, y]) => [-y, x, 0], Pressure: () => 1 });
  const { volumeFlow, pieces } = across(scene, [0, 1e-6, 0], [0, 1, 0])!;
  expect(volumeFlow).toEqual(exactly(0));
  expect(pieces!.map((piece) => piece.volumeFlow)).toEqual([
    expect.closeTo(-1.5, 5),
    expect.closeTo(1.5, 5),
  ]);
});

test('a revolved wall faces out of the fluid all the way round', () => {
  const scene = sceneOfMesh(boxMesh({ cells: 'quadrilateral', divisions: [3, 2] }));
  const { points, triangles } = shapeOf(scene, {
    kind: 'patch',
    name: 'yMax',
    revolved: true,
  }).geometry;
  for (let first = 0; first < triangles!.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(points, triangles![first + corner]));
    const [, y, z] = cross(minus(b, a), minus(c, a));
    expect(Math.hypot(a[1], a[2])).toEqual(exactly(1));
    expect(y * a[1] + z * a[2]).toBeGreaterThan(0);
  }
});

test('a sector is turned round its wheel, not mirrored, and each copy leads back', () => {
  const middle: Vector3 = [2, 0.3, 5];
  const bounds = { min: middle, max: middle };
  const wheel = { axis: [0, 0, 1], center: [1, 0, 0], count: 5, middle, bounds } as const;
  const sector = { points: Float64Array.from(middle), triangles: Uint32Array.of(0, 1, 2) };
  const copies = imagesOf(sector, [wheel], mirroredGeometry);
  expect(copies).toHaveLength(5);
  copies.forEach(({ points, triangles }, at) => {
    const angle = Math.atan2(0.3, 1) + 0.4 * Math.PI * at;
    const radius = Math.hypot(1, 0.3);
    expect([...points]).toEqual(
      [1 + radius * Math.cos(angle), radius * Math.sin(angle), 5].map(exactly),
    );
    expect([...triangles!]).toEqual([0, 1, 2]);
    expect(originalOf(vectorAt(points, 0), [wheel])).toEqual(middle.map(exactly));
  });
});
