import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { loadCase } from '../case/load-case.ts';
import { RUN_FILES } from '../run-folder/files.ts';
import { historyPath } from '../run-folder/history.ts';
import { readRunRecord } from '../run-folder/run-info.ts';
import { writeCgns } from '../formats/cgns/write-cgns.ts';
import { streamToFile } from '../formats/file-sink.ts';
import { writeGmsh } from '../formats/gmsh/write-gmsh.ts';
import { explainingFailure } from '../formats/write-failure.ts';
import { writeVtu } from '../formats/write-vtu.ts';
import { InputError } from '../errors/input-error.ts';
import { DECLARED_TYPES, type Mesh } from '../mesh/mesh.ts';
import { solvedRunOf } from '../scene/lookups.ts';
import { openRunSceneAt } from '../scene/open-scene.ts';
import { sceneOfShape, within } from '../scene/reach.ts';
import type { Scene } from '../scene/scene.ts';
import { EXPORT_FORMATS, FORMATS_OF_PART, type ExportFormat } from '../view/export-formats.ts';
import { chosenFields, exportFields } from './fields.ts';
import {
  linePiece,
  patchesOf,
  patchPieces,
  shapePiece,
  volumePiece,
  type Piece,
} from './pieces.ts';
import type { ExportPart, ExportRequest } from './request.ts';
import { writeDualsVtp } from './write-duals.ts';
import { writePiecesCsv, writePiecesVtp } from './write-pieces.ts';

/** The format that a name ends in. The two text formats may be gzipped. */
export function formatOf(path: string): ExportFormat {
  const format = EXPORT_FORMATS.find((ending) =>
    new RegExp(`\\.${ending}${ending === 'csv' || ending === 'msh' ? '(\\.gz)?' : ''}$`, 'i').test(
      path,
    ),
  );
  if (format) return format;
  throw new InputError(
    path,
    'The name does not tell which format to write.',
    'End it in .vtu, .vtp, .cgns, .csv or .msh.',
  );
}

function checkFormat(path: string, { kind }: ExportPart): ExportFormat {
  const format = formatOf(path);
  const allowed = FORMATS_OF_PART[kind];
  if (allowed.some((one) => one === format)) return format;
  throw new InputError(
    path,
    `A .${format} file cannot hold the ${kind}.`,
    `End the name in .${allowed.join(' or .')}.`,
  );
}

function chosenNodes(
  scene: Scene,
  { patches, nodes }: Extract<ExportPart, { kind: 'duals' }>,
): Uint8Array {
  const { nodeCount } = scene.mesh;
  const isChosen = new Uint8Array(nodeCount).fill(patches || nodes ? 0 : 1);
  const missing = nodes?.find((node) => node >= nodeCount);
  if (missing !== undefined) {
    throw new InputError(
      `Node ${missing}`,
      'The mesh has no such node.',
      `Use 0 to ${nodeCount - 1}.`,
    );
  }
  const faces = patches ? patchesOf(scene, patches).flatMap((patch) => patch.faces) : [];
  for (const list of [nodes ?? [], ...faces.map((block) => block.nodes)]) {
    for (const node of list) isChosen[node] = 1;
  }
  return isChosen;
}

/** The mesh with the conditions of its run as the types of its patches. */
function withConditions({ mesh, run }: Scene): Mesh {
  const patches = mesh.patches.map((patch, index) => {
    const type = run?.settings.boundaries[index].condition.type;
    return {
      ...patch,
      declaredType: DECLARED_TYPES.find((one) => one === type) ?? patch.declaredType,
    };
  });
  return { ...mesh, patches };
}

function sceneOfPart(scene: Scene, part: ExportPart): Scene {
  if (part.kind === 'shape') return sceneOfShape(scene, part.shape);
  if (part.kind === 'line') return within(scene, { kind: 'segment', from: part.from, to: part.to });
  // The skin of a run in parts has the whole duals of the patches' nodes.
  const isOnSkin = part.kind === 'duals' ? part.patches && !part.nodes : part.kind !== 'volume';
  return isOnSkin ? scene : within(scene, { kind: 'volume' });
}

/**
 * Writes a part of a scene in the format that the name ends in. The file appears whole or not at
 * all.
 */
export function exportScene(
  whole: Scene,
  path: string,
  { part, fields: names }: ExportRequest,
): void {
  const format = checkFormat(path, part);
  const scene = sceneOfPart(whole, part);
  const fields = chosenFields(scene, names);
  const writePieces = (pieces: readonly Piece[]): void =>
    (format === 'csv' ? writePiecesCsv : writePiecesVtp)(path, pieces, exportFields(scene, fields));
  explainingFailure(path, () => {
    switch (part.kind) {
      case 'volume':
        if (format === 'csv') return writePieces([volumePiece(scene.mesh)]);
        if (format === 'cgns') return writeCgns(path, withConditions(scene), fields);
        return (format === 'vtu' ? writeVtu : writeGmsh)(path, scene.mesh, fields);
      case 'patches':
        return writePieces(patchPieces(scene, part));
      case 'shape':
        return writePieces([shapePiece(scene, part)]);
      case 'line':
        return writePieces([linePiece(scene, part)]);
      case 'duals':
        return writeDualsVtp(
          path,
          scene.mesh,
          chosenNodes(scene, part),
          exportFields(scene, fields),
        );
      case 'history':
        throw new InputError('History', 'A mesh has none.', 'Name a run folder.');
    }
  });
}

/**
 * Neither a file of the run, nor the mesh that it was made from, which a .msh export is easily
 * named after.
 */
function refuseOwnFiles(folder: string, path: string): void {
  if (!existsSync(path)) return;
  const { meshPath } = loadCase(join(folder, RUN_FILES.case));
  const [top] = relative(
    realpathSync(folder),
    join(realpathSync(dirname(path)), basename(path)),
  ).split(sep);
  const isMesh =
    statSync(path).size === statSync(meshPath).size &&
    readFileSync(path).equals(readFileSync(meshPath));
  if (isMesh || Object.values<string>(RUN_FILES).includes(top)) {
    throw new InputError(
      path,
      `The export would replace ${isMesh ? 'the mesh' : 'a file'} of the run.`,
      'Give it another name.',
    );
  }
}

function exportHistory(folder: string, path: string): void {
  const source = historyPath(folder);
  const bytes = existsSync(source) ? readFileSync(source) : Buffer.alloc(0);
  // A running solver may be in the middle of a line.
  const whole = bytes.subarray(0, bytes.lastIndexOf('\n') + 1);
  if (whole.length === 0) {
    throw new InputError(folder, 'The run has no history yet.', 'Wait for its first iteration.');
  }
  explainingFailure(path, () => streamToFile(path, (sink) => sink.bytes(whole)));
}

/**
 * Exports from a run, finished or not. Gives the time of the flow, if the run is unsteady. `pathAt`
 * may choose another name of the same format, once that time is known.
 */
export function exportRun(
  folder: string,
  path: string,
  request: ExportRequest,
  pathAt: (time?: number) => string = () => path,
): number | undefined {
  readRunRecord(folder);
  checkFormat(path, request.part);
  refuseOwnFiles(folder, path);
  if (request.part.kind === 'history') {
    exportHistory(folder, pathAt());
    return;
  }
  const scene = openRunSceneAt(folder, request.time);
  const time = solvedRunOf(scene).snapshot.record.step?.time;
  exportScene(scene, pathAt(time), request);
  return time;
}
