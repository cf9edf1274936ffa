import { expect, it } from 'vitest';
import { solveIn } from '../../bench/adjoint/study-case.ts';
import { isCancellation } from '../../src/jobs/job.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { startSensitivity } from '../../src/run/sensitivity-job.ts';
import { scratchFolder } from '../case/cases.ts';

const overHill = (cells, depth = (y) => y) =>
  boxMesh({
    cells,
    divisions: [18, 14],
    map: ([x, y]) => [x, 0.5 * depth(y) + 0.03 * (1 - depth(y)) * Math.sin(Math.PI * x) ** 4],
  });
const OPEN = { xMin: 'farfield', xMax: 'outflow', yMin: 'wall', yMax: 'farfield' };
const AIR = { mach: 0.3, reynolds: 2e5, alpha: 1 };
const SMOOTH = { physics: 'euler', freestream: { mach: 0.3 }, boundaries: OPEN };

const CASES = {
  'a turbulent layer under a vortex': [
    () => overHill('layers', (y) => Math.expm1(8 * y) / Math.expm1(8)),
    {
      physics: 'sa',
      freestream: AIR,
      boundaries: { ...OPEN, yMax: { type: 'farfield', vortex: true } },
    },
    'CD',
  ],
  'a metered duct under the wall law': [
    () => overHill('triangle'),
    {
      physics: 'sst',
      fluid: 'water',
      boundaries: {
        xMin: { type: 'inflow', totalPressure: 103000 },
        xMax: { type: 'outflow', massFlow: 200 },
        yMin: { type: 'wall', temperature: 320 },
        yMax: 'wall',
      },
    },
    'heatFlow',
  ],
  'second derivatives': [
    () => overHill('triangle'),
    { ...SMOOTH, numerics: { scheme: 'eb3' } },
    'CL',
  ],
};

const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i])) / Math.hypot(...b);

Object.entries(CASES).forEach(([name, [meshOf, definition, output]], index) => {
  it(`three threads find what one does for ${name}`, { tags: index ? ['long'] : [] }, async () => {
    const run = solveIn(scratchFolder(), meshOf(), definition);
    const found = [];
    for (const threads of [1, 3]) {
      const order = { folder: run.folder, outputs: [output], threads };
      const { outputs, warnings } = await startSensitivity(order).finished;
      expect(warnings).toEqual([]);
      found.push(outputs[0]);
    }
    const [one, three] = found;
    expect(three.value / run.valueOf(output)).toBeCloseTo(1, 8);
    expect(distance(three.adjoint.values, one.adjoint.values)).toBeLessThan(1e-3);
    expect(distance(three.wall.density, one.wall.density)).toBeLessThan(1e-3);
    expect(distance(...found.map(({ derivatives }) => Object.values(derivatives)))).toBeLessThan(
      1e-3,
    );
    expect(three.error.total / one.error.total).toBeCloseTo(1, 0.5);
  });
});

it('a stop ends all its threads', async () => {
  const { folder } = solveIn(scratchFolder(), overHill('triangle'), SMOOTH);
  const job = startSensitivity(
    { folder, threads: 2 },
    { onProgress: ({ fraction }) => fraction && job.stop() },
  );
  expect(isCancellation(await job.finished.catch((error) => error))).toBe(true);
});
