/**
 * A run in parts that is too large to open whole. Its scene has only the cells at the patches. A
 * question about the inside gets a scene of just the cells that it reaches, in which the same code
 * answers it.
 */
import { join } from 'node:path';
import { gigabytes } from '../case/schema/memory-issue.ts';
import { InputError } from '../errors/input-error.ts';
import { checkpointFlow } from '../formats/checkpoint-parts.ts';
import { gatherFields, type FlowParts } from '../formats/flow-parts.ts';
import { frameParts, readFrame } from '../formats/frame.ts';
import { Recent } from '../kernel/recent.ts';
import { excerptOf, joinExcerpts, type Excerpt } from '../mesh/excerpts.ts';
import { recordsAt } from '../mesh/sub-mesh.ts';
import type { FlowSettings } from '../problem/problem.ts';
import { RUN_FILES } from '../run-folder/files.ts';
import { findCut, readMeshPart, readOfCut, type CutRecord } from '../run-folder/mesh-parts.ts';
import { fromCheckpoint } from '../run-folder/read-snapshot.ts';
import { memoryCeiling } from '../run/memory-claim.ts';
import { fieldOf } from './lookups.ts';
import { chooseCells, type MeshParts } from './part-cells.ts';
import { sceneOfMesh } from './scene-of-mesh.ts';
import type { Reach, Scene } from './scene.ts';

/** What a whole run takes to show, with its searches and shapes, and the share of memory it may have. */
const BYTES_A_NODE = 1000;
const SHARE_OF_MEMORY = 0.5;
const KEPT_EXCERPTS = 8;

export class PartedRun {
  private readonly folder: string;
  private readonly cut: CutRecord;
  private readonly skin: Excerpt;
  private readonly settings: FlowSettings;
  private readonly parts: MeshParts;
  /** Those that are the same for every flow. */
  private readonly excerpts = new Recent<Excerpt>(KEPT_EXCERPTS);

  constructor(folder: string, cut: CutRecord) {
    this.folder = folder;
    this.cut = cut;
    this.skin = readOfCut(folder, 'skin');
    this.settings = readOfCut(folder, 'settings');
    const nodeCount = cut.survey.report.nodes;
    const fitting = (SHARE_OF_MEMORY * memoryCeiling() * cut.count) / (BYTES_A_NODE * nodeCount);
    this.parts = {
      nodeCount,
      bounds: Array.from({ length: cut.count }, (_, part) =>
        readMeshPart(folder, part, ({ shown }) => shown.bounds),
      ),
      mostHeld: Math.max(Math.floor(fitting), 4),
      read: (part) => readMeshPart(folder, part, ({ shown: { mesh, nodes } }) => ({ mesh, nodes })),
    };
  }

  /** With its latest flow, or with the snapshot in a file. */
  scene(report?: Scene['report'], frame?: string): Scene {
    const inParts = frame && frameParts(frame);
    if (frame) return this.sceneOf(inParts || this.asOnePart(frame), report);
    return (
      fromCheckpoint(this.folder, ({ snapshot, parts }, path) =>
        this.sceneOf(parts && checkpointFlow(path, parts, snapshot), report),
      ) ?? this.sceneOf(undefined, report)
    );
  }

  /** Threads solved the run at the time of that snapshot. */
  private asOnePart(path: string): FlowParts {
    const { nodeCount } = this.parts;
    const head = readFrame(path, nodeCount);
    const nodes = new Int32Array(nodeCount).map((_, node) => node);
    const open = () => ({ nodes, valuesOf: (field: number) => head.fields[field].values });
    return { folder: '', count: 1, nodeCount, head, open };
  }

  private sceneOf(flow: FlowParts | undefined, report?: Scene['report']): Scene {
    const { folder, settings } = this;
    const sceneOn = ({ mesh, nodes }: Excerpt): Scene => ({
      ...sceneOfMesh(mesh, report),
      run: {
        folder,
        settings,
        snapshot: flow && { ...flow.head, fields: gatherFields(flow, nodes) },
      },
    });
    const skin = sceneOn(this.skin);
    const scenes = new Recent<Scene>(KEPT_EXCERPTS);
    const excerptFor = (reach: Reach): Excerpt => {
      const make = (): Excerpt => this.excerpt(reach, flow, skin.report);
      if (!('field' in reach) && reach.kind !== 'streamlines') {
        return this.excerpts.get(reach, make);
      }
      // It refuses a field that the run lacks.
      fieldOf(skin, 'field' in reach ? reach.field.name : 'Velocity');
      return make();
    };
    return {
      ...skin,
      parts: {
        survey: this.cut.survey,
        within: (reach) => scenes.get(reach, () => sceneOn(excerptFor(reach))),
        atFrame: (path) => this.scene(report, path),
      },
    };
  }

  private excerpt(reach: Reach, flow: FlowParts | undefined, report: Scene['report']): Excerpt {
    const { parts, folder } = this;
    if (reach.kind === 'volume') {
      throw new InputError(
        folder,
        `The whole volume would take about ${gigabytes(BYTES_A_NODE * parts.nodeCount)}, which is too much for this machine.`,
        `Ask for patches, a slice or a line, or open ${join(folder, RUN_FILES.partedSolution)} in ParaView.`,
      );
    }
    const { mayHave, cellsOf } = chooseCells(reach, parts, flow);
    const found = parts.bounds.flatMap((bounds, index) => {
      if (mayHave?.(bounds) === false) return [];
      report('Reading the parts of the run', index / parts.bounds.length);
      const part = parts.read(index);
      const { mesh, nodes } = excerptOf(part.mesh, cellsOf(part));
      return { mesh, nodes: recordsAt(part.nodes, 1, nodes) };
    });
    return joinExcerpts([excerptOf(this.skin.mesh, new Int32Array(0)), ...found]);
  }
}

/** Undefined for a run that is to be opened whole, which is quicker where it fits. */
export function openPartedRun(folder: string): PartedRun | undefined {
  const cut = findCut(folder);
  if (cut?.survey.report.dimension !== 3) return undefined;
  const fits = BYTES_A_NODE * cut.survey.report.nodes <= SHARE_OF_MEMORY * memoryCeiling();
  const isWhole = fromCheckpoint(folder, ({ parts }) => !parts);
  return fits || isWhole ? undefined : new PartedRun(folder, cut);
}
