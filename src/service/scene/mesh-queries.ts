import { z } from 'zod';
import { InputError } from '../../kernel/input-error.ts';
import { describeMesh } from '../../mesh/describe-mesh.ts';
import { buildDual, type Dual } from '../../mesh/dual.ts';
import { buildFaceTable } from '../../mesh/face-table.ts';
import { centreOf } from '../../mesh/geometry.ts';
import { elementCount } from '../../mesh/mesh.ts';
import { measureQuality, type Quality } from '../../mesh/quality/measure-quality.ts';
import { MEASURE_NAMES, MEASURES, type MeasureName } from '../../mesh/quality/measures.ts';
import { cellAt } from '../../mesh/shapes.ts';
import { cellsBeside, cellSurface, dualLinesOn, facesOfKept, facetsOf, planeCells, skinOfKept, type CellFaces } from '../../post/cell-faces.ts';
import { closeBoundary, dualBalanceAt } from '../../post/dual-balance.ts';
import { dualCellAt } from '../../post/dual-cell.ts';
import { sample, stencilsAtNodes, type Geometry } from '../../post/geometry.ts';
import { extremesOf, histogramOf, type Histogram } from '../../post/histogram.ts';
import { surfaceOf } from '../../post/surfaces.ts';
import { defineQuery } from './define-query.ts';
import { patchOf } from './lookups.ts';
import { Recent } from './recent.ts';
import type { Scene } from './scene.ts';

/** The most cells or duals of a range that are drawn, and the most that are also marked with a dot. */
const MOST_DRAWN = 200_000, MOST_MARKED = 2000;
const WORST_COUNT = 20;

const measureSpec = z.enum(MEASURE_NAMES);
const clipSpec = z.object({ axis: z.literal([0, 1, 2]), position: z.number(), above: z.boolean() });
/** A patch, or else the inside: the cells of a 2D mesh, or the faces that a clip lays bare. */
const partSpec = z.object({ patch: z.string().optional(), clip: clipSpec.optional() });
/** The cells or the nodes whose values fall in the histogram's bins from `from` to `to`. */
const rangeSpec = z.object({ measure: measureSpec, from: z.int(), to: z.int(), clip: clipSpec.optional() });

type Painted = { geometry: Geometry; values?: Float64Array };
export type ClipSpec = z.output<typeof clipSpec>;
export type PartSpec = z.output<typeof partSpec>;

const qualityCache = (): Recent<Quality> => new Recent(1);
const histogramCache = (): Recent<Histogram> => new Recent(MEASURE_NAMES.length);
const clipCache = (): Recent<Uint8Array> => new Recent(1);

function dualIn(scene: Scene): Dual {
  scene.report('Building the dual volumes');
  return scene.derived(buildDual);
}

function qualityIn(scene: Scene): Quality {
  return scene.derived(qualityCache).get('quality', () => {
    const dual = dualIn(scene);
    scene.report('Measuring quality');
    return measureQuality(scene.mesh, dual);
  });
}

function histogramIn(scene: Scene, measure: MeasureName): Histogram {
  return scene.derived(histogramCache).get(measure, () => histogramOf(qualityIn(scene)[measure], MEASURES[measure].logarithmic));
}

function cellsKeptBy(scene: Scene, clip: ClipSpec): Uint8Array {
  return scene.derived(clipCache).get(clip, () => cellsBeside(scene.mesh, clip.axis, clip.position, clip.above));
}

function facesOf(scene: Scene, { patch, clip }: PartSpec): CellFaces {
  const { mesh } = scene;
  const kept = clip && cellsKeptBy(scene, clip);
  if (patch === undefined && mesh.dimension === 3) return kept ? skinOfKept(mesh, scene.derived(buildFaceTable), kept, false) : { faces: [], cells: [] };
  const whole = patch === undefined ? planeCells(mesh) : patchOf(scene, patch);
  return kept ? facesOfKept(whole, kept) : whole;
}

function paint(scene: Scene, faces: CellFaces, measure?: MeasureName): Painted {
  if (measure && MEASURES[measure].of === 'cell') return facetsOf(scene.mesh, faces, qualityIn(scene)[measure]);
  const { geometry, stencils } = surfaceOf(scene.mesh, faces.faces);
  return { geometry, values: measure && sample(stencils, qualityIn(scene)[measure]) };
}

/** Tells whether a clip leaves a cell, or a dual's node. */
function clipTest(scene: Scene, of: 'cell' | 'dual', clip?: ClipSpec): (index: number) => boolean {
  if (!clip) return () => true;
  const { dimension, coordinates } = scene.mesh;
  if (of === 'dual') return (node) => coordinates[dimension * node + clip.axis] > clip.position === clip.above;
  const kept = cellsKeptBy(scene, clip);
  return (cell) => kept[cell] === 1;
}

function selectRange(scene: Scene, { measure, from, to, clip }: z.output<typeof rangeSpec>): { drawn: number; marks: Geometry; cells?: Painted } {
  const { mesh } = scene;
  const { bins } = histogramIn(scene, measure);
  const kept = new Uint8Array(bins.length), found = new Int32Array(MOST_DRAWN);
  const isLeft = clipTest(scene, MEASURES[measure].of, clip);
  let drawn = 0;
  for (let i = 0; i < bins.length && drawn < MOST_DRAWN; i++) {
    if (bins[i] < from || bins[i] > to || !isLeft(i)) continue;
    kept[i] = 1;
    found[drawn++] = i;
  }
  if (MEASURES[measure].of === 'dual') {
    return { drawn, marks: { points: sample(stencilsAtNodes(found.subarray(0, drawn)), mesh.coordinates, mesh.dimension, 3) } };
  }
  const faces = mesh.dimension === 2 ? facesOfKept(planeCells(mesh), kept) : skinOfKept(mesh, scene.derived(buildFaceTable), kept, true);
  const centres = [...found.subarray(0, drawn > MOST_MARKED ? 0 : drawn)].map((cell) => centreOf(mesh, cellAt(mesh.cells, cell).nodes));
  return { drawn, marks: { points: Float64Array.from(centres.flatMap(([x, y, z = 0]) => [x, y, z])) }, cells: paint(scene, faces, measure) };
}

export const meshQueries = {
  /** What is known as soon as the file is read. */
  meshContents: defineQuery(z.object({}), ({ mesh }) => ({
    nodes: mesh.nodeCount,
    cells: mesh.cells.map((block) => ({ type: block.type, count: elementCount(block) })),
    warnings: mesh.warnings,
  })),

  meshReport: defineQuery(z.object({}), (scene) => ({
    ...describeMesh(scene.mesh, dualIn(scene), qualityIn(scene)),
    measures: MEASURE_NAMES.map((name) => ({ name, ...MEASURES[name], limits: undefined })),
  })),

  meshSurface: defineQuery(partSpec.extend({ measure: measureSpec.optional() }), (scene, part) => ({
    ...paint(scene, facesOf(scene, part), part.measure),
    measure: part.measure,
  })),

  dualLines: defineQuery(partSpec, (scene, part) => dualLinesOn(scene.mesh, facesOf(scene, part).faces)),

  qualityHistogram: defineQuery(z.object({ measure: measureSpec }), (scene, { measure }) => {
    const { ends, counts } = histogramIn(scene, measure);
    const values = qualityIn(scene)[measure], { of, lowIsWorst = false } = MEASURES[measure];
    const worst = extremesOf(values, WORST_COUNT, lowIsWorst).map((index) => ({
      index,
      value: values[index],
      outline: of === 'cell' ? cellSurface(scene.mesh, index) : dualCellAt(scene.mesh, index).solid,
    }));
    return { measure, ends, counts, worst };
  }),

  qualityRange: defineQuery(rangeSpec, selectRange),

  dualCell: defineQuery(z.object({ node: z.int().min(0) }), (scene, { node }) => {
    const { mesh } = scene;
    if (node >= mesh.nodeCount) throw new InputError(`Node ${node}`, 'The mesh has no such node.', `Use 0 to ${mesh.nodeCount - 1}.`);
    return { node, drawing: dualCellAt(mesh, node), ...dualBalanceAt(mesh, dualIn(scene), scene.derived(closeBoundary), node) };
  }),
};
