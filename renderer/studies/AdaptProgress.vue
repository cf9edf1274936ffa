<script setup lang="ts">
import { computed } from 'vue';
import type { Adaptation } from '../../src/studies/adapt/adapt-folder.ts';
import { formatCount } from '../../src/text/amounts.ts';
import { formatNumber, formatResult } from '../../src/text/format.ts';
import { labelOfOutput, unitOfOutput } from '../../src/text/outputs.ts';
import { finalCycle } from '../../src/view/adapt-curves.ts';
import NoticeBox from '../components/NoticeBox.vue';
import PropertyRow from '../components/PropertyRow.vue';
import AimFields from './AimFields.vue';
import { useStudies } from './study-store.ts';

/** Where an adaptation stands, and the aim that it would go on to. */
const { study } = defineProps<{ study: Adaptation }>();

const STAGES = { estimating: 'Estimating the error', remeshing: 'Making the next mesh' };

const studies = useStudies();
const last = computed(() => finalCycle(study.cycles));
const activity = computed(() => {
  const stage = studies.job?.progress?.stage;
  return stage ? STAGES[stage.stage] : `Solving cycle ${study.cycles.length}`;
});
const tone = computed(() => {
  if (study.outcome === 'failed') return 'danger';
  return study.outcome === 'budget' && study.tolerance !== undefined ? 'warning' : 'success';
});
</script>

<template>
  <PropertyRow v-if="study.isActive && studies.job" label="Now" :value="activity" />
  <template v-if="last">
    <div v-for="name in study.of" :key="name" class="result">
      <span class="hint"
        >{{ labelOfOutput(name) }}, cycle {{ study.cycles.indexOf(last) + 1 }}</span
      >
      <output class="numeric" aria-live="off" :aria-label="labelOfOutput(name)">
        {{ formatResult(last.values?.[name], 5) }}
        <span class="muted"
          >± {{ formatNumber(last.uncertainty?.[name], 2) }}
          {{ unitOfOutput(name, last.summary?.perDepth) }}</span
        >
      </output>
    </div>
  </template>
  <NoticeBox v-if="study.reason" :tone>{{ study.reason }}</NoticeBox>
  <template v-if="study.isActive">
    <PropertyRow v-if="study.tolerance" label="Tolerance" :value="`${study.tolerance}%`" />
    <PropertyRow v-if="study.nodes" label="Budget" :value="formatCount(study.nodes)" unit="nodes" />
  </template>
  <template v-else>
    <AimFields v-model="studies.aim" />
    <p v-if="study.outcome && study.outcome !== 'failed'" class="hint">
      To go further, lower the tolerance or raise the budget.
    </p>
  </template>
</template>

<style scoped>
.result {
  display: grid;
  padding: 6px 9px;
  border-radius: var(--radius);
  background: var(--stage);
}
output {
  font-size: 16px;
  font-weight: 600;
}
output span {
  font-size: 13px;
  font-weight: 500;
}
</style>
