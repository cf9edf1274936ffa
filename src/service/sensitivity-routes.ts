import { Hono } from 'hono';
import { z } from 'zod';
import { startRunSensitivity } from '../run/run-sensitivity.ts';
import { MOST_THREADS } from '../run/start-run.ts';
import type { ServiceContext } from './context.ts';
import { jsonInput } from './input.ts';
import { checkCaseAccess, checkWriteAccess } from './reach.ts';

const request = z.object({
  folder: z.string(),
  outputs: z.array(z.string()).max(50).optional(),
  threads: z.int().min(1).max(MOST_THREADS).optional(),
});

/** Starts the adjoints of a run. Their results come with the run's entry in /runs/overview. */
export function sensitivityRoutes({ access, jobs }: ServiceContext) {
  return new Hono().post('/', jsonInput(request), (c) => {
    const { outputs, threads, ...given } = c.req.valid('json');
    const folder = checkCaseAccess(access, checkWriteAccess(access, given.folder));
    // A second click, or a second window, joins the job that has the run.
    const underWay = jobs.active('sensitivity').find(({ source }) => source === folder);
    if (underWay) return c.json({ id: underWay.id });
    const job = startRunSensitivity({ folder, outputs, threads });
    const { id } = jobs.add('sensitivity', folder, {
      get state() {
        return job.state;
      },
      get progress() {
        return job.progress;
      },
      // The window can show only what the folder has.
      finished: job.finished.then(({ notStored }) => notStored && Promise.reject(notStored)),
      stop: job.stop,
    });
    return c.json({ id });
  });
}
