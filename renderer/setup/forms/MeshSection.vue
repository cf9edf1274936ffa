<script setup lang="ts">
import { NButton, NSelect } from 'naive-ui';
import { computed } from 'vue';
import { LENGTH_UNITS, type LengthUnit } from '../../../src/case/schema/defaults.ts';
import { extentOf } from '../../../src/case/schema/survey.ts';
import { fileName, formatNumber } from '../../../src/text/format.ts';
import PanelSection from '../../components/PanelSection.vue';
import PropertyRow from '../../components/PropertyRow.vue';
import { useLayers } from '../../layers/layers-store.ts';
import { useCaseDocument } from '../case-document.ts';
import { chooseMesh } from '../choose-mesh.ts';
import { useSetupView } from '../setup-view.ts';
import { errorAt } from './field-error.ts';

const UNIT_NAMES: Readonly<Record<LengthUnit, string>> = {
  m: 'Metres',
  cm: 'Centimetres',
  mm: 'Millimetres',
  um: 'Micrometres',
  in: 'Inches',
  ft: 'Feet',
};
const UNITS = LENGTH_UNITS.map((value) => ({ value, label: UNIT_NAMES[value] }));

const doc = useCaseDocument();
const view = useSetupView();
const layers = useLayers();
const file = computed(() => doc.get(['mesh', 'file'])?.toString() ?? '');
const size = computed(
  () =>
    doc.survey &&
    extentOf(doc.survey.box)
      .slice(0, doc.survey.dimension)
      .map((length) => formatNumber(length, 3))
      .join(' × '),
);
</script>

<template>
  <PanelSection v-model:collapsed="view.collapsed.mesh" title="Mesh">
    <PropertyRow label="File" :error="errorAt(doc.issues, ['mesh', 'file'])">
      <span class="grow truncate" :title="file">{{ fileName(file) }}</span>
      <NButton v-if="!doc.isNew" size="small" @click="chooseMesh()">Change</NButton>
    </PropertyRow>
    <PropertyRow label="Unit" :error="errorAt(doc.issues, ['mesh', 'unit'])">
      <NSelect
        :value="doc.unit"
        :options="UNITS"
        aria-label="Unit of the mesh"
        @update:value="doc.setUnit"
      />
    </PropertyRow>
    <PropertyRow v-if="size" label="Domain" :value="size" unit="m" />
    <PropertyRow v-if="layers.isPlain" label="Wall layers">
      <NButton size="small" aria-label="Add wall layers" @click="layers.showing = true"
        >Add…</NButton
      >
    </PropertyRow>
  </PanelSection>
</template>
