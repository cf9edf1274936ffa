<script setup lang="ts">
import { NButton } from 'naive-ui';
import NoticeBox from '../components/NoticeBox.vue';
import { useProject } from '../project/project-store.ts';
import { chooseMesh } from '../setup/choose-mesh.ts';
import { useMeshView } from './mesh-view.ts';

const project = useProject();
const view = useMeshView();

async function adopt(path: string): Promise<void> {
  await chooseMesh(path);
  view.other = undefined;
}
</script>

<template>
  <NoticeBox v-if="view.other" class="other" tone="info" :title="`The mesh of ${view.other.name}`">
    <div v-if="project.casePath" class="row">
      <NButton size="small" @click="view.other = undefined">Back to the case's</NButton>
      <NButton size="small" @click="adopt(view.other.path)">Use in the case</NButton>
    </div>
  </NoticeBox>
</template>

<style scoped>
.other {
  margin: 10px 14px 0;
}
.row {
  flex-wrap: wrap;
  margin-top: 6px;
}
</style>
