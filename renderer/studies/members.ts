import type { Study } from '../../src/studies/read-study.ts';
import type { Member, MemberState } from '../../src/studies/study-folder.ts';
import type { SweepValue } from '../../src/studies/sweep/sweep-folder.ts';
import { formatCount } from '../../src/text/amounts.ts';
import { fileName, formatNumber } from '../../src/text/format.ts';
import { membersOf } from '../../src/view/study-keys.ts';
import { keyWords } from '../../src/view/sweep-keys.ts';
import { ACTIVITIES } from '../run/run-state.ts';

export const isGood = ({ state, summary }: Member): boolean =>
  state === (summary?.time ? 'finished' : 'converged');
export const isUnfinished = ({ state, summary }: Member): boolean =>
  !summary || state === 'stopped';

/** The forces of such a study are means in time. */
export const isTimeAccurate = (study: Study): boolean =>
  membersOf<Member>(study).some(({ summary }) => summary?.time);

const GRADES = {
  good: { label: 'Good', tone: 'success' },
  fair: { label: 'Fair', tone: 'warning' },
  poor: { label: 'Poor', tone: 'danger' },
};

/** `note` says which checks fell short. */
export const gradeOf = ({
  grade,
  summary,
}: Member): { label: string; tone: string; note?: string } | undefined =>
  grade && { ...GRADES[grade], note: summary?.verdict?.summary };

const STATES: Readonly<Record<MemberState, { label: string; tone: string }>> = {
  ...ACTIVITIES,
  waiting: { label: 'Waiting', tone: 'text-muted' },
  failed: { label: 'Failed', tone: 'danger' },
};

export const stateOf = (member: Member): { label: string; tone: string } =>
  isGood(member) && member.state === 'finished'
    ? { label: 'Finished', tone: 'success' }
    : STATES[member.state];

export const valueText = (key: string, value: SweepValue): string =>
  typeof value === 'number'
    ? formatNumber(value, 8)
    : keyWords(key).name === 'mesh'
      ? fileName(String(value))
      : String(value);

/** As in "α = 4°, model = sa". */
export function pointName(
  keys: readonly string[],
  values: readonly SweepValue[],
  without?: number,
): string {
  const parts = keys.map((key, at) => {
    const { short, unit = '' } = keyWords(key);
    return `${short} = ${valueText(key, values[at])}${/^\w/.test(unit) ? ' ' : ''}${unit}`;
  });
  return parts.filter((_, at) => at !== without).join(', ');
}

/**
 * The runs of a study in the order to list them, each with its index and the cells that name it.
 */
export function rowsOf(
  study: Study,
): { index: number; member: Member; name: string; cells: string[] }[] {
  if (study.kind === 'adapt') {
    return study.cycles.map((member, index) => ({
      index,
      member,
      name: `Cycle ${index + 1}`,
      cells: [String(index + 1), formatCount(member.nodes)],
    }));
  }
  if (study.kind === 'refine') {
    return study.levels.map((member, index) => ({
      index,
      member,
      name: `Level ${index + 1}`,
      cells: [String(index + 1), formatCount(member.nodes), member.h.toFixed(2)],
    }));
  }
  const { keys, points, curves } = study;
  return curves
    .flatMap((curve) => curve.points)
    .map((index) => ({
      index,
      member: points[index],
      name: pointName(keys, points[index].values),
      cells: keys.map((key, at) => valueText(key, points[index].values[at])),
    }));
}
