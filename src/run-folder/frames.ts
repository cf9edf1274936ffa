import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { writeFileAtomically } from '../formats/atomic-file.ts';
import { latestVersionOf, writeOrStandIn } from '../formats/stand-in.ts';
import { readTextIfPresent, RUN_FILES } from './files.ts';

/** One of the snapshots of a time-accurate run. */
export interface FrameEntry {
  readonly step: number;
  /** In seconds. */
  readonly time: number;
}

/** A snapshot is a .vtu file, or a .pvtu file and a folder of the parts that it lists. */
export const frameFile = (folder: string, step: number, ending: 'vtu' | 'pvtu' | 'parts'): string =>
  join(folder, RUN_FILES.snapshots, `step-${String(step).padStart(7, '0')}.${ending}`);

export function framePath(folder: string, step: number): string {
  const inParts = frameFile(folder, step, 'pvtu');
  return existsSync(inParts) ? inParts : frameFile(folder, step, 'vtu');
}

/** Those that the series lists and the user has not deleted. Safe to call while the run goes on. */
export function listFrames(folder: string): FrameEntry[] {
  const series = readTextIfPresent(latestVersionOf(join(folder, RUN_FILES.series))) ?? '';
  return [...series.matchAll(/<DataSet timestep="([^"]+)" file="[^"]*step-(\d+)\.p?vtu"/g)]
    .map(([, time, step]) => ({ step: Number(step), time: Number(time) }))
    .filter(({ step }) => existsSync(framePath(folder, step)));
}

export function writeSeries(folder: string, frames: readonly FrameEntry[]): void {
  const lines = [
    '<?xml version="1.0"?>',
    '<VTKFile type="Collection" version="1.0">',
    '<Collection>',
    ...frames.map(
      ({ step, time }) =>
        `<DataSet timestep="${time}" file="${RUN_FILES.snapshots}/${basename(framePath(folder, step))}"/>`,
    ),
    '</Collection>',
    '</VTKFile>',
  ];
  writeOrStandIn(join(folder, RUN_FILES.series), (path) =>
    writeFileAtomically(path, `${lines.join('\n')}\n`),
  );
}

/**
 * Keeps the snapshots up to a step, and returns them. A run that was killed after its checkpoint
 * leaves later ones.
 */
export function dropFramesAfter(folder: string, lastStep = -1): FrameEntry[] {
  const parent = join(folder, RUN_FILES.snapshots);
  if (!existsSync(parent)) return [];
  const kept = listFrames(folder).filter(({ step }) => step <= lastStep);
  writeSeries(folder, kept);
  for (const name of readdirSync(parent)) {
    const [, step, unfinished] = /^step-(\d+)\.(?:p?vtu|parts)(\.\d+\.part)?$/.exec(name) ?? [];
    if (unfinished || Number(step) > lastStep) rmSync(join(parent, name), { recursive: true });
  }
  return kept;
}
