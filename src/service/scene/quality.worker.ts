import { parentPort, workerData } from 'node:worker_threads';
import { buildDual } from '../../mesh/dual.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { measureQuality } from '../../mesh/quality/measure-quality.ts';
import type { Measured } from './measured.ts';

const mesh = workerData as Mesh;
const dual = buildDual(mesh);
parentPort?.postMessage({ dual, quality: measureQuality(mesh, dual) } satisfies Measured);
