import { existsSync, statSync } from 'node:fs';
import { isSpaceTimeFolder } from '../case/space-time-kind.ts';
import { exportCut } from '../export/export-cut.ts';
import { exportRun, exportScene, formatOf } from '../export/export-run.ts';
import { MOST_LINE_POINTS, type ExportPart, type ExportRequest } from '../export/request.ts';
import { foamFolderOf } from '../formats/mesh-files.ts';
import { readMesh } from '../formats/read-mesh.ts';
import { InputError } from '../errors/input-error.ts';
import { sceneOfMesh } from '../scene/scene-of-mesh.ts';
import { formatBytes, formatNumber } from '../text/format.ts';
import { numberOf, planeOf, timeOf, twoVectors } from './places.ts';

export interface ExportOptions {
  readonly output: string;
  readonly walls?: boolean;
  readonly patch?: string[];
  readonly slice?: string;
  readonly iso?: string;
  readonly line?: string;
  readonly points?: string;
  readonly duals?: boolean;
  readonly nodes?: string;
  readonly history?: boolean;
  readonly fields?: string;
  readonly time?: string;
}

function isoOf(text: string): ExportPart {
  const [name, value = ''] = text.split('=');
  if (!Number.isFinite(numberOf(value))) {
    throw new InputError(
      `--iso ${text}`,
      'This is not a field and a value.',
      'Write it as Mach=1.',
    );
  }
  return {
    kind: 'shape',
    shape: { kind: 'iso', field: { name: name.trim() }, value: numberOf(value) },
  };
}

function lineOf(text: string, points?: string): ExportPart {
  const [from, to] = twoVectors(text) ?? [];
  if (!from || !to) {
    throw new InputError(
      `--line ${text}`,
      'This is not a line.',
      'Write its ends as x,y:x,y or x,y,z:x,y,z.',
    );
  }
  const count = points === undefined ? undefined : numberOf(points);
  if (count === undefined || (Number.isInteger(count) && count >= 2 && count <= MOST_LINE_POINTS)) {
    return { kind: 'line', from, to, count };
  }
  throw new InputError(
    `--points ${points}`,
    'This is not a number of points.',
    `Use 2 to ${MOST_LINE_POINTS}.`,
  );
}

function nodesOf(text: string): number[] {
  const nodes = text.split(',').map(numberOf);
  if (nodes.every((node) => Number.isInteger(node) && node >= 0)) return nodes;
  throw new InputError(
    `--nodes ${text}`,
    'These are not numbers of nodes.',
    'Write them as 12,345, counting from 0.',
  );
}

/** Each option that chooses a part, and those that may go with it. */
const COMPANIONS = {
  history: [],
  duals: ['walls', 'patch', 'nodes'],
  line: ['points'],
  iso: [],
  walls: ['slice'],
  patch: ['slice'],
  slice: [],
};

function checkCombination(options: ExportOptions): void {
  const given = Object.keys(options).filter(
    (name) => name !== 'output' && (options.history || !['fields', 'time'].includes(name)),
  );
  const [main, companions = []] =
    Object.entries<string[]>(COMPANIONS).find(([name]) => given.includes(name)) ?? [];
  const stray = given.find((name) => name !== main && !companions.includes(name));
  if (stray && main) {
    throw new InputError(
      `--${stray}`,
      `It does not go with --${main}.`,
      'Export one part at a time.',
    );
  }
  if (stray) {
    throw new InputError(
      `--${stray}`,
      'It means nothing alone.',
      `Add --${stray === 'points' ? 'line' : 'duals'}.`,
    );
  }
  if (options.walls && options.patch) {
    throw new InputError('--patch', 'It does not go with --walls.', 'Name each patch.');
  }
}

function partOf(options: ExportOptions): ExportPart {
  checkCombination(options);
  const { walls, patch, slice, iso, line, nodes } = options;
  const patches = walls ? 'walls' : patch;
  if (options.history) return { kind: 'history' };
  if (options.duals) {
    return { kind: 'duals', patches, nodes: nodes === undefined ? undefined : nodesOf(nodes) };
  }
  if (line !== undefined) return lineOf(line, options.points);
  if (iso !== undefined) return isoOf(iso);
  const plane = slice === undefined ? undefined : planeOf(slice);
  if (patches) return { kind: 'patches', patches, plane };
  if (plane) return { kind: 'shape', shape: { kind: 'slice', plane } };
  return formatOf(options.output) === 'vtp'
    ? { kind: 'patches', patches: 'walls' }
    : { kind: 'volume' };
}

function exportMesh(path: string, output: string, request: ExportRequest): undefined {
  const { part } = request;
  if (
    (part.kind !== 'duals' && part.kind !== 'patches') ||
    part.patches === 'walls' ||
    request.time !== undefined
  ) {
    throw new InputError(
      path,
      'This is a file, not a run folder.',
      'Name a run folder. Of a bare mesh, export --duals or a --patch.',
    );
  }
  exportScene(sceneOfMesh(readMesh(path)), output, request);
}

export function exportCommand(source: string, options: ExportOptions): void {
  const { output, fields, time } = options;
  const request = {
    part: partOf(options),
    fields: fields?.split(',').map((name) => name.trim()),
    time: time === undefined ? time : timeOf(time),
  };
  const verb = existsSync(output) ? 'Replaced' : 'Wrote';
  const exportFolder = isSpaceTimeFolder(source) ? exportCut : exportRun;
  const shown = (
    statSync(source, { throwIfNoEntry: false })?.isFile() || foamFolderOf(source)
      ? exportMesh
      : exportFolder
  )(source, output, request);
  console.log(
    `${verb} ${output}: ${formatBytes(statSync(output).size)}${shown === undefined ? '' : `, at t = ${formatNumber(shown, 6)} s`}`,
  );
}
