import { defaultView, isExternal, newSlice, newStreamlines, usualOf } from '../../view/defaults.ts';
import { mirrorsOf } from '../../view/mirror.ts';
import { norm, plus, scaled, sizeOf, UNIT_VECTORS } from '../../view/vectors.ts';
import type { SliceItem, ViewSettings } from '../../view/view-settings.ts';
import {
  around,
  isSeenFrom,
  nearWalls,
  oblique,
  pointsOf,
  sectionOfBody,
  withImages,
} from '../figures/framing.ts';
import type { Framing } from '../figures/picture.ts';
import { amount } from '../numbers.ts';
import type { ReportRun } from '../report-run.ts';
import { isTurbulent } from './words.ts';

/**
 * One of the pictures that every report has. The framing is that of the first run, so that those of
 * several can be compared.
 */
export interface Standard {
  readonly caption: string;
  /** More than one go side by side. */
  readonly framings: readonly (Framing & { readonly title?: string })[];
  view(run: ReportRun): Partial<ViewSettings>;
}

const CONTOURS = { mesh: false, contours: true, arrows: false };
const NAMES: Readonly<Record<string, string>> = {
  Mach: 'Mach number',
  Velocity: 'Speed',
  Cp: 'Pressure coefficient',
  Pressure: 'Pressure',
  Temperature: 'Temperature',
  RelativeVelocity: 'Speed relative to the rotor',
};

/** Temperature if something heats the flow, and the relative speed if a zone turns. */
const specialsOf = (run: ReportRun): string[] => [
  ...(run.summary.quantities?.heatFlow === undefined ? [] : ['Temperature']),
  ...(run.quantity('RelativeVelocity') ? ['RelativeVelocity'] : []),
];

/**
 * The vorticity at a wall is many times that of the vortices that it sheds, which turn at about the
 * speed over the body's size.
 */
function vorticityView({
  summary: { freestream },
  layout,
  settings,
}: ReportRun): Partial<ViewSettings> {
  const limit =
    (2 * (freestream.speed || (settings.scales?.speed ?? 0))) / norm(sizeOf(layout.outline.body));
  return {
    quantity: 'Vorticity.z',
    scales: { 'Vorticity.z': limit > 0 ? { range: [-limit, limit] } : {} },
  };
}

function flatStandards(first: ReportRun): Standard[] {
  const isUnsteady = first.summary.time !== undefined;
  const near = withImages(first, nearWalls(first, 1, isUnsteady ? 12 : 0));
  const usual = usualOf(first.layout);
  const standard = (caption: string, view: Standard['view'], framing = near): Standard => ({
    caption: `${caption}.${framing.stretched ? ' The axes are not to one scale.' : ''}`,
    framings: [framing],
    view,
  });
  const withStreamlines = isExternal(first.layout) && !isUnsteady;
  const speed = standard(
    `${NAMES[usual.speed]}${withStreamlines ? ', with streamlines' : ''}`,
    ({ layout }) => ({
      quantity: usual.speed,
      items: withStreamlines ? [{ ...newStreamlines(layout, 'Streamlines'), count: 16 }] : [],
    }),
  );
  const pressure = standard(
    NAMES[usual.pressure],
    () => ({ quantity: usual.pressure, style: CONTOURS }),
    withImages(first, nearWalls(first, 1, isUnsteady ? 12 : 0, false)),
  );
  const specials = specialsOf(first).map((quantity) =>
    standard(NAMES[quantity], () => ({ quantity })),
  );
  const main =
    usual.first === 'Temperature' ? [...specials, speed, pressure] : [speed, pressure, ...specials];
  if (isUnsteady && isExternal(first.layout)) {
    return [standard('Vorticity', () => vorticityView(first)), ...main];
  }
  if (isUnsteady && usual.speed === 'Mach') {
    return [
      standard('Density', () => ({ quantity: 'Density' })),
      speed,
      standard('Pressure', () => ({ quantity: 'Pressure' })),
    ];
  }
  if (isTurbulent(first)) {
    return [
      ...main,
      standard('Eddy viscosity over the laminar viscosity', () => ({
        quantity: 'EddyViscosityRatio',
      })),
    ];
  }
  if (usual.speed !== 'Mach') {
    const total = standard('Total pressure', () => ({ quantity: 'TotalPressure' }));
    return specials.length ? main : [...main, total];
  }
  // The loss is a share of the free stream's total pressure, which is not that of a nozzle's gas.
  if (!first.summary.freestream.speed) {
    return specials.length
      ? main
      : [...main, standard('Temperature', () => ({ quantity: 'Temperature' }))];
  }
  const meaning =
    first.settings.model === 'euler'
      ? '. In inviscid flow, any loss away from shocks is numerical error'
      : '';
  return [
    ...main,
    standard(`Loss of total pressure, as a share of the free stream's${meaning}`, () => ({
      quantity: 'TotalPressureLoss',
    })),
  ];
}

function sectionStandard(run: ReportRun, quantity: string, contours = true): Standard {
  const slice = { ...usualSlice(run), contours };
  const axis = slice.plane.normal.indexOf(1);
  return {
    caption: `in the plane ${'xyz'[axis]} = ${amount(slice.plane.origin[axis], 'm')}`,
    framings: [sectionOfBody(run, slice.plane)],
    view: () => ({ quantity, shownPatches: [], items: [slice] }),
  };
}

const usualSlice = ({ layout }: ReportRun): SliceItem => ({
  ...newSlice(layout, 'Slice', layout.mirrors.length === 1 ? 1 : 0),
  nearBody: false,
});

const onWalls = (id: string, changes?: Partial<ViewSettings>) => (): Partial<ViewSettings> => ({
  quantity: '',
  wallQuantity: id,
  items: [],
  ...changes,
});

function wallPoints(run: ReportRun, mirrors: string[]): Float64Array[] {
  const view = { ...defaultView(run.layout), mirrors };
  return pointsOf(run, view.shownPatches, mirrorsOf(run.layout, view));
}

function aboveAndBelow(run: ReportRun): Standard['framings'] {
  const vertical = UNIT_VECTORS[run.layout.upAxis];
  const { shownPatches } = defaultView(run.layout);
  return Object.entries({ 'From above': vertical, 'From below': scaled(vertical, -1) })
    .filter(([, side]) => isSeenFrom(run, shownPatches, side))
    .map(([title, side]) => ({ title, ...around(wallPoints(run, []), side, vertical, 0.04) }));
}

/** With its mirror image a wing is seen more from the front, so that it lies across the page. */
function aslant(run: ReportRun, mirrors: string[]): Framing {
  const axis = usualSlice(run).plane.normal.indexOf(1);
  const usual = plus(
    oblique(run),
    UNIT_VECTORS[axis],
    mirrors.length > 0 ? -0.6 * oblique(run)[axis] : 0,
  );
  const { shownPatches } = defaultView(run.layout);
  const direction = isSeenFrom(run, shownPatches, usual) ? usual : scaled(usual, -1);
  return around(wallPoints(run, mirrors), direction, UNIT_VECTORS[run.layout.upAxis]);
}

function solidStandards(first: ReportRun): Standard[] {
  const { layout } = first;
  const { speed, pressure: pressureId } = usualOf(layout);
  function sectionOf(quantity: string): Standard {
    const standard = sectionStandard(first, quantity);
    return { ...standard, caption: `${NAMES[quantity]} ${standard.caption}.` };
  }
  const section = sectionOf(speed);
  const specials = specialsOf(first).map(sectionOf);
  if (defaultView(layout).shownPatches.length === 0) {
    return [section, sectionOf('Pressure'), ...specials];
  }
  const mirrors =
    isExternal(layout) && layout.mirrors.length === 1 ? [layout.mirrors[0].patch] : [];
  const sides = aboveAndBelow(first);
  const whole: Standard = {
    caption: `${NAMES[pressureId]} on the walls${mirrors.length > 0 ? ', with their mirror image' : ''}.`,
    framings: [aslant(first, mirrors)],
    view: onWalls(pressureId, { mirrors, style: CONTOURS }),
  };
  const pressure: Standard = {
    caption: `${NAMES[pressureId]} on the walls.`,
    framings: sides,
    view: onWalls(pressureId, { style: CONTOURS }),
  };
  const friction: Standard = {
    caption: 'Skin friction, negative where it points upstream.',
    framings: sides,
    view: onWalls('Cf'),
  };
  const all = [
    ...(isExternal(layout) ? [whole, pressure, section] : [section, whole]),
    ...specials,
    ...(layout.noSlipWalls.length > 0 ? [friction] : []),
  ];
  return all.filter(({ framings }) => framings.length > 0);
}

/** Of any quantity of the flow: near the walls in 2D, and on a section in 3D. */
export function fieldStandard(run: ReportRun, quantity: string, caption: string): Standard {
  if (run.layout.outline.dimension === 3) {
    const standard = sectionStandard(run, quantity, false);
    return { ...standard, caption: caption.replace(/\.(?= |$)/, `, ${standard.caption}.`) };
  }
  const near = withImages(run, nearWalls(run, 1));
  return {
    caption: `${caption}${near.stretched ? ' The axes are not to one scale.' : ''}`,
    framings: [near],
    view: () => ({ quantity }),
  };
}

/** Of any quantity on the walls of a 3D run, if it has any to draw. */
export function wallStandard(
  run: ReportRun,
  quantity: string,
  caption: string,
): Standard | undefined {
  if (defaultView(run.layout).shownPatches.length === 0) return undefined;
  const sides = isExternal(run.layout) ? aboveAndBelow(run) : [];
  return { caption, framings: sides.length ? sides : [aslant(run, [])], view: onWalls(quantity) };
}

/** The first leads the report. */
export const standardsOf = (run: ReportRun): Standard[] =>
  run.layout.outline.dimension === 2 ? flatStandards(run) : solidStandards(run);
