<script setup lang="ts">
import { ArrowRight } from '@lucide/vue';
import { NButton } from 'naive-ui';
</script>

<template>
  <NButton type="primary" size="large" icon-placement="right">
    <template #icon><ArrowRight :size="16" /></template><slot />
  </NButton>
</template>
