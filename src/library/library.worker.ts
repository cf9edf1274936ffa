import { isSpaceTimeFolder } from '../case/space-time-kind.ts';
import { exportCut } from '../export/export-cut.ts';
import { exportRun } from '../export/export-run.ts';
import { chosenFields } from '../export/fields.ts';
import { measureRun, type Station } from '../export/measure-run.ts';
import type { ExportRequest } from '../export/request.ts';
import { reportStage, serveOrders } from '../jobs/serve-orders.ts';
import type { ReportChoices } from '../report/write-report.ts';
import { readRunRecord } from '../run-folder/run-info.ts';
import { solvedRunOf } from '../scene/lookups.ts';
import { openRunSceneAt } from '../scene/open-scene.ts';
import { within } from '../scene/reach.ts';
import type * as Api from './api.d.ts';
import { publicMesh } from './meshes.ts';

interface ReportOrder {
  readonly task: 'report';
  readonly folders: readonly string[];
  readonly path: string;
  readonly choices: ReportChoices;
}

interface ExportOrder {
  readonly task: 'export';
  readonly folder: string;
  readonly path: string;
  readonly request: ExportRequest;
}

interface FieldsOrder extends Pick<Api.FieldOptions, 'fields' | 'time'> {
  readonly task: 'fields';
  readonly folder: string;
}

interface MeasureOrder {
  readonly task: 'measure';
  readonly folder: string;
  readonly stations: readonly Station[];
  readonly time?: number;
}

export type LibraryOrder = ReportOrder | ExportOrder | FieldsOrder | MeasureOrder;

/** Returns the warnings. */
async function report({ folders, path, choices }: ReportOrder): Promise<string[]> {
  const { writeReport } = await import('../report/write-report.ts');
  const warnings: string[] = [];
  await writeReport(folders, [path], choices, {
    onWarning: (warning) => warnings.push(warning),
    onStage: reportStage,
  });
  return warnings;
}

function exportPart({ folder, path, request }: ExportOrder): number | undefined {
  reportStage('Exporting');
  return (isSpaceTimeFolder(folder) ? exportCut : exportRun)(folder, path, request);
}

function readFields({ folder, fields: names, time }: FieldsOrder): Api.RunFields {
  reportStage('Reading the run');
  readRunRecord(folder);
  const scene = within(openRunSceneAt(folder, time), { kind: 'volume' });
  const { iteration, step } = solvedRunOf(scene).snapshot.record;
  const fields = chosenFields(scene, names).map(
    ({ name, unit, components, wallOnly = false, against, values }) => [
      name,
      { unit, components, wallOnly, values, ...(against && { against }) },
    ],
  );
  return {
    mesh: publicMesh(scene.mesh),
    iteration,
    time: step?.time,
    fields: Object.fromEntries(fields),
  };
}

serveOrders((order: LibraryOrder): unknown => {
  if (order.task === 'report') return report(order);
  if (order.task === 'measure') return measureRun(order.folder, () => order.stations, order.time);
  return order.task === 'export' ? exportPart(order) : readFields(order);
});
