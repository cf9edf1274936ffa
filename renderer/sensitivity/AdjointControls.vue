<script setup lang="ts">
import { Plus, Square, Target } from '@lucide/vue';
import { NButton, NDropdown, type DropdownOption } from 'naive-ui';
import { computed } from 'vue';
import { labelOfOutput } from '../../src/text/outputs.ts';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressTrack from '../components/ProgressTrack.vue';
import { useRuns } from '../run/run-store.ts';
import { useSensitivity } from './sensitivity-store.ts';

/** Starts, follows and stops the adjoints of the open run, or says why it can have none. */
const runs = useRuns();
const sensitivity = useSensitivity();
const refusal = computed(() => runs.current?.adjoints?.refusal);
const stage = computed(() =>
  sensitivity.job?.state === 'stopping'
    ? 'Stopping'
    : (sensitivity.job?.progress?.stage ?? 'Starting'),
);
const options = computed((): DropdownOption[] =>
  sensitivity.others.map((key) => ({ key, label: labelOfOutput(key) })),
);
const solveFor = (output: string): Promise<void> => sensitivity.start([output]);
</script>

<template>
  <div v-if="sensitivity.job" class="row">
    <div class="grow">
      <p class="truncate stage" role="status" aria-label="Adjoint status" :title="stage">
        {{ stage }}
      </p>
      <ProgressTrack
        label="Adjoints"
        :value="sensitivity.job.progress?.fraction"
        :end="1"
        tone="accent"
      />
    </div>
    <NButton
      size="small"
      aria-label="Stop the adjoints"
      :disabled="sensitivity.job.state === 'stopping'"
      @click="sensitivity.stop"
    >
      <template #icon><Square /></template>Stop
    </NButton>
  </div>
  <p v-else-if="refusal" class="hint">{{ refusal }}</p>
  <template v-else>
    <NoticeBox v-if="sensitivity.failure" tone="danger">{{
      sensitivity.failure.message
    }}</NoticeBox>
    <template v-if="!sensitivity.record">
      <NButton :disabled="sensitivity.asking" @click="sensitivity.start()">
        <template #icon><Target /></template>Estimate the error
      </NButton>
      <p class="hint">
        Solves the adjoint, which tells how far the results are from those of an endlessly fine
        mesh, where that error arises, and how they change with the conditions and the shape.
      </p>
    </template>
    <NDropdown
      v-else-if="options.length"
      trigger="click"
      placement="bottom-start"
      :options
      @select="solveFor"
    >
      <NButton size="small" :disabled="sensitivity.asking">
        <template #icon><Plus /></template>Solve for another result
      </NButton>
    </NDropdown>
  </template>
</template>

<style scoped>
.stage {
  margin-bottom: 4px;
  font-size: 12px;
}
</style>
