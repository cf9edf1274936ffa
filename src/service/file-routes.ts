import { createReadStream, existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import type { ReadableStream as NodeStream } from 'node:stream/web';
import { Hono } from 'hono';
import { createMiddleware } from 'hono/factory';
import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import { InputError } from '../kernel/input-error.ts';
import type { ServiceContext } from './context.ts';
import { listFolder, nearestExisting } from './folder-listing.ts';
import type { Desktop } from './host.ts';
import { jsonInput, queryInput } from './input.ts';
import { createUploadFolder, saveUpload } from './uploads.ts';

const pathInput = z.object({ path: z.string().min(1) });
const extensions = z.array(z.string()).readonly();
const pickRequest = z.object({ kind: z.enum(['file', 'folder', 'save']), title: z.string(), extensions, proposal: z.string().optional() });

/** Choosing, receiving and handing out files: by native dialogs on the desktop, by the window's own means in a browser. */
export function fileRoutes({ host, access }: ServiceContext) {
  function desktop(): Desktop {
    if (!host.desktop) throw new HTTPException(404, { message: 'Only the desktop app can do this.' });
    return host.desktop;
  }
  const browserOnly = createMiddleware(async (_c, next) => {
    if (host.desktop) throw new HTTPException(404, { message: 'The desktop app uses native dialogs instead.' });
    await next();
  });

  return new Hono()
    .post('/dialog', jsonInput(pickRequest), async (c) => {
      const path = await desktop().pick(c.req.valid('json'));
      if (path) access.grant(path);
      return c.json({ path });
    })
    .post('/reveal', jsonInput(pathInput), (c) => {
      desktop().showInFolder(access.check(c.req.valid('json').path));
      return c.json({});
    })
    .post('/browse', browserOnly, jsonInput(z.object({ path: z.string().optional(), extensions })), async (c) => {
      const input = c.req.valid('json');
      const asked = resolve(input.path?.replace(/^~(?=$|[\\/])/, homedir()) ?? '.');
      const found = nearestExisting(asked);
      const file = (await stat(found)).isDirectory() ? undefined : found;
      const folder = file ? dirname(file) : found;
      const places = [
        { name: 'Working folder', path: resolve('.') },
        { name: 'Home', path: homedir() },
        { name: 'Edgewise', path: host.documentsFolder },
      ].filter(({ path }, index, all) => existsSync(path) && all.findIndex((place) => place.path === path) === index);
      const entries = await listFolder(folder, input.extensions);
      return c.json({ folder, parent: dirname(folder), file, exists: found === asked, entries, places });
    })
    .post('/choose', browserOnly, jsonInput(pathInput), (c) => {
      access.grant(c.req.valid('json').path);
      return c.json({});
    })
    .post('/upload-folder', browserOnly, jsonInput(z.object({ name: z.string() })), async (c) => {
      const folder = await createUploadFolder(host.documentsFolder, c.req.valid('json').name);
      access.grant(folder);
      return c.json({ folder });
    })
    .put('/upload', browserOnly, queryInput(z.object({ folder: z.string(), name: z.string().min(1) })), async (c) => {
      const { folder, name } = c.req.valid('query');
      await saveUpload(host.documentsFolder, access.check(join(folder, name)), c.req.raw.body as NodeStream | null);
      return c.json({});
    })
    .get('/list', queryInput(pathInput), async (c) => c.json(await listFolder(access.check(c.req.valid('query').path))))
    .get('/download', queryInput(pathInput), async (c) => {
      const path = access.check(c.req.valid('query').path);
      if (!(await stat(path)).isFile()) throw new InputError(path, 'This is not a file.', 'Choose a file.');
      return c.body(Readable.toWeb(createReadStream(path)) as ReadableStream, 200, {
        'Content-Type': 'application/octet-stream',
        'Content-Disposition': `attachment; filename*=UTF-8''${encodeURIComponent(basename(path)).replaceAll("'", '%27')}`,
      });
    });
}
