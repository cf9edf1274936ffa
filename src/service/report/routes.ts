import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import { isRunFolder, readRunRecord } from '../../run-folder/run-info.ts';
import { safeFileNames } from '../../run-folder/surface-tables.ts';
import { exportRequest } from '../../export/request.ts';
import { writeFileAtomically } from '../../formats/atomic-file.ts';
import { enclosingStudy } from '../../report/enclosing-study.ts';
import { planPath, planText, readPlan } from '../../report/plan-file.ts';
import { foldersBesideViews, reportPlan, withFolders, type ReportPlan } from '../../report/plan.ts';
import { readStudy } from '../../studies/read-study.ts';
import { studyCasePath, studyKindOf, type Member } from '../../studies/study-folder.ts';
import { EXPORT_FORMATS } from '../../view/export-formats.ts';
import { REPORT_FORMATS } from '../../view/report-options.ts';
import { AccessError } from '../access.ts';
import type { ServiceContext } from '../context.ts';
import { jsonInput, queryInput } from '../input.ts';
import { checkCaseAccess } from '../reach.ts';
import { requestError } from '../request-error.ts';
import { syncFile, syncRequest, type SavedFile } from '../saved-file.ts';
import { SceneThread } from '../scene/scene-thread.ts';
import type { ReportTask } from './messages.ts';
import { revisionOf } from './revision.ts';
import { membersOf } from '../../view/study-keys.ts';

const folder = z.string().min(1);
const planned = z.object({ folder, plan: reportPlan });

/**
 * Reports and exports have a thread of their own, so that Results stays quick while one is written.
 */
export function reportRoutes(context: ServiceContext) {
  const { access } = context;
  const thread = new SceneThread<ReportTask>('report', context);

  /** A run or a study, with every run in it and the meshes that those name. */
  function checked(path: string): string {
    const absolute = checkCaseAccess(access, path);
    const study = readStudy(absolute);
    const members = study ? membersOf<Member>(study) : [];
    if (study) access.check(studyCasePath(absolute));
    for (const member of members) {
      if (isRunFolder(member.folder)) checkCaseAccess(access, member.folder);
    }
    return absolute;
  }

  /** A run that was opened alone does not open the study around it. */
  function ifOpened(path: string): string[] {
    try {
      return [checked(path)];
    } catch (error) {
      if (error instanceof AccessError) return [];
      throw error;
    }
  }

  function foldersOf(subject: string, plan: ReportPlan): string[] {
    for (const run of foldersBesideViews(plan)) checked(run);
    return [
      checked(subject),
      ...plan.compare.map(checked),
      ...enclosingStudy(subject).flatMap(ifOpened),
    ];
  }

  function planFileOf(path: string): string {
    const absolute = access.check(path);
    if (!studyKindOf(absolute)) readRunRecord(absolute);
    return access.check(planPath(absolute));
  }

  const stillOpen = (folders: string[]): string[] =>
    folders.flatMap(ifOpened).filter((other) => existsSync(other));
  const allowed = (folders: string[]): string[] => folders.map((other) => access.check(other));

  /** A folder that is out of reach is hidden from the window, but stays in the file. */
  function savedPlan(subject: string): SavedFile<ReportPlan> {
    const path = planFileOf(subject);
    return {
      path,
      read: () => readPlan(path),
      shown: (plan) => withFolders(plan, stillOpen),
      checked(changed, before) {
        const { data, error } = reportPlan.safeParse(changed);
        if (!data) throw requestError(path, error.issues, 'json');
        const named = [...before.compare, ...foldersBesideViews(before)];
        return withFolders(data, (folders) =>
          folders.map((other) => (named.includes(other) ? other : access.check(other))),
        );
      },
      textOf: (plan) => planText(path, plan),
    };
  }

  return new Hono()
    .get('/plan', queryInput(z.object({ folder })), (c) =>
      c.json(withFolders(readPlan(planFileOf(c.req.valid('query').folder)), stillOpen)),
    )
    .put('/plan', jsonInput(planned), (c) => {
      const input = c.req.valid('json');
      const path = planFileOf(input.folder);
      writeFileAtomically(path, planText(path, withFolders(input.plan, allowed)));
      return c.json({});
    })
    .post('/sync', jsonInput(syncRequest), (c) => {
      const input = c.req.valid('json');
      return c.json(syncFile(savedPlan(input.folder), input));
    })
    .post('/revision', jsonInput(z.object({ folder, others: z.array(folder) })), (c) => {
      const { folder: subject, others } = c.req.valid('json');
      const folders = [access.check(subject), ...others, ...enclosingStudy(subject)];
      return c.json({ revision: revisionOf(folders.filter((one) => access.allows(one))) });
    })
    .post('/preview', jsonInput(planned), (c) => {
      const { folder: subject, plan } = c.req.valid('json');
      return thread.ask({ task: 'preview', folders: foldersOf(subject, plan), plan });
    })
    .post('/file', jsonInput(planned.extend({ format: z.enum(REPORT_FORMATS) })), (c) => {
      const { folder: subject, plan, format } = c.req.valid('json');
      return thread.ask({ task: 'file', folders: foldersOf(subject, plan), plan, format });
    })
    .post(
      '/export',
      jsonInput(
        z.object({
          folder,
          name: z.string(),
          format: z.enum(EXPORT_FORMATS),
          request: exportRequest,
        }),
      ),
      (c) => {
        const { name, format, request, ...input } = c.req.valid('json');
        const run = checkCaseAccess(access, input.folder);
        readRunRecord(run);
        const path = access.check(join(run, 'exports', `${safeFileNames([name])[0]}.${format}`));
        return thread.ask({ task: 'export', folder: run, path, request });
      },
    )
    .get('/progress', (c) => c.json({ progress: thread.progress }))
    .post('/cancel', async (c) => {
      await thread.cancel();
      return c.json({});
    });
}
