<script setup lang="ts">
import { ref, watch } from 'vue';
import NoticeBox from '../components/NoticeBox.vue';
import SceneActivity from '../scene/SceneActivity.vue';
import { defaultView } from '../../src/view/defaults.ts';
import QuantitySelect from './QuantitySelect.vue';
import SolutionView from './scene/SolutionView.vue';
import { provideSolution } from './solution.ts';
import { useColorings } from './use-coloring.ts';
import type { ViewSettings } from '../../src/view/view-settings.ts';

/** A run's latest field, drawn again whenever `revision` changes. Fills its positioned parent. */
const { folder, revision, withMesh } = defineProps<{
  folder: string;
  revision?: number;
  withMesh?: boolean;
}>();

const solution = provideSolution(
  () => folder,
  () => revision,
);
const view = ref<ViewSettings>();
const colorings = useColorings(solution, () => view.value);

watch(
  () => solution.layout,
  (layout) => {
    view.value = layout && defaultView(layout);
    if (view.value && withMesh) view.value.style.mesh = true;
  },
);
</script>

<template>
  <div class="live" data-testid="live-field" :data-iteration="solution.moment?.record?.iteration">
    <NoticeBox
      v-if="solution.error"
      class="corner"
      tone="danger"
      title="The field cannot be shown"
      >{{ solution.error.message }}</NoticeBox
    >
    <SolutionView v-else-if="solution.layout && view" :layout="solution.layout" :view :colorings>
      <QuantitySelect
        v-if="solution.quantities.length > 0"
        v-model="view.quantity"
        class="corner choice"
        label="Field"
      />
    </SolutionView>
    <SceneActivity v-else />
  </div>
</template>

<style scoped>
.live {
  position: absolute;
  inset: 0;
}
.corner {
  position: absolute;
  top: 12px;
  left: 12px;
  max-width: calc(100% - 24px);
}
.choice {
  width: 170px;
  border-radius: var(--radius);
  box-shadow: var(--shadow);
}
</style>
