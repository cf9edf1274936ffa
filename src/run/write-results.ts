import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { deriveFreestream } from '../case/schema/freestream.ts';
import { writeOrStandIn } from '../formats/stand-in.ts';
import { writeVtu } from '../formats/write-vtu.ts';
import { settleNumerics } from '../problem/numerics.ts';
import type { FlowProblem } from '../problem/problem.ts';
import { RUN_FILES, RUN_FORMAT, standInsIn } from '../run-folder/files.ts';
import type { RunSummary } from '../run-folder/summary.ts';
import { writeSurfaceTables } from '../run-folder/surface-tables.ts';
import type { Check } from '../run-folder/verdict.ts';
import { transitionSummary } from './transition-summary.ts';
import type { EndedRun } from './verdict/ended-run.ts';
import { judgeRun } from './verdict/judge-run.ts';

/** What a run has left of an earlier solve in the other form, whole or in parts. */
const OUTDATED = {
  byParts: [RUN_FILES.solution],
  byWhole: [RUN_FILES.partedSolution, RUN_FILES.solutionParts, RUN_FILES.checkpointParts],
};

/**
 * Writes the solution, unless ranks have, and the tables of a run that has ended, and judges its
 * flow.
 */
export function writeResults(
  run: EndedRun,
  problem: FlowProblem,
  {
    threads,
    ranks,
    sectors,
    alpha,
    clock,
  }: Pick<RunSummary, 'threads' | 'ranks' | 'sectors' | 'alpha'> & {
    clock: { readonly seconds: number };
  },
): { checks: readonly Check[]; summary: Omit<RunSummary, 'verdict'> } {
  const { mesh, settings, loaded, folder, outcome, snapshot, time } = run;
  const writeSolution = (path: string): void => writeVtu(path, mesh, snapshot.fields);
  if (!ranks) writeOrStandIn(join(folder, RUN_FILES.solution), writeSolution);
  for (const name of ranks ? OUTDATED.byParts : OUTDATED.byWhole) {
    rmSync(join(folder, name), { force: true, recursive: true });
  }
  writeSurfaceTables(folder, problem, snapshot);
  const standIns = standInsIn(folder);
  const { iteration, residualDrop, coefficients, quantities, probes, errors } = snapshot.record;
  const { checks, diagnosis, oscillation } = judgeRun(run);
  return {
    checks,
    summary: {
      format: RUN_FORMAT,
      status: outcome.status,
      reason: outcome.reason,
      isGaining: outcome.isGaining,
      iterations: iteration,
      threads,
      ranks,
      seconds: clock.seconds,
      residualDrop,
      coefficients: oscillation?.mean ?? coefficients,
      quantities: oscillation?.quantities?.mean ?? quantities,
      perDepth: mesh.dimension === 2 && !settings.axisymmetric,
      sectors,
      oscillation,
      alpha,
      time,
      probes,
      errors,
      patches: snapshot.patches,
      flows: snapshot.flows,
      supplies: snapshot.supplies,
      zones: snapshot.zones,
      innerFaces: snapshot.innerFaces,
      transition: transitionSummary(problem, snapshot),
      freestream: deriveFreestream(loaded.definition),
      reference: settings.reference,
      numerics: settleNumerics(settings),
      diagnosis,
      standIns: standIns.length > 0 ? standIns : undefined,
    },
  };
}
