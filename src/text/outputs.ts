/** The words for what an adjoint can be of: any coefficient, or a key quantity. */
import { formatNumber } from './format.ts';
import { labelOfKey, quantityNames, spokenKey, unitOfKey } from './key-quantities.ts';

/** What an adjoint can be asked for. */
export const SENSITIVITY_PARTS = ['derivatives', 'wall', 'error'] as const;

const asQuantity = (output: string): ReturnType<typeof quantityNames>[number] | undefined =>
  quantityNames({ [output]: 0 }).at(0);

/** As in "CD" or "Pressure loss". */
export function labelOfOutput(output: string): string {
  const quantity = asQuantity(output);
  return quantity ? labelOfKey(quantity) : output;
}

/** In the middle of a sentence, as in "CD" or "pressure loss". */
export function spokenOutput(output: string): string {
  const quantity = asQuantity(output);
  return quantity ? spokenKey(quantity) : output;
}

export function unitOfOutput(output: string, perDepth = false): string {
  const quantity = asQuantity(output);
  return quantity ? unitOfKey(quantity, perDepth) : '';
}

/** For an axis or a column, as in "CD" or "Pressure loss (Pa)". */
export function titleOfOutput(output: string, perDepth = false): string {
  const unit = unitOfOutput(output, perDepth);
  return `${labelOfOutput(output)}${unit && ` (${unit})`}`;
}

export const withUnit = (number: string, unit: string): string =>
  `${number}${unit === '' || unit === '°' ? '' : ' '}${unit}`;

/** A change, which shows its sign. */
export const formatChange = (value: number, digits = 3): string =>
  `${value > 0 ? '+' : ''}${formatNumber(value, digits)}`;

export const formatShare = (share: number): string =>
  share < 1e-5 ? 'less than 0.001%' : `${formatNumber(100 * share, 2)}%`;

/** What a derivative by a parameter of this unit is for, as in "per degree". */
export const perUnit = (unit: string): string =>
  unit === '' ? '' : `per ${unit === '°' ? 'degree' : unit}`;

const FIELD_PREFIXES = {
  wall: 'WallSensitivity_',
  gradient: 'WallGradient_',
  error: 'ErrorIndicator_',
} as const;
type MapField = keyof typeof FIELD_PREFIXES;
/** The gradient is for other programs, and is not drawn. */
export type OutputMap = Exclude<MapField, 'gradient'>;

/** The name of the field that holds one of an output's maps. */
export const mapField = (map: MapField, output: string): string => FIELD_PREFIXES[map] + output;

/** The reverse of `mapField`. */
export function mapOfField(field: string): { map: MapField; output: string } | undefined {
  const map = (Object.keys(FIELD_PREFIXES) as MapField[]).find((one) =>
    field.startsWith(FIELD_PREFIXES[one]),
  );
  return map && { map, output: field.slice(FIELD_PREFIXES[map].length) };
}

/** What a map's colours mean. */
export function meaningOfMap(map: MapField, output: string): string {
  const name = spokenOutput(output);
  return map !== 'error'
    ? `Where it is positive, pushing the wall in, away from the fluid, lowers ${name}. Where it is negative, building the wall out does.`
    : `The size of each node's part in the error of ${name}. Refine the mesh where it is highest.`;
}
