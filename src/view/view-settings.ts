import type { Plane, Vector3 } from '../post/geometry.ts';
import type { Table } from '../text/read-table.ts';
import type { ColorMapName } from './color-scale.ts';

/** What the user chose for one quantity. The rest follows the quantity's preset and its values. */
export interface ScaleChoice {
  map?: ColorMapName;
  log?: boolean;
  bands?: number;
  /** `full` includes the outliers. */
  range?: 'full' | [number, number];
}

/** What is drawn on a plane through the flow: a slice, or the whole of a 2D domain. */
export interface PlaneStyle {
  mesh: boolean;
  contours: boolean;
  arrows: boolean;
}

interface Item<Kind extends string> {
  readonly kind: Kind;
  /** Set where the item is saved work, which is merged by it. */
  readonly id?: string;
  /** Unique among the items. */
  readonly name: string;
  visible: boolean;
}

export type SliceItem = Item<'slice'> & PlaneStyle & { plane: Plane; nearBody: boolean };
/** The value is missing until the quantity's range is known. */
export type IsoItem = Item<'iso'> & { quantity: string; value?: number; colored: boolean };
export type StreamlinesItem = Item<'streamlines'> & {
  from: Vector3;
  to: Vector3;
  count: number;
  colored: boolean;
};
export type ProbeItem = Item<'probe'> & { at: Vector3 };
export type SceneItem = SliceItem | IsoItem | StreamlinesItem | ProbeItem;

/** What the viewport shows of a solution. Plain data, so that it can be stored. */
export interface ViewSettings {
  /** The id of the quantity that colours the flow. */
  quantity: string;
  /** The id of a quantity, `flow` for the same colours as the flow, or `plain`. */
  wallQuantity: string;
  scales: Record<string, ScaleChoice | undefined>;
  /** Of the domain in 2D, and of the patches in 3D. */
  style: PlaneStyle;
  contourCount: number;
  shownPatches: string[];
  /** The symmetry patches in which everything is mirrored. */
  mirrors: string[];
  /** Of an axisymmetric flow or a sector of a wheel. By default it is `whole`: mirrored, or copied round. */
  extent?: 'meshed' | 'whole' | 'revolved';
  /** Those whose borders are drawn. */
  shownZones?: string[];
  items: SceneItem[];
}

export type PlotKind = 'wall' | 'line' | 'profile';
/**
 * What a curve is plotted against: a coordinate, the share of the local chord, or the distance
 * along the curve.
 */
export type Abscissa = 'x' | 'y' | 'z' | 'chord' | 'distance';

export interface PlotSettings {
  wall: {
    quantity: string;
    against: Abscissa;
    patches: string[];
    stationAxis: number;
    stations: number[];
  };
  line: { quantity: string; against: Abscissa; from: Vector3; to: Vector3; swapped: boolean };
  profile: { near: Vector3 };
}

/** The user's own data on one of the plots. */
export interface Overlay extends Table {
  readonly id: string;
  readonly name: string;
  readonly plot: PlotKind;
  /** The plot's quantity when the data was added. It shows only with that one. */
  readonly quantity?: string;
  /** What the plot ran against when column `x` was chosen. */
  against?: Abscissa;
  /** The indices of the columns of the position and of the quantity. */
  x: number;
  y: number;
}

/**
 * All that is set up in Results for one geometry. A later version must read what this one saved.
 */
export interface ResultsSettings {
  view: ViewSettings;
  plots: PlotSettings;
  overlays: Overlay[];
  dock?: PlotKind | 'forces' | 'flows' | 'sensitivity' | 'history';
  /** The name of the item whose properties and handles show. */
  selected?: string;
}
