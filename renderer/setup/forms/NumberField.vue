<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../../src/text/format.ts';
import NumberInput from '../../components/NumberInput.vue';
import PropertyRow from '../../components/PropertyRow.vue';
import { useCaseDocument } from '../case-document.ts';
import { asNumber, asText, errorAt } from './field-error.ts';

/**
 * One number of the case. With a `fallback`, the value that applies in its absence, it may be left
 * empty.
 */
const { path, write } = defineProps<{
  path: readonly string[];
  label: string;
  unit?: string;
  hint?: string;
  fallback?: number | string;
  step?: number;
  whole?: boolean;
  /** In place of the plain edit, where other keys have to change with this one. */
  write?: (value: number | undefined) => void;
}>();

const doc = useCaseDocument();
const error = computed(() => errorAt(doc.issues, path));
</script>

<template>
  <PropertyRow :label :hint :error>
    <template v-if="$slots.label" #label><slot name="label" /></template>
    <NumberInput
      :model-value="asNumber(doc.get(path))"
      :written="asText(doc.get(path))"
      :label
      :unit
      :step
      :whole
      :optional="fallback !== undefined"
      :placeholder="typeof fallback === 'number' ? formatNumber(fallback, 6) : fallback"
      :invalid="error !== undefined"
      @update:model-value="write ? write($event) : doc.set(path, $event)"
    />
  </PropertyRow>
</template>
