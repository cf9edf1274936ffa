<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { DENSITY_KEYS, SEA_LEVEL, SPEED_KEYS } from '../../../src/case/schema/defaults.ts';
import { deleteCaseValue, setCaseValue } from '../../../src/case/schema/edit-case.ts';
import { ambientOf } from '../../../src/case/schema/freestream.ts';
import { ROOM } from '../../../src/case/schema/liquids.ts';
import { formatNumber } from '../../../src/text/format.ts';
import PanelSection from '../../components/PanelSection.vue';
import PropertyRow from '../../components/PropertyRow.vue';
import SegmentedControl from '../../components/SegmentedControl.vue';
import { useMessages } from '../../frame/messages.ts';
import { useCaseDocument } from '../case-document.ts';
import { restateFreestream, type FreestreamKey } from '../restate-freestream.ts';
import { useSetupView } from '../setup-view.ts';
import { asNumber, errorAt } from './field-error.ts';
import KeyChoice from './KeyChoice.vue';
import NumberField from './NumberField.vue';

const SPEEDS = {
  mach: { label: 'Mach number', unit: '', step: 0.05 },
  speed: { label: 'Speed', unit: 'm/s', step: 5 },
};
const DENSITIES = {
  reynolds: { label: 'Reynolds no.', unit: '' },
  pressure: { label: 'Pressure', unit: 'Pa' },
  altitude: { label: 'Altitude', unit: 'm' },
};
const INCIDENCES = {
  alpha: { label: 'Angle of attack', unit: '°', step: 1, fallback: 0 },
  targetCL: { label: 'Target CL', unit: '', step: 0.1 },
};
const LIFT_AXES = [
  { value: 'y', label: '+y' },
  { value: 'z', label: '+z' },
];
/** What another way of stating the flow starts from when there is no sound value to convert. */
const TYPICAL = { mach: 0.3, speed: 100, reynolds: 3e6, pressure: SEA_LEVEL.pressure, altitude: 0 };

const doc = useCaseDocument();
const view = useSetupView();
const messages = useMessages();
const at = (key: string): string[] => ['freestream', key];
const isGiven = (key: string): boolean => doc.get(at(key)) !== undefined;
const isInviscid = computed(() => doc.word(['physics']) === 'euler');
/** The way of stating the speed while there is none. */
const wantedSpeedKey = ref<keyof typeof SPEEDS>();
const speedKey = computed(
  () =>
    SPEED_KEYS.find(isGiven) ??
    (doc.isLiquid ? 'speed' : (wantedSpeedKey.value ?? (doc.isWindless ? 'speed' : 'mach'))),
);
const needsDensity = computed(
  () => !isInviscid.value && !doc.isLiquid && !doc.isWindless && doc.flow?.speed !== 0,
);
const densityKey = computed(
  () => DENSITY_KEYS.find(isGiven) ?? (needsDensity.value ? 'reynolds' : 'pressure'),
);
const hasAngles = computed(() => !doc.isWindless && !doc.isAxisymmetric);
const incidenceKey = computed(() => (isGiven('targetCL') ? 'targetCL' : 'alpha'));
const ambient = computed(() => {
  if (doc.isLiquid) return ROOM;
  const altitude = asNumber(doc.get(at('altitude')));
  const freestream = { altitude, speed: doc.isWindless ? undefined : 1 };
  return ambientOf({ freestream, boundaries: doc.parsedCase?.boundaries });
});
const standardTemperature = computed(() => ambient.value.temperature);

const temperatureIsOffStandard = computed(() => {
  const temperature = asNumber(doc.get(at('temperature'))) ?? standardTemperature.value;
  return isGiven('altitude') && Math.abs(temperature - standardTemperature.value) > 0.01;
});

const derived = computed(() =>
  [
    { key: 'speed', label: 'Speed', unit: 'm/s' } as const,
    { key: 'mach', label: 'Mach number', unit: '' } as const,
    { key: 'reynolds', label: 'Reynolds number', unit: '' } as const,
    { key: 'pressure', label: 'Pressure', unit: 'Pa' } as const,
    { key: 'density', label: 'Density', unit: 'kg/m³' } as const,
    { key: 'dynamicPressure', label: 'Dynamic pressure', unit: 'Pa' } as const,
    { key: 'viscosity', label: 'Viscosity', unit: 'Pa s' } as const,
  ]
    .filter(({ key }) => key !== speedKey.value && key !== densityKey.value)
    .filter(({ key }) => !isInviscid.value || (key !== 'reynolds' && key !== 'viscosity'))
    .filter(({ key }) => !doc.isLiquid || key !== 'mach')
    .filter(({ key }) => !doc.isWindless || ['pressure', 'density', 'viscosity'].includes(key)),
);

function restate(key: FreestreamKey): void {
  if (isGiven(key)) return;
  if (doc.isWindless && (key === 'mach' || key === 'speed')) {
    wantedSpeedKey.value = key;
    return;
  }
  const flow = SPEED_KEYS.some(isGiven) || doc.isWindless ? doc.flow : undefined;
  const replaced = key in SPEEDS ? speedKey.value : densityKey.value;
  const isSound = isGiven(replaced) && !errorAt(doc.issues, at(replaced));
  void messages.attempt('The free stream was left as it is', async () => {
    if (flow) doc.edit((document) => restateFreestream(document, flow, key));
    else if (isSound) throw new Error('It can be converted once its errors are mended.');
    else doc.set(at(key), TYPICAL[key]);
  });
}

/** A wind would take away the surroundings that the form showed, so they are written down. */
function setSpeed(value: number | undefined): void {
  const path = at(speedKey.value);
  if (value === undefined || !doc.isWindless || doc.isLiquid) return doc.set(path, value);
  const { pressure, temperature } = ambient.value;
  const keepsPressure =
    !DENSITY_KEYS.some(isGiven) && (!isInviscid.value || pressure !== SEA_LEVEL.pressure);
  const keepsTemperature =
    !isGiven('temperature') && !isGiven('altitude') && temperature !== SEA_LEVEL.temperature;
  doc.edit((document) => {
    setCaseValue(document, path, value);
    if (keepsPressure) setCaseValue(document, at('pressure'), pressure);
    if (keepsTemperature) setCaseValue(document, at('temperature'), temperature);
  });
}

/** An angle beside a target would be its first guess, which the form has no place for. */
function setIncidenceBy(key: keyof typeof INCIDENCES): void {
  const replaced = at(incidenceKey.value);
  if (key === incidenceKey.value) return;
  view.setAside(replaced);
  const value = doc.get(at(key)) ?? view.takeBack(at(key)) ?? (key === 'alpha' ? 0 : 0.5);
  doc.edit((document) => {
    setCaseValue(document, at(key), value);
    deleteCaseValue(document, replaced);
  });
}
</script>

<template>
  <PanelSection
    v-model:collapsed="view.collapsed.freestream"
    :title="doc.isWindless ? 'Surroundings' : 'Free stream'"
  >
    <NumberField
      :path="at(speedKey)"
      v-bind="SPEEDS[speedKey]"
      :fallback="doc.isSelfDriven || doc.isWindless ? 'No wind' : undefined"
      :write="setSpeed"
    >
      <template v-if="!doc.isLiquid || speedKey !== 'speed'" #label
        ><KeyChoice label="Give the speed as" :current="speedKey" :ways="SPEEDS" @choose="restate"
      /></template>
    </NumberField>
    <NumberField
      :path="at(densityKey)"
      v-bind="DENSITIES[densityKey]"
      :fallback="
        !needsDensity && (!isGiven(densityKey) || densityKey === 'pressure')
          ? ambient.pressure
          : undefined
      "
    >
      <template v-if="!doc.isLiquid || densityKey !== 'pressure'" #label
        ><KeyChoice
          label="Give the density by"
          :current="densityKey"
          :ways="DENSITIES"
          @choose="restate"
      /></template>
    </NumberField>
    <NumberField
      v-if="doc.carriesHeat || isGiven('temperature')"
      :path="at('temperature')"
      label="Temperature"
      unit="K"
      :fallback="standardTemperature"
    />
    <div v-if="temperatureIsOffStandard" class="row">
      <p class="hint grow">
        The standard atmosphere has {{ formatNumber(standardTemperature, 5) }}&nbsp;K at this
        altitude.
      </p>
      <NButton
        size="small"
        aria-label="Use the standard temperature"
        @click="doc.set(at('temperature'), undefined)"
        >Use</NButton
      >
    </div>
    <NumberField
      v-if="hasAngles || doc.get(at(incidenceKey))"
      :path="at(incidenceKey)"
      v-bind="INCIDENCES[incidenceKey]"
    >
      <template #label
        ><KeyChoice
          label="Set the incidence by"
          :current="incidenceKey"
          :ways="INCIDENCES"
          @choose="setIncidenceBy"
      /></template>
    </NumberField>
    <NumberField
      v-if="(doc.survey?.dimension === 3 && hasAngles) || isGiven('beta')"
      :path="at('beta')"
      label="Sideslip"
      unit="°"
      :fallback="0"
      :step="1"
    />
    <PropertyRow v-if="doc.survey?.dimension === 3 && hasAngles" label="Lift axis">
      <SegmentedControl
        class="grow"
        :model-value="doc.word(at('liftAxis')) ?? 'z'"
        label="Lift axis"
        :options="LIFT_AXES"
        @update:model-value="doc.set(at('liftAxis'), $event)"
      />
    </PropertyRow>
    <div class="derived" role="group" aria-label="Derived values">
      <PropertyRow
        v-for="{ key, label, unit } in derived"
        :key
        :label
        :value="formatNumber(doc.flow?.[key])"
        :unit
      />
    </div>
    <p v-if="isGiven('reynolds')" class="hint">
      The Reynolds number is held, so the pressure follows the speed and the reference length.
    </p>
  </PanelSection>
</template>

<style scoped>
.derived {
  display: grid;
  gap: 2px;
  margin-top: 2px;
  padding: 7px 10px;
  border-radius: var(--radius);
  background: var(--stage);
  font-size: 12px;
}
</style>
