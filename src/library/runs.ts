import { resolve } from 'node:path';
import { InputError } from '../errors/input-error.ts';
import type { IterationRecord } from '../problem/results.ts';
import { quantitiesOf, type RunSummary } from '../run-folder/summary.ts';
import { startRun } from '../run/start-run.ts';
import { standInNote } from '../view/run-notes.ts';
import type * as Api from './api.d.ts';
import { overridesOf } from './options.ts';

function mainCoefficients({
  CL,
  CD,
  CDp,
  CDv,
  CM,
}: IterationRecord['coefficients']): Api.Progress['coefficients'] {
  return { CL, CD, CDp, CDv, CM };
}

export function publicProgress({
  iteration,
  residualDrop,
  coefficients,
  quantities,
}: IterationRecord): Api.Progress {
  return {
    iteration,
    residualDrop,
    coefficients: mainCoefficients(coefficients),
    ...(quantities && { quantities }),
  };
}

function judgementOf({ verdict, diagnosis, isGaining, oscillation }: RunSummary): Api.Judgement {
  return {
    verdict,
    diagnosis: diagnosis && {
      text: diagnosis.text,
      remedy: diagnosis.remedy,
      point: diagnosis.point,
    },
    isGaining,
    oscillation: oscillation && {
      iterations: oscillation.iterations,
      mean: mainCoefficients(oscillation.mean),
      min: mainCoefficients(oscillation.min),
      max: mainCoefficients(oscillation.max),
      proposedTime: oscillation.proposedTime,
    },
  };
}

export async function runCase(path: string, options: Api.RunOptions = {}): Promise<Api.RunResult> {
  const { out, threads, parts, set, resume, from, signal, onProgress } = options;
  signal?.throwIfAborted();
  if (threads !== undefined && parts !== undefined) {
    throw new InputError('parts', 'This does not go with threads.', 'Leave out one of the two.');
  }
  const run = startRun({
    // The caller may change its working folder meanwhile.
    casePath: resolve(path),
    out: out && resolve(out),
    from: from === undefined ? undefined : [{ folder: resolve(from) }],
    threads,
    ranks: parts,
    resume,
    signal,
    overrides: overridesOf(set),
    onProgress(progress) {
      if (progress.phase === 'solving') onProgress?.(publicProgress(progress.record));
    },
  });
  const [{ warnings }, { folder, summary }] = await Promise.all([run.started, run.finished]);
  const { status, reason, iterations, residualDrop, coefficients, alpha, standIns = [] } = summary;
  return {
    folder,
    status,
    reason,
    iterations,
    residualDrop,
    coefficients: mainCoefficients(coefficients),
    quantities: quantitiesOf(summary),
    patches: summary.patches.map(({ name, force = [], moment = [], heatFlow = 0, power }) => ({
      name,
      force,
      moment,
      heatFlow,
      power,
    })),
    flows: (summary.flows ?? []).map(
      ({ name, area, massFlow, volumeFlow = 0, pressure, totalPressure, totalTemperature }) => ({
        name,
        area,
        massFlow,
        volumeFlow,
        pressure,
        totalPressure,
        totalTemperature,
      }),
    ),
    transition: summary.transition,
    zones: summary.zones,
    innerFaces: summary.innerFaces,
    sectors: summary.sectors,
    grade: summary.verdict?.grade,
    ...judgementOf(summary),
    alpha,
    warnings: [...warnings, ...standIns.map(standInNote)],
  };
}
