import type { FieldRange } from '../post/field-range.ts';
import type { ColorMapName, ColorScale } from './color-scale.ts';
import type { Quantity } from './fields.ts';
import type { ScaleChoice, ViewSettings } from './view-settings.ts';

export interface Coloring {
  readonly quantity: Quantity;
  /** Whether it is the walls' own, and spans only the values on them. */
  readonly onWalls: boolean;
  /** The entry of the settings' `scales` that holds the user's choices. */
  readonly key: string;
  readonly scale: ColorScale;
}

/** Either is missing until its range is known, and the walls' also while they are plain. */
export interface Colorings {
  readonly flow?: Coloring;
  readonly walls?: Coloring;
}

/**
 * A log scale that is left to itself spans at most this ratio: below that a field is mostly
 * round-off.
 */
const LOG_SPAN = 1e6;

function aboutZero(ends: readonly number[]): [number, number] {
  const reach = Math.max(...ends.map(Math.abs));
  return [-reach, reach];
}

/** `taken` is the map of another legend in the same view. */
function scaleOf(
  quantity: Quantity,
  choice: ScaleChoice,
  range: FieldRange,
  taken?: ColorMapName,
): ColorScale {
  const map =
    choice.map ??
    [quantity.map, 'viridis' as const].find((name) => name && name !== taken) ??
    'inferno';
  const [least, high] = Array.isArray(choice.range)
    ? choice.range
    : choice.range === 'full'
      ? [range.min, range.max]
      : quantity.signs
        ? aboutZero(quantity.usualSize ? [quantity.usualSize] : range.typical)
        : quantity.decades
          ? [range.min, range.max]
          : range.typical;
  const log = (choice.log ?? quantity.log ?? false) && high > 0;
  const span = quantity.decades && !choice.range ? 10 ** quantity.decades : LOG_SPAN;
  const low =
    log && (least <= 0 || !choice.range)
      ? Math.min(high, Math.max(least, range.leastPositive ?? 0, high / span))
      : least;
  const inDecades = log && !choice.range && !quantity.decades && high > 100 * low;
  const ends = inDecades
    ? ([10 ** Math.ceil(Math.log10(low)), 10 ** Math.ceil(Math.log10(high))] as const)
    : ([low, high] as const);
  return { map, range: ends, bands: choice.bands, log };
}

/** A quantity with its range in each of the flows that are to share a scale. */
export interface QuantityRanges {
  readonly quantity: Quantity;
  readonly ranges: readonly FieldRange[];
}

function unionOfRanges(ranges: readonly FieldRange[]): FieldRange {
  const leastPositives = ranges.flatMap(({ leastPositive }) => leastPositive ?? []);
  return {
    min: Math.min(...ranges.map(({ min }) => min)),
    max: Math.max(...ranges.map(({ max }) => max)),
    typical: [
      Math.min(...ranges.map(({ typical }) => typical[0])),
      Math.max(...ranges.map(({ typical }) => typical[1])),
    ],
    leastPositive: leastPositives.length > 0 ? Math.min(...leastPositives) : undefined,
  };
}

export function coloringsOf(
  view: Pick<ViewSettings, 'scales' | 'wallQuantity'>,
  inFlow?: QuantityRanges,
  atWalls?: QuantityRanges,
): Colorings {
  function coloring(
    { quantity, ranges }: QuantityRanges,
    onWalls: boolean,
    other?: Coloring,
  ): Coloring {
    const key = onWalls ? `walls:${quantity.id}` : quantity.id;
    const scale = scaleOf(
      quantity,
      view.scales[key] ?? {},
      unionOfRanges(ranges),
      other?.scale.map,
    );
    return { quantity, onWalls, key, scale };
  }
  // A map whose sign is its message keeps its diverging colours, and the flow gives way.
  const signed = view.wallQuantity !== 'flow' && atWalls?.quantity.signs && coloring(atWalls, true);
  if (signed) return { flow: inFlow && coloring(inFlow, false, signed), walls: signed };
  const flow = inFlow && coloring(inFlow, false);
  return {
    flow,
    walls: view.wallQuantity === 'flow' ? flow : atWalls && coloring(atWalls, true, flow),
  };
}

/** Each colouring once, the flow's first. */
export const legendsOf = ({ flow, walls }: Colorings): Coloring[] =>
  [...new Set([flow, walls])].filter((coloring) => coloring !== undefined);
