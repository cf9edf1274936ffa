/** The body that a first mesh was made from, on which new wall nodes are put. */
import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { InputError } from '../../errors/input-error.ts';
import { writeFileAtomically } from '../../formats/atomic-file.ts';
import type { Body } from '../../geometry/body.ts';
import { loadBody } from '../../geometry/mesh-body.ts';
import { recipeOfMesh } from '../../geometry/recipe-file.ts';
import { errorCode } from '../../run-folder/files.ts';
import type { AdaptRecord } from './adapt-folder.ts';

const lacking = ({ message }: Error): string =>
  `New wall nodes go on a smooth surface through the first mesh's, because its body cannot be read. ${message}`;

/** Copies the body of a mesh's recipe into a study, if it has one. */
export function keepBody(meshPath: string, folder: string): Pick<AdaptRecord, 'body' | 'warnings'> {
  try {
    const recipe = recipeOfMesh(meshPath);
    if (!recipe) return { warnings: [] };
    const file = `meshes/body${extname(recipe.body).replace(/[^\w.]/g, '')}`;
    writeFileAtomically(join(folder, file), readFileSync(recipe.body));
    return { body: { file, unit: recipe.unit }, warnings: [] };
  } catch (error) {
    if (!(error instanceof InputError || errorCode(error))) throw error;
    return { warnings: [lacking(error as Error)] };
  }
}

export async function readKeptBody(
  folder: string,
  { body }: AdaptRecord,
  signal: AbortSignal,
): Promise<{ body?: Body; warnings: string[] }> {
  if (!body) return { warnings: [] };
  try {
    const read = await loadBody(join(folder, body.file), { unit: body.unit }, { signal });
    return { body: read, warnings: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { warnings: [lacking(error)] };
  }
}
