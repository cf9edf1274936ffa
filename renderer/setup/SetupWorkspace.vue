<script setup lang="ts">
import { CodeXml, FileWarning, Redo2, Save, SaveAll, Undo2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, defineAsyncComponent } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import { fileName } from '../../src/text/format.ts';
import { hasEditedEntry } from '../components/entries.ts';
import IconButton from '../components/IconButton.vue';
import NextButton from '../components/NextButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import WorkspaceLayout from '../components/WorkspaceLayout.vue';
import { keysOf } from '../frame/commands.ts';
import MeshChanging from '../mesh/MeshChanging.vue';
import NothingOpen from '../project/NothingOpen.vue';
import { useProject } from '../project/project-store.ts';
import { useCaseDocument } from './case-document.ts';
import { chooseMesh } from './choose-mesh.ts';
import BoundariesSection from './forms/BoundariesSection.vue';
import FluidSection from './forms/FluidSection.vue';
import FreestreamSection from './forms/FreestreamSection.vue';
import InitialSection from './forms/InitialSection.vue';
import MeshSection from './forms/MeshSection.vue';
import PhysicsSection from './forms/PhysicsSection.vue';
import ProbesSection from './forms/ProbesSection.vue';
import ReferenceSection from './forms/ReferenceSection.vue';
import SolverSection from './forms/SolverSection.vue';
import TimeSection from './forms/TimeSection.vue';
import ZonesSection from './forms/ZonesSection.vue';
import PreflightDock from './PreflightDock.vue';
import { useSetupView } from './setup-view.ts';
import SetupViewport from './SetupViewport.vue';

const YamlPane = defineAsyncComponent(() => import('./YamlPane.vue'));

const project = useProject();
const doc = useCaseDocument();
const view = useSetupView();
const isLoaded = computed(() => doc.text !== undefined);
const DISK_STATES = {
  changed: 'In conflict',
  gone: 'The file is gone',
  unreadable: 'The file cannot be read',
};
const needsSaving = computed(
  () => doc.dirty || doc.isNew || doc.diskState !== 'same' || hasEditedEntry.value,
);
const saveState = computed(() => {
  if (doc.diskState !== 'same') return DISK_STATES[doc.diskState];
  if (doc.isNew) return 'Not saved yet';
  return needsSaving.value ? 'Unsaved changes' : 'Saved';
});

async function goOn(): Promise<void> {
  if (await project.mayProceed('run')) project.workspace = 'run';
}
</script>

<template>
  <NothingOpen v-if="!project.casePath && !project.meshPath" need="case" />
  <EmptyState
    v-else-if="doc.failure"
    :icon="FileWarning"
    title="The case cannot be opened"
    :text="doc.failure.message"
  />
  <WorkspaceLayout v-else title="Setup">
    <template #toolbar>
      <span class="truncate name" :title="doc.path">{{ fileName(doc.path ?? '') }}</span>
      <span class="hint grow truncate" role="status" aria-label="Save state">{{
        isLoaded ? saveState : ''
      }}</span>
      <IconButton
        :icon="Undo2"
        label="Undo"
        :shortcut="keysOf('undo')"
        :disabled="!doc.canUndo"
        @click="doc.undo"
      />
      <IconButton
        :icon="Redo2"
        label="Redo"
        :shortcut="keysOf('redo')"
        :disabled="!doc.canRedo"
        @click="doc.redo"
      />
      <NButton
        :secondary="view.showYaml"
        :type="view.showYaml ? 'primary' : 'default'"
        :aria-pressed="view.showYaml"
        @click="view.showYaml = !view.showYaml"
      >
        <template #icon><CodeXml :size="15" /></template>YAML
      </NButton>
      <NButton :disabled="!isLoaded || !needsSaving" @click="doc.save">
        <template #icon><Save :size="15" /></template>Save
      </NButton>
      <IconButton
        :icon="SaveAll"
        label="Save as"
        :shortcut="keysOf('save-as')"
        :disabled="!isLoaded"
        @click="doc.saveAs"
      />
    </template>

    <div class="split">
      <div class="view">
        <EmptyState
          v-if="!project.meshPath || doc.meshFailure"
          :icon="FileWarning"
          :title="doc.isMeshMissing ? 'The mesh was not found' : 'The mesh cannot be read'"
          :text="doc.meshFailure?.message"
        >
          <NButton v-if="!doc.isNew" @click="chooseMesh()">Choose the mesh</NButton>
        </EmptyState>
        <MeshChanging v-else-if="doc.isMeshChanging" />
        <SetupViewport v-else />
      </div>
      <YamlPane v-if="view.showYaml && isLoaded" />
    </div>

    <template v-if="isLoaded" #dock><PreflightDock /></template>

    <template #panel>
      <NoticeBox
        v-if="doc.syntaxFault"
        class="notice"
        tone="danger"
        :title="`Line ${doc.syntaxFault.line} is not valid YAML`"
      >
        The forms wait until it is mended or undone.
      </NoticeBox>
      <div v-if="isLoaded" :inert="doc.syntaxFault !== undefined" class="forms">
        <BoundariesSection />
        <ZonesSection />
        <PhysicsSection />
        <FreestreamSection />
        <ReferenceSection />
        <TimeSection />
        <InitialSection />
        <ProbesSection />
        <MeshSection />
        <SolverSection />
        <FluidSection />
      </div>
    </template>

    <template #footer>
      <NextButton :disabled="!doc.runnable && !hasEditedEntry" @click="goOn">{{
        needsSaving ? 'Save and continue' : 'Continue to Run'
      }}</NextButton>
    </template>
  </WorkspaceLayout>
</template>

<style scoped>
.name {
  font-weight: 500;
}
.split {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  grid-template-rows: minmax(0, 1fr);
  height: 100%;
}
.view {
  position: relative;
}
.notice {
  margin: 10px 14px 0;
}
.forms[inert] {
  opacity: 0.45;
}
</style>
