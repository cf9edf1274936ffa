/** The tables of a run's adjoints, which the command, the window and the report all show. */
import type { SensitivityRecord, StoredOutput } from '../run-folder/sensitivity.ts';
import { formatNumber } from '../text/format.ts';
import { perUnit, withUnit } from '../text/outputs.ts';

type Found = Pick<SensitivityRecord, 'parameters' | 'outputs'>;
export type EstimatedOutput = StoredOutput & Required<Pick<StoredOutput, 'error' | 'errorShare'>>;

/** A result that would move by a smaller share when a number doubles does not depend on it. */
const ROUND_OFF = 1e-8;

export const estimatedOutputs = ({ outputs }: Pick<Found, 'outputs'>): EstimatedOutput[] =>
  outputs.filter((output): output is EstimatedOutput => output.error !== undefined);

export const derivedOutputs = ({ outputs }: Pick<Found, 'outputs'>): StoredOutput[] =>
  outputs.filter(({ derivatives }) => Object.keys(derivatives).length > 0);

export interface DerivativeRow {
  readonly name: string;
  readonly label: string;
  /** The parameter's value in this run, and the same with its unit. */
  readonly value: number;
  readonly at: string;
  /** As in "per degree". Empty for a pure number. */
  readonly per: string;
  /** One for each of `derivedOutputs`. */
  readonly values: readonly (number | undefined)[];
}

export function derivativeRows(found: Found): DerivativeRow[] {
  const outputs = derivedOutputs(found);
  return found.parameters
    .map(({ name, label, unit, value }) => ({
      name,
      label,
      value,
      at: withUnit(formatNumber(value, 6), unit),
      per: perUnit(unit),
      values: outputs.map((output): number | undefined => {
        const slope = output.derivatives[name];
        return value && Math.abs(slope * value) < ROUND_OFF * Math.abs(output.value) ? 0 : slope;
      }),
    }))
    .filter(({ values }) => values.some((value) => value !== undefined));
}

/** Each once. */
export const warningsOf = ({ outputs }: Pick<Found, 'outputs'>): string[] => [
  ...new Set(outputs.flatMap(({ warnings }) => warnings)),
];
