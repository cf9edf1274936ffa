import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import type { ServiceContext } from './context.ts';
import { jsonInput } from './input.ts';

/** What the window has open. All paths are absolute. */
export interface Project {
  readonly meshPath?: string;
  readonly casePath?: string;
  readonly runPath?: string;
}

export const projectRoutes = ({ host, access }: ServiceContext) =>
  new Hono()
    .get('/host', (c) => c.json({ desktop: host.desktop !== undefined, initialPath: host.initialPath }))
    .post('/open', jsonInput(z.object({ path: z.string().min(1) })), async (c) => {
      const path = resolve(c.req.valid('json').path);
      const isFolder = (await stat(path)).isDirectory();
      access.grant(isFolder ? path : dirname(path));
      const project: Project = isFolder ? { runPath: path } : /\.ya?ml$/i.test(path) ? { casePath: path } : { meshPath: path };
      return c.json(project);
    });
