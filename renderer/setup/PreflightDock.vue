<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { LENGTH_UNITS } from '../../src/case/schema/defaults.ts';
import { estimateWall, type CaseWarning } from '../../src/case/schema/preflight.ts';
import { formatBytes, formatCount, formatNumber } from '../components/format.ts';
import { useCaseDocument } from './case-document.ts';
import { useSetupView } from './setup-view.ts';

const doc = useCaseDocument();
const view = useSetupView();

const figures = computed(() => {
  const wall = doc.definition && doc.survey && estimateWall(doc.definition, doc.survey);
  const [memory, memoryUnit] = doc.memory ? formatBytes(Number(doc.memory.needed.toPrecision(2))).split(' ') : ['–'];
  const viscous = [
    { label: 'Estimated y+', value: formatNumber(wall && Number(wall.yPlus.toPrecision(2))), hint: 'From the friction of a flat plate, on the wall with the thickest first cells' },
    { label: 'First-cell height', value: formatNumber(wall?.firstHeight, 2), unit: 'm', hint: 'The mean over that wall' },
    { label: 'Height for y+ = 1', value: formatNumber(wall?.unitHeight, 2), unit: 'm', hint: 'The first-cell height to mesh the walls with' },
  ];
  return [
    { label: 'Nodes', value: doc.survey ? formatCount(doc.survey.nodeCount) : '–' },
    { label: 'Memory needed', value: memory, unit: memoryUnit, hint: doc.memory && `A run can have ${formatBytes(doc.memory.limit)} here` },
    ...(doc.word(['physics']) === 'euler' ? [] : viscous),
  ] as { label: string; value: string; unit?: string; hint?: string }[];
});
const findings = computed<(CaseWarning & { isError: boolean })[]>(() => [
  ...doc.issues.map((issue) => ({ ...issue, isError: true })),
  ...doc.warnings.map((warning) => ({ ...warning, isError: false })),
]);
const guessCount = computed(() => view.rows.filter((row) => row.guessedFrom).length);

function mend({ path, fix }: CaseWarning): void {
  const unit = LENGTH_UNITS.find((known) => known === fix?.value);
  if (unit) doc.setUnit(unit);
  else doc.set(path.map(String), fix?.value);
}

/** An entry for a patch that the mesh does not have, as after a change of mesh. It has no row in the forms. */
function isStray({ path: [top, key, below, ...rest] }: CaseWarning): boolean {
  if (!doc.survey || key === undefined || rest.length) return false;
  if (top === 'boundaries') return below === undefined && !view.rows.some(({ name }) => name === key);
  return key === 'rename' && below !== undefined && !view.rows.some(({ nameInFile }) => nameInFile === below);
}

/** A key that is missing is given in the forms. One that is wrong may have no field, so the YAML opens too. */
const show = ({ path }: CaseWarning): void => view.reveal(path, doc.get(path) !== undefined || !path.length);
</script>

<template>
  <section class="preflight" aria-label="Before you run">
    <dl>
      <div v-for="{ label, value, unit, hint } in figures" :key="label" role="group" :aria-label="label" :title="hint">
        <dt class="hint">{{ label }}</dt>
        <dd class="numeric">{{ value }}<span v-if="unit" class="muted">&nbsp;{{ unit }}</span></dd>
      </div>
    </dl>
    <ul aria-label="Checks" aria-live="polite">
      <li v-for="finding in findings" :key="finding.fault + finding.path.join()" :class="finding.isError ? 'error' : 'warning'">
        <component :is="finding.isError ? CircleAlert : TriangleAlert" :size="15" />
        <p class="grow">
          <span v-if="finding.isError" class="mono place">{{ finding.path.join('.') || `line ${doc.lineOf([]) ?? 1}` }}</span>
          {{ finding.fault }} <span class="muted">{{ finding.remedy }}</span>
        </p>
        <NButton v-if="isStray(finding)" size="small" @click="doc.set(finding.path.map(String), undefined)">Remove</NButton>
        <NButton v-if="finding.fix" size="small" @click="mend(finding)">{{ finding.fix.label }}</NButton>
        <NButton v-else-if="finding.isError" size="small" @click="show(finding)">Show</NButton>
      </li>
      <li v-if="!findings.length && doc.survey" class="sound">
        <CircleCheck :size="15" />
        <p class="grow">
          Ready to run.
          <span v-if="guessCount" class="muted">Look over the {{ guessCount === 1 ? 'guessed condition' : `${guessCount} guessed conditions` }} first.</span>
        </p>
      </li>
    </ul>
  </section>
</template>

<style scoped>
dl { display: flex; margin: 0; padding: 9px 0; overflow: hidden; border-bottom: 1px solid var(--border); white-space: nowrap; }
dl > div { padding: 0 20px 0 14px; }
dl > div + div { border-left: 1px solid var(--border); }
dd { margin: 0; font-size: 15px; font-weight: 600; }
dd span { font-size: 12px; font-weight: 400; }
/* A fixed height keeps the view from jumping as findings come and go while the user types. */
ul { height: clamp(52px, 9vh, 84px); margin: 0; padding: 5px 14px; overflow-y: auto; list-style: none; }
li { display: flex; align-items: flex-start; gap: 8px; padding: 2px 0; }
li p { padding: 2px 0 3px; overflow-wrap: anywhere; }
li > svg { margin-top: 4px; }
.error > svg { color: var(--danger); }
.warning > svg { color: var(--warning); }
.sound > svg { color: var(--success); }
.place { margin-right: 2px; padding: 1px 5px; border-radius: 4px; background: var(--hover); }
</style>
