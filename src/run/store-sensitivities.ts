import { join } from 'node:path';
import { version } from '../../package.json';
import { InputError } from '../errors/input-error.ts';
import { writeFileAtomically } from '../formats/atomic-file.ts';
import { writeFieldFile } from '../formats/field-file.ts';
import type { PointField } from '../problem/results.ts';
import type {
  OutputSensitivity,
  Sensitivities,
  WallSensitivity,
} from '../problem/sensitivities.ts';
import { RUN_FILES, RUN_FORMAT } from '../run-folder/files.ts';
import { lockFolder } from '../run-folder/lock.ts';
import {
  flowStamp,
  readSensitivity,
  readSensitivityFields,
  WALL_FIELDS,
  type SensitivityRecord,
  type StoredOutput,
} from '../run-folder/sensitivity.ts';
import { readSummary } from '../run-folder/summary.ts';
import { mapField, unitOfOutput } from '../text/outputs.ts';
import { asJson } from './open-run.ts';
import { excuseStretch, meshErrorCheck } from './verdict/mesh-error.ts';
import { withCheck } from './verdict/verdict-of.ts';

/** The later of two items of one name takes the place of the earlier. */
const mergedByName = <Item extends { name: string }>(items: readonly Item[]): Item[] => [
  ...new Map(items.map((item) => [item.name, item])).values(),
];

/** Those of a result, as a run's folder lists them. */
export function listedOutputs(found: Sensitivities, perDepth?: boolean): StoredOutput[] {
  return found.outputs.map(({ name, value, derivatives, wall, error, adjoint, yardstick }) => {
    const { isConverged, iterations, residualDrop } = adjoint;
    const size = Math.max(Math.abs(value - yardstick.zero), yardstick.least);
    return {
      name,
      value,
      unit: unitOfOutput(name, perDepth),
      derivatives,
      ...(error && {
        error: error.total,
        errorShare: Math.abs(error.total) / size,
        hasSettled: error.hasSettled,
      }),
      maps: [...(wall ? (['wall'] as const) : []), ...(error ? (['error'] as const) : [])],
      adjoint: { isConverged, iterations, residualDrop },
      warnings: found.warnings,
    };
  });
}

function wallField(
  { nodes }: WallSensitivity,
  nodeCount: number,
  field: Pick<PointField, 'name' | 'unit' | 'components'>,
  onWalls: Float64Array,
): PointField {
  const given = onWalls.length / nodes.length;
  const values = new Float64Array(field.components * nodeCount);
  nodes.forEach((node, at) => {
    values.set(onWalls.subarray(given * at, given * (at + 1)), field.components * node);
  });
  return { ...field, wallOnly: true, values };
}

function fieldsOf(
  { name, wall, error }: OutputSensitivity,
  nodeCount: number,
  perDepth?: boolean,
): PointField[] {
  const fields: PointField[] = [];
  if (wall) {
    // Both the output and the wall's area are for a metre of depth, which cancels.
    const own = unitOfOutput(name);
    const unit = `${own.includes('/') ? `(${own})` : own || '1'}/m³`;
    fields.push(
      wallField(
        wall,
        nodeCount,
        { name: WALL_FIELDS.areas, unit: 'm²', components: 1 },
        wall.areas,
      ),
      wallField(
        wall,
        nodeCount,
        { name: WALL_FIELDS.normals, unit: '', components: 3 },
        wall.normals,
      ),
      wallField(
        wall,
        nodeCount,
        { name: mapField('wall', name), unit, components: 1 },
        wall.density,
      ),
    );
  }
  if (error) {
    const unit = unitOfOutput(name, perDepth);
    fields.push({ name: mapField('error', name), unit, components: 1, values: error.indicator });
  }
  return fields;
}

/** What was found earlier of the same output stays with its warnings, unless it has been found again. */
function joined(now: StoredOutput, earlier?: StoredOutput): StoredOutput {
  if (!earlier) return now;
  const kept = earlier.maps.filter((map) => !now.maps.includes(map));
  return {
    ...earlier,
    ...now,
    derivatives: { ...earlier.derivatives, ...now.derivatives },
    maps: [...now.maps, ...kept],
    warnings: [...new Set([...(kept.length ? earlier.warnings : []), ...now.warnings])],
  };
}

/**
 * Keeps what the adjoints of a run have told in its folder, and adds their estimate to its verdict.
 * `flow` is the run's stamp from before they were solved. `isAdapted` tells that the mesh was made for them.
 */
export function storeSensitivities(
  folder: string,
  found: Sensitivities,
  flow = flowStamp(folder),
  isAdapted = false,
): SensitivityRecord {
  const lock = lockFolder(folder);
  try {
    const summary = readSummary(folder);
    if (!summary || !flow || flow !== flowStamp(folder)) {
      throw new InputError(
        folder,
        'The run changed while its adjoints were being solved.',
        'Ask for them again once it has ended.',
      );
    }
    const { perDepth, verdict } = summary;
    const earlier = readSensitivity(folder);
    const outputs = listedOutputs(found, perDepth).map((output) =>
      joined(
        output,
        earlier?.outputs.find(({ name }) => name === output.name),
      ),
    );
    const record: SensitivityRecord = {
      format: RUN_FORMAT,
      version,
      flow,
      savedAt: new Date().toISOString(),
      parameters: mergedByName([...(earlier?.parameters ?? []), ...found.parameters]),
      outputs: mergedByName([...(earlier?.outputs ?? []), ...outputs]),
    };
    const fields = mergedByName([
      ...readSensitivityFields(folder),
      ...found.outputs.flatMap((output) => fieldsOf(output, found.nodeCount, perDepth)),
    ]);
    writeFieldFile(join(folder, RUN_FILES.sensitivityFields), { flow, fields });
    writeFileAtomically(join(folder, RUN_FILES.sensitivity), asJson(record));

    // Written even if the verdict stays, since that is how a report learns of a change.
    const check = meshErrorCheck(record.outputs);
    const excused =
      check && isAdapted && summary.status === 'converged' ? excuseStretch(verdict) : [];
    const added = [...excused, ...(check ? [check] : [])];
    const judged = { ...summary, verdict: verdict && added.reduce(withCheck, verdict) };
    writeFileAtomically(join(folder, RUN_FILES.summary), asJson(judged));
    return record;
  } finally {
    lock.release();
  }
}
