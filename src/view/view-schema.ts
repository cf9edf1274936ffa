import { z } from 'zod';
import { planeSpec, vectorSpec } from '../scene/specs.ts';
import { COLOR_MAPS, type ColorMapName } from './color-scale.ts';
import type { PlotSettings, ResultsSettings, ViewSettings } from './view-settings.ts';

const style = { mesh: z.boolean(), contours: z.boolean(), arrows: z.boolean() };
const item = { id: z.string().optional(), name: z.string(), visible: z.boolean() };
const scale = z.object({
  map: z.enum(Object.keys(COLOR_MAPS) as ColorMapName[]).optional(),
  log: z.boolean().optional(),
  bands: z.int().min(0).max(256).optional(),
  range: z.union([z.literal('full'), z.tuple([z.number(), z.number()])]).optional(),
});

export const viewSchema: z.ZodType<ViewSettings, ViewSettings> = z.object({
  quantity: z.string(),
  wallQuantity: z.string(),
  scales: z.record(z.string(), scale.optional()),
  style: z.object(style),
  contourCount: z.int().min(1).max(200),
  shownPatches: z.array(z.string()),
  mirrors: z.array(z.string()),
  extent: z.enum(['meshed', 'whole', 'revolved']).optional(),
  shownZones: z.array(z.string()).optional(),
  items: z.array(
    z.discriminatedUnion('kind', [
      z.object({
        kind: z.literal('slice'),
        ...item,
        ...style,
        plane: planeSpec,
        nearBody: z.boolean(),
      }),
      z.object({
        kind: z.literal('iso'),
        ...item,
        quantity: z.string(),
        value: z.number().optional(),
        colored: z.boolean(),
      }),
      z.object({
        kind: z.literal('streamlines'),
        ...item,
        from: vectorSpec,
        to: vectorSpec,
        count: z.int().min(1).max(500),
        colored: z.boolean(),
      }),
      z.object({ kind: z.literal('probe'), ...item, at: vectorSpec }),
    ]),
  ),
});

const against = z.enum(['x', 'y', 'z', 'chord', 'distance']);
const plotted = { quantity: z.string(), against };
export const wallSchema: z.ZodType<PlotSettings['wall'], PlotSettings['wall']> = z.object({
  ...plotted,
  patches: z.array(z.string()),
  stationAxis: z.int().min(0).max(2),
  stations: z.array(z.number()),
});
export const lineSchema: z.ZodType<PlotSettings['line'], PlotSettings['line']> = z.object({
  ...plotted,
  from: vectorSpec,
  to: vectorSpec,
  swapped: z.boolean(),
});

const plotKinds = ['wall', 'line', 'profile'] as const;
const overlay = z.object({
  id: z.string(),
  name: z.string(),
  plot: z.enum(plotKinds),
  quantity: z.string().optional(),
  against: against.optional(),
  columns: z.array(z.object({ name: z.string(), values: z.array(z.number().nullable()) })),
  notes: z.array(z.string()),
  x: z.int().min(0),
  y: z.int().min(0),
});

export const resultsSchema: z.ZodType<ResultsSettings, ResultsSettings> = z.object({
  view: viewSchema,
  plots: z.object({ wall: wallSchema, line: lineSchema, profile: z.object({ near: vectorSpec }) }),
  overlays: z.array(overlay),
  dock: z.enum([...plotKinds, 'forces', 'flows', 'sensitivity', 'history']).optional(),
  selected: z.string().optional(),
});
