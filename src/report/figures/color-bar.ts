import { rgb } from 'd3-color';
import { colorsOf, fractionOn } from '../../view/color-scale.ts';
import type { Coloring } from '../../view/coloring.ts';
import type { Quantity } from '../../view/fields.ts';
import { legendTicks } from '../../view/legend-ticks.ts';
import type { Range } from '../../view/series.ts';
import { line, rectangle, type Drawing, type Mark } from '../drawing/marks.ts';
import { INK, TEXT_WIDTH } from '../drawing/style.ts';
import { label, naturalWidth, shortened } from '../drawing/typeset.ts';
import { amount, tickText, withMinus } from '../numbers.ts';
import { plainText, symbol, type Text } from '../text.ts';
import { AXIS_TEXT, TICK_TEXT } from './axes.ts';

const BAR = { x: 146, y: 2, width: 210, height: 7 };
const SMOOTH_STEPS = 128;

const quantityName = ({ label: name }: Pick<Quantity, 'label'>): Text =>
  /^C[pf]$/.test(name) ? symbol(name) : name.replace('y+', 'y⁺');
export const quantityTitle = (quantity: Quantity): Text => [
  quantityName(quantity),
  quantity.unit && ` (${quantity.unit})`,
];

/** A long title breaks before what it is of. Its second line keeps clear of the first tick. */
function titleMarks(title: Text, baseline: number): Mark[] {
  const room = BAR.x - 10;
  const parts = plainText(title).split(/(?<= (?:of|in)) (.*)/, 2);
  const lines = naturalWidth(title, AXIS_TEXT) > room && parts.length > 1 ? parts : [title];
  return lines.flatMap((text, row) => {
    const right = room - (lines.length > 1 ? 8 : 0);
    return label(shortened(text, AXIS_TEXT, right), right, baseline + 10 * row, AXIS_TEXT, 'right');
  });
}

/** The scale, between its quantity and the extremes of that, which may lie beyond it. */
export function colorBar({ quantity, scale, onWalls }: Coloring, [min, max]: Range): Drawing {
  const colors = colorsOf({ ...scale, bands: scale.bands || SMOOTH_STEPS }).map((color) =>
    rgb(color).formatHex(),
  );
  const step = BAR.width / colors.length;
  // Each overlaps the next, or a viewer would show seams between them.
  const steps = colors.map((fill, at) =>
    rectangle(
      { ...BAR, x: BAR.x + at * step, width: Math.min(step + 1, BAR.width - at * step) },
      { fill },
    ),
  );
  const bottom = BAR.y + BAR.height;
  const hasLongLabels = legendTicks(scale, 5).ticks.some((tick) => tick.label.length > 5);
  const { ticks: values, factor } = legendTicks(scale, hasLongLabels ? 3 : 5);
  const ticks = values.flatMap(({ value, label: text }) => {
    const x = BAR.x + fractionOn(scale)(value) * BAR.width;
    return [
      line(x, bottom, x, bottom + 2, INK.frame),
      ...label(tickText(text), x, bottom + 10, TICK_TEXT, 'centre'),
    ];
  });
  const title = [quantityTitle(quantity), onWalls && !quantity.wallOnly ? ' on walls' : ''];
  const extremes = `min ${amount(min, '', 3)}, max ${amount(max, '', 3)}`;
  const right = BAR.x + BAR.width + 10;
  return {
    width: TEXT_WIDTH,
    height: quantity.signs ? 31 : 21,
    marks: [
      ...steps,
      rectangle(BAR, { stroke: INK.frame, width: 0.4 }),
      ...ticks,
      ...(quantity.signs ?? []).flatMap((words, end) =>
        label(words, BAR.x + end * BAR.width, bottom + 20, TICK_TEXT, end ? 'right' : undefined),
      ),
      ...titleMarks(title, bottom - 0.6),
      ...label(withMinus(extremes), right, bottom - 0.9, TICK_TEXT),
      ...label(tickText(factor), right + 6, bottom + 10, TICK_TEXT),
    ],
  };
}
