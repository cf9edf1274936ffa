import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Context } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { isInside } from './access.ts';
import { shippedPath } from './shipped.ts';

/** The component kit writes its styles at run time, hence the inline ones. */
const CONTENT_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; " +
  "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** Serves the built window. */
export async function windowFile(c: Context): Promise<Response> {
  const folder = shippedPath('dist/renderer');
  const path = join(folder, c.req.path === '/' ? 'index.html' : c.req.path);
  const bytes = isInside(folder, path) ? await readFile(path).catch(() => undefined) : undefined;
  if (!bytes) return c.notFound();
  return c.body(new Uint8Array(bytes).buffer, 200, {
    'Content-Type': getMimeType(path) ?? 'application/octet-stream',
    'Content-Security-Policy': CONTENT_POLICY,
    'X-Content-Type-Options': 'nosniff',
  });
}
