import { useSessionStorage } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { RunLayout } from '../../src/service/scene/solution-queries.ts';
import { defaultPlots, defaultView } from './defaults.ts';
import type { Quantity } from './fields.ts';
import type { Overlay } from './plots/overlays.ts';
import type { PlotKind, PlotSettings, SceneItem, ViewSettings } from './view-settings.ts';

interface Stored {
  /** Tells one geometry from another. */
  subject?: string;
  view?: ViewSettings;
  plots?: PlotSettings;
  dock?: PlotKind | 'forces';
  /** The name of the item whose properties and handles show. */
  selected?: string;
}

/** The Results workspace's settings. They survive a reload, and carry over to the other runs on the same geometry. */
export const useResults = defineStore('results', () => {
  const stored = useSessionStorage<Stored>('edgewise.results.1', {});
  const overlays = useSessionStorage<Overlay[]>('edgewise.overlays.1', []);
  /** Set while the next click in the view is to place something. */
  const placing = ref<'probe' | 'profile'>();
  const view = computed(() => stored.value.view);

  /** Starts afresh for a new geometry. For the same one, it drops only what this run's physics does not have. */
  function adopt(layout: RunLayout, quantities: readonly Quantity[]): void {
    const { outline, walls, upAxis } = layout;
    const subject = JSON.stringify([outline.bounds, outline.body, outline.patches.map(({ name }) => name), walls, upAxis]);
    const fresh = { view: defaultView(layout), plots: defaultPlots(layout) };
    const { view, plots } = stored.value;
    if (subject !== stored.value.subject || !view || !plots) {
      stored.value = { subject, ...fresh, selected: fresh.view.items[0]?.name };
      overlays.value = [];
      return;
    }
    const kept = (id: string, otherwise: string): string => (quantities.some((quantity) => quantity.id === id) ? id : otherwise);
    view.quantity = kept(view.quantity, fresh.view.quantity);
    if (!['flow', 'plain'].includes(view.wallQuantity)) view.wallQuantity = kept(view.wallQuantity, fresh.view.wallQuantity);
    plots.wall.quantity = kept(plots.wall.quantity, fresh.plots.wall.quantity);
    plots.line.quantity = kept(plots.line.quantity, fresh.plots.line.quantity);
    if (stored.value.dock === 'profile' && layout.noSlipWalls.length === 0) stored.value.dock = undefined;
  }

  /** Adds the item that `make` gives for the first free name such as "Slice 2", and selects it. */
  function add(label: string, make: (name: string) => SceneItem): void {
    const items = view.value?.items ?? [];
    let number = 1;
    while (items.some(({ name }) => name === `${label} ${number}`)) number++;
    items.push(make((stored.value.selected = `${label} ${number}`)));
  }

  function remove(name: string): void {
    if (view.value) view.value.items = view.value.items.filter((item) => item.name !== name);
  }

  return {
    view,
    plots: computed(() => stored.value.plots),
    dock: computed({ get: () => stored.value.dock, set: (dock) => (stored.value.dock = dock) }),
    selected: computed({ get: () => stored.value.selected, set: (name) => (stored.value.selected = name) }),
    overlays,
    placing,
    adopt,
    add,
    remove,
  };
});
