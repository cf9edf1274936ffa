<script setup lang="ts">
import { CircleAlert, Hourglass, RotateCcw } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, defineAsyncComponent, ref, shallowRef, watch } from 'vue';
import type { RunLayout } from '../../src/scene/solution-queries.ts';
import { formatCount } from '../../src/text/amounts.ts';
import EmptyState from '../components/EmptyState.vue';
import IconButton from '../components/IconButton.vue';
import PanelSection from '../components/PanelSection.vue';
import TransitionSection from '../run/TransitionSection.vue';
import WorkspaceLayout from '../components/WorkspaceLayout.vue';
import { useMessages } from '../frame/messages.ts';
import NothingOpen from '../project/NothingOpen.vue';
import { useProject } from '../project/project-store.ts';
import { useRuns } from '../run/run-store.ts';
import RunList from '../run/RunList.vue';
import RunNotice from '../run/RunNotice.vue';
import SceneActivity from '../scene/SceneActivity.vue';
import { useSceneQuery } from '../scene/use-scene-query.ts';
import { useSoughtMap } from '../sensitivity/use-sought-map.ts';
import CompareRuns from './compare/CompareRuns.vue';
import { useComparison } from './compare/comparison-store.ts';
import { provideShownRuns } from './compare/shown-runs.ts';
import ResultsPanel from './panel/ResultsPanel.vue';
import PlotDock from './plots/PlotDock.vue';
import { useResults } from './results-store.ts';
import ResultsScene from './ResultsScene.vue';
import ResultsToolbar from './ResultsToolbar.vue';
import { provideSolution } from './solution.ts';
import TimeBar from './TimeBar.vue';
import { useColorings } from './use-coloring.ts';

const SpaceTimeResults = defineAsyncComponent(() => import('../space-time/SpaceTimeResults.vue'));

const project = useProject();
const runs = useRuns();
const results = useResults();
const step = ref<number>();
watch(
  () => project.runPath,
  () => {
    step.value = undefined;
  },
  { flush: 'sync' },
);
const solution = provideSolution(
  () => project.runPath,
  () => runs.current?.revision,
  () => step.value,
);
const isTimed = computed(() => solution.latest.moment?.record?.step !== undefined);
const { data: frames } = useSceneQuery(
  'frames',
  () => solution.latest.source,
  () => (isTimed.value ? {} : undefined),
  () => runs.current?.revision,
);
const shown = provideShownRuns(solution);
const comparison = useComparison();
const colorings = useColorings(
  solution,
  () => results.view,
  () => shown.value.find(({ folder }) => folder === comparison.beside)?.solution,
);
/** Missing until there is a flow to show. */
const layout = computed(() => (solution.quantities.length > 0 ? solution.layout : undefined));

/** The quantities of the run whose settings are in force. */
const adopted = shallowRef<unknown>();
watch(
  () => [solution.layout, solution.quantities] as const,
  async ([layout, quantities]) => {
    if (!layout || quantities.length === 0) return;
    await results.adopt(layout, quantities);
    adopted.value = quantities;
  },
  { flush: 'sync' },
);
useSoughtMap(solution, () => adopted.value === solution.quantities);

async function reset(of: RunLayout): Promise<void> {
  const text =
    'The colours, slices, probes, plots and overlaid data that you set up for this geometry will be forgotten.';
  if (await useMessages().ask('Go back to the default view?', text, ['Reset'])) results.reset(of);
}
</script>

<template>
  <SpaceTimeResults
    v-if="project.spaceTimePath"
    :key="project.spaceTimePath"
    :case-path="project.spaceTimePath"
  />
  <NothingOpen v-else-if="!project.runPath" need="run" />
  <WorkspaceLayout v-else title="Results">
    <EmptyState
      v-if="solution.error"
      role="alert"
      :icon="CircleAlert"
      title="The results cannot be read"
      :text="solution.error.message"
    />
    <ResultsScene v-else-if="layout && results.view" :layout :view="results.view" :colorings />
    <EmptyState
      v-else-if="solution.moment && !solution.moment.record"
      :icon="Hourglass"
      title="No solution yet"
      text="It appears here as soon as the run saves one."
    >
      <NButton @click="project.workspace = 'run'">Go to Run</NButton>
    </EmptyState>
    <SceneActivity v-else />

    <template v-if="layout && results.view" #toolbar>
      <ResultsToolbar :layout />
      <span class="grow" />
      <span class="hint numeric truncate"
        >{{ isTimed ? 'Step' : 'Iteration' }}
        {{ formatCount(solution.moment?.record?.iteration ?? 0) }}</span
      >
    </template>
    <template v-if="layout && results.view" #dock>
      <TimeBar v-if="frames?.length" v-model="step" :frames />
      <PlotDock :layout />
    </template>
    <template v-if="layout" #actions
      ><IconButton :icon="RotateCcw" label="Back to the default view" small @click="reset(layout)"
    /></template>
    <template #panel>
      <div v-if="runs.current" class="run-notice"><RunNotice :run="runs.current" /></div>
      <ResultsPanel v-if="layout && results.view" :model-value="results.view" :layout :colorings />
      <TransitionSection :summary="runs.current?.summary" />
      <CompareRuns v-if="layout" />
      <PanelSection v-if="runs.runs.length > 1" title="Runs"><RunList /></PanelSection>
    </template>
  </WorkspaceLayout>
</template>

<style scoped>
.run-notice:has(*) {
  padding: 12px 14px 0;
}
</style>
