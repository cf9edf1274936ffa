<script setup lang="ts">
import { Play, Plus, Square, StepForward } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { useProject } from '../project/project-store.ts';
import JobButtons from '../service/JobButtons.vue';
import { useDraft } from './draft-store.ts';
import { useStudies } from './study-store.ts';

const STARTS = { sweep: 'Start sweep', refine: 'Start grid study', adapt: 'Start adapting' };

const project = useProject();
const studies = useStudies();
const draft = useDraft();
const hasCase = computed(() => Boolean(project.casePath ?? project.meshPath));

function start(): Promise<void> {
  if (draft.kind === 'sweep') return studies.startSweep(draft.vary, draft.cold);
  if (draft.kind === 'adapt') return studies.startAdaptation(draft.outputs, () => draft.aim);
  return draft.source === 'given'
    ? studies.startRefinement(draft.meshes)
    : studies.startRefinement([], draft.levels);
}
</script>

<template>
  <JobButtons>
    <template v-if="studies.drafting || !studies.current">
      <NButton v-if="studies.current" size="large" @click="studies.drafting = false"
        >Cancel</NButton
      >
      <NButton
        size="large"
        type="primary"
        :disabled="!hasCase || !draft.isReady || studies.asking"
        :loading="studies.asking"
        @click="start"
      >
        <template #icon><Play /></template>{{ STARTS[draft.kind] }}
      </NButton>
    </template>
    <NButton
      v-else-if="studies.isActive"
      size="large"
      :disabled="studies.job?.state === 'stopping'"
      @click="studies.stop(studies.current.folder)"
    >
      <template #icon><Square /></template>Stop
    </NButton>
    <template v-else>
      <NButton size="large" :disabled="!hasCase" @click="studies.drafting = true"
        ><template #icon><Plus /></template>New study</NButton
      >
      <NButton
        v-if="studies.canGoOn || studies.current.kind === 'adapt'"
        size="large"
        type="primary"
        :disabled="studies.asking || !studies.canGoOn"
        @click="studies.goOn(studies.current.folder)"
      >
        <template #icon><StepForward /></template>Continue
      </NButton>
      <NButton
        v-else-if="studies.current.kind === 'refine' && studies.members.length"
        size="large"
        :disabled="studies.asking"
        @click="studies.goOn(studies.current.folder, true)"
      >
        Add a finer level
      </NButton>
    </template>
  </JobButtons>
</template>
