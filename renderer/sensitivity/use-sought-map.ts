import { watchEffect } from 'vue';
import { mapField, mapOfField } from '../../src/text/outputs.ts';
import { defaultView } from '../../src/view/defaults.ts';
import { useResults } from '../results/results-store.ts';
import type { Solution } from '../results/solution.ts';
import { useSensitivity } from './sensitivity-store.ts';

/** Turns Results to the map or the table that was asked for, once the run `isShown`. */
export function useSoughtMap(solution: Solution, isShown: () => boolean): void {
  const results = useResults();
  const sensitivity = useSensitivity();

  watchEffect(() => {
    const { sought } = sensitivity;
    const { view, plots } = results;
    const { layout } = solution;
    if (!sought || !isShown() || !view || !plots || !layout) return;
    if (sought === 'table') results.dock = 'sensitivity';
    else {
      const field = mapField(sought.map, sought.output);
      if (!solution.quantity(field)) return;
      const isFlat = layout.outline.dimension === 2;
      if (sought.map === 'error') {
        view.quantity = field;
        view.wallQuantity = isFlat ? 'plain' : 'flow';
      } else {
        if (mapOfField(view.quantity)) view.quantity = defaultView(layout).quantity;
        view.wallQuantity = field;
        plots.wall.quantity = field;
        // A coloured line shows the sign along a 2D wall, and only its plot shows the size.
        if (isFlat) results.dock = 'wall';
      }
    }
    sensitivity.sought = undefined;
  });
}
