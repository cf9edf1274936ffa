<script setup lang="ts">
import {
  ArrowRightLeft,
  ChartLine,
  ChartSpline,
  ChevronDown,
  History,
  Table,
  Target,
  Waves,
} from '@lucide/vue';
import { computed } from 'vue';
import type { RunLayout } from '../../../src/scene/solution-queries.ts';
import IconButton from '../../components/IconButton.vue';
import HistoryChart from '../../run/HistoryChart.vue';
import SensitivityTable from '../../sensitivity/SensitivityTable.vue';
import { useResults } from '../results-store.ts';
import { useSolution } from '../solution.ts';
import FlowTable from './FlowTable.vue';
import ForceTable from './ForceTable.vue';
import LinePlot from './LinePlot.vue';
import ProfilePlot from './ProfilePlot.vue';
import WallPlot from './WallPlot.vue';

const { layout } = defineProps<{ layout: RunLayout }>();

const results = useResults();
const solution = useSolution();
const tabs = computed(() =>
  [
    { id: 'wall' as const, label: 'Wall plot', icon: ChartSpline },
    { id: 'line' as const, label: 'Line plot', icon: ChartLine },
    ...(layout.noSlipWalls.length > 0
      ? [{ id: 'profile' as const, label: 'Boundary layer', icon: Waves }]
      : []),
    { id: 'forces' as const, label: 'Forces', icon: Table },
    { id: 'flows' as const, label: 'Flows', icon: ArrowRightLeft },
    ...(solution.moment?.record?.step
      ? []
      : [{ id: 'sensitivity' as const, label: 'Sensitivities', icon: Target }]),
    { id: 'history' as const, label: 'History', icon: History },
  ].filter(({ id }) => !layout.scalar || id === 'line'),
);
</script>

<template>
  <div class="tabs row" role="toolbar" aria-label="Plots">
    <button
      v-for="{ id, label, icon } in tabs"
      :key="id"
      class="tab row"
      :aria-pressed="results.dock === id"
      @click="results.dock = results.dock === id ? undefined : id"
    >
      <component :is="icon" :size="14" />{{ label }}
    </button>
    <span class="grow" />
    <IconButton
      v-if="results.dock"
      :icon="ChevronDown"
      label="Close the plot"
      small
      @click="results.dock = undefined"
    />
  </div>
  <div
    v-if="results.dock && results.plots"
    class="content"
    :class="{ fitted: ['forces', 'flows', 'sensitivity'].includes(results.dock) }"
  >
    <WallPlot v-if="results.dock === 'wall'" v-model="results.plots.wall" :layout />
    <LinePlot
      v-else-if="results.dock === 'line'"
      v-model="results.plots.line"
      :dimension="layout.outline.dimension"
    />
    <ProfilePlot
      v-else-if="results.dock === 'profile'"
      v-model="results.plots.profile"
      :dimension="layout.outline.dimension"
    />
    <HistoryChart
      v-else-if="results.dock === 'history'"
      title="History"
      :offers="['forces', 'probes']"
      :mark="solution.moment?.record?.iteration"
    />
    <SensitivityTable v-else-if="results.dock === 'sensitivity'" />
    <FlowTable v-else-if="results.dock === 'flows'" :layout />
    <ForceTable v-else :layout />
  </div>
</template>

<style scoped>
.tabs {
  gap: 2px;
  height: 34px;
  padding: 0 6px;
}
.tab {
  height: 100%;
  padding: 0 9px;
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 500;
  white-space: nowrap;
}
.tab:hover {
  color: var(--text);
}
.tab[aria-pressed='true'] {
  color: var(--accent);
  box-shadow: inset 0 -2px var(--accent);
}
.content {
  --height: clamp(236px, 33vh, 380px);
  height: var(--height);
  border-top: 1px solid var(--border);
}
.fitted {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  height: auto;
  max-height: var(--height);
}
</style>
