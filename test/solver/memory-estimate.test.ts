import { expect, it } from 'vitest';
import { estimateMemory } from '../../src/flows/node-centred-memory.ts';
import { prepareProblem } from '../../src/flows/prepare.ts';
import { soloTeam } from '../../src/kernel/team.ts';
import { boxMesh } from '../../src/mesh/generators/box.ts';
import { solveSteady } from '../../src/solver/steady/steady.ts';
import { problemOf } from './drafts.ts';

const SIDES = { xMin: 'farfield', xMax: 'farfield', yMin: 'wall', yMax: 'farfield' };

/** The solver allocates as it goes, so it takes steps of every kind. */
it.each([
  ['quadrilateral', [70, 70], 'sa'],
  ['triangle', [70, 70], 'euler'],
  ['hexahedron', [17, 17, 17], 'sst'],
  ['tetrahedron', [15, 15, 15], 'laminar'],
])(
  'the estimate of memory is a close bound on %s cells, %j, under %s',
  (cells, divisions, physics) => {
    const stream = physics === 'euler' ? { pressure: 1e5 } : { reynolds: 300 };
    const problem = problemOf(boxMesh({ cells, divisions }), {
      physics,
      freestream: { mach: 0.3, alpha: -2, ...stream },
      boundaries: {
        ...SIDES,
        ...(divisions.length === 3 && { zMin: 'symmetry', zMax: 'symmetry' }),
      },
      stop: { iterations: 7 },
    });
    const { mesh, settings } = problem;
    const team = soloTeam();
    solveSteady(team, prepareProblem(problem, 1));
    const ratio = estimateMemory(mesh, settings, settings.numerics).arena / team.arena.bytesInUse;
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(1.35);
  },
);
