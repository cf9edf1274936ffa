<script setup lang="ts">
/** Without a `value` the bar sweeps. */
const { label, value, end, tone } = defineProps<{
  label: string;
  value?: number;
  end: number;
  tone: string;
}>();
</script>

<template>
  <div
    class="track"
    role="progressbar"
    :aria-label="label"
    :aria-valuenow="value"
    :aria-valuemax="end"
  >
    <div
      :class="{ sweeping: value === undefined }"
      :style="{
        width: `${value === undefined ? 35 : Math.min(100, (100 * value) / end)}%`,
        background: `var(--${tone})`,
      }"
    />
  </div>
</template>

<style scoped>
.track {
  height: 5px;
  margin-bottom: 4px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--border);
}
.track div {
  height: 100%;
  border-radius: 3px;
}
.sweeping {
  animation: sweep 1.2s ease-in-out infinite;
}
@keyframes sweep {
  from {
    translate: -100%;
  }
  to {
    translate: 290%;
  }
}
</style>
