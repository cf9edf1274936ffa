import type { Check, RunVerdict } from '../../run-folder/verdict.ts';
import { listWords } from '../../case/schema/issue.ts';
import type { Finding } from './checks.ts';

export const verdictOf = (ofFlow: readonly Check[], ofMesh: Finding): RunVerdict =>
  verdictOfChecks([...ofFlow, { name: 'meshQuality', label: 'Mesh quality', ...ofMesh }]);

/** With a check that was made after the run, in place of any earlier one of its name. */
export const withCheck = ({ checks }: RunVerdict, check: Check): RunVerdict =>
  verdictOfChecks([...checks.filter(({ name }) => name !== check.name), check]);

function verdictOfChecks(checks: readonly Check[]): RunVerdict {
  const named = (grade: Check['grade']): string =>
    listWords(
      checks.filter((check) => check.grade === grade).map(({ label }) => label.toLowerCase()),
      'and',
    );
  if (named('poor')) {
    return {
      grade: 'poor',
      summary: `Do not rely on this run: it fails on ${named('poor')}.`,
      checks,
    };
  }
  if (named('fair')) {
    return {
      grade: 'fair',
      summary: `Use this run with care: it falls short on ${named('fair')}.`,
      checks,
    };
  }
  return {
    grade: 'good',
    summary: checks.some(({ name }) => name === 'meshError')
      ? "The run passes every check, with the estimate of its mesh's error."
      : 'The run passes every check. Only an error estimate or a grid study shows how much the mesh still matters.',
    checks,
  };
}
