<script setup lang="ts">
import { NButton } from 'naive-ui';
import ProgressTrack from './ProgressTrack.vue';

/**
 * Floats over its positioned parent while work goes on. Without a `fraction` the bar sweeps; with
 * `@cancel` there is a button.
 */
defineProps<{ label: string; fraction?: number; onCancel?: () => void }>();
</script>

<template>
  <div class="task floating" role="status">
    <div class="grow">
      <p class="truncate">{{ label }}</p>
      <ProgressTrack
        class="bar"
        :label
        :value="fraction === undefined ? undefined : Math.round(100 * fraction)"
        :end="100"
        tone="accent"
      />
    </div>
    <NButton v-if="onCancel" size="small" @click="onCancel">Cancel</NButton>
  </div>
</template>

<style scoped>
/* It appears late, so that quick work does not flash. */
.task {
  position: absolute;
  top: 50%;
  left: 50%;
  z-index: 5;
  display: flex;
  align-items: center;
  gap: 14px;
  width: min(340px, 90%);
  padding: 12px 14px;
  translate: -50% -50%;
  animation: appear 0.15s 0.25s backwards;
}
.task .bar {
  margin: 8px 0 0;
}
@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
