<script setup lang="ts">
import { NSelect } from 'naive-ui';
import { computed } from 'vue';
import { formatCount } from '../../src/text/amounts.ts';
import { labelOfOutput } from '../../src/text/outputs.ts';
import NoticeBox from '../components/NoticeBox.vue';
import PropertyRow from '../components/PropertyRow.vue';
import { useCaseDocument } from '../setup/case-document.ts';
import AimFields from './AimFields.vue';
import { useDraft } from './draft-store.ts';

const draft = useDraft();
const openCase = useCaseDocument();
const options = computed(() =>
  (draft.adaptable?.offered ?? []).map((value) => ({ value, label: labelOfOutput(value) })),
);
</script>

<template>
  <p>
    Solves the case, finds where the error of a result arises, and remeshes there, until that result
    is within a tolerance or a budget is spent.
  </p>
  <NoticeBox v-if="draft.adaptable?.refusal" tone="danger">{{ draft.adaptable.refusal }}</NoticeBox>
  <template v-else>
    <PropertyRow label="Adapt for">
      <NSelect
        :value="draft.outputs"
        multiple
        :options
        placeholder="The main result"
        aria-label="Adapt for"
        @update:value="draft.chosenOutputs = $event"
      />
    </PropertyRow>
    <AimFields v-model="draft.aim" />
    <PropertyRow
      v-if="openCase.survey"
      label="First mesh"
      :value="formatCount(openCase.survey.nodeCount)"
      unit="nodes"
    />
  </template>
</template>
