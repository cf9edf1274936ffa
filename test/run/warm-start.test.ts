import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadCase } from '../../src/case/load-case.ts';
import { readHistory } from '../../src/run-folder/history.ts';
import { writeMesh } from '../../src/formats/write-mesh.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import type { CellType, Mesh } from '../../src/mesh/mesh.ts';
import { wallDistances } from '../../src/mesh/wall-distance.ts';
import { transferValues, type WalledMesh } from '../../src/post/transfer.ts';
import type { RunRequest, RunResult } from '../../src/run/run-handle.ts';
import { SolverPool } from '../../src/run/solver-pool.ts';
import { startRun } from '../../src/run/start-run.ts';
import { combineFlows, predictingWeights } from '../../src/run/warm-start/extrapolate.ts';
import { CHANNEL_CASE, writeCase } from '../case/cases.ts';
import { aerofoilCase, coarseAerofoil } from '../studies/aerofoil.ts';

const solve = (request: RunRequest): Promise<RunResult> => startRun(request).finished;
const allNodes = ({ nodeCount }: Mesh): Int32Array =>
  new Int32Array(nodeCount).map((_, node) => node);

/**
 * A sector of a ring, or of a tube, whose first cells are a thousand times thinner than its chords
 * sag.
 */
function sector(cells: CellType, divisions: number[], bend: 1 | -1): WalledMesh {
  const map = ([x, y, z]: readonly number[]): number[] => {
    const radius = 1 + (0.5 * bend * Math.expm1(14 * y)) / Math.expm1(14);
    return [radius * Math.sin(bend * x), radius * Math.cos(x), z].slice(0, divisions.length);
  };
  const mesh = boxMesh({ cells, divisions, map });
  return { mesh, walls: [mesh.patches.findIndex(({ name }) => name === 'yMin')] };
}

test.each([
  ['quadrilateral', 'triangle', [], 1],
  ['triangle', 'quadrilateral', [], -1],
  ['hexahedron', 'tetrahedron', [2], 1],
] as const)(
  'from %s to %s cells, a point keeps its height above a curved wall',
  (from, to, depth, bend) => {
    const source = sector(from, [8, 16, ...depth], bend);
    const target = sector(to, [21, 25, ...depth], bend);
    const [given, wanted] = [source, target].map(({ mesh, walls }) =>
      wallDistances(mesh, walls, allNodes(mesh)),
    );
    const { values } = transferValues(source, target, given, 1);
    wanted.forEach((height, node) =>
      expect(Math.abs(values[node] - height)).toBeLessThan(0.08 * height + 1e-12),
    );
  },
);

test('the prediction is exact for a cubic, stays linear before a jump, and keeps the pressure above zero', () => {
  const offsets = [-1, -2, -3, -4];
  const flowsOf = (
    speed: (at: number) => number,
    pressure: (at: number) => number = () => 1,
  ): Float64Array[] => offsets.map((at) => Float64Array.of(1, speed(at), 0, pressure(at)));
  const predict = (flows: Float64Array[]): Float64Array =>
    combineFlows(flows, predictingWeights(flows, offsets, 4, 4), 4, 4);
  expect(predict(flowsOf((at) => 2 + at + 0.1 * at ** 2 + 0.005 * at ** 3))[1]).toBeCloseTo(2, 12);
  expect(predict(flowsOf((at) => (at < -2.5 ? 9 : at)))[1]).toBeCloseTo(0, 12);
  expect(
    predict(
      flowsOf(
        () => 1,
        (at) => -at - 0.5,
      ),
    )[3],
  ).toBeGreaterThan(0);
});

test('a run from another mesh or model ends where a cold one does', async () => {
  const casePath = writeCase(aerofoilCase('channel.msh'), coarseAerofoil(14, 2e-5));
  const other = join(dirname(casePath), 'other.msh');
  writeMesh(other, coarseAerofoil(10, 4e-5));
  writeMesh(join(dirname(casePath), 'inviscid.msh'), coarseAerofoil());
  const pool = new SolverPool();
  const run = (from: RunResult | undefined, ...overrides: string[]): Promise<RunResult> =>
    solve({ casePath, overrides, pool, from: from && [{ folder: from.folder }] });
  try {
    const cold = await run(undefined, 'physics=sa');
    const inviscid = await run(undefined, 'mesh=inviscid.msh');
    const coarse = await run(inviscid, 'physics=sa', 'mesh=other.msh');
    const warm = await run(coarse, 'physics=sa');
    expect(warm.summary.status).toBe('converged');
    expect(warm.summary.coefficients.CD).toBeCloseTo(cold.summary.coefficients.CD, 6);
    // The boundary layer arrives whole: the friction is about right before the first step.
    const { columns, rows } = readHistory(warm.folder);
    expect(rows[0][columns.indexOf('CDv')]! / cold.summary.coefficients.CDv).toBeCloseTo(1, 0);

    expect((await run(cold, 'physics=sa')).summary.iterations).toBe(0);
    expect(
      (await run(cold, 'physics=sst', 'mesh=other.msh', 'stop.residualDrop=4')).summary.status,
    ).toBe('converged');
    expect((await run(cold, 'mesh=inviscid.msh')).summary.coefficients.CL).toBeCloseTo(
      inviscid.summary.coefficients.CL,
      5,
    );
    const small = await run(undefined, 'mesh=inviscid.msh', 'mesh.unit=mm', 'stop.iterations=1');
    await expect(run(small, 'mesh=inviscid.msh')).rejects.toThrow(
      /lies outside the mesh of this run/,
    );
    await expect(solve({ casePath, from: [{ folder: dirname(casePath) }] })).rejects.toThrow(
      /not a run folder/,
    );
  } finally {
    await pool.close();
  }
});

test('a warm start counts its orders as a cold one would, however unlike its donor', async () => {
  const casePath = writeCase(aerofoilCase('channel.msh'), coarseAerofoil());
  const pool = new SolverPool();
  const run = (mach: number, from?: RunResult): Promise<RunResult> =>
    solve({ casePath, overrides: [`freestream.mach=${mach}`], pool, from: from && [from] });
  /** The residual that the run's orders are counted from, were mass its slowest equation. */
  const startOf = ({ folder, summary }: RunResult): number => {
    const { columns, rows } = readHistory(folder);
    return Math.log10(rows.at(-1)![columns.indexOf('residual.mass')]!) + summary.residualDrop;
  };
  try {
    const cold = startOf(await run(0.01));
    for (const donorMach of [0.8, 0.011]) {
      const warm = await run(0.01, await run(donorMach));
      expect(warm.summary.status).toBe('converged');
      expect(Math.abs(startOf(warm) - cold)).toBeLessThan(0.7);
    }
  } finally {
    await pool.close();
  }
});

test('a flow passes from nodes to cells and back', { tags: 'long' }, async () => {
  const map = ([x, y, z]: readonly number[]): number[] => [
    3 * x,
    y + 0.06 * Math.sin(Math.PI * x) ** 4 * (1 - y),
    z,
  ];
  const casePath = writeCase(
    `${CHANNEL_CASE}  zMin: slip\n  zMax: slip\n`,
    boxMesh({ cells: 'tetrahedron', divisions: [9, 4, 2], map }),
  );
  const [atNodes, inCells] = [[], ['numerics.scheme=fang2']].map((overrides) => ({
    casePath,
    overrides,
  }));
  const first = await solve(atNodes);
  const second = await solve({ ...inCells, from: [first] });
  const third = await solve({ ...atNodes, from: [second] });
  expect(second.summary.status).toBe('converged');
  expect(third.summary.coefficients.CFy).toBeCloseTo(first.summary.coefficients.CFy, 6);
  // The free stream would put no force on the bump.
  const { columns, rows } = readHistory(second.folder);
  const initial = rows[0][columns.indexOf('CD')]!;
  const final = rows.at(-1)![columns.indexOf('CD')]!;
  expect(Math.abs(initial)).toBeGreaterThan(0.1 * Math.abs(final));
});

test(
  'a target CL is met on any number of threads and across a resume, and one out of reach is reported',
  { tags: 'long' },
  async () => {
    const casePath = writeCase(aerofoilCase('channel.msh'), coarseAerofoil());
    const overrides = ['freestream.alpha=', 'freestream.targetCL=-0.4'];
    const cut = await solve({
      casePath,
      overrides: [...overrides, 'stop.iterations=12'],
      threads: 2,
    });
    expect(cut.summary.status).toBe('finished');
    const { folder, summary } = await solve({ casePath, overrides, resume: true });
    expect(summary.status).toBe('converged');
    expect(Math.abs(summary.coefficients.CL + 0.4)).toBeLessThanOrEqual(1e-5);
    expect(readHistory(folder).rows.map(([iteration]) => iteration)).toEqual([
      ...Array(summary.iterations + 1).keys(),
    ]);
    expect(loadCase(join(folder, 'case.yaml')).definition.freestream.alpha).toBe(summary.alpha);
    const atThatAngle = await solve({ casePath, overrides: [`freestream.alpha=${summary.alpha}`] });
    expect(atThatAngle.summary.coefficients.CL).toBeCloseTo(-0.4, 4);

    const beyond = await solve({
      casePath,
      overrides: ['freestream.targetCL=5', 'stop.residualDrop=5'],
    });
    expect(beyond.summary).toMatchObject({
      status: 'stalled',
      reason: expect.stringMatching(/CL is -?\d\.\d+ at/),
    });
  },
);

test('a flow that a wall drives is solved anew on another mesh', async () => {
  const text = `mesh: channel.msh
physics: laminar
fluid: { density: 1000, viscosity: 0.5 }
boundaries: { xMin: { type: wall, rotation: { rpm: 60 } }, xMax: wall, yMin: periodic, yMax: periodic }
zones: { rotor: { rotation: { rpm: 60 } } }
`;
  // The even sector starts with a residual of mass at round-off, and the uneven one does not.
  const caseOf = (divisions: number[], wobble: number): string => {
    const mesh = boxMesh({
      cells: 'quadrilateral',
      divisions,
      map: ([out, round]) => {
        const angle = round / 2 + wobble * Math.sin(2 * Math.PI * round) * Math.cos(9 * out);
        return [Math.cos, Math.sin].map((of) => 0.05 * (1 + out) * of(angle));
      },
    });
    const cells = Int32Array.from({ length: divisions[0] * divisions[1] }, (_, cell) => cell);
    return writeCase(text, { ...mesh, zones: [{ name: 'rotor', cells }] });
  };
  const even = await solve({ casePath: caseOf([6, 6], 0), threads: 1 });
  const casePath = caseOf([12, 12], 0.03);
  const cold = await solve({ casePath, threads: 1 });
  const warm = await solve({ casePath, from: [{ folder: even.folder }], threads: 1 });
  expect(warm.summary.iterations).toBeGreaterThan(0);
  expect(warm.summary.quantities!.torque! / cold.summary.quantities!.torque!).toBeCloseTo(1, 5);
});
