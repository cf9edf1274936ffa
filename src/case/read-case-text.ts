import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../kernel/input-error.ts';

const LARGEST_CASE_BYTES = 2 ** 20;

function decode(bytes: Buffer): string {
  if (bytes.length > 1 && (bytes[0] === 0xff || (bytes[0] !== 0 && bytes[1] === 0)))
    return new TextDecoder('utf-16le').decode(bytes);
  if (bytes.length > 1 && (bytes[0] === 0xfe || bytes[0] === 0)) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // A wrong guess at a legacy code page cannot change a result: a garbled name matches no file or patch.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** The text of a case file, in whichever encoding an editor saved it. */
export function readCaseText(path: string): string {
  if (/\.(msh|su2)(\.gz)?$/i.test(path)) {
    throw new InputError(path, 'This is a mesh, not a case file.', 'Write a case for it with "edgewise init".');
  }
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new InputError(path, 'This is a folder, not a case file.', 'Name the .yaml file in it.');
    if (stats.size > LARGEST_CASE_BYTES)
      throw new InputError(path, 'At over 1 MB this is too large for a case file.', 'Name a .yaml file.');
    return decode(readFileSync(path));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new InputError(
      path,
      missing ? 'There is no such file.' : 'The file cannot be read.',
      `Check the path${missing ? '' : ' and its permissions'}.`,
    );
  }
}
