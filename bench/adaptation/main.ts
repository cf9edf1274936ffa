/** Measures the figures of docs/adaptation.md. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { stringify } from 'yaml';
import { readMesh } from '../../src/formats/read-mesh.ts';
import { writeMesh } from '../../src/formats/write-mesh.ts';
import { adaptMesh } from '../../src/mesh/adaptation/adapt-mesh.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { cellVolumes } from '../../src/mesh/geometry.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { readAdaptation, type CycleRecord } from '../../src/studies/adapt/adapt-folder.ts';
import { readRefinement } from '../../src/studies/refine/refine-folder.ts';
import { curvedLayer, planarLayer, unitShare } from '../../test/mesh/adaptation/metrics.ts';
import { sphereOnPrisms, sweptWing, trianglesAround } from './first-meshes.ts';

/** Prints its figures, and returns whether they meet their aims. */
type Part = (folder: string) => boolean;

function edgewise(...args: (string | number)[]): void {
  const { status } = spawnSync(process.execPath, ['dist/node/cli.js', ...args.map(String)], {
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status === 2) throw new Error(`edgewise ${args[0]} refused its input.`);
}

function adapted(casePath: string, out: string, nodes: number): CycleRecord & { isSound: boolean } {
  edgewise('adapt', casePath, '--nodes', nodes, '--out', out);
  const { cycles } = readAdaptation(out);
  return { ...cycles.at(-1)!, isSound: cycles.every(({ status }) => status === 'converged') };
}

const percent = (value: number, exact: number): number => 100 * (value / exact - 1);
const shown = (value: number, exact: number): string =>
  `${value.toPrecision(5)} (${percent(value, exact).toFixed(2)}%)`;

function metrics(): boolean {
  const trials = [
    ['square', 'planar', planarLayer, 0.0072],
    ['square', 'curved', curvedLayer, 0.0092],
    ['cube', 'planar', planarLayer, 0.042],
    ['cube', 'curved', curvedLayer, 0.049],
  ] as const;
  console.log(
    '| Domain | Layer | Nodes | Edges within √2 | Processor time |\n|---|---|---|---|---|',
  );
  return trials
    .map(([domain, layer, metricOf, size]) => {
      const isCube = domain === 'cube';
      const first = boxMesh(
        isCube
          ? { cells: 'tetrahedron', divisions: [4, 4, 4] }
          : { cells: 'triangle', divisions: [4, 4] },
      );
      const metric = metricOf(first.dimension, size);
      const began = process.cpuUsage();
      const mesh = adaptMesh(first, metric);
      const seconds = process.cpuUsage(began).user / 1e6;
      const share = unitShare(mesh, metric);
      const cells = [domain, layer, mesh.nodeCount, `${(100 * share).toFixed(2)}%`];
      console.log(`| ${cells.join(' | ')} | ${seconds.toFixed(0)} s |`);
      // An inverted cell is turned over as the mesh is assembled, and then adds to the volume.
      const volume = cellVolumes(mesh).reduce((sum, cell) => sum + cell);
      return share >= 0.95 && Math.abs(volume - 1) < 1e-10 && seconds < 60;
    })
    .every(Boolean);
}

function aerofoil(folder: string, flow: string): string {
  edgewise('aerofoil', '0012', '--size', 'coarse', ...flow.split(' '), '-o', folder);
  return join(folder, 'case.yaml');
}

const turbulent: Part = (folder) => {
  const casePath = aerofoil(folder, '--mach 0.15 --reynolds 6e6 --alpha 10');
  const { nodes, coefficients, isSound } = adapted(casePath, join(folder, 'adapt'), 20_000);
  const { CL = NaN, CD = NaN } = coefficients ?? {};
  console.log(`On ${nodes} nodes, CD is ${shown(CD, 0.012274)} and CL ${shown(CL, 1.091)}.`);
  return isSound && Math.abs(percent(CD, 0.012274)) < 1.5 && Math.abs(percent(CL, 1.091)) < 0.5;
};

const transonic: Part = (folder) => {
  const [grid, triangles] = ['grid', 'triangles'].map((name) => {
    const casePath = aerofoil(join(folder, name), '--mach 0.8 --inviscid --alpha 1.25');
    const meshPath = join(folder, name, 'mesh.msh');
    if (name === 'triangles') writeMesh(meshPath, trianglesAround(readMesh(meshPath)));
    const { coefficients, isSound } = adapted(casePath, join(folder, name, 'adapt'), 16_000);
    return isSound ? coefficients!.CD : NaN;
  });
  console.log(
    `CD is ${grid.toPrecision(5)} from the C-grid, and ${shown(triangles, grid)} from triangles.`,
  );
  return Math.abs(percent(triangles, grid)) < 0.5;
};

/** The nodes that a uniform series needs for an error, by the two levels that are nearest to it. */
function nodesFor(error: number, series: readonly { nodes: number; error: number }[]): number {
  const finer = series.findIndex((level, k) => k > 0 && level.error <= error);
  const [a, b] = finer < 0 ? series.slice(-2) : series.slice(finer - 1);
  return a.nodes * (b.nodes / a.nodes) ** (Math.log(error / a.error) / Math.log(b.error / a.error));
}

/** Adapts to a quarter of the nodes of each uniform refinement of a case's mesh. */
function againstUniform(casePath: string, folder: string): boolean {
  edgewise('refine', casePath, '--out', join(folder, 'uniform'));
  const { levels, CD } = readRefinement(join(folder, 'uniform'));
  const exact = CD.extrapolated ?? NaN;
  const series = levels.map(({ nodes, forces }) => {
    const drag = forces?.CD ?? NaN;
    console.log(`Uniform: ${shown(drag, exact)} on ${nodes} nodes.`);
    return { nodes, error: Math.abs(drag - exact) };
  });
  console.log(`They lead to a CD of ${exact.toPrecision(5)}.`);
  return series
    .slice(1)
    .map((uniform) => {
      const last = adapted(casePath, join(folder, 'adapt'), Math.floor(uniform.nodes / 4));
      const drag = last.coefficients?.CD ?? NaN;
      const saving = nodesFor(Math.abs(drag - exact), series) / last.nodes;
      console.log(
        `Adapted: ${shown(drag, exact)} on ${last.nodes} nodes. Uniform refinement needs ${saving.toFixed(1)} times as many.`,
      );
      return last.isSound && saving >= 4;
    })
    .every(Boolean);
}

const generated =
  (makeMesh: () => Mesh, definition: object): Part =>
  (folder) => {
    writeMesh(join(folder, 'mesh.msh'), makeMesh());
    writeFileSync(join(folder, 'case.yaml'), stringify({ mesh: 'mesh.msh', ...definition }));
    return againstUniform(join(folder, 'case.yaml'), folder);
  };

const PARTS: Readonly<Record<string, Part>> = {
  metrics,
  turbulent,
  transonic,
  sphere: generated(sphereOnPrisms, {
    physics: 'laminar',
    freestream: { mach: 0.2, reynolds: 100 },
    reference: { area: Math.PI / 4, length: 1 },
    boundaries: { sphere: 'wall', farfield: 'farfield' },
  }),
  wing: generated(sweptWing, {
    physics: 'euler',
    freestream: { mach: 0.84, alpha: 3 },
    reference: { area: 0.75, length: 1 },
    boundaries: { wing: 'wall', symmetry: 'symmetry', farfield: 'farfield' },
  }),
};

/** Arguments: [PART | CASE.yaml]... [--keep FOLDER]. Returns the exit status. */
export function main(args: string[]): number {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { keep: { type: 'string' } },
  });
  const names = positionals.length ? positionals : Object.keys(PARTS);
  if (!names.every((name) => Object.hasOwn(PARTS, name) || name.endsWith('.yaml'))) {
    console.error(`Give case files, or some of ${Object.keys(PARTS).join(', ')}.`);
    return 2;
  }
  const root = values.keep ?? mkdtempSync(join(tmpdir(), 'edgewise-adaptation-'));
  const passes = names.map((name, number) => {
    const folder = join(root, PARTS[name] ? name : `case-${number + 1}`);
    mkdirSync(folder, { recursive: true });
    console.log(`\n${name}`);
    const isMet = PARTS[name] ? PARTS[name](folder) : againstUniform(name, folder);
    console.log(isMet ? 'The aim is met.' : 'The aim is MISSED.');
    return isMet;
  });
  if (!values.keep) rmSync(root, { recursive: true });
  return passes.every(Boolean) ? 0 : 1;
}
