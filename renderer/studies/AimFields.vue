<script setup lang="ts">
import NumberInput from '../components/NumberInput.vue';
import PropertyRow from '../components/PropertyRow.vue';
import type { Aim } from './study-store.ts';

/** An adaptation ends at whichever of the two it comes to first. */
const aim = defineModel<Aim>({ required: true });
</script>

<template>
  <PropertyRow label="Tolerance" hint="The uncertainty to reach, as a share of the result">
    <NumberInput
      :model-value="aim.tolerance"
      label="Tolerance"
      suffix="%"
      placeholder="None"
      optional
      :min="0.001"
      :max="99"
      @update:model-value="aim = { ...aim, tolerance: $event }"
    />
  </PropertyRow>
  <PropertyRow label="Budget" hint="No adapted mesh has more nodes">
    <NumberInput
      :model-value="aim.nodes"
      label="Budget"
      suffix="nodes"
      placeholder="None"
      optional
      whole
      :min="1"
      @update:model-value="aim = { ...aim, nodes: $event }"
    />
  </PropertyRow>
  <p v-if="aim.tolerance === undefined && aim.nodes === undefined" class="hint" role="alert">
    Give a tolerance, a budget or both.
  </p>
</template>
