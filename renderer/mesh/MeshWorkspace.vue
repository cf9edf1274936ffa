<script setup lang="ts">
import { FileWarning } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import NextButton from '../components/NextButton.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import WorkspaceLayout from '../components/WorkspaceLayout.vue';
import NothingOpen from '../project/NothingOpen.vue';
import { useOpener } from '../project/opener.ts';
import { useProject } from '../project/project-store.ts';
import { useCaseDocument } from '../setup/case-document.ts';
import { provideMeshData } from './mesh-data.ts';
import { useMeshView } from './mesh-view.ts';
import MeshChanging from './MeshChanging.vue';
import MeshToolbar from './MeshToolbar.vue';
import OtherMeshNotice from './OtherMeshNotice.vue';
import DualPanel from './panel/DualPanel.vue';
import OverviewPanel from './panel/OverviewPanel.vue';
import QualityPanel from './panel/QualityPanel.vue';
import MeshViewport from './scene/MeshViewport.vue';

const TABS = [
  { value: 'overview', label: 'Overview' },
  { value: 'quality', label: 'Quality' },
  { value: 'duals', label: 'Duals' },
] as const;
const PANELS = { overview: OverviewPanel, quality: QualityPanel, duals: DualPanel };

const project = useProject();
const opener = useOpener();
const doc = useCaseDocument();
const view = useMeshView();
const { outline, error } = provideMeshData();
const failure = computed(() => error.value ?? doc.failure ?? doc.meshFailure);
</script>

<template>
  <NothingOpen v-if="!project.meshPath && !view.other" need="mesh" />
  <MeshChanging v-else-if="doc.isMeshChanging" />
  <EmptyState
    v-else-if="failure"
    role="alert"
    :icon="FileWarning"
    title="The mesh cannot be opened"
    :text="failure.message"
  >
    <NButton type="primary" @click="opener.browse('mesh')">Open another mesh</NButton>
  </EmptyState>
  <WorkspaceLayout v-else title="Mesh">
    <template #toolbar><MeshToolbar v-if="outline" :outline /></template>
    <MeshViewport />
    <template #panel>
      <OtherMeshNotice />
      <div class="tabs">
        <SegmentedControl v-model="view.tab" label="What to inspect" :options="TABS" />
      </div>
      <component :is="PANELS[view.tab]" v-if="outline" />
    </template>
    <template #footer>
      <NextButton :disabled="!outline" @click="project.workspace = 'setup'"
        >Continue to Setup</NextButton
      >
    </template>
  </WorkspaceLayout>
</template>

<style scoped>
.tabs {
  position: sticky;
  z-index: 1;
  top: 0;
  padding: 10px 14px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
</style>
