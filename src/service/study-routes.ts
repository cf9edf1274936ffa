import { basename, join } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import { requestStop } from '../run-folder/lock.ts';
import { InputError } from '../errors/input-error.ts';
import { MOST_THREADS } from '../run/start-run.ts';
import { offeredOutputs } from '../studies/adapt/open-adaptation.ts';
import { runAdaptation } from '../studies/adapt/run-adaptation.ts';
import { readStudy, type Study } from '../studies/read-study.ts';
import { MOST_LEVELS } from '../studies/refine/grid-size.ts';
import { planRefinement } from '../studies/refine/open-refinement.ts';
import { runRefinement } from '../studies/refine/run-refinement.ts';
import { listStudies, studyCasePath, studyKindOf, type Member } from '../studies/study-folder.ts';
import { startStudy, type StudyJob } from '../studies/study-job.ts';
import { overridesOf, parseGrid } from '../studies/sweep/points.ts';
import { runSweep } from '../studies/sweep/run-sweep.ts';
import { membersOf } from '../view/study-keys.ts';
import type { ServiceContext } from './context.ts';
import { jsonInput, queryInput } from './input.ts';
import { checkCaseAccess, checkWriteAccess } from './reach.ts';

const threads = z.int().min(1).max(MOST_THREADS).optional();
const texts = z.array(z.string()).max(100);
const aim = { nodes: z.number().optional(), tolerance: z.number().optional() };
const refinement = z.object({
  casePath: z.string(),
  meshes: texts,
  levels: z.int().max(MOST_LEVELS).optional(),
  threads,
});

export function studyRoutes({ access, jobs }: ServiceContext) {
  const jobIn = (folder: string) =>
    jobs.list('study').findLast(({ source, progress }) => (progress?.folder ?? source) === folder);

  async function opened(source: string, job: StudyJob<unknown>): Promise<{ folder: string }> {
    jobs.add('study', source, job);
    return { folder: await job.opened };
  }

  /** The study in a folder, if all that it reads and writes is within reach. */
  function checkStudy(folder: string): Study {
    const casePath = access.check(folder);
    const study = readStudy(casePath);
    if (!study) {
      throw new InputError(
        folder,
        'This folder holds no study.',
        'It may have been moved or deleted.',
      );
    }
    checkCaseAccess(access, studyCasePath(casePath));
    const meshes =
      study.kind === 'sweep'
        ? Object.values(study.meshes)
        : (study.kind === 'refine' ? study.levels : study.cycles).map(({ mesh }) => mesh);
    for (const mesh of meshes) access.check(join(casePath, mesh));
    for (const member of membersOf<Member>(study)) {
      access.check(member.folder);
    }
    return study;
  }

  /** The folder's latest job, in the flat form that /overview gives. */
  function flatJobIn(folder: string) {
    const job = jobIn(folder);
    return (
      job && {
        folder,
        phase: job.state,
        progress: job.progress?.running ?? {},
        failure: job.failure,
      }
    );
  }

  return new Hono()
    .get(
      '/overview',
      queryInput(z.object({ casePath: z.string().optional(), studyPath: z.string().optional() })),
      (c) => {
        const { casePath, studyPath } = c.req.valid('query');
        const entries = casePath ? listStudies(access.check(casePath)) : [];
        const folder = studyPath && access.check(studyPath);
        return c.json({
          studies: entries
            .filter((entry) => access.allows(entry.folder))
            .map((entry) => ({ ...entry, name: basename(entry.folder) })),
          current: folder ? readStudy(folder) : undefined,
          job: folder ? flatJobIn(folder) : undefined,
        });
      },
    )
    .post('/count', jsonInput(z.object({ vary: texts })), (c) => {
      try {
        return c.json({ points: parseGrid(c.req.valid('json').vary).points.length, fault: '' });
      } catch (error) {
        if (error instanceof InputError) return c.json({ points: 0, fault: error.fault });
        throw error;
      }
    })
    .post(
      '/sweep',
      jsonInput(
        z.object({ casePath: z.string(), vary: texts, cold: z.boolean().optional(), threads }),
      ),
      async (c) => {
        const request = c.req.valid('json');
        const casePath = checkWriteAccess(access, request.casePath);
        const { keys, points } = parseGrid(request.vary);
        for (const values of points) checkCaseAccess(access, casePath, overridesOf(keys, values));
        return c.json(await opened(casePath, startStudy(runSweep, { ...request, casePath })));
      },
    )
    .post('/size', jsonInput(refinement), async (c) => {
      const request = c.req.valid('json');
      const isStudy = studyKindOf(access.check(request.casePath));
      const casePath = isStudy
        ? checkStudy(request.casePath).folder
        : checkCaseAccess(access, request.casePath);
      const meshes = request.meshes.map((mesh) => access.check(mesh));
      return c.json({ size: (await planRefinement({ ...request, casePath, meshes })).size });
    })
    .post('/refine', jsonInput(refinement), async (c) => {
      const request = c.req.valid('json');
      const casePath = checkCaseAccess(access, checkWriteAccess(access, request.casePath));
      const meshes = request.meshes.map((mesh) => access.check(mesh));
      const job = startStudy(runRefinement, { ...request, casePath, meshes });
      return c.json(await opened(casePath, job));
    })
    .post('/adaptable', jsonInput(z.object({ casePath: z.string() })), async (c) => {
      const casePath = checkCaseAccess(access, c.req.valid('json').casePath);
      try {
        return c.json({ ...(await offeredOutputs(casePath)), refusal: '' });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return c.json({ of: [], offered: [], refusal: `${error.fault} ${error.remedy}` });
      }
    })
    .post(
      '/adapt',
      jsonInput(z.object({ casePath: z.string(), of: texts.optional(), ...aim, threads })),
      async (c) => {
        const request = c.req.valid('json');
        const casePath = checkCaseAccess(access, checkWriteAccess(access, request.casePath));
        return c.json(await opened(casePath, startStudy(runAdaptation, { ...request, casePath })));
      },
    )
    .post(
      '/continue',
      jsonInput(
        z.object({ folder: z.string(), addsLevel: z.boolean().optional(), ...aim, threads }),
      ),
      async (c) => {
        const { folder, addsLevel, nodes, tolerance, threads } = c.req.valid('json');
        const study = checkStudy(checkWriteAccess(access, folder));
        const casePath = study.folder;
        // A second click, or a second window, joins the job that has the folder.
        if (!addsLevel && jobIn(casePath)?.state === 'working') return c.json({ folder: casePath });
        const levels = addsLevel && study.kind === 'refine' ? study.levels.length + 1 : undefined;
        const request = { casePath, threads, levels };
        const job =
          study.kind === 'sweep'
            ? startStudy(runSweep, request)
            : study.kind === 'refine'
              ? startStudy(runRefinement, request)
              : startStudy(runAdaptation, { casePath, threads, nodes, tolerance });
        return c.json(await opened(casePath, job));
      },
    )
    .post('/stop', jsonInput(z.object({ folder: z.string() })), (c) => {
      const folder = checkWriteAccess(access, c.req.valid('json').folder);
      const job = jobIn(folder);
      if (job && job.state !== 'ended') jobs.control(job.id, 'stop');
      else if (studyKindOf(folder)) requestStop(folder);
      return c.json({});
    });
}
