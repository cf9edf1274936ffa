import { fluidLabel } from '../../case/schema/fluid-label.ts';
import { totalCount } from '../../mesh/shapes.ts';
import { dynamicPressureOf } from '../../problem/driving-speed.ts';
import { hasHeat } from '../../problem/heated-walls.ts';
import { formatCount } from '../../text/amounts.ts';
import { paragraph, wordsColumn, type Block, type FactGroup } from '../document.ts';
import { amount, vectorText } from '../numbers.ts';
import type { ReportRun } from '../report-run.ts';
import type { Subject } from '../subject.ts';
import { jumpWords, patchWords, zoneWords } from './condition-words.ts';
import { isTurbulent } from './words.ts';

type Row = FactGroup['rows'][number];

const rowIf = (condition: unknown, label: string, value: string): Row[] =>
  condition ? [[label, value]] : [];

function freestreamFacts(run: ReportRun): FactGroup {
  const { freestream, alpha } = run.summary;
  const { gas, model, axisymmetric } = run.settings;
  const given = run.case.definition.freestream;
  const isMoving = freestream.speed > 0;
  const hasAngle = isMoving && !axisymmetric && (run.hasForces || given.alpha);
  return {
    title: isMoving ? 'Free stream' : 'Ambient state',
    rows: [
      ...rowIf(gas && isMoving, 'Mach number', amount(freestream.mach)),
      ...rowIf(model !== 'euler' && isMoving, 'Reynolds number', amount(freestream.reynolds)),
      ...rowIf(hasAngle, 'Angle of attack', amount(alpha ?? given.alpha ?? 0, '°', 5)),
      ...rowIf(given.beta, 'Sideslip angle', amount(given.beta, '°')),
      ...rowIf(given.altitude !== undefined, 'Altitude', amount(given.altitude, 'm')),
      ...rowIf(isMoving, 'Speed', amount(freestream.speed, 'm/s', 5)),
      ['Pressure', amount(freestream.pressure, 'Pa', 5)],
      ['Temperature', amount(freestream.temperature, 'K', 5)],
      ...rowIf(
        given.turbulenceIntensity,
        'Turbulence intensity',
        amount(100 * (given.turbulenceIntensity ?? 0), '%'),
      ),
      ...rowIf(given.eddyViscosityRatio, 'Eddy-viscosity ratio', amount(given.eddyViscosityRatio)),
    ],
  };
}

function fluidFacts(run: ReportRun): FactGroup {
  const { gas, liquid, freestream, model, gravity } = run.settings;
  const isViscous = model !== 'euler';
  const isHeated = hasHeat(run.settings);
  const { heatCapacity = 0, conductivity = 0, expansion = 0 } = liquid ?? {};
  const prandtl = gas?.prandtl ?? (freestream.viscosity * heatCapacity) / conductivity;
  const turbulent = isTurbulent(run) ? `, turbulent ${(gas ?? liquid).turbulentPrandtl}` : '';
  return {
    title: `Fluid: ${fluidLabel(run.case.definition).toLowerCase()}`,
    rows: [
      ...(gas
        ? ([
            ['Ratio of specific heats', amount(gas.gamma)],
            ['Gas constant', amount(gas.gasConstant, 'J/(kg K)', 6)],
          ] as const)
        : []),
      ['Density', amount(freestream.density, 'kg/m³', 5)],
      ...rowIf(isViscous, 'Viscosity', amount(freestream.viscosity, 'Pa·s')),
      ...rowIf(liquid && isHeated, 'Heat capacity', amount(heatCapacity, 'J/(kg K)')),
      ...rowIf(liquid && isHeated && isViscous, 'Conductivity', amount(conductivity, 'W/(m K)')),
      ...rowIf(isHeated && isViscous, 'Prandtl number', `${amount(prandtl)}${turbulent}`),
      ...rowIf(gravity && expansion, 'Expansion', amount(expansion, '1/K')),
      ...rowIf(gravity, 'Gravity', vectorText(gravity ?? [], 'm/s²')),
    ],
  };
}

function referenceFacts(run: ReportRun): FactGroup {
  const { reference } = run.summary;
  const inPlane = (vector: readonly number[], unit?: string): string =>
    vectorText(vector.slice(0, run.scene.mesh.dimension), unit);
  return {
    title: 'Reference values',
    rows: [
      ...rowIf(run.hasForces, 'Area', amount(reference.area, 'm²', 6)),
      ['Length', amount(reference.length, 'm', 6)],
      ['Dynamic pressure', amount(dynamicPressureOf(run.settings), 'Pa', 5)],
      ['Moments about', inPlane(reference.momentCenter, 'm')],
      ...rowIf(run.hasForces, 'Lift along', inPlane(reference.liftDirection)),
    ],
  };
}

/** Of a duct, whose flow may be a result and not a condition. */
function inletFacts(run: ReportRun): FactGroup[] {
  const { summary } = run;
  const inlet = summary.flows?.find(({ type, volumeFlow }) => type === 'inflow' && volumeFlow);
  if (!inlet?.volumeFlow || summary.quantities?.massFlow === undefined) return [];
  const speed = inlet.volumeFlow / inlet.area;
  const rows: Row[] = [
    ['Area', amount(inlet.area, run.perDepth ? 'm²/m' : 'm²')],
    ['Mean speed', amount(speed, 'm/s')],
    ['Its dynamic pressure', amount(inlet.dynamicPressure, 'Pa')],
  ];
  return [{ title: `At ${inlet.name}`, rows }];
}

function insideTable(run: ReportRun): Block[] {
  const { zones = [], jumps = [] } = run.settings;
  const rows = [
    ...zones.map((zone) => [zone.name, 'zone', zoneWords(run, zone)]),
    ...jumps.map((jump) => [jump.name, jump.type, jumpWords(run, jump)]),
  ];
  const columns = ['Name', 'Kind', 'Imposed'].map(wordsColumn);
  return rows.length ? [{ kind: 'table', caption: 'Inside the mesh.', columns, rows }] : [];
}

function boundariesTable(run: ReportRun): Block {
  const rows = run.settings.boundaries.map(({ name, condition }, index) => [
    name,
    condition.type,
    patchWords(run, name, condition),
    formatCount(totalCount(run.scene.mesh.patches[index].faces)),
  ]);
  return {
    kind: 'table',
    caption: 'Boundaries.',
    columns: [...['Patch', 'Type', 'Imposed'].map(wordsColumn), { title: 'Faces' }],
    rows,
  };
}

export function conditionsSection({ kind, main }: Subject): Block[] {
  const whose = {
    run: undefined,
    refine: undefined,
    adapt: undefined,
    sweep: `These are the conditions of the point ${main.label}. The other points differ only in what the sweep varies.`,
    comparison: `These are the conditions of ${main.label}.`,
  }[kind];
  return [
    ...(whose ? [paragraph(whose)] : []),
    { kind: 'facts', groups: [freestreamFacts(main), fluidFacts(main)] },
    { kind: 'facts', groups: [referenceFacts(main), ...inletFacts(main)] },
    boundariesTable(main),
    ...insideTable(main),
  ];
}
