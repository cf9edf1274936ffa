<script setup lang="ts">
import { CircleAlert } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import PanelSection from '../components/PanelSection.vue';
import TaskProgress from '../components/TaskProgress.vue';
import WorkspaceLayout from '../components/WorkspaceLayout.vue';
import NothingOpen from '../project/NothingOpen.vue';
import { useProject } from '../project/project-store.ts';
import LiveField from '../results/LiveField.vue';
import WallCpPlot from '../results/WallCpPlot.vue';
import SensitivitySections from '../sensitivity/SensitivitySections.vue';
import BeforeFirstRun from './BeforeFirstRun.vue';
import DeviceSections from './DeviceSections.vue';
import FlowsSection from './FlowsSection.vue';
import HistoryCharts from './HistoryCharts.vue';
import NextRunSection from './NextRunSection.vue';
import ProgressSections from './ProgressSections.vue';
import { ACTIVITIES, phaseOf } from './run-state.ts';
import { useRuns } from './run-store.ts';
import RunControls from './RunControls.vue';
import RunList from './RunList.vue';
import TimeCharts from './TimeCharts.vue';
import TimeSections from './TimeSections.vue';
import TransitionSection from './TransitionSection.vue';
import VerdictSection from './VerdictSection.vue';
import WatchedSections from './WatchedSections.vue';

const project = useProject();
const runs = useRuns();
const preparing = computed(() =>
  runs.job && !runs.job.progress?.folder ? ACTIVITIES[phaseOf(runs.job)].label : undefined,
);

const openings = computed(() => {
  const flows = runs.current?.summary?.flows ?? [];
  // A far field alone lets out what it takes in, which tells the user nothing.
  return flows.every(({ type }) => type === 'farfield') ? [] : flows;
});

function goToSetup(): void {
  runs.dismissRefusal();
  project.workspace = 'setup';
}
</script>

<template>
  <NothingOpen v-if="!project.casePath && !project.meshPath && !project.runPath" need="case" />
  <WorkspaceLayout v-else title="Run">
    <EmptyState
      v-if="runs.refusal"
      role="alert"
      :icon="CircleAlert"
      title="The run could not start"
      :text="runs.refusal.message"
    >
      <NButton v-if="project.casePath" type="primary" @click="goToSetup">Go to Setup</NButton>
      <NButton @click="runs.dismissRefusal">Dismiss</NButton>
    </EmptyState>
    <div v-else-if="runs.current" class="monitor" :class="{ stale: preparing }">
      <div class="field">
        <LiveField :folder="runs.current.folder" :revision="runs.current.revision" />
      </div>
      <TimeCharts v-if="runs.current.definition?.time" :run="runs.current" />
      <template v-else>
        <WallCpPlot :folder="runs.current.folder" :revision="runs.current.revision" />
        <HistoryCharts />
      </template>
    </div>
    <BeforeFirstRun v-else-if="runs.loaded && !preparing" />
    <TaskProgress v-if="preparing" :label="preparing" @cancel="runs.control('stop')" />

    <template #panel>
      <TimeSections
        v-if="runs.current?.definition?.time"
        :run="runs.current"
        :end="runs.current.definition.time.end"
      />
      <ProgressSections v-else-if="runs.current" :run="runs.current" />
      <SensitivitySections :summary="runs.current?.summary">
        <VerdictSection
          v-if="runs.current?.summary?.verdict"
          :verdict="runs.current.summary.verdict"
        />
      </SensitivitySections>
      <TransitionSection :summary="runs.current?.summary" />
      <DeviceSections v-if="runs.current?.summary" :summary="runs.current.summary" />
      <FlowsSection
        :flows="openings"
        :is-heated="runs.current?.summary?.quantities?.heatFlow !== undefined"
      />
      <WatchedSections v-if="runs.current" :run="runs.current" />
      <PanelSection v-if="runs.runs.length > 0" title="Runs"><RunList with-overlay /></PanelSection>
      <NextRunSection />
    </template>
    <template #footer><RunControls /></template>
  </WorkspaceLayout>
</template>

<style scoped>
.monitor {
  display: grid;
  grid-template: minmax(0, 41fr) minmax(0, 32fr) minmax(0, 27fr) / minmax(0, 56fr) minmax(0, 44fr);
  gap: 1px;
  height: 100%;
  background: var(--border);
}
.field {
  position: relative;
  background: var(--stage);
}
.stale {
  opacity: 0.35;
}
</style>
