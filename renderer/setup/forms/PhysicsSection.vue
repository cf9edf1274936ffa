<script setup lang="ts">
import { computed } from 'vue';
import { SEA_LEVEL } from '../../../src/case/schema/defaults.ts';
import { setCaseValue } from '../../../src/case/schema/edit-case.ts';
import type { Model } from '../../../src/physics/conditions.ts';
import PanelSection from '../../components/PanelSection.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import { useCaseDocument } from '../case-document.ts';
import { useSetupView } from '../setup-view.ts';

const MODELS: readonly { value: Model; label: string; meaning: string }[] = [
  { value: 'euler', label: 'Inviscid', meaning: 'Euler equations: lift and shocks, no friction.' },
  { value: 'laminar', label: 'Laminar', meaning: 'Navier-Stokes, for low Reynolds numbers.' },
  { value: 'sa', label: 'Turbulent', meaning: 'RANS with the Spalart-Allmaras model.' },
];

const doc = useCaseDocument();
const view = useSetupView();
const model = computed(() => MODELS.find(({ value }) => value === doc.word(['physics'])));

/** A viscous flow is known by its Reynolds number, so that takes the place of a sea-level pressure that nobody chose. */
function choose(chosen: Model | undefined): void {
  const { flow } = doc;
  const restates = model.value?.value === 'euler' && flow?.pressure === SEA_LEVEL.pressure && doc.get(['freestream', 'altitude']) === undefined;
  doc.edit((document) => {
    setCaseValue(document, ['physics'], chosen);
    if (restates) setCaseValue(document, ['freestream', 'reynolds'], Number(flow.reynolds.toPrecision(6)));
  });
}
</script>

<template>
  <PanelSection v-model:collapsed="view.collapsed.physics" title="Physics">
    <SegmentedControl
      :model-value="model?.value"
      label="Physics"
      :options="MODELS"
      @update:model-value="choose"
    />
    <p class="hint">{{ model?.meaning ?? 'Choose the equations to solve.' }}</p>
  </PanelSection>
</template>
