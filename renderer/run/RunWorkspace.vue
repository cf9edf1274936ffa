<script setup lang="ts">
import { CircleAlert, Play } from '@lucide/vue';
import { NButton, NSelect } from 'naive-ui';
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import PanelSection from '../components/PanelSection.vue';
import PropertyRow from '../components/PropertyRow.vue';
import TaskProgress from '../components/TaskProgress.vue';
import WorkspaceLayout from '../components/WorkspaceLayout.vue';
import NothingOpen from '../project/NothingOpen.vue';
import { useProject } from '../project/project-store.ts';
import HistoryCharts from './HistoryCharts.vue';
import ProgressSections from './ProgressSections.vue';
import { ACTIVITIES } from './run-state.ts';
import { useRuns } from './run-store.ts';
import RunControls from './RunControls.vue';
import RunList from './RunList.vue';

const project = useProject();
const runs = useRuns();
const threadOptions = computed(() => Array.from({ length: runs.cores + 1 }, (_, value) => ({ value, label: value ? String(value) : 'Automatic' })));
const preparing = computed(() => (runs.job && !runs.job.folder && runs.job.phase !== 'ended' ? ACTIVITIES[runs.job.phase].label : undefined));

function goToSetup(): void {
  runs.dismissRefusal();
  project.workspace = 'setup';
}
</script>

<template>
  <NothingOpen v-if="!project.casePath && !project.meshPath && !project.runPath" need="case" />
  <WorkspaceLayout v-else title="Run">
    <EmptyState v-if="runs.refusal" role="alert" :icon="CircleAlert" title="The run could not start" :text="runs.refusal.message">
      <NButton v-if="project.casePath" type="primary" @click="goToSetup">Go to Setup</NButton>
      <NButton @click="runs.dismissRefusal">Dismiss</NButton>
    </EmptyState>
    <div v-else-if="runs.current" class="monitor" :class="{ stale: preparing }">
      <HistoryCharts />
    </div>
    <EmptyState
      v-else-if="runs.loaded && !preparing"
      :icon="Play"
      title="This case has not been run yet"
      text="There is nothing to tune: the solver sets its own steps. The residuals, the forces and the field appear here as it converges."
    >
      <NButton type="primary" :disabled="!runs.canStart" @click="runs.start">Run it now</NButton>
      <NButton @click="goToSetup">Review the setup</NButton>
    </EmptyState>
    <TaskProgress v-if="preparing" :label="preparing" @cancel="runs.control('stop')" />

    <template #panel>
      <ProgressSections v-if="runs.current" :run="runs.current" />
      <PanelSection title="Solver">
        <PropertyRow label="Threads" hint="For the next run. Automatic takes as many as the mesh can keep busy.">
          <NSelect v-model:value="runs.threads" :options="threadOptions" aria-label="Threads" />
        </PropertyRow>
      </PanelSection>
      <PanelSection title="Runs">
        <RunList v-if="runs.runs.length > 0" with-overlay />
        <p v-else class="hint">Every run is kept in a folder of its own, beside the case, and is listed here.</p>
      </PanelSection>
    </template>
    <template #footer><RunControls /></template>
  </WorkspaceLayout>
</template>

<style scoped>
.monitor { display: grid; grid-template: minmax(0, 41fr) minmax(0, 32fr) minmax(0, 27fr) / minmax(0, 56fr) minmax(0, 44fr); gap: 1px; height: 100%; background: var(--border); }
.stale { opacity: 0.35; }
</style>
