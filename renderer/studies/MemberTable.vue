<script setup lang="ts">
import { Sheet } from '@lucide/vue';
import { computed } from 'vue';
import type { Study } from '../../src/studies/read-study.ts';
import type { Member } from '../../src/studies/study-folder.ts';
import { formatResult } from '../../src/text/format.ts';
import {
  isCoefficient,
  spokenKey,
  titleOfKey,
  unitOfKey,
  type KeyName,
  type KeyValues,
} from '../../src/text/key-quantities.ts';
import { formatChange, spokenOutput } from '../../src/text/outputs.ts';
import { keysOfStudy, valuesOfMember } from '../../src/view/study-keys.ts';
import { keyWords } from '../../src/view/sweep-keys.ts';
import { downloadCsv } from '../components/download.ts';
import IconButton from '../components/IconButton.vue';
import { useMeshView } from '../mesh/mesh-view.ts';
import { useProject } from '../project/project-store.ts';
import { gradeOf, isTimeAccurate, rowsOf, stateOf } from './members.ts';
import { useStudies } from './study-store.ts';

/** The saved table has them all. */
const MOST_COLUMNS = 5;
const MOST_BESIDE_ERRORS = 3;

const { study } = defineProps<{ study: Study }>();
const studies = useStudies();
const title = computed(() => ({ sweep: 'Points', refine: 'Levels', adapt: 'Cycles' })[study.kind]);
const heads = computed(() =>
  study.kind === 'sweep'
    ? study.keys.map(keyWords).map(({ short, unit }) => (unit ? `${short} (${unit})` : short))
    : study.kind === 'refine'
      ? ['Level', 'Nodes', 'Cell size']
      : ['Cycle', 'Nodes'],
);
const cycles = computed(() => (study.kind === 'adapt' ? study.cycles : []));
const adapted = computed(() => (study.kind === 'adapt' ? study.of : []));
const hasMeans = computed(() => isTimeAccurate(study));
const findsAngle = computed(() =>
  studies.members.some(({ summary }) => summary?.alpha !== undefined),
);

/** A run that is under way shows its latest iteration. */
const rows = computed(() =>
  rowsOf(study).map((row) => {
    const { summary, state } = row.member;
    const progress = state === 'running' ? studies.job?.progress?.running[row.index] : undefined;
    const live = progress?.phase === 'solving' ? progress.record : undefined;
    return {
      ...row,
      live,
      // An instant has no place in a column of means.
      values: (live && !hasMeans.value
        ? { ...live.coefficients, ...live.quantities }
        : valuesOfMember(row.member)) as KeyValues,
      grade: gradeOf(row.member),
      iterations: summary?.iterations ?? live?.iteration,
      ...stateOf(row.member),
    };
  }),
);
const fixed = (value: number | undefined, digits: number): string =>
  value?.toFixed(digits).replace(/^-(?=[0.]+$)/, '') ?? '';
const keys = computed(() =>
  keysOfStudy(
    studies.members,
    rows.value.map(({ live }) => live?.quantities),
  ),
);
const shownNames = computed(() =>
  keys.value.names.slice(0, adapted.value.length ? MOST_BESIDE_ERRORS : MOST_COLUMNS),
);
function headOf(name: KeyName): string {
  const title = titleOfKey(name, keys.value.perDepth);
  return hasMeans.value ? `Mean ${spokenKey(name)}${title.slice(spokenKey(name).length)}` : title;
}
const cellOf = (name: KeyName, value?: number): string =>
  isCoefficient(name) || value === undefined ? fixed(value, 6) : formatResult(value, 5);
const canOpen = ({ state, summary }: Member): boolean =>
  summary !== undefined || ['running', 'paused', 'interrupted'].includes(state);

function errorCell(index: number, name: (typeof adapted.value)[number]): string {
  const error = cycles.value[index].error?.[name];
  if (error === undefined) return '';
  return name.startsWith('C')
    ? `${error > 0 ? '+' : ''}${fixed(error, 6)}`
    : formatChange(error, 2);
}

function showMesh(index: number): void {
  const path = `${study.folder}/${cycles.value[index].mesh}`;
  useMeshView().other = { name: `cycle ${index + 1}`, path };
  useProject().workspace = 'mesh';
}

function withUnit(key: string): string {
  const { unit } = keyWords(key);
  return unit ? `${key} (${unit})` : key;
}

function save(): void {
  const named = ({ index }: { index: number }): (string | number)[] =>
    study.kind === 'sweep'
      ? study.points[index].values.map((value) =>
          typeof value === 'boolean' ? String(value) : value,
        )
      : study.kind === 'refine'
        ? [index + 1, study.levels[index].nodes, study.levels[index].h]
        : [index + 1, study.cycles[index].nodes];
  downloadCsv(`${study.name}.csv`, [
    [
      ...(study.kind === 'sweep'
        ? study.keys.map(withUnit)
        : study.kind === 'refine'
          ? ['level', 'nodes', 'h']
          : ['cycle', 'nodes']),
      'status',
      ...keys.value.names.map((name) => {
        const unit = unitOfKey(name, keys.value.perDepth);
        return `${name}${hasMeans.value ? '.mean' : ''}${unit && ` (${unit})`}`;
      }),
      ...(findsAngle.value ? ['alpha (°)'] : []),
      ...adapted.value.flatMap((name) => [`${name}.error`, `${name}.uncertainty`]),
      'grade',
    ],
    ...rows.value.map((row) => {
      const { state, summary, forces, grade } = row.member;
      return [
        ...named(row),
        state,
        ...keys.value.names.map((name) => valuesOfMember(row.member)[name]),
        ...(findsAngle.value ? [forces && summary?.alpha] : []),
        ...adapted.value.flatMap((name) => [
          cycles.value[row.index].error?.[name],
          cycles.value[row.index].uncertainty?.[name],
        ]),
        grade,
      ];
    }),
  ]);
}
</script>

<template>
  <div class="row head">
    <strong class="grow">{{ title }}</strong>
    <IconButton :icon="Sheet" label="Save the table as CSV" small @click="save" />
  </div>
  <div class="scroller">
    <table class="data-table" :aria-label="title">
      <thead>
        <tr>
          <th v-for="head in heads" :key="head">{{ head }}</th>
          <th v-if="findsAngle">α (°)</th>
          <th v-for="name in shownNames" :key="name">{{ headOf(name) }}</th>
          <th
            v-for="name in adapted"
            :key="`error ${name}`"
            title="The estimated grid-converged value, less this cycle's"
          >
            Error of {{ spokenOutput(name) }}
          </th>
          <th>{{ hasMeans ? 'Steps' : 'Iterations' }}</th>
          <th>Status</th>
          <th>Grade</th>
          <th v-if="cycles.length" />
          <th />
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{
            index,
            member,
            name,
            cells,
            live,
            values,
            iterations,
            label,
            tone,
            grade,
          } in rows"
          :key="index"
          :class="{ muted: live }"
        >
          <td v-for="(cell, at) in cells" :key="at">{{ cell }}</td>
          <td v-if="findsAngle">{{ fixed(member.forces && member.summary?.alpha, 3) }}</td>
          <td v-for="key in shownNames" :key>{{ cellOf(key, values[key]) }}</td>
          <td v-for="key in adapted" :key="`error ${key}`">{{ errorCell(index, key) }}</td>
          <td>{{ iterations }}</td>
          <td :style="{ color: `var(--${tone})` }" :title="member.reason">{{ label }}</td>
          <td :style="grade && { color: `var(--${grade.tone})` }" :title="grade?.note">
            {{ grade?.label }}
          </td>
          <td v-if="cycles.length" class="link">
            <button
              class="open"
              :aria-label="`Inspect the mesh of ${name}`"
              @click="showMesh(index)"
            >
              Mesh
            </button>
          </td>
          <td class="link">
            <button
              v-if="canOpen(member)"
              class="open"
              :aria-label="`Open ${name}`"
              @click="studies.showRun(member)"
            >
              Open
            </button>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.head {
  height: 32px;
  padding: 0 6px 0 14px;
  font-size: 12px;
}
strong {
  font-weight: 600;
}
.scroller {
  max-height: 25vh;
  padding: 0 14px 6px;
  overflow: auto;
}
th {
  position: sticky;
  top: 0;
  background: var(--surface);
}
td {
  white-space: nowrap;
}
.link {
  width: 52px;
}
.open {
  color: var(--accent);
  font-weight: 500;
}
</style>
