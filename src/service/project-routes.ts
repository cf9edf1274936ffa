import { randomUUID } from 'node:crypto';
import { dirname, resolve } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import type { ServiceContext } from './context.ts';
import { copyExample, examplePreview, listExamples } from './examples.ts';
import { findProject } from './find-project.ts';
import { jsonInput } from './input.ts';
import { forgetFile, recentFiles, rememberFile } from './recent-files.ts';

/** Opening a mesh, a case, a run or an example. */
export function projectRoutes({ host, access }: ServiceContext) {
  const instance = randomUUID();
  const isOffered = (path: string): boolean => path === host.initialPath || recentFiles(host).some((file) => file.path === path);

  return new Hono()
    .get('/host', (c) => c.json({ instance, initialPath: host.initialPath }))
    .post('/open', jsonInput(z.object({ path: z.string().min(1) })), async (c) => {
      const path = resolve(c.req.valid('json').path);
      // On the desktop a dialog or a drop has admitted the path. In a browser this request is the user's choice.
      if (host.desktop && !isOffered(path)) access.check(path);
      const project = await findProject(path);
      const { meshPath, casePath, runPath } = project;
      for (const granted of [runPath, meshPath, casePath]) if (granted) access.grant(granted);
      const document = casePath ?? meshPath;
      if (document) access.grant(dirname(document));
      rememberFile(host, runPath ?? document ?? path, runPath ? 'run' : casePath ? 'case' : 'mesh');
      return c.json(project);
    })
    .get('/recent', (c) => c.json(recentFiles(host)))
    .post('/recent', jsonInput(z.object({ casePath: z.string() })), (c) => {
      rememberFile(host, access.check(c.req.valid('json').casePath), 'case');
      return c.json(recentFiles(host));
    })
    .delete('/recent', jsonInput(z.object({ path: z.string() })), (c) => {
      forgetFile(host, c.req.valid('json').path);
      return c.json(recentFiles(host));
    })
    .get('/examples', async (c) => c.json(await listExamples()))
    .get('/examples/:name/preview', async (c) => c.body(await examplePreview(c.req.param('name')), 200, { 'Content-Type': 'image/jpeg' }))
    .post('/examples/:name/copy', async (c) => {
      const path = await copyExample(c.req.param('name'), host.documentsFolder);
      access.grant(path);
      return c.json({ path });
    });
}
