import { z } from 'zod';
import { InputError } from '../errors/input-error.ts';
import { buildFaceTable } from '../mesh/face-table.ts';
import { totalCount } from '../mesh/shapes.ts';
import { skinOfKept } from '../post/cell-faces.ts';
import { contourLines } from '../post/contours.ts';
import { cutElements } from '../post/cut.ts';
import { sample, type Shape } from '../post/geometry.ts';
import { outlineOf } from '../post/outline.ts';
import { revolved } from '../post/revolve.ts';
import { sliceElements } from '../post/slice.ts';
import { seedsAlong, streamlines } from '../post/streamlines.ts';
import { surfaceOf } from '../post/surfaces.ts';
import { defineQuery } from './define-query.ts';
import { facesOf, locatorIn, scalarOf, velocitiesOf } from './lookups.ts';
import { Recent } from '../kernel/recent.ts';
import { sceneOfShape } from './reach.ts';
import type { Scene } from './scene.ts';
import { scalarSpec, shapeSpec, type ScalarSpec, type ShapeSpec } from './specs.ts';

const surfaceCache = (): Recent<Shape> => new Recent(1000);
const cutCache = (): Recent<Shape> => new Recent(8);

/** A 2D patch whose lines each run as its faces do, and so tell the side of the fluid. */
function orientedLines(scene: Scene, name: string): Shape {
  const faces = facesOf(scene, name);
  const { geometry, stencils } = surfaceOf(scene.mesh, faces);
  const pointOfNode = new Map(Array.from(stencils.nodes, (node, point) => [node, point]));
  const lines = Uint32Array.from(
    faces.flatMap(({ nodes }) => [...nodes]),
    (node) => pointOfNode.get(node) ?? 0,
  );
  return { geometry: { ...geometry, lines }, stencils };
}

function zoneBorder({ mesh, derived }: Scene, name: string): Shape {
  const isInside = new Uint8Array(totalCount(mesh.cells));
  for (const cell of mesh.zones?.find((zone) => zone.name === name)?.cells ?? []) {
    isInside[cell] = 1;
  }
  return surfaceOf(mesh, skinOfKept(mesh, derived(buildFaceTable), isInside, false).faces);
}

function buildShape(scene: Scene, spec: ShapeSpec): Shape {
  const { mesh } = scene;
  switch (spec.kind) {
    case 'domain':
      if (mesh.dimension === 3) {
        throw new InputError(
          'Domain',
          'Only a 2D mesh is drawn whole.',
          'Ask for its patches or a slice.',
        );
      }
      return surfaceOf(mesh, mesh.cells);
    case 'patch':
      return spec.revolved
        ? revolved(orientedLines(scene, spec.name))
        : surfaceOf(mesh, facesOf(scene, spec.name));
    case 'zone':
      return zoneBorder(scene, spec.name);
    case 'slice':
      return sliceElements(mesh, mesh.cells, spec.plane);
    case 'iso':
      return cutElements(mesh, mesh.cells, scalarOf(scene, spec.field), spec.value);
    case 'streamlines': {
      const seeds = seedsAlong(spec.from, spec.to, spec.count);
      const locator = locatorIn(scene);
      scene.report('Tracing streamlines');
      return streamlines(locator, velocitiesOf(scene, spec.relative), seeds);
    }
  }
}

/** Shapes are kept, so that a change of field or of contour levels does not cut them again. */
export function shapeOf(whole: Scene, spec: ShapeSpec): Shape {
  const scene = sceneOfShape(whole, spec);
  const iteration =
    spec.kind === 'iso' || spec.kind === 'streamlines'
      ? scene.run?.snapshot?.record.iteration
      : undefined;
  const cache = scene.derived(
    ['domain', 'patch', 'zone'].includes(spec.kind) ? surfaceCache : cutCache,
  );
  return cache.get([spec, iteration], () => buildShape(scene, spec));
}

export const valuesOn = (scene: Scene, shape: ShapeSpec, field: ScalarSpec): Float64Array =>
  sample(shapeOf(scene, shape).stencils, scalarOf(sceneOfShape(scene, shape), field));

export const shapeQueries = {
  outline: defineQuery(z.object({}), (scene) => scene.derived(outlineOf)),

  shape: defineQuery(shapeSpec, (scene, spec) => shapeOf(scene, spec).geometry),

  /**
   * A field at the points of a shape. A shape that moves asks for its geometry in the same answer,
   * so that the two always match.
   */
  painted: defineQuery(
    z.object({ shape: shapeSpec, field: scalarSpec.optional(), withGeometry: z.boolean() }),
    (scene, input) => ({
      geometry: input.withGeometry ? shapeOf(scene, input.shape).geometry : undefined,
      field: input.field,
      values: input.field && valuesOn(scene, input.shape, input.field),
    }),
  ),

  contours: defineQuery(
    z.object({ shape: shapeSpec, field: scalarSpec, levels: z.array(z.number()).max(200) }),
    (scene, { shape, field, levels }) =>
      contourLines(shapeOf(scene, shape).geometry, valuesOn(scene, shape, field), levels),
  ),
};
