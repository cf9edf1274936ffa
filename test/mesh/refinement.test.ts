import { describe, expect, it } from 'vitest';
import { loadCase } from '../../src/case/load-case.ts';
import { periodicSidesOf } from '../../src/case/periodic-sides.ts';
import { resolveProblem } from '../../src/case/resolve-problem.ts';
import { prepareProblem } from '../../src/flows/prepare.ts';
import { readMesh } from '../../src/formats/read-mesh.ts';
import { boxMesh, type BoxOptions } from '../../src/mesh/generators/box.ts';
import { hemisphereCylinderMesh } from '../../src/mesh/generators/hemisphere-cylinder.ts';
import { cellVolumes } from '../../src/mesh/geometry.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { refineMesh } from '../../src/mesh/refinement/refine-mesh.ts';
import { totalCount } from '../../src/mesh/shapes.ts';
import { wallDistances } from '../../src/mesh/wall-distance.ts';
import { bend, KINDS, randomMesh, sumOf } from './random-meshes.ts';

const pointOf = ({ coordinates, dimension }: Mesh, node: number): number[] => [
  ...coordinates.subarray(node * dimension, (node + 1) * dimension),
];
const nodesOn = (mesh: Mesh, name: string): number[] => [
  ...new Set(
    mesh.patches.find((patch) => patch.name === name)!.faces.flatMap(({ nodes }) => [...nodes]),
  ),
];
const pointsOn = (mesh: Mesh, name: string): number[][] =>
  nodesOn(mesh, name).map((node) => pointOf(mesh, node));
const largest = (values: number[]): number => Math.max(...values.map(Math.abs));

const LAYERS = 24;
const GROWTH = 1.7;
const heightAt = (share: number): number =>
  (GROWTH ** (LAYERS * share) - 1) / (GROWTH ** LAYERS - 1) / 2;

/**
 * Layers from 1e-6 thick on a quarter of a cylinder of radius 1, outside it or inside. The wall is
 * yMin in 2D and zMin in 3D.
 */
function layersOnCylinder(cells: BoxOptions['cells'], dimension: number, side: number): Mesh {
  const map = (point: number[]): number[] => {
    const radius = 1 + side * heightAt(point[dimension - 1]);
    const angle = (side * point[0] * Math.PI) / 2;
    return dimension === 2
      ? [radius * Math.sin(angle), radius * Math.cos(angle)]
      : [radius * Math.sin(angle), side * point[1], radius * Math.cos(angle)];
  };
  return boxMesh({ cells, divisions: dimension === 2 ? [8, LAYERS] : [8, 3, LAYERS], map });
}

describe('refineMesh', () => {
  it.each(KINDS)(
    'halves a %iD box of type %s, and keeps its old nodes, planes and patches',
    (dimension, cells) => {
      const coarse = randomMesh(dimension, cells);
      const fine = refineMesh(coarse);
      expect(fine.warnings).toEqual([]);
      expect(fine.coordinates.subarray(0, coarse.coordinates.length)).toEqual(coarse.coordinates);
      expect(sumOf(cellVolumes(fine))).toBeCloseTo(1, 12);
      expect(totalCount(fine.cells)).toBeGreaterThanOrEqual(
        2 ** dimension * totalCount(coarse.cells),
      );
      expect(fine.patches.map(({ name, faces }) => [name, totalCount(faces)])).toEqual(
        coarse.patches.map(({ name, faces }) => [name, 2 ** (dimension - 1) * totalCount(faces)]),
      );
      expect(largest(pointsOn(fine, 'xMax').map(([x]) => x - 1))).toBeLessThan(1e-14);
    },
  );

  it.each(KINDS)(
    'keeps every cell of a warped %iD box of type %s valid, twice over',
    (dimension, cells) => {
      expect(
        refineMesh(
          refineMesh(
            randomMesh(dimension, cells, { map: bend, divisions: [4, 2, 2].slice(0, dimension) }),
          ),
        ).warnings,
      ).toEqual([]);
    },
  );

  const layered = (
    [
      [2, 'quadrilateral'],
      [2, 'triangle'],
      [3, 'hexahedron'],
      [3, 'prism'],
      [3, 'tetrahedron'],
    ] as const
  ).flatMap(([dimension, cells]) => [1, -1].map((side) => [cells, side, dimension] as const));
  it.each(layered)(
    'curves a wall under thin layers of type %s (side %i), and keeps their heights',
    (cells, side, dimension) => {
      const fine = refineMesh(layersOnCylinder(cells, dimension, side));
      const wall = dimension === 2 ? 'yMin' : 'zMin';
      const sagitta = 1 - Math.cos(Math.PI / 32);
      expect(fine.warnings).toEqual([]);
      expect(
        largest(
          pointsOn(fine, wall).map((point) => Math.hypot(point[0], point[dimension - 1]) - 1),
        ),
      ).toBeLessThan(0.03 * sagitta);

      const all = Int32Array.from({ length: fine.nodeCount }, (_, node) => node);
      const distances = wallDistances(
        fine,
        [fine.patches.findIndex(({ name }) => name === wall)],
        all,
      ).sort();
      const perLayer = nodesOn(fine, wall).length;
      for (let layer = 1; layer < 20; layer++) {
        const errors = distances
          .subarray(layer * perLayer, (layer + 1) * perLayer)
          .map((distance) => distance / heightAt(layer / (2 * LAYERS)) - 1);
        expect(largest([...errors])).toBeLessThan(0.04);
      }
    },
  );

  it.each(['tetrahedron', 'hexahedron'] as const)(
    'follows a doubly curved, irregular wall of a mesh of type %s',
    (cells) => {
      const surface = (x: number, y: number): number => 0.3 * x * x + 0.15 * x * y + 0.1 * y * y;
      const coarse = boxMesh({
        cells,
        divisions: [8, 8, 2],
        perturbation: 0.15,
        map: ([x, y, z]) => [x, y, z + surface(x, y)],
      });
      const errors = pointsOn(refineMesh(coarse), 'zMin').map(([x, y, z]) => z - surface(x, y));
      const errorOfStraightEdges = surface(1 / 16, 1 / 16);
      expect(largest(errors)).toBeLessThan(0.1 * errorOfStraightEdges);
    },
  );

  it.each(KINDS)('keeps the corner of a 10° ramp in %iD, of type %s', (dimension, cells) => {
    const ramp = (x: number): number => Math.max(0, x - 0.5) * Math.tan(Math.PI / 18);
    const fine = refineMesh(
      boxMesh({
        cells,
        divisions: [8, 3, 4].slice(0, dimension),
        map: ([x, y, ...z]) => [x, y + ramp(x), ...z],
      }),
    );
    expect(largest(pointsOn(fine, 'yMin').map(([x, y]) => y - ramp(x)))).toBeLessThan(1e-12);
  });

  it('rounds a hemisphere-cylinder under layers of tetrahedra, and keeps its symmetry plane', () => {
    const fine = refineMesh(
      hemisphereCylinderMesh({ rings: 5, cellsAlong: 24, layers: 20, firstHeight: 1e-5 }),
    );
    const misses = pointsOn(fine, 'body').map(
      ([x, y, z]) => Math.hypot(Math.min(x - 0.5, 0), y, z) - 0.5,
    );
    const sagitta = 0.5 * (1 - Math.cos(Math.PI / 20));
    expect(fine.warnings).toEqual([]);
    // The curvature jumps at the shoulder, and is spread over the cells beside it.
    expect(largest(misses)).toBeLessThan(0.6 * sagitta);
    expect(sumOf(Float64Array.from(misses, Math.abs)) / misses.length).toBeLessThan(0.05 * sagitta);
    expect(largest(pointsOn(fine, 'symmetry').map(([, y]) => y))).toBeLessThan(1e-12);
  });

  it.each(['hexahedron', 'tetrahedron'] as const)(
    'keeps opposite sides alike, as periodic ones must be, for type %s',
    (cells) => {
      const map = ([x, y, z]: number[]): number[] => [
        x + 0.1 * Math.sin(3 * y),
        y + 0.1 * z * z,
        Math.expm1(6 * z) / 400,
      ];
      const fine = refineMesh(boxMesh({ cells, divisions: [3, 5, 8], map }));
      const [one, other] = ['xMin', 'xMax'].map((name) => pointsOn(fine, name));
      const misses = one.map(([x, y, z]) =>
        Math.min(...other.map((image) => Math.hypot(image[0] - x - 1, image[1] - y, image[2] - z))),
      );
      expect(largest(misses)).toBeLessThan(1e-12);
    },
  );

  it('gives the mesh that a smooth map would, to third order', () => {
    const map = ([s, t]: number[]): number[] => [
      Math.exp(t) * Math.sin(s + 0.5 * s * s),
      Math.exp(t) * Math.cos(s + 0.5 * s * s),
    ];
    const [coarse, fine] = [8, 16].map((count) => {
      const { coordinates } = refineMesh(
        boxMesh({ cells: 'quadrilateral', divisions: [count, count], map }),
      );
      const misses = Array.from({ length: coordinates.length / 2 }, (_, node) => {
        const [x, y] = coordinates.subarray(2 * node, 2 * node + 2);
        return [Math.sqrt(1 + 2 * Math.atan2(x, y)) - 1, Math.log(Math.hypot(x, y))].map(
          (s) => s - Math.round(2 * count * s) / (2 * count),
        );
      });
      return largest(misses.flat());
    });
    expect(Math.log2(coarse / fine)).toBeGreaterThan(2.7);
  });

  it('holds a wall back, and says so, where its bulge would crush a cell', () => {
    // A gap too thin for the bulge of one side, with the other side's corners too sharp to bulge
    // with it.
    const map = ([s, t]: number[]): number[] => {
      const radius = 1 + t * (Math.round(4 * s) % 3 ? 0.001 : 0.5);
      return [radius * Math.sin(2 * s), radius * Math.cos(2 * s)];
    };
    const fine = refineMesh(boxMesh({ cells: 'quadrilateral', divisions: [4, 1], map }));
    expect(fine.warnings).toEqual([expect.stringContaining('to keep cells valid')]);
    expect(Math.min(...cellVolumes(fine))).toBeGreaterThan(0);
  });
});

it("keeps the curved periodic sides of an impeller's passage each other's copies", () => {
  const loaded = loadCase('examples/impeller/case.yaml');
  const mesh = readMesh(loaded.meshPath);
  const sides = periodicSidesOf(mesh, loaded, resolveProblem(loaded, mesh));
  const turnOf = (mesh) =>
    prepareProblem(resolveProblem(loaded, mesh), 1).layout.halo.rotation.angle;
  expect(turnOf(refineMesh(refineMesh(mesh, undefined, sides), undefined, sides))).toBeCloseTo(
    turnOf(mesh),
    8,
  );
});
