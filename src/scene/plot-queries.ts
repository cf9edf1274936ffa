import { z } from 'zod';
import { viscosityAt } from '../case/schema/freestream.ts';
import { InputError } from '../errors/input-error.ts';
import { add, cross, norm, scale } from '../mesh/vectors.ts';
import { sample, type Vector3 } from '../post/geometry.ts';
import { probe, probeLine } from '../post/probe.ts';
import { wallCurves } from '../post/wall-curves.ts';
import { nearestWallPoint, wallProfile, type WallState } from '../post/wall-profile.ts';
import { dynamicPressureOf } from '../problem/driving-speed.ts';
import { freestreamTemperature } from '../problem/profiles.ts';
import { isRelative } from '../text/frames.ts';
import { defineQuery } from './define-query.ts';
import {
  fieldOf,
  fieldsOf,
  locatorIn,
  patchOf,
  scalarOf,
  solvedRunOf,
  velocitiesOf,
} from './lookups.ts';
import { within } from './reach.ts';
import type { Scene } from './scene.ts';
import { planeSpec, scalarSpec, vectorSpec } from './specs.ts';

/** How far from the wall a profile goes, in reference lengths. */
const PROFILE_REACH = 0.25;
const NEGLIGIBLE_WEIGHT = 1e-6;

const count = z.int().min(1).max(200);
const lattice = z.object({
  corner: vectorSpec,
  steps: z.tuple([vectorSpec, vectorSpec]),
  counts: z.tuple([count, count]),
});
const section = z.object({
  label: z.string(),
  patches: z.array(z.string()),
  station: planeSpec.optional(),
});

const spatial = ([x, y, z]: readonly number[]): Vector3 => [x, y, z];

function wallStateAt(scene: Scene, node: number): WallState {
  const { settings } = solvedRunOf(scene);
  const { freestream, gas } = settings;
  const shearStress = dynamicPressureOf(settings) * scalarOf(scene, { name: 'SkinFriction' })[node];
  if (!gas) return { shearStress, density: freestream.density, viscosity: freestream.viscosity };
  const law = {
    ...gas,
    viscosity: freestream.viscosity,
    viscosityTemperature: freestreamTemperature(settings),
  };
  return {
    shearStress,
    density: fieldOf(scene, 'Density').values[node],
    viscosity: gas.hasConstantViscosity
      ? freestream.viscosity
      : viscosityAt(fieldOf(scene, 'Temperature').values[node], law),
  };
}

export const plotQueries = {
  /** Every field that has a value at a point, by name. Null outside the mesh. */
  probe: defineQuery(z.object({ at: vectorSpec }), (whole, { at }) => {
    const scene = within(whole, { kind: 'segment', from: at, to: at });
    const stencils = probe(locatorIn(scene), at);
    if (Number.isNaN(stencils.weights[0])) return null;
    const all = fieldsOf(scene);
    const yPlus = all.find(({ name }) => name === 'YPlus')?.values;
    const onWall = stencils.weights.every(
      (weight, corner) => weight < NEGLIGIBLE_WEIGHT || yPlus?.[stencils.nodes[corner]],
    );
    const fields = all.filter(({ wallOnly }) => onWall || !wallOnly);
    return Object.fromEntries(
      fields.map(({ name, values, components }) => [
        name,
        [...sample(stencils, values, components)],
      ]),
    );
  }),

  line: defineQuery(
    z.object({ from: vectorSpec, to: vectorSpec, field: scalarSpec }),
    (whole, { from, to, field }) => {
      const scene = within(whole, { kind: 'segment', from, to });
      const { distances, points, stencils } = probeLine(locatorIn(scene), from, to);
      return { distances, points, values: sample(stencils, scalarOf(scene, field)) };
    },
  ),

  /** The velocity and one more field at those points of a lattice that are in the flow. */
  velocities: defineQuery(
    lattice.extend({ field: scalarSpec }),
    (whole, { corner, steps: [across, along], counts: [columns, rows], field }) => {
      const plane = { origin: corner, normal: spatial(cross(across, along)) };
      const scene = norm(plane.normal) ? within(whole, { kind: 'slice', plane }) : whole;
      const points = new Float64Array(3 * columns * rows).map((_, at) => {
        const index = Math.floor(at / 3);
        const axis = at % 3;
        return (
          corner[axis] +
          (index % columns) * across[axis] +
          Math.floor(index / columns) * along[axis]
        );
      });
      const stencils = probe(locatorIn(scene), points);
      const values = sample(stencils, scalarOf(scene, field)).filter(
        (value) => !Number.isNaN(value),
      );
      const vectors = sample(stencils, velocitiesOf(scene, isRelative(field.name)), 3);
      const isInside = (_: number, at: number): boolean => !Number.isNaN(vectors[at]);
      return {
        points: points.filter(isInside),
        vectors: vectors.filter(isInside),
        values,
        spacing: Math.hypot(...across),
      };
    },
  ),

  /** For each section, its unbroken curves. */
  wallCurves: defineQuery(
    z.object({ sections: z.array(section), field: scalarSpec }),
    (scene, { sections, field }) =>
      sections.map(({ label, patches, station }) => ({
        label,
        curves: wallCurves(
          scene.mesh,
          patches.map((name) => patchOf(scene, name)),
          station,
        ).map(({ points, distances, stencils }) => ({
          points,
          distances,
          values: sample(stencils, scalarOf(scene, field)),
        })),
      })),
  ),

  /** The boundary layer at the node of a no-slip wall that is nearest to a point. */
  wallProfile: defineQuery(z.object({ near: vectorSpec }), (scene, { near }) => {
    const { settings, folder } = solvedRunOf(scene);
    const walls = scene.mesh.patches.filter(
      (_, index) =>
        settings.model !== 'euler' && settings.boundaries[index].condition.type === 'wall',
    );
    if (walls.length === 0) {
      throw new InputError(
        folder,
        'This run has no boundary layer.',
        'Run a laminar or turbulent case with a wall.',
      );
    }
    const foot = nearestWallPoint(scene.mesh, walls, near);
    const reach = Math.max(
      PROFILE_REACH * settings.reference.length,
      (settings.scales?.length ?? 0) / 2,
    );
    const to = spatial(add(foot.position, scale(foot.normal, 2 * reach)));
    const above = within(scene, { kind: 'segment', from: spatial(foot.position), to });
    const velocities = fieldOf(above, 'Velocity').values;
    const ofWall = fieldOf(scene, 'Velocity').values.slice(3 * foot.node, 3 * foot.node + 3);
    return {
      foot,
      ...wallProfile(
        locatorIn(above),
        ofWall.some(Boolean) ? velocities.map((speed, at) => speed - ofWall[at % 3]) : velocities,
        foot,
        wallStateAt(scene, foot.node),
        reach,
      ),
    };
  }),
};
