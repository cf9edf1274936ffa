import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the tests a folder, as `inject('scratch')`, and removes it after the last of them. */
export default function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'edgewise-'));
  project.provide('scratch', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
