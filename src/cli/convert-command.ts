import { statSync } from 'node:fs';
import { readMesh } from '../formats/read-mesh.ts';
import { writeMesh } from '../formats/write-mesh.ts';
import { InputError } from '../kernel/input-error.ts';
import { totalCount } from '../mesh/shapes.ts';
import { counted } from '../text/amounts.ts';

function isSameFile(existing: string, other: string): boolean {
  try {
    const [a, b] = [existing, other].map((path) => statSync(path, { bigint: true }));
    return a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

export function convertCommand(input: string, output: string): void {
  if (isSameFile(input, output)) throw new InputError(output, 'The output would replace the input.', 'Give it another name.');
  const mesh = readMesh(input);
  for (const warning of [...mesh.warnings, ...writeMesh(output, mesh)]) console.error(`warning: ${warning}`);
  console.log(`Wrote ${output}: ${counted(mesh.nodeCount, 'node')}, ${counted(totalCount(mesh.cells), 'cell')}`);
}
