import type { Mesh } from '../mesh/mesh.ts';
import { evenedAlongWalls, usualSizeOf } from '../post/wall-maps.ts';
import type { PointField, Snapshot } from '../problem/results.ts';
import { readSensitivityFields, WALL_FIELDS } from '../run-folder/sensitivity.ts';
import { mapField, mapOfField } from '../text/outputs.ts';

/** Each exact wall density is given as a map to look at, and as a gradient to compute with. */
function shownMaps(mesh: Mesh, stored: readonly PointField[]): PointField[] {
  const [areas, normals] = [WALL_FIELDS.areas, WALL_FIELDS.normals].map(
    (name) => stored.find((field) => field.name === name)?.values,
  );
  return stored.flatMap((field): PointField[] => {
    const { map, output = '' } = mapOfField(field.name) ?? {};
    if (map === 'error') return [field];
    if (!map || !areas || !normals) return [];
    const values = evenedAlongWalls(mesh, { areas, normals }, field.values);
    const gradient = normals.map((part, at) => {
      const node = Math.floor(at / 3);
      return part * areas[node] * field.values[node];
    });
    return [
      { ...field, values, usualSize: usualSizeOf({ areas, normals }, values) },
      {
        name: mapField('gradient', output),
        unit: field.unit.replace(/³$/, ''),
        components: 3,
        wallOnly: true,
        values: gradient,
      },
    ];
  });
}

/** A run's latest flow, with the maps of any adjoints among its fields. */
export function withAdjointMaps(
  snapshot: Snapshot | undefined,
  folder: string,
  mesh: Mesh,
): Snapshot | undefined {
  const maps = snapshot ? shownMaps(mesh, readSensitivityFields(folder)) : [];
  return snapshot && maps.length
    ? { ...snapshot, fields: [...snapshot.fields, ...maps] }
    : snapshot;
}
