<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { NButton, NCheckbox } from 'naive-ui';
import { computed } from 'vue';
import { counted, formatCount } from '../../src/text/amounts.ts';
import { formatBytes } from '../../src/text/format.ts';
import { caseFacts } from '../../src/view/describe-case.ts';
import NoticeBox from '../components/NoticeBox.vue';
import PanelSection from '../components/PanelSection.vue';
import PropertyRow from '../components/PropertyRow.vue';
import SegmentedControl from '../components/SegmentedControl.vue';
import { useCaseDocument } from '../setup/case-document.ts';
import AdaptForm from './AdaptForm.vue';
import { useDraft } from './draft-store.ts';
import { variedKey } from './varied-keys.ts';
import MeshList from './MeshList.vue';
import VariedKey from './VariedKey.vue';

const KINDS = [
  { value: 'sweep', label: 'Sweep' },
  { value: 'refine', label: 'Grid study' },
  { value: 'adapt', label: 'Adaptation' },
] as const;
const SOURCES = [
  { value: 'refined', label: 'Refine this mesh' },
  { value: 'given', label: 'Choose meshes' },
] as const;
const LEVELS = [3, 4, 5].map((value) => ({ value, label: String(value) }));
/** What a further key starts as. */
const NEXT_KEYS = ['freestream.mach', 'freestream.reynolds', 'physics', 'freestream.alpha'];

const draft = useDraft();
const openCase = useCaseDocument();
const nextKey = computed(() =>
  [...Object.keys(draft.presets).filter((key) => key.endsWith('.rpm')), ...NEXT_KEYS].find(
    (key) => key in draft.presets && !draft.varied.some((varied) => varied.key === key),
  ),
);
const finestNodes = computed(() => {
  const { survey } = openCase;
  return (
    survey &&
    formatCount(
      Number((survey.nodeCount * 2 ** (survey.dimension * (draft.levels - 1))).toPrecision(2)),
    )
  );
});
</script>

<template>
  <PanelSection title="New study">
    <SegmentedControl v-model="draft.kind" label="Kind of study" :options="KINDS" />
    <p v-if="openCase.definition" class="hint">{{ caseFacts(openCase.definition).join(' · ') }}</p>
    <template v-if="draft.kind === 'sweep'">
      <VariedKey
        v-for="(_, at) in draft.varied"
        :key="at"
        v-model="draft.varied[at]"
        :on-remove="draft.varied.length > 1 ? () => draft.varied.splice(at, 1) : undefined"
      />
      <NButton
        v-if="nextKey"
        size="small"
        @click="draft.varied.push(variedKey(nextKey, draft.presets))"
        ><template #icon><Plus /></template>Vary another</NButton
      >
      <NCheckbox
        v-model:checked="draft.cold"
        title="Slower. It shows whether the flow depends on where it came from, as near a stall."
      >
        Start each point from the free stream
      </NCheckbox>
      <NoticeBox v-if="draft.count.fault" tone="danger">{{ draft.count.fault }}</NoticeBox>
      <PropertyRow
        v-else-if="draft.count.points"
        label="In all"
        :value="counted(draft.count.points, 'point')"
      />
    </template>
    <AdaptForm v-else-if="draft.kind === 'adapt'" />
    <template v-else>
      <p>Solves the case on finer and finer meshes, and puts an error bar on each result.</p>
      <SegmentedControl v-model="draft.source" label="Meshes" :options="SOURCES" />
      <template v-if="draft.source === 'refined'">
        <PropertyRow label="Levels" hint="Each halves every edge of the one before">
          <SegmentedControl v-model="draft.levels" class="grow" label="Levels" :options="LEVELS" />
        </PropertyRow>
        <PropertyRow
          v-if="finestNodes"
          label="Finest mesh"
          :value="`about ${finestNodes}`"
          unit="nodes"
        />
        <template v-if="draft.size && !draft.isSizing">
          <PropertyRow label="Memory" :value="`about ${formatBytes(draft.size.memoryBytes)}`" />
          <NoticeBox v-if="draft.size.refusal" tone="danger"
            >{{ draft.size.refusal.fault }} {{ draft.size.refusal.remedy }}</NoticeBox
          >
          <NoticeBox v-else-if="draft.size.warning" tone="warning">{{
            draft.size.warning
          }}</NoticeBox>
        </template>
      </template>
      <template v-else>
        <MeshList v-model="draft.meshes" />
        <p class="hint">
          Three or more of one domain, in any order. With two, the case's own mesh is the third.
        </p>
      </template>
    </template>
  </PanelSection>
</template>
