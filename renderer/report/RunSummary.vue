<script setup lang="ts">
import { computed } from 'vue';
import type { RunSummary } from '../../src/case/run-folder/summary.ts';
import type { RunEntry } from '../../src/service/run-list.ts';
import { formatDuration } from '../../src/text/amounts.ts';
import { formatDate, formatNumber, formatResult } from '../components/format.ts';
import PropertyRow from '../components/PropertyRow.vue';
import { caseFacts } from '../project/describe-case.ts';
import CoefficientTiles from '../run/CoefficientTiles.vue';
import RunNotice from '../run/RunNotice.vue';
import StateBadge from '../run/StateBadge.vue';

const COLUMNS = ['CL', 'CD', 'CDp', 'CDv', 'CM'] as const;

const props = defineProps<{ run: RunEntry; summary: RunSummary }>();

const groups = computed((): Record<string, [label: string, value: string, unit?: string][]> => {
  const { freestream, reference, iterations, residualDrop, seconds, threads } = props.summary;
  return {
    'Free stream': [
      ['Speed', formatNumber(freestream.speed), 'm/s'],
      ['Pressure', formatNumber(freestream.pressure), 'Pa'],
      ['Temperature', formatNumber(freestream.temperature), 'K'],
      ['Density', formatNumber(freestream.density), 'kg/m³'],
    ],
    Reference: [
      ['Area', formatNumber(reference.area), 'm²'],
      ['Length', formatNumber(reference.length), 'm'],
      ['Moment about', reference.momentCenter.map((value) => formatNumber(value, 3)).join(', '), 'm'],
      ['Dynamic pressure', formatNumber(freestream.dynamicPressure), 'Pa'],
    ],
    Convergence: [
      ['Residual drop', Number.isFinite(residualDrop) ? residualDrop.toFixed(1) : '–', 'orders'],
      ['Iterations', String(iterations)],
      ['Time', formatDuration(seconds)],
      ['Threads', String(threads)],
    ],
  };
});
</script>

<template>
  <article class="card" aria-label="Summary">
    <header>
      <div class="row"><h2 class="grow truncate">{{ run.name }}</h2><StateBadge :activity="run.state" /></div>
      <p class="muted">{{ [...(run.definition ? caseFacts(run.definition) : []), formatDate(run.startedAt)].join(' · ') }}</p>
    </header>
    <RunNotice :run="run" />
    <CoefficientTiles class="tiles" :values="summary.coefficients" />
    <div class="groups">
      <section v-for="(rows, title) in groups" :key="title">
        <h3>{{ title }}</h3>
        <PropertyRow v-for="[label, value, unit] in rows" :key="label" :label="label" :value="value" :unit="unit" />
      </section>
    </div>
    <section>
      <h3>Forces by patch</h3>
      <table class="data-table">
        <thead>
          <tr><th>Patch</th><th class="text">Condition</th><th v-for="name in COLUMNS" :key="name">{{ name }}</th></tr>
        </thead>
        <tbody>
          <tr v-for="{ name, counted, coefficients } in summary.patches" :key="name">
            <td>{{ name }}</td>
            <td class="text">{{ run.definition?.boundaries[name]?.type }}</td>
            <td v-for="column in COLUMNS" :key="column">{{ formatResult(counted ? coefficients[column] : undefined, 5) }}</td>
          </tr>
          <tr class="total">
            <td colspan="2">Total</td>
            <td v-for="column in COLUMNS" :key="column">{{ formatResult(summary.coefficients[column], 5) }}</td>
          </tr>
        </tbody>
      </table>
    </section>
  </article>
</template>

<style scoped>
article { display: flex; flex-direction: column; gap: 22px; max-width: 860px; margin: 0 auto; padding: clamp(20px, 2.4vw, 36px); }
h2 { font-size: 20px; font-weight: 600; letter-spacing: -0.01em; }
h3 { padding-bottom: 4px; border-bottom: 1px solid var(--border); font-size: 12px; font-weight: 600; }
section { display: flex; flex-direction: column; gap: 5px; font-size: 12px; }
.groups { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 24px; }
article .tiles { gap: 12px; }
article .tiles :deep(div) { padding: 10px 14px; }
article .tiles :deep(output) { font-size: 22px; }
.data-table .text { text-align: left; }
td:first-child { overflow-wrap: anywhere; }
.total { font-weight: 600; }
</style>
