import type { LoadedCase } from '../../case/loaded-case.ts';
import { resolveProblem } from '../../case/resolve-problem.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { writeMesh } from '../../formats/write-mesh.ts';
import { serveOrders } from '../../jobs/serve-orders.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { totalCount } from '../../mesh/shapes.ts';
import type { OutputName } from '../../problem/sensitivities.ts';
import { runMemory } from '../../run/run-memory.ts';
import { outputsOf } from '../../run/run-sensitivities.ts';
import type { AdaptOrder, MadeMesh, Survey } from './adapt-thread.ts';
import { nextMesh } from './next-mesh.ts';

const described = (mesh: Mesh): MadeMesh => ({
  nodes: mesh.nodeCount,
  cells: totalCount(mesh.cells),
  warnings: mesh.warnings,
});

function survey(loaded: LoadedCase, given?: readonly string[]): Survey {
  const inFile = readMesh(loaded.meshPath);
  const problem = resolveProblem(loaded, inFile);
  const { mesh, settings } = problem;
  const outputs = outputsOf(problem, {
    folder: '--of',
    outputs: given as OutputName[] | undefined,
  });
  const empty = { ...mesh, nodeCount: 0, cells: [], patches: [] };
  const fixed = runMemory(empty, settings).needed;
  const { needed, limit } = runMemory(mesh, settings, undefined, undefined, true);
  return {
    ...described(inFile),
    dimension: mesh.dimension,
    of: given ? outputs : [outputs.includes('CD') ? 'CD' : outputs[0]],
    offered: given ? outputsOf(problem, { folder: '--of' }) : outputs,
    room: (mesh.nodeCount * (limit - fixed)) / (needed - fixed),
  };
}

serveOrders((order: AdaptOrder) => {
  if ('loaded' in order) return survey(order.loaded, order.of);
  const mesh = nextMesh(order);
  writeMesh(order.path, mesh);
  return described(mesh);
});
