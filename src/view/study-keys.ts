/** What the tables and charts of a study show. */
import type { RunSummary } from '../run-folder/summary.ts';
import {
  isAboutForces,
  isCoefficient,
  keyNames,
  type KeyName,
  type KeyValues,
  type Quantities,
} from '../text/key-quantities.ts';

/** One run of a study. */
export interface StudiedRun {
  readonly summary?: RunSummary;
  readonly forces?: KeyValues;
  readonly quantities?: Quantities;
}

type AnyStudy<Run> =
  | { readonly kind: 'sweep'; readonly points: readonly Run[] }
  | { readonly kind: 'refine'; readonly levels: readonly Run[] }
  | { readonly kind: 'adapt'; readonly cycles: readonly Run[] };

export const membersOf = <Run>(study: AnyStudy<Run>): readonly Run[] =>
  study.kind === 'sweep' ? study.points : study.kind === 'refine' ? study.levels : study.cycles;

interface StudyKeys {
  readonly names: readonly KeyName[];
  readonly isAboutForces: boolean;
  readonly perDepth: boolean;
}

/** Those that any of its runs has. `live` has the quantities of runs that are under way. */
export function keysOfStudy(
  members: readonly StudiedRun[],
  live: readonly (object | undefined)[] = [],
): StudyKeys {
  const all: object = Object.assign(
    {},
    ...members.map(({ summary }) => summary?.quantities),
    ...live,
  );
  return {
    names: keyNames(all),
    isAboutForces: isAboutForces(all),
    perDepth: members.some(({ summary }) => summary?.perDepth),
  };
}

export const valuesOfMember = ({ forces, quantities }: StudiedRun): KeyValues => ({
  ...forces,
  ...quantities,
});

/** The error bars of a grid study's key quantities, from the most telling down. */
export const keyEstimates = <Estimate>(
  study: Record<'CL' | 'CD' | 'CM', Estimate> & { readonly quantities?: Quantities<Estimate> },
): [KeyName, Estimate][] =>
  keyNames(study.quantities).flatMap((name) => {
    const estimate = isCoefficient(name) ? study[name] : study.quantities?.[name];
    return estimate ? [[name, estimate]] : [];
  });
