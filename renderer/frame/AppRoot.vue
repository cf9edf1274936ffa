<script setup lang="ts">
import { darkTheme, NConfigProvider } from 'naive-ui';
import { computed } from 'vue';
import { useProject } from '../project/project-store.ts';
import { api, call } from '../service/client.ts';
import { kitTheme } from '../theme/kit-theme.ts';
import { useTheme } from '../theme/theme-store.ts';
import MessageLayer from './MessageLayer.vue';
import { useMessages } from './messages.ts';
import StepsRail from './StepsRail.vue';
import TitleBar from './TitleBar.vue';
import { WORKSPACES } from './workspaces.ts';

const theme = useTheme();
const project = useProject();
const overrides = computed(() => kitTheme(theme.palette));
const view = computed(() => WORKSPACES.find(({ id }) => id === project.workspace)?.view);

void useMessages().attempt('Could not open it', async () => {
  const { initialPath } = await call(api.project.host.$get());
  if (initialPath && !(project.meshPath ?? project.casePath ?? project.runPath)) await project.open(initialPath);
});
</script>

<template>
  <NConfigProvider abstract :theme="theme.dark ? darkTheme : null" :theme-overrides="overrides">
    <div class="frame">
      <StepsRail class="rail" />
      <TitleBar />
      <main><component :is="view" v-if="view" /></main>
    </div>
    <MessageLayer />
  </NConfigProvider>
</template>

<style scoped>
.frame { display: grid; grid-template: 44px minmax(0, 1fr) / 68px minmax(0, 1fr); height: 100%; }
.rail { grid-row: span 2; }
main { position: relative; }
</style>
