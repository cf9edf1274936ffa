<script setup lang="ts">
import { Moon, Sun } from '@lucide/vue';
import { fileName } from '../components/format.ts';
import IconButton from '../components/IconButton.vue';
import { useProject } from '../project/project-store.ts';
import { useTheme } from '../theme/theme-store.ts';

const project = useProject();
const theme = useTheme();
</script>

<template>
  <header class="row title-bar">
    <strong class="grow truncate">{{ fileName(project.casePath ?? project.meshPath ?? project.runPath ?? 'Edgewise') }}</strong>
    <IconButton :icon="theme.dark ? Sun : Moon" :label="theme.dark ? 'Light theme' : 'Dark theme'" @click="theme.toggle" />
  </header>
</template>

<style scoped>
.title-bar { padding: 0 8px 0 14px; border-bottom: 1px solid var(--border); background: var(--surface); }
</style>
