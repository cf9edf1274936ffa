/** Cuts a run's mesh for its ranks, unless that or another run has the parts already. */
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { placedInCase, type LoadedCase } from '../../case/loaded-case.ts';
import { nodesOfPiece, problemCutter } from '../../flows/cut-problem.ts';
import { prepareProblem } from '../../flows/prepare.ts';
import { zoneLabels, type ZoneLabels } from '../../mesh/assembly/zones.ts';
import { boundsOf } from '../../mesh/geometry.ts';
import { excerptOf, skinOf } from '../../mesh/excerpts.ts';
import { recordsAt } from '../../mesh/sub-mesh.ts';
import { surveyQuality } from '../../post/quality-survey.ts';
import type { FlowProblem } from '../../problem/problem.ts';
import {
  borrowCut,
  clearCut,
  CUT_FORMAT,
  findCut,
  writeMeshPart,
  writeOfCut,
  type CutRecord,
  type MeshPart,
} from '../../run-folder/mesh-parts.ts';
import type { CutPiece } from '../../schemes/parts/cut-layout.ts';
import { dualOfCells, isSameWind, preparedKeyOf } from '../kept-mesh.ts';

export interface CutOrder {
  readonly loaded: LoadedCase;
  readonly folder: string;
  readonly meshHash: string;
  readonly count: number;
  /** The runs that it starts from. */
  readonly donors: readonly { readonly folder: string }[];
}

/** `zoneNames` are the whole mesh's, so that a label means the same in every part. */
function shownPart(cut: CutPiece, zoneNames?: ZoneLabels['names']): MeshPart['shown'] {
  const { mesh, nodes: places } = excerptOf(cut.mesh, cut.piece.shownCells);
  const own = zoneNames && zoneLabels(mesh);
  const known = zoneNames?.map((names) => names.join('\n')) ?? [];
  const renumbered = own?.names.map((names) => known.indexOf(names.join('\n'))) ?? [];
  return {
    mesh,
    places,
    nodes: recordsAt(cut.piece.globalNodes, 1, places),
    bounds: boundsOf(mesh.coordinates, mesh.dimension),
    zoning: own && { names: zoneNames, labels: own.labels.map((label) => renumbered[label]) },
  };
}

function cutAnew(
  { loaded, folder, count }: CutOrder,
  problem: FlowProblem,
  key: string,
): CutRecord {
  const { mesh, settings } = problem;
  const prepared = placedInCase(loaded, () => prepareProblem(problem, { ranks: count }));
  const { walls, cut } = placedInCase(loaded, () => problemCutter(problem, prepared));
  const zoneNames = mesh.zones?.length ? zoneLabels(mesh).names : undefined;
  clearCut(folder);
  for (let rank = 0; rank < count; rank++) {
    const piece = cut(rank);
    writeMeshPart(folder, rank, {
      piece,
      nodes: nodesOfPiece({ layout: piece }),
      shown: shownPart(piece, zoneNames),
    });
  }
  writeOfCut(folder, 'walls', walls);
  writeOfCut(folder, 'skin', skinOf(mesh));
  const survey = surveyQuality(mesh, dualOfCells(prepared));
  const record = { format: CUT_FORMAT, key, wind: settings.reference.dragDirection, count, survey };
  writeOfCut(folder, 'cut', record);
  return record;
}

function keyOf(
  { loaded: { definition }, meshHash, count }: CutOrder,
  { settings }: FlowProblem,
): string {
  // A run's own case has another name for the mesh.
  const mesh = { ...definition.mesh, file: meshHash };
  const ofCase = JSON.parse(
    preparedKeyOf({ definition: { ...definition, mesh } }, count),
  ) as object;
  const entries = Object.entries({
    ...ofCase,
    time: settings.time?.method ?? 0,
    controlVolumes: settings.numerics.controlVolumes,
  }).sort(([a], [b]) => (a < b ? -1 : 1));
  return createHash('sha256').update(JSON.stringify(entries)).digest('hex');
}

function neighboursOf(folder: string): string[] {
  try {
    return readdirSync(dirname(folder))
      .sort()
      .map((name) => join(dirname(folder), name));
  } catch {
    return [];
  }
}

/** `from` is the other run whose parts were taken. */
export function ensureCut(
  order: CutOrder,
  problem: FlowProblem,
): { cut: CutRecord; from?: string } {
  const { folder, donors } = order;
  const { reference } = problem.settings;
  const key = keyOf(order, problem);
  for (const other of [folder, ...donors.map((donor) => donor.folder), ...neighboursOf(folder)]) {
    const cut = findCut(other);
    if (cut?.key !== key || !isSameWind(cut.wind, reference.dragDirection)) continue;
    if (other === folder) return { cut };
    borrowCut(folder, other, cut);
    return { cut, from: other };
  }
  return { cut: cutAnew(order, problem, key) };
}
