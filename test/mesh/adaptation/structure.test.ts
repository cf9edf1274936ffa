import { describe, expect, test } from 'vitest';
import { planformOf, wingOptions } from '../../../src/case/schema/wing-options.ts';
import { adaptMesh } from '../../../src/mesh/adaptation/adapt-mesh.ts';
import { divideLevels, sameLevels } from '../../../src/mesh/adaptation/columns.ts';
import { FaceIndex } from '../../../src/mesh/adaptation/face-index.ts';
import { findStacks } from '../../../src/mesh/adaptation/stacks.ts';
import type { MetricField } from '../../../src/mesh/adaptation/workpiece.ts';
import { assembleMesh } from '../../../src/mesh/assembly/assemble-mesh.ts';
import { disassembleMesh } from '../../../src/mesh/assembly/disassemble.ts';
import { boxMesh, type BoxOptions } from '../../../src/mesh/generators/box.ts';
import { nacaOutline } from '../../../src/mesh/generators/naca.ts';
import { revolvedWingMesh } from '../../../src/mesh/generators/revolved-wing.ts';
import { fourDigitSection } from '../../../src/mesh/generators/sections.ts';
import { wingSizes } from '../../../src/mesh/generators/wing-sizes.ts';
import { cellVolumes, centreOf, faceNormals, vectorLengths } from '../../../src/mesh/geometry.ts';
import { addLayers } from '../../../src/mesh/layers/add-layers.ts';
import type { Mesh } from '../../../src/mesh/mesh.ts';
import { pointOf } from '../../../src/mesh/node-images.ts';
import { distanceBetween } from '../../../src/mesh/refinement/edges.ts';
import { cellAt, totalCount } from '../../../src/mesh/shapes.ts';
import { coarseAerofoil } from '../../studies/aerofoil.ts';
import { sizesAlong } from './metrics.ts';

const sum = (values: Iterable<number>): number => [...values].reduce((a, b) => a + b, 0);

/** Cells of about the size h, which are smaller towards the origin. */
const graded = (dimension: number, h: number): MetricField =>
  sizesAlong(dimension, (x, y) => {
    const size = h * (0.6 + 0.4 * Math.hypot(x, y));
    return { angle: 0.4, sizes: [size, 1.3 * size, size] };
  });

const areasOf = (mesh: Mesh): Record<string, string> =>
  Object.fromEntries(
    mesh.patches.map(({ name, faces }) => {
      const areas = faces.flatMap((block) => [
        ...vectorLengths(faceNormals(mesh, block), mesh.dimension),
      ]);
      return [name, sum(areas).toFixed(10)];
    }),
  );

function pointsOn(mesh: Mesh, patch: string): number[][] {
  const { faces } = mesh.patches.find(({ name }) => name === patch)!;
  return [...new Set(faces.flatMap(({ nodes }) => [...nodes]))].map((node) => pointOf(mesh, node));
}

const stacksOf = (mesh: Mesh, wall: string) =>
  findStacks(new FaceIndex(mesh), [wall], true).filter(({ cells }) => cells.length > 0);

const wallOf = ({ length }: readonly number[]): string => (length === 2 ? 'yMin' : 'zMin');

/** Its cells crowd towards the lower side of the last axis. */
const crowded = (cells: BoxOptions['cells'], divisions: readonly number[]): Mesh =>
  boxMesh({
    cells,
    divisions,
    map: (point) => point.with(-1, Math.expm1(6 * point.at(-1)!) / Math.expm1(6)),
  });

test.each([
  ['quadrilateral', [6, 6]],
  ['mixed', [6, 6]],
  ['hexahedron', [3, 3, 3]],
  ['prism', [3, 3, 3]],
  ['mixed', [4, 3, 3]],
] as const)('%s cells in %j become simplices that fill the same box', (cells, divisions) => {
  const first = boxMesh({ cells, divisions, perturbation: 0.1 });
  const mesh = adaptMesh(first, graded(divisions.length, 0.2), { nodes: 400 });
  expect(mesh.cells.map(({ type }) => type)).toEqual([divisions[2] ? 'tetrahedron' : 'triangle']);
  expect(mesh.nodeCount).toBeLessThanOrEqual(400);
  expect(mesh.nodeCount).toBeGreaterThan(320);
  expect(sum(cellVolumes(mesh))).toBeCloseTo(1, 12);
  expect([areasOf(mesh), mesh.warnings]).toEqual([areasOf(first), []]);
});

describe('wall layers', () => {
  test.each([
    ['layers', [4, 12]],
    ['quadrilateral', [4, 12]],
    ['layers', [3, 3, 12]],
    ['hexahedron', [3, 3, 12]],
  ] as const)('of %s in %j are refined along the wall and across it', (cells, divisions) => {
    const first = crowded(cells, divisions);
    const wall = wallOf(divisions);
    const [before] = findStacks(new FaceIndex(first), [wall], false);
    const depth = before.cells.length;
    const levels = divideLevels(sameLevels(depth), new Array<number>(depth).fill(2));
    const mesh = adaptMesh(first, graded(first.dimension, 0.17), { walls: [wall], levels });
    const stacks = stacksOf(mesh, wall);
    expect(depth).toBeGreaterThan(3);
    expect(stacks.length).toBe(totalCount(mesh.patches.find(({ name }) => name === wall)!.faces));
    expect(stacks.length).toBeGreaterThan(stacksOf(first, wall).length);
    const [foot, above] = before.columns[0];
    for (const column of stacks.flatMap(({ columns }) => columns)) {
      expect(column.length).toBe(2 * depth + 1);
      expect(distanceBetween(mesh, column[0], column[2])).toBeCloseTo(
        distanceBetween(first, foot, above),
        10,
      );
    }
    expect(sum(cellVolumes(mesh))).toBeCloseTo(1, 12);
    expect([areasOf(mesh), mesh.warnings]).toEqual([areasOf(first), []]);
  });

  test.each([
    ['triangle', [6, 6]],
    ['tetrahedron', [4, 4, 4]],
  ] as const)('that turn a corner over each %s stay on both walls', (cells, divisions) => {
    const patches = ['xMin', 'yMin'];
    const { mesh: first } = addLayers(boxMesh({ cells, divisions }), { patches, first: 0.004 });
    const mesh = adaptMesh(first, graded(first.dimension, divisions[2] ? 0.18 : 0.1), {
      walls: patches,
    });
    for (const wall of patches) {
      expect(stacksOf(mesh, wall).length).toBeGreaterThan(stacksOf(first, wall).length);
    }
    expect(sum(cellVolumes(mesh))).toBeCloseTo(1, 12);
    expect([areasOf(mesh), mesh.warnings]).toEqual([areasOf(first), []]);
  });

  test.each([
    ['quadrilateral', [6, 12]],
    ['hexahedron', [6, 2, 12]],
  ] as const)('of a %s grid may end where the wall does', (cells, divisions) => {
    const raw = disassembleMesh(crowded(cells, divisions));
    const floor = raw.blocks.find(({ groups }) => groups.includes(wallOf(divisions)))!;
    const corners = divisions[2] ? 4 : 2;
    const isAft = (at: number): boolean =>
      floor.nodes
        .subarray(at - (at % corners), at - (at % corners) + corners)
        .every((node) => raw.points[3 * node] > 0.3);
    const blocks = [
      ...raw.blocks.filter((block) => block !== floor),
      { ...floor, nodes: floor.nodes.filter((_, at) => !isAft(at)) },
      { ...floor, nodes: floor.nodes.filter((_, at) => isAft(at)), groups: ['plate'] },
    ];
    const first = assembleMesh({ ...raw, blocks }, 'plate');
    const depth = findStacks(new FaceIndex(first), ['plate'], false)[0].cells.length;
    const levels = divideLevels(sameLevels(depth), new Array<number>(depth).fill(2));
    const mesh = adaptMesh(first, graded(first.dimension, 0.15), { walls: ['plate'], levels });
    const stacks = stacksOf(mesh, 'plate');
    const onEdge = (each: Mesh): number =>
      pointsOn(each, 'plate').filter(([x]) => x < 1 / 3 + 1e-9).length;
    expect(stacks.length).toBeGreaterThanOrEqual(stacksOf(first, 'plate').length);
    expect(Math.max(...stacks.map(({ cells }) => cells.length))).toBe(2 * depth);
    expect(onEdge(mesh)).toBeGreaterThanOrEqual(divisions[2] ? 2 * onEdge(first) : 1);
    expect(sum(cellVolumes(mesh))).toBeCloseTo(1, 12);
    expect([areasOf(mesh), mesh.warnings]).toEqual([areasOf(first), []]);
  });
});

test('layers on two walls of a grid leave the corner between them to tetrahedra', () => {
  const towards = (share: number): number => Math.expm1(6 * share) / Math.expm1(6);
  const first = boxMesh({
    cells: 'hexahedron',
    divisions: [2, 9, 9],
    map: ([x, y, z]) => [x, towards(y), towards(z)],
  });
  const walls = ['yMin', 'zMin'];
  const mesh = adaptMesh(first, graded(3, 0.25), { walls });
  for (const wall of walls) expect(stacksOf(mesh, wall).length).toBeGreaterThan(8);
  expect(sum(cellVolumes(mesh))).toBeCloseTo(1, 12);
  expect([areasOf(mesh), mesh.warnings]).toEqual([areasOf(first), []]);
});

test.for([
  ['sharp', {}],
  ['blunt', { tip: 0.4, sweep: 35, dihedral: 5, twist: -3 }],
] as const)(
  'the layers of a C-O grid taper off at a %s trailing edge',
  { tags: 'long' },
  ([edge, given]) => {
    const planform = planformOf(wingOptions.parse({ span: 6, root: 1, reynolds: 1e6, ...given }));
    const sizing = { viscousLength: 2e-5, fineness: 0.75 };
    const first = revolvedWingMesh(wingSizes(nacaOutline('2412', edge), planform, sizing));
    const metric = sizesAlong(3, (x, y, z) => {
      const size = 0.15 + (0.6 * Math.hypot(x - 1, Math.max(y - 3, 0), z) ** 2) / 20;
      return { angle: 0, sizes: [size, 3 * size, size] };
    });
    const mesh = adaptMesh(first, metric, { walls: ['wing'] });
    expect(mesh.nodeCount).toBeLessThan(first.nodeCount);
    expect(stacksOf(mesh, 'wing').length).toBeGreaterThan(100);
    expect(Number(areasOf(mesh).wing) / Number(areasOf(first).wing)).toBeCloseTo(1, 1.5);
    expect(mesh.patches.map(({ name }) => name)).toEqual(first.patches.map(({ name }) => name));
  },
);

describe('new wall nodes', () => {
  test('lie on an aerofoil, whose trailing edge stays sharp', () => {
    const first = coarseAerofoil(56);
    const metric = sizesAlong(2, (x, y) => {
      const size =
        0.004 + 0.3 * Math.hypot(Math.max(-x, x - 1, 0), Math.max(Math.abs(y) - 0.06, 0));
      return { angle: 0, sizes: [size, size] };
    });
    const points = pointsOn(adaptMesh(first, metric), 'airfoil');
    const section = fourDigitSection(0.12);
    const gaps = points.filter(([x]) => x > 0.02).map(([x, y]) => Math.abs(y) - section(x));
    expect(points.length).toBeGreaterThan(400);
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(2e-6);
    expect(Math.max(...points.map(([x]) => x))).toBeCloseTo(1, 12);
  });

  const bent = boxMesh({
    cells: 'tetrahedron',
    divisions: [2, 5, 3],
    map: ([r, turn, z]) => [(1 + r) * Math.cos(turn), (1 + r) * Math.sin(turn), z],
  });
  const strayOf = (mesh: Mesh): number =>
    Math.max(...pointsOn(mesh, 'xMin').map(([x, y]) => Math.abs(Math.hypot(x, y) - 1)));

  test('lie on a cylinder ten times as closely as the old faces, and ends stay flat', () => {
    const mesh = adaptMesh(bent, graded(3, 0.14));
    expect(strayOf(mesh)).toBeLessThan((1 - Math.cos(0.1)) / 10);
    expect(pointsOn(mesh, 'zMin').every(([, , z]) => Math.abs(z) < 1e-12)).toBe(true);
  });

  test('lie on the true surface where that is known', () => {
    const surface = ([x, y, z]: readonly number[]): number[] => [
      x / Math.hypot(x, y),
      y / Math.hypot(x, y),
      z,
    ];
    expect(strayOf(adaptMesh(bent, graded(3, 0.14), { surface }))).toBeLessThan(1e-6);
  });
});

test.each([
  ['triangle', [4, 4]],
  ['tetrahedron', [4, 2, 2]],
  ['hexahedron', [4, 2, 2]],
] as const)('a zone of %s cells keeps its shape', (cells, divisions) => {
  const box = boxMesh({ cells, divisions });
  const isLeft = (mesh: Mesh, cell: number): boolean =>
    centreOf(mesh, cellAt(mesh.cells, cell).nodes)[0] < 0.25;
  const leftOf = (mesh: Mesh): Int32Array =>
    Int32Array.from(cellVolumes(mesh).keys()).filter((cell) => isLeft(mesh, cell));
  const first = { ...box, zones: [{ name: 'filter', cells: leftOf(box) }] };
  const mesh = adaptMesh(first, graded(box.dimension, 0.2));
  const volumes = cellVolumes(mesh);
  expect(mesh.zones).toEqual([{ name: 'filter', cells: leftOf(mesh) }]);
  expect(sum([...leftOf(mesh)].map((cell) => volumes[cell]))).toBeCloseTo(0.25, 12);
});

test.each([
  ['triangle', [4, 4]],
  ['layers', [4, 12]],
  ['tetrahedron', [3, 3, 3]],
  ['layers', [3, 3, 12]],
  ['hexahedron', [3, 3, 12]],
] as const)('periodic sides of %s cells in %j stay images', (cells, divisions) => {
  const first = divisions.at(-1) === 12 ? crowded(cells, divisions) : boxMesh({ cells, divisions });
  const periodic = { patches: ['xMin', 'xMax'], motions: [[1, 0, 0].slice(0, first.dimension)] };
  const mesh = adaptMesh(first, graded(first.dimension, 0.2), {
    periodic,
    walls: [wallOf(divisions)],
  });
  const facesOf = (patch: string): string[] =>
    mesh.patches
      .find(({ name }) => name === patch)!
      .faces.flatMap((block) => {
        const count = block.nodes.length / totalCount([block]);
        return Array.from({ length: totalCount([block]) }, (_, face) =>
          centreOf(mesh, block.nodes.subarray(count * face, count * (face + 1)))
            .slice(1)
            .map((value) => (value + 1e-3 * Math.PI).toFixed(7))
            .join(),
        );
      })
      .sort();
  expect(facesOf('xMin')).toEqual(facesOf('xMax'));
  expect(pointsOn(mesh, 'xMin').length).toBeGreaterThan(pointsOn(first, 'xMin').length);
});
