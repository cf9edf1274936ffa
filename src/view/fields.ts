import type { FieldInfo } from '../scene/solution-queries.ts';
import type { ScalarSpec } from '../scene/specs.ts';
import { formatNumber } from '../text/format.ts';
import { mapOfField, spokenOutput } from '../text/outputs.ts';
import type { ColorMapName } from './color-scale.ts';
import { dataRange, type ChartSeries, type Range } from './series.ts';
import { AXIS_NAMES } from './vectors.ts';

/**
 * One number a node that can be shown: a scalar field, or the magnitude or a component of a vector
 * field.
 */
export interface Quantity {
  /** Such as `Mach` or `Velocity.x`. */
  readonly id: string;
  readonly label: string;
  readonly unit: string;
  readonly spec: ScalarSpec;
  readonly wallOnly: boolean;
  /** Of one with singular peaks: the size that nearly all of it stays under. */
  readonly usualSize?: number;
  /** How it is coloured until the user says otherwise. */
  readonly map?: ColorMapName;
  readonly log?: boolean;
  /** Set where slip walls have it too, and the walls of inviscid flow. */
  readonly onAllWalls?: boolean;
  /** What its values below and above zero mean. Its scale then reaches equally far each way. */
  readonly signs?: readonly [negative: string, positive: string];
  /** How many powers of ten its log scale spans at most, if the rest would only hide its peaks. */
  readonly decades?: number;
}

type Preset = Omit<Quantity, 'id' | 'unit' | 'spec' | 'wallOnly'>;

/** In the order of the menus. A field that is not here comes last, under its own name. */
const PRESETS: Readonly<Record<string, Preset | undefined>> = {
  u: { label: 'u' },
  Exact: { label: 'Exact u' },
  Error: { label: 'Error of u', map: 'blueRed' },
  Mach: { label: 'Mach number' },
  Cp: { label: 'Cp', map: 'blueRed' },
  Pressure: { label: 'Pressure' },
  TotalPressure: { label: 'Total pressure' },
  Velocity: { label: 'Velocity' },
  RelativeVelocity: { label: 'Relative velocity' },
  RelativeMach: { label: 'Relative Mach number' },
  Density: { label: 'Density' },
  Temperature: { label: 'Temperature', map: 'inferno' },
  TotalPressureLoss: { label: 'Total-pressure loss', map: 'inferno' },
  Entropy: { label: 'Entropy', map: 'inferno' },
  Vorticity: { label: 'Vorticity', map: 'inferno', log: true },
  QCriterion: { label: 'Q-criterion', map: 'blueRed' },
  OrderDrop: { label: 'Drop of order', map: 'inferno' },
  EddyViscosityRatio: { label: 'Eddy-viscosity ratio', map: 'inferno' },
  NuTilde: { label: 'SA variable ν̃', map: 'inferno' },
  TurbulentKineticEnergy: { label: 'Turbulent kinetic energy k', map: 'inferno' },
  SpecificDissipationRate: { label: 'Specific dissipation rate ω', map: 'inferno', log: true },
  Intermittency: { label: 'Intermittency γ', map: 'inferno' },
  WallDistance: { label: 'Wall distance', log: true },
  Cf: { label: 'Cf' },
  SkinFriction: { label: 'Skin friction' },
  TurbulentShare: { label: 'Turbulent share of shear', map: 'inferno' },
  YPlus: { label: 'y+' },
  HeatFlux: { label: 'Heat flux', map: 'inferno' },
  HeatTransferCoefficient: { label: 'Transfer coefficient', map: 'inferno' },
};

function presetOf(field: string): Preset | undefined {
  const { map, output } = mapOfField(field) ?? {};
  if (!output) return PRESETS[field];
  const name = spokenOutput(output);
  return map === 'error'
    ? { label: `Sources of error in ${name}`, map: 'inferno', log: true, decades: 3 }
    : {
        label: `Wall sensitivity of ${name}`,
        map: 'blueRed',
        onAllWalls: true,
        signs: ['Build up to lower it', 'Cut away to lower it'],
      };
}

/** Whether only a wall with friction has a quantity. */
export const needsFriction = ({
  wallOnly,
  onAllWalls,
}: Pick<Quantity, 'wallOnly' | 'onAllWalls'>): boolean => wallOnly && !onAllWalls;

export function quantitiesOf(fields: readonly FieldInfo[], dimension: 2 | 3): Quantity[] {
  const order = [...Object.keys(PRESETS), ...fields.map(({ name }) => name)];
  return fields
    .filter(({ name }) => mapOfField(name)?.map !== 'gradient')
    .toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
    .flatMap(({ name, unit, components, wallOnly = false, against, usualSize }): Quantity[] => {
      const whole = {
        id: name,
        label: name,
        unit,
        spec: { name },
        wallOnly,
        usualSize,
        ...presetOf(name),
      };
      if (against) {
        return [{ ...whole, label: `${whole.label} against ${formatNumber(against, 5)} K` }];
      }
      if (components === 1) return [whole];
      const axes =
        dimension === 3
          ? ([0, 1, 2] as const)
          : name === 'Vorticity'
            ? ([2] as const)
            : ([0, 1] as const);
      const parts = axes.map((component) => ({
        id: `${name}.${AXIS_NAMES[component]}`,
        label: `${whole.label} ${AXIS_NAMES[component]}`,
        unit,
        spec: { name, component },
        wallOnly,
        map: name === 'Vorticity' ? ('blueRed' as const) : undefined,
      }));
      return [whole, ...parts];
    });
}

/** A plot shows this many times its usual size. */
const PLOTTED_SIZES = 3;

/** For a plot along a wall, which a singular peak would flatten. Undefined where all of it fits. */
export function rangeOfPlot(
  { usualSize }: Quantity,
  series: readonly Pick<ChartSeries, 'y'>[],
): Range | undefined {
  if (!usualSize) return undefined;
  const reach = PLOTTED_SIZES * usualSize;
  const [low, high] = dataRange([[0], ...series.map(({ y }) => y)], { label: '' }, 0.05);
  return low < -reach || high > reach ? [Math.max(low, -reach), Math.min(high, reach)] : undefined;
}

export const titleOf = ({ label, unit }: Quantity): string => (unit ? `${label} (${unit})` : label);

/** A quantity's value among those of all the fields at a point. */
export function valueOf(
  { spec }: Quantity,
  fields: Readonly<Record<string, readonly number[] | undefined>>,
): number {
  const values = fields[spec.name] ?? [NaN];
  return values.length === 1
    ? values[0]
    : spec.component === undefined
      ? Math.hypot(...values)
      : values[spec.component];
}
