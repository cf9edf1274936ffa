import { contourLines } from '../../post/contours.ts';
import { type Geometry, type Plane } from '../../post/geometry.ts';
import { plotQueries } from '../../scene/plot-queries.ts';
import type { Scene } from '../../scene/scene.ts';
import { shapeOf, valuesOn } from '../../scene/shape-queries.ts';
import type { Coloring } from '../../view/coloring.ts';
import { arrowLattice, arrowsOf } from '../../view/flow-arrows.ts';
import type { ArrowsLayer, LinesLayer, SurfaceLayer, ViewLayer } from '../../view/layers.ts';
import { imagesOf, mirroredBounds, mirroredGeometry } from '../../view/mirror.ts';
import { cross, plus, unit, vectorAt } from '../../view/vectors.ts';
import { INK } from '../drawing/style.ts';
import type { Layer, Viewpoint } from './paint-layers.ts';

export interface Scenery {
  readonly scene: Scene;
  readonly viewpoint: Viewpoint;
  /** Colours for the patches that show no quantity. */
  readonly patchColors?: ReadonlyMap<string, string>;
}

const PLAIN = { domain: '#f7f9fb', surface: '#d5dbe3', iso: '#e3b25c' };
/** The arrows' lattice is laid out in the window's pixels. */
const PIXELS_A_POINT = 2.2;

/** Lines on a colouring are light, but for the map whose middle is. */
const inkOn = (coloring?: Coloring): string =>
  !coloring || coloring.scale.map === 'blueRed' ? INK.text : INK.paper;

function painted(
  scene: Scene,
  { shape, coloring }: SurfaceLayer | LinesLayer,
): Pick<Layer, 'geometry' | 'values' | 'scale'> {
  return {
    geometry: shapeOf(scene, shape).geometry,
    values: coloring && valuesOn(scene, shape, coloring.quantity.spec),
    scale: coloring?.scale,
  };
}

function surface({ scene, patchColors }: Scenery, layer: SurfaceLayer): Layer[] {
  const { shape, coloring, mesh, contours, clip } = layer;
  const { geometry, values, scale } = painted(scene, layer);
  const fromFluid = shape.kind === 'patch' && !layer.isTwoSided;
  const shaded = shape.kind !== 'domain' && shape.kind !== 'slice';
  const plain = shape.kind === 'iso' ? PLAIN.iso : PLAIN.domain;
  const color = shape.kind === 'patch' ? (patchColors?.get(shape.name) ?? PLAIN.surface) : plain;
  const onIt = { color: INK.text, clip, fromFluid };
  const lines = values && contours && contourLines(geometry, values, contours);
  return [
    { geometry, values, scale, color, clip, fromFluid, shaded },
    ...(mesh ? [{ ...onIt, geometry, width: 0.2, opacity: coloring ? 0.5 : 0.7 }] : []),
    ...(lines ? [{ ...onIt, geometry: lines, width: 0.25, opacity: 0.45 }] : []),
  ];
}

function lines({ scene, patchColors }: Scenery, layer: LinesLayer): Layer {
  const { shape, coloring, over } = layer;
  const drawn = painted(scene, layer);
  if (shape.kind !== 'patch') {
    return { ...drawn, color: inkOn(over), width: coloring ? 0.9 : 0.45, opacity: 0.85 };
  }
  const color = patchColors?.get(shape.name);
  return { ...drawn, color: color ?? INK.text, width: coloring ? 3 : color ? 1.4 : 0.6 };
}

function arrows({ scene, viewpoint }: Scenery, layer: ArrowsLayer): Layer {
  const { plane, over } = layer;
  const size = {
    width: viewpoint.width * PIXELS_A_POINT,
    height: viewpoint.height * PIXELS_A_POINT,
  };
  const velocities = plotQueries.velocities.run(scene, {
    ...arrowLattice(plane, viewpoint.camera, size),
    field: over.quantity.spec,
  });
  // The finished lines are mirrored, so that the barbs lie in the image of the plane.
  const { origins, vectors, values } = arrowsOf(velocities, { ...layer, mirrors: [] });
  const points = values.flatMap((_, arrow) => {
    const tail = vectorAt(origins, arrow);
    const vector = vectorAt(vectors, arrow);
    const tip = plus(tail, vector);
    const barbs = [-0.13, 0.13].map((side) =>
      plus(plus(tip, vector, -0.3), cross(unit(plane.normal), vector), side),
    );
    return [tail, ...barbs].flatMap((end) => [...tip, ...end]);
  });
  const geometry: Geometry = {
    points: Float64Array.from(points),
    lines: new Uint32Array(points.length / 3).map((_, point) => point),
  };
  return { geometry, color: inkOn(over), width: 0.45, opacity: 0.9 };
}

function unmirrored(scenery: Scenery, layer: ViewLayer): Layer[] {
  switch (layer.kind) {
    case 'surface':
      return surface(scenery, layer);
    case 'lines':
      return [lines(scenery, layer)];
    case 'arrows':
      return [arrows(scenery, layer)];
    case 'border':
      return [{ geometry: layer.geometry, color: INK.frame, width: 0.5 }];
    case 'probe':
      return [];
  }
}

const mirrored = (layer: Layer, plane: Plane): Layer => ({
  ...layer,
  geometry: mirroredGeometry(layer.geometry, plane),
  clip: layer.clip && mirroredBounds(layer.clip, plane),
});

/** The triangles and lines of a view's layers. Probes are text, which is set over the picture. */
export const rasterLayers = (layers: readonly ViewLayer[], scenery: Scenery): Layer[] =>
  layers.flatMap((layer) =>
    unmirrored(scenery, layer).flatMap((drawn) => imagesOf(drawn, layer.mirrors, mirrored)),
  );
