import { MEASURES } from '../../mesh/quality/measures.ts';
import type { StoredOutput } from '../../run-folder/sensitivity.ts';
import type { Check, RunVerdict } from '../../run-folder/verdict.ts';
import { formatNumber } from '../../text/format.ts';
import { labelOfOutput, withUnit } from '../../text/outputs.ts';
import { gradeOf, percent, worseOf, type Limits } from './checks.ts';

const LIMITS: Limits = [0.02, 0.1];
const MOST_TOLD = 3;

/**
 * A moment depends on where it is taken, and a part of a force can be small beside the whole, so
 * their shares say little. They are judged only if nothing else has an estimate.
 */
const isTelling = ({ name }: Pick<StoredOutput, 'name'>): boolean => !/^C(M|F|[LD][pv])/.test(name);

/** Judges the adjoints' estimates of the error that comes from the spacing of the mesh. */
export function meshErrorCheck(outputs: readonly StoredOutput[]): Check | undefined {
  const all = outputs.flatMap(({ error, errorShare, ...output }) =>
    error === undefined || errorShare === undefined ? [] : [{ ...output, error, errorShare }],
  );
  const judged = (all.some(isTelling) ? all.filter(isTelling) : all).sort(
    (a, b) => b.errorShare - a.errorShare,
  );
  if (!judged.length) return undefined;

  const value = judged[0].errorShare;
  const isSound = judged.every(
    ({ adjoint, hasSettled }) => adjoint.isConverged && hasSettled !== false,
  );
  const grade = gradeOf(value, LIMITS);
  const sentences = judged.slice(0, MOST_TOLD).map(({ name, unit, error, errorShare }) => {
    const size = withUnit(formatNumber(Math.abs(error), 2), unit);
    return `${labelOfOutput(name)} is about ${size} too ${error > 0 ? 'low' : 'high'} (${percent(errorShare)}).`;
  });
  if (!isSound) sentences.push('The estimate did not converge, so it is in doubt.');
  if (grade !== 'good') sentences.push('Adapt the mesh, or refine it where the error arises.');
  return {
    name: 'meshError',
    label: 'Mesh error',
    grade: worseOf(grade, isSound ? 'good' : 'fair'),
    text: sentences.join(' '),
    value,
  };
}

/** Faults of a mesh that no stretching explains. */
const FLAWS = [MEASURES.dualVolume.label, MEASURES.closure.label];

/** The shapes of cells warn of a cost in accuracy or convergence. On an adapted mesh, both are known. */
export const excuseStretch = (verdict?: RunVerdict): Check[] =>
  (verdict?.checks ?? [])
    .filter(({ name, grade }) => name === 'meshQuality' && grade !== 'good')
    .filter(({ text }) => !FLAWS.some((label) => text.includes(label)))
    .map((check) => ({
      ...check,
      grade: 'good',
      text: 'The mesh is adapted, so its cells stretch and change in size on purpose. The mesh error tells what they cost.',
    }));
