import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../kernel/input-error.ts';

export class AccessError extends InputError {}

/** Follows links as far as the path exists, so that a file yet to be written is judged by its folder. */
function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The folders and files that the user has opened. Routes touch nothing else. */
export class Access {
  readonly #granted = new Set<string>();

  /** Allows a file, or a folder with all that is in it. */
  grant(path: string): void {
    this.#granted.add(realPath(resolve(path)));
  }

  /** Returns the absolute path, or throws if the user has not opened it. Call it on every path in a request. */
  check(path: string): string {
    const absolute = resolve(path);
    const real = realPath(absolute);
    if ([...this.#granted].some((granted) => isInside(granted, real))) return absolute;
    throw new AccessError(path, 'This is outside the folders that you have opened.', 'Open it from the Start page first.');
  }
}
