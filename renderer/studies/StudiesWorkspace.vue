<script setup lang="ts">
import { ChartSpline } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { formatDate } from '../../src/text/format.ts';
import { keyEstimates, keysOfStudy } from '../../src/view/study-keys.ts';
import EmptyState from '../components/EmptyState.vue';
import PanelSection from '../components/PanelSection.vue';
import TaskProgress from '../components/TaskProgress.vue';
import WorkspaceLayout from '../components/WorkspaceLayout.vue';
import NothingOpen from '../project/NothingOpen.vue';
import { useProject } from '../project/project-store.ts';
import { useReportSubject } from '../report/subject-store.ts';
import AdaptCharts from './AdaptCharts.vue';
import EstimatePanel from './EstimatePanel.vue';
import MemberTable from './MemberTable.vue';
import { useStudies } from './study-store.ts';
import StudyControls from './StudyControls.vue';
import StudyForm from './StudyForm.vue';
import StudyProgress from './StudyProgress.vue';
import SweepCharts from './SweepCharts.vue';

const project = useProject();
const studies = useStudies();
const perDepth = computed(() => keysOfStudy(studies.members).perDepth);

/** What the case itself gives is the same on every mesh. */
const isTelling = ([, { behaviour }]: [string, { behaviour: string }], at: number): boolean =>
  at < 3 || behaviour !== 'settled';

function show(folder: string): void {
  project.studyPath = folder;
  studies.drafting = false;
}
</script>

<template>
  <NothingOpen v-if="!project.casePath && !project.meshPath && !project.studyPath" need="case" />
  <WorkspaceLayout v-else title="Studies">
    <SweepCharts
      v-if="studies.current?.kind === 'sweep'"
      :key="studies.current.folder"
      :sweep="studies.current"
    />
    <AdaptCharts
      v-else-if="studies.current?.kind === 'adapt'"
      :key="`adapt ${studies.current.folder}`"
      :study="studies.current"
      :per-depth
    />
    <div v-else-if="studies.current" :key="`grid ${studies.current.folder}`" class="estimates">
      <EstimatePanel
        v-for="[name, estimate] in keyEstimates(studies.current).filter(isTelling)"
        :key="name"
        :study="studies.current"
        :name
        :estimate
        :per-depth
      />
    </div>
    <EmptyState
      v-else-if="studies.loaded"
      :icon="ChartSpline"
      title="This case has no study yet"
      text="A sweep solves it for a range of angles, speeds or any other value. A grid study shows how much its results owe to the mesh. An adaptation remeshes until a result is within a tolerance."
    />
    <TaskProgress
      v-if="studies.current && studies.isActive && !studies.members.length"
      label="Preparing the meshes"
      @cancel="studies.stop(studies.current.folder)"
    />

    <template v-if="studies.current && studies.members.length" #dock
      ><MemberTable :study="studies.current"
    /></template>
    <template #panel>
      <StudyProgress v-if="studies.current && !studies.drafting" :study="studies.current" />
      <StudyForm v-else-if="studies.loaded" />
      <PanelSection v-if="studies.entries.length" title="Studies of this case">
        <div class="list">
          <button
            v-for="{ folder, name, startedAt } in studies.entries.toReversed()"
            :key="folder"
            class="list-row"
            :aria-current="folder === project.studyPath"
            :title="folder"
            @click="show(folder)"
          >
            <span class="grow truncate">{{ name }}</span><span class="hint">{{
              formatDate(startedAt)
            }}</span>
          </button>
        </div>
      </PanelSection>
    </template>
    <template v-if="studies.current" #actions>
      <NButton size="small" @click="useReportSubject().showStudy(studies.current.folder)"
        >Make a report</NButton
      >
    </template>
    <template v-if="studies.loaded" #footer><StudyControls /></template>
  </WorkspaceLayout>
</template>

<style scoped>
.estimates {
  display: grid;
  grid-auto-rows: minmax(200px, 1fr) auto;
  grid-template-columns: repeat(auto-fit, minmax(30%, 1fr));
  column-gap: 1px;
  height: 100%;
  overflow: hidden auto;
  background: var(--surface);
}
.list {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 2px;
  margin: 0 -6px;
}
</style>
