import { join } from 'node:path';
import type { SensitivityPart } from '../../src/problem/sensitivities.ts';
import { startSensitivity } from '../../src/run/sensitivity-job.ts';
import { startRun } from '../../src/run/start-run.ts';
import { formatCount } from '../../src/text/amounts.ts';
import type { DifferencedCase } from './differences.ts';
import { row, solveIn } from './study-case.ts';

export const COST_COLUMNS = [
  'Case',
  'Nodes',
  'Flow, s',
  'Adjoint',
  'With derivatives',
  'With the wall map',
  'Error estimate',
];
const MOST = 1.5;

/** Of all threads of this process, so V8's compilers count too. */
async function processorSeconds(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** Prints what the last output of a case costs in flow solves, each job from its start to its end. */
export async function judgeCost(study: DifferencedCase, folder: string): Promise<boolean> {
  const mesh = study.mesh();
  const run = solveIn(folder, mesh, study.definition);
  const flow = await processorSeconds(
    () =>
      startRun({ casePath: join(folder, 'case.yaml'), out: join(folder, 'timed'), threads: 1 })
        .finished,
  );
  const costs: number[] = [];
  for (const parts of [[], ['derivatives'], ['wall'], ['error']] as SensitivityPart[][]) {
    const order = { folder: run.folder, outputs: study.outputs.slice(-1), parts, threads: 1 };
    costs.push((await processorSeconds(() => startSensitivity(order).finished)) / flow);
  }
  row(
    `\`${study.name}\``,
    formatCount(mesh.nodeCount),
    flow.toFixed(1),
    ...costs.map((cost) => cost.toFixed(1)),
  );
  return costs[0] <= MOST;
}
