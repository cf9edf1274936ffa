import { InputError } from '../../errors/input-error.ts';
import { cutPentatopes } from '../../post/cut-pentatopes.ts';
import { sample } from '../../post/geometry.ts';
import { sceneOfMesh } from '../../scene/scene-of-mesh.ts';
import type { Scene } from '../../scene/scene.ts';
import type { PointField } from '../../problem/results.ts';
import type { readSpaceTime } from './space-time-folder.ts';

type Solved = ReturnType<typeof readSpaceTime>;

function fieldsOf(
  values: Float64Array,
  exact: Float64Array | undefined,
  velocity: readonly number[],
): PointField[] {
  const scalar = (name: string, values: Float64Array): PointField => ({
    name,
    unit: '',
    components: 1,
    values,
  });
  return [
    scalar('u', values),
    ...(exact
      ? [
          scalar('Exact', exact),
          scalar(
            'Error',
            values.map((value, node) => value - exact[node]),
          ),
        ]
      : []),
    {
      name: 'Velocity',
      unit: 'm/s',
      components: 3,
      values: new Float64Array(3 * values.length).map((_, at) => velocity[at % 3]),
    },
  ];
}

/** A space-time solution at w seconds: an ordinary mesh of tetrahedra, in metres, with fields. */
export function cutScene(
  { summary: { problem }, mesh, values, exact }: Solved,
  w: number,
  report?: Scene['report'],
): Scene {
  const { end, size, velocity } = problem;
  if (!(w >= 0 && w <= end)) {
    throw new InputError(
      `Time ${w}`,
      'The solution does not reach this time.',
      `Give one from 0 to ${end}.`,
    );
  }
  const cut = cutPentatopes(mesh, w / end);
  const scene = sceneOfMesh(
    { ...cut.mesh, coordinates: cut.mesh.coordinates.map((x, at) => x * size[at % 3]) },
    report,
  );
  const fields = fieldsOf(
    sample(cut.stencils, values),
    exact && sample(cut.stencils, exact),
    velocity,
  );
  return {
    ...scene,
    cut: { fields, velocity, wholeFields: () => fieldsOf(values, exact, velocity) },
  };
}
