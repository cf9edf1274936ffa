<script setup lang="ts">
import { computed } from 'vue';
import type { RunLayout } from '../../../src/scene/solution-queries.ts';
import { mapOfField, meaningOfMap } from '../../../src/text/outputs.ts';
import NumberInput from '../../components/NumberInput.vue';
import PanelSection from '../../components/PanelSection.vue';
import PropertyRow from '../../components/PropertyRow.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import QuantitySelect from '../QuantitySelect.vue';
import type { Colorings } from '../../../src/view/coloring.ts';
import type { ViewSettings } from '../../../src/view/view-settings.ts';
import ItemList from './ItemList.vue';
import PatchChoices from './PatchChoices.vue';
import ScaleEditor from './ScaleEditor.vue';
import StyleToggles from './StyleToggles.vue';

const { layout, colorings } = defineProps<{ layout: RunLayout; colorings: Colorings }>();
const view = defineModel<ViewSettings>({ required: true });

const WALL_CHOICES = [
  { value: 'plain', label: 'Plain' },
  { value: 'flow', label: 'Like the flow' },
];

function meaningOf(quantity: string): string | undefined {
  const field = mapOfField(quantity);
  return field && meaningOfMap(field.map, field.output);
}

const isFlat = computed(() => layout.outline.dimension === 2);
const extents = computed(() =>
  layout.isAxisymmetric
    ? ([
        { value: 'meshed', label: 'Half' },
        { value: 'whole', label: 'Mirrored' },
        { value: 'revolved', label: 'Revolved' },
      ] as const)
    : layout.wheel &&
      ([
        { value: 'meshed', label: 'Sector' },
        { value: 'whole', label: 'Whole wheel' },
      ] as const),
);
const hasContours = computed(
  () =>
    view.value.style.contours ||
    view.value.items.some((item) => item.kind === 'slice' && item.contours),
);
</script>

<template>
  <PanelSection title="Flow">
    <QuantitySelect v-model="view.quantity" label="Flow quantity" />
    <p v-if="meaningOf(view.quantity)" class="hint">{{ meaningOf(view.quantity) }}</p>
    <ScaleEditor v-if="colorings.flow" v-model="view.scales" :coloring="colorings.flow" />
    <SegmentedControl
      v-if="extents"
      :model-value="view.extent ?? 'whole'"
      label="How much is drawn"
      :options="extents"
      @update:model-value="view.extent = $event"
    />
    <StyleToggles v-if="isFlat" v-model="view.style" with-arrows />
    <PropertyRow v-if="hasContours && !colorings.flow?.scale.bands" label="Contour steps">
      <NumberInput
        :model-value="view.contourCount"
        label="Contour steps"
        :min="2"
        :max="100"
        whole
        :step="2"
        @update:model-value="view.contourCount = $event ?? view.contourCount"
      />
    </PropertyRow>
  </PanelSection>
  <PanelSection :title="isFlat ? 'Slices, streamlines and probes' : 'Slices, surfaces and probes'">
    <ItemList :layout />
    <p v-if="view.items.length === 0" class="hint">Add them with the buttons above the view.</p>
  </PanelSection>
  <PanelSection title="Boundaries">
    <div v-if="layout.walls.length > 0" class="row">
      <span class="muted">Walls</span>
      <QuantitySelect
        class="grow"
        v-model="view.wallQuantity"
        label="Wall quantity"
        :first="WALL_CHOICES"
        on-walls
      />
    </div>
    <p v-if="meaningOf(view.wallQuantity)" class="hint">{{ meaningOf(view.wallQuantity) }}</p>
    <ScaleEditor
      v-if="colorings.walls && colorings.walls !== colorings.flow"
      v-model="view.scales"
      :coloring="colorings.walls"
    />
    <StyleToggles v-if="!isFlat" v-model="view.style" />
    <PatchChoices v-model="view" :layout />
  </PanelSection>
</template>
