import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';

/** The optional package through which C libraries are called, if it is installed. */
export function findKoffi(): typeof Koffi | undefined {
  try {
    return createRequire(import.meta.url)('koffi') as typeof Koffi;
  } catch {
    return undefined;
  }
}
