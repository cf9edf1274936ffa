<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { colorsOf, fractionOn, type ColorScale } from '../../../src/view/color-scale.ts';
import { useViewportPalette } from '../palette.ts';
import { useViewport } from '../viewport.ts';
import { legendTicks } from '../../../src/view/legend-ticks.ts';
import { paintCard, useOverlayCanvas } from './use-overlay-canvas.ts';

const {
  title,
  unit,
  scale,
  note,
  ends,
  row = 0,
} = defineProps<{
  title: string;
  unit?: string;
  scale: ColorScale;
  /** In small type opposite the title, if there is room. */
  note?: string;
  /** What the two ends of the scale mean, which is written under them. */
  ends?: readonly [low: string, high: string];
  /** Counted from the bottom, where a view has several legends. */
  row?: number;
}>();

const MARGIN = 14;
/** In pixels from the top. */
const ROOMY = { title: 15, bar: 27, barHeight: 11, labels: 50, height: 62 };
const COMPACT = { title: 11, bar: 20, barHeight: 6, labels: 36, height: 44 };
const TICK_ROOM = 56;
const ENDS_HEIGHT = 15;

const { size, compact } = useViewport();
const rows = computed(() => (compact.value ? COMPACT : ROOMY));
const palette = useViewportPalette();
const width = computed(() =>
  compact.value ? 196 : Math.round(Math.min(340, 150 + 0.19 * size.value.width)),
);
const height = computed(() => rows.value.height + (ends ? ENDS_HEIGHT : 0));
const name = computed(() => (unit ? `${title} (${unit})` : title));
const ticks = computed(() => legendTicks(scale, Math.floor(width.value / TICK_ROOM)));
const heading = computed(() => `${name.value}  ${ticks.value.factor}`.trim());
const description = computed(() => {
  const [low, high] = scale.range.map((end) => end.toPrecision(4));
  return `Legend: ${name.value} from ${low} to ${high}${note ? `, ${note}` : ''}${ends ? `. Low: ${ends[0]}. High: ${ends[1]}.` : ''}`;
});

useOverlayCanvas(
  useTemplateRef('canvas'),
  () => [width.value, height.value],
  (context, font) => {
    const length = width.value - 2 * MARGIN;
    paintCard(context, width.value, height.value, palette.value);
    colorsOf(scale).forEach((color, step, { length: steps }) => {
      const left = Math.round((length * step) / steps);
      context.fillStyle = color;
      context.fillRect(MARGIN + left, rows.value.bar, length - left, rows.value.barHeight);
    });

    context.fillStyle = palette.value.text;
    context.font = font(12, 600);
    context.fillText(heading.value, MARGIN, rows.value.title, length);
    const room = length - context.measureText(heading.value).width - 12;
    context.font = font(11);
    const noteWidth = context.measureText(note ?? '').width;
    context.globalAlpha = 0.7;
    if (note && noteWidth <= room) {
      context.fillText(note, MARGIN + length - noteWidth, rows.value.title);
    }
    context.globalAlpha = 1;
    const fraction = fractionOn(scale);
    let free = 0;
    for (const { value, label } of ticks.value.ticks) {
      const x = MARGIN + Math.round(fraction(value) * (length - 1));
      const labelWidth = context.measureText(label).width;
      const left = Math.min(Math.max(x - labelWidth / 2, 5), width.value - 5 - labelWidth);
      context.fillRect(x, rows.value.bar + rows.value.barHeight, 1, 3);
      if (left < free) continue;
      context.fillText(label, left, rows.value.labels);
      free = left + labelWidth + 6;
    }
    ends?.forEach((words, end) => {
      const wordsWidth = Math.min(context.measureText(words).width, length / 2 - 4);
      const left = MARGIN + end * (length - wordsWidth);
      context.fillText(words, left, rows.value.labels + ENDS_HEIGHT, wordsWidth);
    });
  },
);
</script>

<template>
  <canvas
    ref="canvas"
    class="legend"
    role="img"
    :aria-label="description"
    :style="{ bottom: `${12 + row * (rows.height + 8)}px` }"
  />
</template>

<style scoped>
.legend {
  position: absolute;
  right: 12px;
  pointer-events: none;
}
</style>
