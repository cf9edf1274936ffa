import { resolveProblem } from '../../src/case/resolve-problem.ts';
import { checkCase } from '../../src/case/schema/check-case.ts';
import { solve } from './flows.ts';

export function loadedOf(keys) {
  const { definition, issues } = checkCase({ mesh: 'mesh.msh', ...keys });
  if (!definition) throw new Error(issues[0].fault);
  return { path: 'case.yaml', places: {}, definition } as never;
}

/** The problem of a mesh and the keys of a case file, with every default as a user gets it. */
export const problemOf = (mesh, keys) => resolveProblem(loadedOf(keys), mesh);

export function solveKeys(mesh, keys, options = {}) {
  const problem = problemOf(mesh, keys);
  return solve(problem.mesh, problem.settings, options);
}
