import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { formatCount } from '../../src/text/amounts.ts';
import type { DifferencedCase } from './differences.ts';
import { row, solveIn } from './study-case.ts';

const PARTS = { derivatives: 'Derivatives', wall: 'Wall map', error: 'Error estimate' };
export const COST_COLUMNS = ['Case', 'Nodes', 'Flow, s', ...Object.values(PARTS)];
const MOST = 1.5;
const STOPWATCH =
  'data:text/javascript,process.on("exit",()=>{const{user,system}=process.cpuUsage();console.error(user+system)})';

/** Of a whole command on one thread, with its start-up and V8's compilers. */
function processorSeconds(...command: string[]): number {
  const line = ['--import', STOPWATCH, 'dist/node/cli.js', ...command, '--threads', '1'];
  const { status, stderr } = spawnSync(process.execPath, line, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return Number(stderr.trim().split('\n').at(-1)) / 1e6;
}

/** Prints what each part costs in flow solves, with its adjoint, for the last output of a case. */
export function judgeCost(study: DifferencedCase, folder: string): boolean {
  const mesh = study.mesh();
  const run = solveIn(folder, mesh, study.definition);
  const flow = processorSeconds('run', join(folder, 'case.yaml'), '--out', join(folder, 'timed'));
  const of = study.outputs[study.outputs.length - 1];
  const costs = Object.keys(PARTS).map(
    (part) => processorSeconds('sensitivity', run.folder, '--of', of, '--only', part) / flow,
  );
  const figures = [flow, ...costs].map((cost) => cost.toFixed(1));
  row(`\`${study.name}\``, formatCount(mesh.nodeCount), ...figures);
  return costs[0] <= MOST;
}
