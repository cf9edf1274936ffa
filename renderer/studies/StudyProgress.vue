<script setup lang="ts">
import { computed } from 'vue';
import type { Study } from '../../src/studies/read-study.ts';
import { counted } from '../../src/text/amounts.ts';
import { formatDate } from '../../src/text/format.ts';
import { keyLabel } from '../../src/view/sweep-keys.ts';
import NoticeBox from '../components/NoticeBox.vue';
import PanelSection from '../components/PanelSection.vue';
import ProgressTrack from '../components/ProgressTrack.vue';
import PropertyRow from '../components/PropertyRow.vue';
import { useJobs } from '../service/job-store.ts';
import AdaptProgress from './AdaptProgress.vue';
import { isGood, isTimeAccurate, isUnfinished, rowsOf } from './members.ts';
import { useStudies } from './study-store.ts';

const MOST_NOTICES = 5;
const MEMBER_WORDS = { sweep: 'point', refine: 'level', adapt: 'cycle' };

const { study } = defineProps<{ study: Study }>();
const studies = useStudies();
const good = computed(() => studies.members.filter(isGood).length);
const ended = computed(
  () =>
    studies.members.filter((member) => member.state === 'failed' || !isUnfinished(member)).length,
);
const troubles = computed(() =>
  study.kind === 'sweep' ? rowsOf(study).filter(({ member }) => member.reason) : [],
);
const jobs = useJobs();
const status = computed(() => {
  if (study.isActive && !jobs.hasContact) return 'No contact';
  if (study.isActive) return studies.job?.state === 'stopping' ? 'Stopping' : 'Running';
  if (study.kind === 'adapt') return study.outcome ? 'Finished' : 'Unfinished';
  if (studies.members.some(({ state }) => state === 'running')) return 'Running';
  return ended.value < studies.members.length || !studies.members.length
    ? 'Unfinished'
    : 'Finished';
});
</script>

<template>
  <PanelSection :title="study.name">
    <PropertyRow label="Status" :value="status" />
    <ProgressTrack
      v-if="study.kind !== 'adapt'"
      label="Progress"
      :value="ended"
      :end="studies.members.length || 1"
      tone="accent"
    />
    <PropertyRow
      :label="isTimeAccurate(study) ? 'Reached their end' : 'Converged'"
      :value="`${good} of ${counted(studies.members.length, MEMBER_WORDS[study.kind])}`"
    />
    <PropertyRow
      v-if="study.kind === 'sweep'"
      label="Varies"
      :value="study.keys.map(keyLabel).join(', ')"
    />
    <PropertyRow label="Started" :value="formatDate(study.startedAt)" />
    <AdaptProgress v-if="study.kind === 'adapt'" :study />
    <NoticeBox v-if="studies.job?.failure" tone="danger">{{
      studies.job.failure.message
    }}</NoticeBox>
    <NoticeBox
      v-if="study.kind === 'sweep' && study.slurm && ended < studies.members.length"
      tone="info"
    >
      This sweep was written for a Slurm cluster, and its points appear as their tasks end. Continue
      solves the rest on this machine.
    </NoticeBox>
    <NoticeBox
      v-for="{ name, member } in troubles.slice(0, MOST_NOTICES)"
      :key="name"
      tone="warning"
      :title="name"
      >{{ member.reason }}</NoticeBox
    >
    <p v-if="troubles.length > MOST_NOTICES" class="hint">
      Point at a status in the table for the other {{ troubles.length - MOST_NOTICES }}.
    </p>
    <NoticeBox v-for="warning in study.warnings" :key="warning" tone="warning">{{
      warning
    }}</NoticeBox>
  </PanelSection>
</template>
