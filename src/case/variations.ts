/** The numbers of a case by which an output can be differentiated. */
import { faceNormals } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { dot, unit } from '../mesh/vectors.ts';
import { unitsOf } from '../physics/scaling.ts';
import { scaledDrivingSpeed } from '../problem/driving-speed.ts';
import type { FlowProblem, FlowSettings } from '../problem/problem.ts';
import type { Parameter, Variation } from '../problem/sensitivities.ts';
import type { LoadedCase } from './loaded-case.ts';
import { resolveProblem } from './resolve-problem.ts';
import type { CaseDefinition } from './schema/case-schema.ts';
import { deriveFreestream } from './schema/freestream.ts';

/** As a part of a number, or of a radian. */
const STEP = 1e-5;
/** A cosine. */
const ALIGNED = 0.99;

/** By their paths within a boundary or a zone. */
const WORDS: Readonly<Record<string, readonly [label: string, unit: string]>> = {
  velocity: ['Velocity', 'm/s'],
  'velocity.0': ['Velocity along x', 'm/s'],
  'velocity.1': ['Velocity along y', 'm/s'],
  'velocity.2': ['Velocity along z', 'm/s'],
  volumeFlow: ['Volume flow', 'm³/s'],
  massFlow: ['Mass flow', 'kg/s'],
  mach: ['Mach number', ''],
  pressure: ['Pressure', 'Pa'],
  totalPressure: ['Total pressure', 'Pa'],
  temperature: ['Temperature', 'K'],
  totalTemperature: ['Total temperature', 'K'],
  turbulenceIntensity: ['Turbulence intensity', ''],
  eddyViscosityRatio: ['Eddy viscosity ratio', ''],
  heatFlux: ['Heat flux', 'W/m²'],
  'heatTransfer.coefficient': ['Transfer coefficient', 'W/(m²·K)'],
  'heatTransfer.temperature': ['Outside temperature', 'K'],
  roughness: ['Roughness', 'm'],
  'rotation.rpm': ['Rotation', 'rpm'],
  pressureRise: ['Pressure rise', 'Pa'],
  thrust: ['Thrust', 'N'],
  lossCoefficient: ['Loss coefficient', ''],
  heat: ['Heat', 'W'],
  'porous.permeability': ['Permeability', 'm²'],
  'porous.lossPerMetre': ['Loss', '1/m'],
};

interface Dial extends Parameter {
  /** What the step is a part of, if not the value. */
  readonly size?: number;
  settingsAt(value: number): FlowSettings;
}

type Tree = Record<string, unknown>;
type Setter = (path: readonly string[], from?: CaseDefinition) => Dial['settingsAt'];

const valueAt = (tree: unknown, path: readonly string[]): unknown =>
  path.reduce((inner, key) => (inner as Tree | undefined)?.[key], tree);

function streamDials(definition: CaseDefinition, settings: FlowSettings, setter: Setter): Dial[] {
  const { speed, mach, reynolds } = deriveFreestream(definition);
  if (!speed) return [];
  const { freestream: given } = definition;
  const dial = (name: string, label: string, unit: string, value: number): Dial => ({
    name,
    label,
    unit,
    value,
    size: unit === '°' ? 180 / Math.PI : undefined,
    settingsAt: setter(['freestream', name]),
  });
  const dials: Dial[] = [];
  if (!settings.axisymmetric) dials.push(dial('alpha', 'Angle of attack', '°', given.alpha ?? 0));
  if (settings.freestream.velocity.length === 3) {
    dials.push(dial('beta', 'Sideslip angle', '°', given.beta ?? 0));
  }
  if (settings.gas) {
    const byMach = { ...definition, freestream: { ...given, speed: undefined } };
    dials.push({
      ...dial('mach', 'Mach number', '', mach),
      settingsAt: setter(['freestream', 'mach'], byMach),
    });
  }
  if (given.speed) dials.push(dial('speed', 'Speed', 'm/s', speed));
  if (settings.model === 'euler') return dials;
  const ofReynolds = dial('reynolds', 'Reynolds number', '', reynolds);
  const { freestream } = settings;
  const byViscosity = (value: number): FlowSettings => ({
    ...settings,
    freestream: { ...freestream, viscosity: (freestream.viscosity * reynolds) / value },
  });
  return [...dials, given.reynolds ? ofReynolds : { ...ofReynolds, settingsAt: byViscosity }];
}

/** A value of zero is left out, since it switches its part of the equations off. */
function boundaryDials(definition: CaseDefinition, settings: FlowSettings, setter: Setter): Dial[] {
  // An absolute pressure can be a million times the differences that drive the flow.
  const pressure = 10 * unitsOf(settings).pressure * Math.min(scaledDrivingSpeed(settings), 1) ** 2;
  return (['boundaries', 'zones'] as const).flatMap((section) =>
    Object.keys(definition[section] ?? {}).flatMap((owner) =>
      Object.entries(WORDS).flatMap(([key, [label, unit]]): Dial | [] => {
        const path = [section, owner, ...key.split('.')];
        const value = valueAt(definition, path);
        if (typeof value !== 'number' || !value) return [];
        return {
          name: path.join('.'),
          label: `${label} of ${owner}`,
          unit,
          value,
          size: unit === 'Pa' ? Math.min(pressure, Math.abs(value)) || value : undefined,
          settingsAt: setter(path),
        };
      }),
    ),
  );
}

/** Half a body says nothing of how the whole one takes a wind from the side. */
function isHalved({ mesh, settings }: FlowProblem): boolean {
  return settings.boundaries.some(({ condition }, patch) => {
    const [block] = mesh.patches[patch].faces;
    if (condition.type !== 'symmetry' || !block || mesh.dimension === 2) return false;
    const normal = unit([...faceNormals(mesh, block).subarray(0, 3)]);
    return Math.abs(dot(normal, settings.reference.pitchAxis)) > ALIGNED;
  });
}

/** `settings` are those that the case was solved with. */
export function variationsOf(loaded: LoadedCase, mesh: Mesh, settings: FlowSettings): Variation[] {
  const setter: Setter =
    (path, from = loaded.definition) =>
    (value) => {
      const definition = structuredClone(from);
      (valueAt(definition, path.slice(0, -1)) as Tree)[path[path.length - 1]] = value;
      const moved = resolveProblem({ ...loaded, definition }, mesh).settings;
      return { ...moved, numerics: settings.numerics };
    };
  return [streamDials, boundaryDials]
    .flatMap((dialsOf) => dialsOf(loaded.definition, settings, setter))
    .filter(({ name }) => name !== 'beta' || !isHalved(resolveProblem(loaded, mesh)))
    .map(({ size, settingsAt, ...parameter }) => {
      const step = STEP * Math.abs(size ?? parameter.value);
      const [below, above] = [-step, step].map((change) => settingsAt(parameter.value + change));
      return { parameter, step, below, above };
    });
}
