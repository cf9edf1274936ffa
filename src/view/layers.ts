import type { Bounds, Geometry, Plane, Vector3 } from '../post/geometry.ts';
import type { RunLayout } from '../scene/solution-queries.ts';
import type { ShapeSpec } from '../scene/specs.ts';
import { isRelative } from '../text/frames.ts';
import { contourLevels } from './color-scale.ts';
import type { Coloring, Colorings } from './coloring.ts';
import { needsFriction, type Quantity } from './fields.ts';
import { isRevolved, mirrorsOf, withoutAxis, type Symmetry } from './mirror.ts';
import { sliceBorder } from './polylines.ts';
import type { PlaneStyle, SceneItem, ViewSettings } from './view-settings.ts';

interface Layer<Kind extends string> {
  readonly kind: Kind;
  /**
   * That of its item, or `domain`, or `patch:` or `zone:` and the name of one. No two layers of a kind share one.
   */
  readonly name: string;
  /** It is drawn with its images in these. */
  readonly mirrors: readonly Symmetry[];
}

export interface SurfaceLayer extends Layer<'surface'> {
  readonly shape: ShapeSpec;
  readonly coloring?: Coloring;
  readonly mesh: boolean;
  /** The values of the colouring at which lines are drawn. */
  readonly contours?: readonly number[];
  readonly clip?: Bounds;
  /** Of faces inside the mesh. A patch is seen only from the fluid. */
  readonly isTwoSided?: boolean;
}

/** A patch, a zone's border or a slice of a 2D mesh, or streamlines. */
export interface LinesLayer extends Layer<'lines'> {
  readonly shape: ShapeSpec;
  readonly coloring?: Coloring;
  /** Of the surface that plain lines lie on, and must stand out from. */
  readonly over?: Coloring;
}

export interface ArrowsLayer extends Layer<'arrows'> {
  readonly plane: Plane;
  readonly over: Coloring;
  readonly clip?: Bounds;
}

/** The edge of a slice that is trimmed. */
interface BorderLayer extends Layer<'border'> {
  readonly geometry: Geometry;
}

export interface ProbeLayer extends Layer<'probe'> {
  readonly at: Vector3;
  readonly quantity?: Quantity;
}

export type ViewLayer = SurfaceLayer | LinesLayer | ArrowsLayer | BorderLayer | ProbeLayer;

/** The run that a view is of. */
export interface ViewedRun {
  readonly layout: RunLayout;
  readonly quantities: readonly Quantity[];
  readonly colorings: Colorings;
}

const FLAT_PLANE: Plane = { origin: [0, 0, 0], normal: [0, 0, 1] };

/**
 * Walls have their own colouring, unless it is of a quantity that a slip wall lacks. Other patches
 * show the flow's in 3D.
 */
function patchColoring({ layout, colorings }: ViewedRun, patch: string): Coloring | undefined {
  const { walls, noSlipWalls, outline } = layout;
  if (!walls.includes(patch)) return outline.dimension === 3 ? colorings.flow : undefined;
  return colorings.walls && needsFriction(colorings.walls.quantity) && !noSlipWalls.includes(patch)
    ? undefined
    : colorings.walls;
}

/** What an item cuts from the flow. A probe cuts nothing, nor does an unknown quantity. Streamlines are in the frame of the `shown` quantity. */
export function shapeOfItem(
  item: SceneItem,
  quantities: readonly Quantity[],
  shown = '',
): ShapeSpec | undefined {
  if (item.kind === 'probe') return undefined;
  if (item.kind === 'slice') return { kind: 'slice', plane: item.plane };
  if (item.kind === 'streamlines') {
    return {
      kind: 'streamlines',
      from: item.from,
      to: item.to,
      count: item.count,
      ...(isRelative(shown) && { relative: true }),
    };
  }
  const field = quantities.find(({ id }) => id === item.quantity)?.spec;
  return field && item.value !== undefined ? { kind: 'iso', field, value: item.value } : undefined;
}

/**
 * All that a view shows of a run, from the back to the front. The window paints these layers with
 * WebGL, and reports with their own rasteriser. What the run does not have is left out.
 */
export function layersOf(view: ViewSettings, run: ViewedRun): ViewLayer[] {
  const { layout, quantities, colorings } = run;
  const { outline } = layout;
  const { flow } = colorings;
  const isFlat = outline.dimension === 2;
  const mirrors = mirrorsOf(layout, view);
  const innerFaces = layout.innerFaces?.map(({ name }) => name) ?? [];

  function surface(
    name: string,
    shape: ShapeSpec,
    coloring?: Coloring,
    style?: PlaneStyle,
  ): SurfaceLayer {
    const contours =
      coloring && style?.contours ? contourLevels(coloring.scale, view.contourCount) : undefined;
    return {
      kind: 'surface',
      name,
      mirrors,
      shape,
      coloring,
      mesh: style?.mesh ?? false,
      contours,
    };
  }

  const arrows = (name: string, plane: Plane, style: PlaneStyle, clip?: Bounds): ViewLayer[] =>
    flow && style.arrows ? [{ kind: 'arrows', name, mirrors, plane, over: flow, clip }] : [];

  function itemLayers(item: SceneItem): ViewLayer[] {
    const { name } = item;
    if (item.kind === 'probe') {
      return [{ kind: 'probe', name, mirrors: [], at: item.at, quantity: flow?.quantity }];
    }
    const shape = shapeOfItem(item, quantities, view.quantity);
    if (!shape) return [];
    if (item.kind === 'streamlines') {
      const colors = isFlat ? { over: flow } : { coloring: item.colored ? flow : undefined };
      return [{ kind: 'lines', name, mirrors, shape, ...colors }];
    }
    if (isFlat) {
      return item.kind === 'slice' ? [{ kind: 'lines', name, mirrors, shape, over: flow }] : [];
    }
    if (item.kind === 'iso') return [surface(name, shape, item.colored ? flow : undefined)];
    const clip = item.nearBody ? outline.surroundings : undefined;
    const border: ViewLayer[] = clip
      ? [{ kind: 'border', name, mirrors, geometry: sliceBorder(item.plane, outline) }]
      : [];
    return [
      { ...surface(name, shape, flow, item), clip },
      ...border,
      ...arrows(name, item.plane, item, clip),
    ];
  }

  function patchLayer(patch: string): ViewLayer {
    const name = `patch:${patch}`;
    const shape = { kind: 'patch', name: patch } as const;
    const coloring = patchColoring(run, patch);
    if (isRevolved(layout, view)) {
      const swept = surface(name, { ...shape, revolved: true }, coloring, view.style);
      return { ...swept, mirrors: withoutAxis(mirrors), contours: undefined };
    }
    if (isFlat) return { kind: 'lines', name, mirrors, shape, coloring };
    return {
      ...surface(name, shape, coloring, view.style),
      isTwoSided: innerFaces.includes(patch),
    };
  }

  function zoneLayer(zone: string): ViewLayer {
    const name = `zone:${zone}`;
    const shape = { kind: 'zone', name: zone } as const;
    return isFlat
      ? { kind: 'lines', name, mirrors, shape, over: flow }
      : surface(name, shape, flow, view.style);
  }

  const domain = [
    surface('domain', { kind: 'domain' }, flow, view.style),
    ...arrows('domain', FLAT_PLANE, view.style),
  ];
  return [
    ...(isFlat ? domain : []),
    ...view.items.filter(({ visible }) => visible).flatMap(itemLayers),
    ...view.shownPatches
      .filter(
        (patch) => innerFaces.includes(patch) || outline.patches.some(({ name }) => name === patch),
      )
      .map(patchLayer),
    ...(view.shownZones ?? []).filter((zone) => layout.zones?.includes(zone)).map(zoneLayer),
  ];
}
