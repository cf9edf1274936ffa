import { join } from 'node:path';
import { z } from 'zod';
import { MOST_THREADS } from '../run/start-run.ts';
import { runAdaptation } from '../studies/adapt/run-adaptation.ts';
import type { StudyRequest } from '../studies/open-study.ts';
import { FEWEST_LEVELS, MOST_LEVELS } from '../studies/refine/grid-size.ts';
import type { RefineRequest } from '../studies/refine/open-refinement.ts';
import { runRefinement } from '../studies/refine/run-refinement.ts';
import type { Member } from '../studies/study-folder.ts';
import { startStudy } from '../studies/study-job.ts';
import { runSweep as solveSweep } from '../studies/sweep/run-sweep.ts';
import type * as Api from './api.d.ts';
import { callbackOption, checked, overridesOf, pathOption, signalOption } from './options.ts';
import { publicProgress } from './runs.ts';

const studyOptions = z.strictObject({
  out: pathOption.optional(),
  threads: z.int().min(1).max(MOST_THREADS).optional(),
  set: z.record(z.string(), z.unknown()).optional(),
  resume: z.boolean().optional(),
  signal: signalOption,
  onProgress: callbackOption<Api.StudyOptions['onProgress']>(),
});
const values = z.union(
  [
    z.array(z.json()).min(1),
    z.strictObject({ from: z.number(), to: z.number(), step: z.number() }),
  ],
  'Expected a list of values, or { from, to, step }',
);
const sweepOptions = studyOptions.extend({
  vary: z.record(z.string(), values).default({}),
  cold: z.boolean().optional(),
  atOnce: z.int().min(1).optional(),
});
const gridStudyOptions = studyOptions.extend({
  meshes: z.array(pathOption).optional(),
  levels: z.int().min(FEWEST_LEVELS).max(MOST_LEVELS).optional(),
  onWarning: callbackOption<Api.GridStudyOptions['onWarning']>(),
});

const adaptOptions = studyOptions.extend({
  of: z.array(z.string()).min(1).optional(),
  nodes: z.int().optional(),
  tolerance: z.number().optional(),
});

function requestOf(casePath: string, options: z.output<typeof studyOptions>): StudyRequest {
  const { out, threads, set, resume, signal, onProgress } = options;
  signal?.throwIfAborted();
  return {
    casePath,
    out,
    threads,
    resume,
    signal,
    overrides: overridesOf(set),
    onProgress(index, progress) {
      if (progress.phase === 'solving') onProgress?.({ index, ...publicProgress(progress.record) });
    },
  };
}

function publicRun({
  folder,
  state,
  reason,
  summary,
  forces,
  quantities,
  grade,
}: Member): Api.StudyRun {
  const { iterations, alpha } = summary ?? {};
  return {
    folder,
    status: state,
    reason,
    iterations,
    grade,
    alpha,
    coefficients: forces,
    quantities,
  };
}

/** As the command line's `--vary` gives them. */
const valuesText = (given: z.output<typeof values>): string =>
  Array.isArray(given)
    ? given.map((value) => JSON.stringify(value)).join(',')
    : `${given.from}:${given.to}:${given.step}`;

export async function runSweep(
  path: string,
  options: Api.SweepOptions = {},
): Promise<Api.SweepResult> {
  const { vary, cold, atOnce, ...common } = checked('runSweep', sweepOptions, options);
  const job = startStudy(solveSweep, {
    ...requestOf(checked('runSweep, path', pathOption, path), common),
    vary: Object.entries(vary).map(([key, given]) => `${key}=${valuesText(given)}`),
    cold,
    atOnce,
  });
  const { folder, table, keys, points, warnings } = await job.finished;
  return {
    folder,
    table,
    points: points.map((point) => ({
      values: Object.fromEntries(keys.map((key, at) => [key, point.values[at]])),
      ...publicRun(point),
    })),
    warnings,
  };
}

function publicEstimate(estimate: Api.Estimate): Api.Estimate {
  const { values, order, extrapolated, uncertainty, gci, behaviour, statement } = estimate;
  return { values, order, extrapolated, uncertainty, gci, behaviour, statement };
}

export async function runGridStudy(
  path: string,
  options: Api.GridStudyOptions = {},
): Promise<Api.GridStudyResult> {
  const { meshes, levels, onWarning, ...common } = checked(
    'runGridStudy',
    gridStudyOptions,
    options,
  );
  const warn = onWarning ?? ((warning: string) => process.emitWarning(warning));
  const request: RefineRequest = {
    ...requestOf(checked('runGridStudy, path', pathOption, path), common),
    meshes,
    levels,
    onSize({ warning }) {
      if (warning) warn(warning);
    },
  };
  const study = await startStudy(runRefinement, request).finished;
  return {
    folder: study.folder,
    levels: study.levels.map((level) => {
      const { nodes, cells, h } = level;
      return { nodes, cells, h, ...publicRun(level) };
    }),
    estimates: {
      CL: publicEstimate(study.CL),
      CD: publicEstimate(study.CD),
      CM: publicEstimate(study.CM),
      CDp: publicEstimate(study.CDp),
      CDv: publicEstimate(study.CDv),
      ...Object.fromEntries(
        Object.entries(study.quantities ?? {}).map(([name, estimate]) => [
          name,
          publicEstimate(estimate),
        ]),
      ),
    },
    warnings: study.warnings,
  };
}

export const adaptMesh: typeof Api.adaptMesh = async (path, options = {}) => {
  const { of, nodes, tolerance, ...common } = checked('adaptMesh', adaptOptions, options);
  const request = requestOf(checked('adaptMesh, path', pathOption, path), common);
  const study = await startStudy(runAdaptation, { ...request, of, nodes, tolerance }).finished;
  const { folder, outcome, reason, warnings } = study;
  return {
    folder,
    outcome,
    reason,
    cycles: study.cycles.map((cycle) => {
      const { mesh, nodes, cells, values, error, uncertainty } = cycle;
      return {
        ...publicRun(cycle),
        mesh: join(folder, mesh),
        nodes,
        cells,
        values,
        error,
        uncertainty,
      };
    }),
    warnings,
  };
};
