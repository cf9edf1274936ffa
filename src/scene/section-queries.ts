/** Means and fluxes over slices, patches and inner faces. */
import { z } from 'zod';
import { compressionAt, heatingAt } from '../case/schema/warnings/stream.ts';
import { dot } from '../mesh/vectors.ts';
import { sample, type Shape, type Vector3 } from '../post/geometry.ts';
import { facetsOf, piecesOf, weightsOf, type Facets } from '../post/section-weights.ts';
import { heatedPatches } from '../problem/heated-walls.ts';
import { readSummary } from '../run-folder/summary.ts';
import { mapOfField } from '../text/outputs.ts';
import { defineQuery } from './define-query.ts';
import { fieldsOf, solvedRunOf } from './lookups.ts';
import { sceneOfShape } from './reach.ts';
import type { Scene } from './scene.ts';
import { shapeOf } from './shape-queries.ts';
import { sectionSpec, type SectionSpec } from './specs.ts';

/**
 * In SI units: for the whole turn in axisymmetric flow, and for a metre of depth in plane flow.
 * Flows count along a slice's normal, into the domain through a patch, and by the winding of an inner face.
 */
export interface SectionFlow {
  readonly area: number;
  readonly center: readonly number[];
  readonly massFlow: number;
  readonly volumeFlow: number;
  /** The momentum that the mass flow carries, in N. */
  readonly momentumFlow: readonly number[];
  /** The mean by area. */
  readonly pressure: number;
  /** Of the mean speed through it, or 0 if about as much crosses it each way. */
  readonly dynamicPressure: number;
  /** Means by mass flow. A liquid that nothing heats has no temperature. */
  readonly totalPressure: number;
  readonly totalTemperature?: number;
  /** Where a slice meets heated walls: their mean heat flux over their difference from that temperature. */
  readonly transferCoefficient?: number;
  /** Of each field that is not of the walls alone, with one number for each of its components. */
  readonly means: Readonly<Record<string, Readonly<Record<'byArea' | 'byMassFlow', number[]>>>>;
}

export interface Section extends SectionFlow {
  /** If a slice falls into several. */
  readonly pieces?: readonly SectionFlow[];
}

/** Where less than this share of what crosses is left over, each way counts alike in a mean. */
const LEAST_NET = 0.2;
const MOST_PIECES = 12;

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

function meanOf(weights: Float64Array, values: Float64Array, components = 1): number[] {
  const sums = new Array<number>(components).fill(0);
  weights.forEach((weight, point) => {
    for (let i = 0; i < components; i++) sums[i] += weight * values[point * components + i];
  });
  const weight = total(weights);
  return sums.map((sum) => sum / weight);
}

/** Each point's part of the rim that a slice has on heated walls. */
function rimWeights(
  scene: Scene,
  { geometry, stencils }: Shape,
  areas: Float64Array,
): Float64Array {
  const { settings } = solvedRunOf(scene);
  const isHeated = new Uint8Array(scene.mesh.nodeCount);
  for (const { nodes } of heatedPatches(settings).flatMap(
    (patch) => scene.mesh.patches[patch].faces,
  )) {
    for (const node of nodes) isHeated[node] = 1;
  }
  const { points, lines = new Uint32Array() } = geometry;
  const isOnRim = (point: number): boolean =>
    areas[point] > 0 &&
    stencils.nodes.subarray(2 * point, 2 * point + 2).every((node) => isHeated[node]);
  if (scene.mesh.dimension === 2) {
    return areas.map(
      (_, point) => Number(isOnRim(point)) * (settings.axisymmetric ? points[3 * point + 1] : 1),
    );
  }
  const weights = new Float64Array(areas.length);
  for (let at = 0; at < lines.length; at += 2) {
    const ends = [lines[at], lines[at + 1]];
    if (!ends.every(isOnRim)) continue;
    const length = Math.hypot(
      ...[0, 1, 2].map((axis) => points[3 * ends[0] + axis] - points[3 * ends[1] + axis]),
    );
    for (const end of ends) weights[end] += length;
  }
  return weights;
}

function measurer(scene: Scene, spec: SectionSpec, shape: Shape): (facets: Facets) => SectionFlow {
  const { gas, freestream, axisymmetric } = solvedRunOf(scene).settings;
  const fields = fieldsOf(scene).map((field) => ({
    ...field,
    values: sample(shape.stencils, field.values, field.components),
  }));
  const [velocities, pressures, machs, temperatures, heatFluxes] = [
    'Velocity',
    'Pressure',
    'Mach',
    'Temperature',
    'HeatFlux',
  ].map((name) => fields.find((field) => field.name === name)?.values ?? new Float64Array());
  const densities =
    fields.find(({ name }) => name === 'Density')?.values ??
    pressures.map(() => freestream.density);
  const totalPressures = pressures.map((pressure, point) =>
    gas
      ? pressure * compressionAt(machs[point], gas)
      : pressure +
        0.5 * densities[point] * Math.hypot(...velocities.subarray(3 * point, 3 * point + 3)) ** 2,
  );
  const totalTemperatures = temperatures.map(
    (own, point) => own * (gas ? heatingAt(machs[point], gas) : 1),
  );
  const momenta = velocities.map((speed, at) => speed * densities[Math.floor(at / 3)]);
  const isOuter =
    spec.kind === 'patch' && scene.mesh.patches.some(({ name }) => name === spec.name);
  const senseOf = (area: Vector3): number =>
    spec.kind === 'slice' ? Math.sign(dot(area, spec.plane.normal)) : isOuter ? -1 : 1;
  // Round a whole turn only what is along the axis is left.
  const inAll = ([x, y, z]: number[]): number[] => (axisymmetric ? [x, 0, 0] : [x, y, z]);

  return (facets) => {
    const { areas, fluxes } = weightsOf(facets, momenta, senseOf, axisymmetric);
    const area = total(areas);
    const massFlow = total(fluxes);
    const crossing = fluxes.map(Math.abs);
    const isOneWay = Math.abs(massFlow) > LEAST_NET * total(crossing);
    const byMass = isOneWay ? fluxes : total(crossing) ? crossing : areas;
    const volumeFlow = total(fluxes.map((flux, point) => flux / densities[point]));
    const [totalTemperature] = temperatures.length ? meanOf(byMass, totalTemperatures) : [];
    const rim =
      spec.kind === 'slice' && isOneWay && heatFluxes.length
        ? rimWeights(scene, shape, areas)
        : undefined;
    const transfer =
      rim && meanOf(rim, heatFluxes)[0] / (totalTemperature - meanOf(rim, temperatures)[0]);
    return {
      area,
      center: meanOf(areas, facets.points, 3),
      massFlow,
      volumeFlow,
      momentumFlow: inAll(
        [0, 1, 2].map((axis) =>
          total(fluxes.map((flux, point) => flux * velocities[3 * point + axis])),
        ),
      ),
      pressure: meanOf(areas, pressures)[0],
      dynamicPressure: isOneWay ? (0.5 * Math.abs(massFlow * volumeFlow)) / area ** 2 : 0,
      totalPressure: meanOf(byMass, totalPressures)[0],
      totalTemperature,
      transferCoefficient: Number.isFinite(transfer) ? transfer : undefined,
      means: Object.fromEntries(
        fields
          .filter(({ name, wallOnly }) => !wallOnly && !mapOfField(name))
          .map(({ name, values, components }) => [
            name,
            {
              byArea: meanOf(areas, values, components),
              byMassFlow: meanOf(byMass, values, components),
            },
          ]),
      ),
    };
  };
}

/** The scheme's own fluxes through an open patch, which only the end of a run has recorded. */
function recordedFlow(scene: Scene, name: string, found: SectionFlow): Partial<SectionFlow> {
  const { folder, snapshot } = solvedRunOf(scene);
  const summary = readSummary(folder);
  const flow = summary?.flows?.find((own) => own.name === name);
  if (!flow || summary?.iterations !== snapshot.record.iteration) return {};
  const { massFlow, pressure, totalPressure } = flow;
  const { volumeFlow = found.volumeFlow, dynamicPressure = found.dynamicPressure } = flow;
  const totalTemperature = found.totalTemperature && flow.totalTemperature;
  return { massFlow, volumeFlow, pressure, dynamicPressure, totalPressure, totalTemperature };
}

/** Null for a slice that misses the mesh. */
export function measureSection(run: Scene, spec: SectionSpec): Section | null {
  const scene = sceneOfShape(run, spec);
  const shape = shapeOf(scene, spec);
  const facets = facetsOf(shape.geometry, scene.mesh.dimension);
  const measure = measurer(scene, spec, shape);
  const whole = measure(facets);
  if (!(whole.area > 0)) return null;
  if (spec.kind === 'patch') return { ...whole, ...recordedFlow(scene, spec.name, whole) };
  const pieces = piecesOf(facets);
  if (pieces.length < 2 || pieces.length > MOST_PIECES) return whole;
  const placeOf = ({ center }: SectionFlow): number => dot(center, [1, 1.1, 1.2]);
  return { ...whole, pieces: pieces.map(measure).sort((a, b) => placeOf(a) - placeOf(b)) };
}

export const sectionQueries = {
  sections: defineQuery(
    z.object({ sections: z.array(sectionSpec).max(100) }),
    (scene, { sections }) => sections.map((spec) => measureSection(scene, spec)),
  ),
};
