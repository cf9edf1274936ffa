import { randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import { Access } from './access.ts';
import { aerofoilRoutes } from './aerofoil-routes.ts';
import { caseRoutes } from './case-routes.ts';
import type { ServiceContext } from './context.ts';
import { failureResponse, type Failure } from './errors.ts';
import { fileRoutes } from './file-routes.ts';
import { bodyRoutes } from './geometry/routes.ts';
import type { Host } from './host.ts';
import { JobBoard } from './job-board.ts';
import { jobRoutes } from './job-routes.ts';
import { layerRoutes } from './layer-routes.ts';
import { projectRoutes } from './project-routes.ts';
import { reportRoutes } from './report/routes.ts';
import { sceneRoutes } from './scene/routes.ts';
import { runRoutes } from './run-routes.ts';
import { sensitivityRoutes } from './sensitivity-routes.ts';
import { spaceTimeRoutes } from './space-time-routes.ts';
import { studyRoutes } from './study-routes.ts';
import { verifyRoutes } from './verify-routes.ts';
import { viewRoutes } from './view-routes.ts';
import { windowFile } from './window-files.ts';

function apiRoutes(context: ServiceContext) {
  return new Hono()
    .route('/jobs', jobRoutes(context))
    .route('/scene', sceneRoutes(context))
    .route('/runs', runRoutes(context))
    .route('/sensitivity', sensitivityRoutes(context))
    .route('/studies', studyRoutes(context))
    .route('/verify', verifyRoutes(context))
    .route('/spaceTime', spaceTimeRoutes(context))
    .route('/case', caseRoutes(context))
    .route('/aerofoil', aerofoilRoutes(context))
    .route('/layers', layerRoutes(context))
    .route('/geometry', bodyRoutes(context))
    .route('/views', viewRoutes(context))
    .route('/report', reportRoutes(context))
    .route('/files', fileRoutes(context))
    .route('/project', projectRoutes(context));
}

/** The type from which the window's client is derived. */
export type Api = ReturnType<typeof apiRoutes>;

export interface Service {
  readonly access: Access;
  fetch(request: Request): Promise<Response>;
  isSolving(): boolean;
  /** Whether work is under way that cannot be resumed, such as a verification or a mesh. */
  hasWorkToLose(): boolean;
  /** Whether any job is under way, and is not a paused run. */
  isComputing(): boolean;
  /** Stops the runs, which keep their state, and ends the workers. */
  close(): Promise<void>;
}

/** The window's files and its API, for either host to mount. */
export function createService(host: Host): Service {
  const jobs = new JobBoard();
  const releases: (() => unknown)[] = [() => jobs.stop()];
  const access = new Access();
  const context: ServiceContext = {
    host,
    access,
    instance: randomUUID(),
    jobs,
    onClose: (release) => releases.push(release),
  };
  const app = new Hono()
    .route('/api', apiRoutes(context))
    .get('*', windowFile)
    .notFound((c) =>
      c.json({ message: `Nothing is served at ${c.req.path}.` } satisfies Failure, 404),
    )
    .onError(failureResponse);
  return {
    access,
    fetch: async (request) => app.fetch(request),
    isSolving: () => jobs.hasActive('saved'),
    isComputing: () =>
      jobs.active().length >
      jobs.active('run').filter(({ progress }) => progress?.phase === 'paused').length,
    hasWorkToLose: () => jobs.hasActive('lost'),
    close: async () =>
      void (await Promise.allSettled(releases.splice(0).map(async (release) => release()))),
  };
}
