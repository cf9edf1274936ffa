import { expect, it } from 'vitest';
import { prepareProblem } from '../../src/flows/prepare.ts';
import { soloTeam } from '../../src/kernel/team.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { solveSteady } from '../../src/solver/steady/steady.ts';
import { problemOf } from './drafts.ts';

it('a free stream of air at 2 cm/s converges, though round-off ends it short of 8 orders', () => {
  const problem = problemOf(boxMesh({ cells: 'quadrilateral', divisions: [12, 12] }), {
    physics: 'laminar',
    freestream: { speed: 0.02, pressure: 101_325, temperature: 288.15 },
    boundaries: { xMin: 'farfield', xMax: 'farfield', yMin: 'wall', yMax: 'farfield' },
    stop: { iterations: 40 },
  });
  const drops: number[] = [];
  const observer = {
    onIteration({ residualDrop }) {
      drops.push(residualDrop);
      return { stop: false, snapshot: false };
    },
    onSnapshot() {},
  };
  expect(solveSteady(soloTeam(), prepareProblem(problem, 1), { observer }).status).toBe(
    'converged',
  );
  expect(drops.at(-1)).toBeGreaterThan(4);
  expect(drops.at(-1)).toBeLessThan(8);
});
