<script setup lang="ts">
import { FileText } from '@lucide/vue';
import { NButton } from 'naive-ui';
import EmptyState from '../components/EmptyState.vue';
import PanelSection from '../components/PanelSection.vue';
import WorkspaceLayout from '../components/WorkspaceLayout.vue';
import NothingOpen from '../project/NothingOpen.vue';
import { useProject } from '../project/project-store.ts';
import { useRuns } from '../run/run-store.ts';
import RunList from '../run/RunList.vue';
import RunFiles from './RunFiles.vue';
import RunSummary from './RunSummary.vue';

const project = useProject();
const runs = useRuns();
</script>

<template>
  <NothingOpen v-if="!project.runPath" need="run" />
  <WorkspaceLayout v-else-if="runs.current" title="Report">
    <div v-if="runs.current.summary" class="sheet"><RunSummary :run="runs.current" :summary="runs.current.summary" /></div>
    <EmptyState v-else :icon="FileText" title="This run has no summary yet" text="It is written when the run converges or is stopped.">
      <NButton type="primary" @click="project.workspace = 'run'">Go to Run</NButton>
    </EmptyState>
    <template #panel>
      <RunFiles :run="runs.current" />
      <PanelSection title="Runs"><RunList /></PanelSection>
    </template>
  </WorkspaceLayout>
</template>

<style scoped>
.sheet { height: 100%; padding: clamp(16px, 2.2vw, 32px); overflow: auto; }
</style>
