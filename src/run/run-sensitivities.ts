/** What the thread of a sensitivity job does. */
import type { LoadedCase } from '../case/loaded-case.ts';
import { resolveProblem } from '../case/resolve-problem.ts';
import { variationsOf } from '../case/variations.ts';
import { InputError } from '../errors/input-error.ts';
import { readMesh } from '../formats/read-mesh.ts';
import { JobThread } from '../jobs/job-thread.ts';
import type { Stage } from '../jobs/job.ts';
import { chooseQuantities } from '../problem/choose-quantities.ts';
import type { FlowProblem } from '../problem/problem.ts';
import { COEFFICIENT_NAMES, type Snapshot } from '../problem/results.ts';
import {
  hasAdjoint,
  isCoefficientName,
  type OutputName,
  type Sensitivities,
} from '../problem/sensitivities.ts';
import { readSnapshot } from '../run-folder/read-snapshot.ts';
import { loadRunCase } from '../run-folder/run-mesh.ts';
import { readSummary } from '../run-folder/summary.ts';
import { isCellCentred } from '../schemes/cell-centred/names.ts';
import { Crew, type Assignment } from '../solver/adjoint/crew.ts';
import { findSensitivities } from '../solver/adjoint/find-sensitivities.ts';
import { isTallied } from '../solver/adjoint/tally.ts';
import { keyNames, spokenKey } from '../text/key-quantities.ts';
import { usualOutputs } from './adjoint-requests.ts';
import { roomFor } from './adjoint-room.ts';
import { withControlVolumes } from './keep-control-volumes.ts';
import type { SensitivityOrder } from './sensitivity-job.ts';

function steadyFlowOf(folder: string, { definition }: LoadedCase): Snapshot {
  const refuse = (fault: string, remedy: string): never => {
    throw new InputError(folder, fault, remedy);
  };
  if (definition.time) refuse('Only a steady run has an adjoint.', 'Solve it without "time".');
  if (isCellCentred(definition.numerics?.scheme)) {
    refuse('Only a node-centred scheme has an adjoint.', 'Solve it without numerics.scheme.');
  }
  if (readSummary(folder)?.status === 'diverged') {
    refuse(
      'The run diverged, so it has no adjoint.',
      'Mend what its verdict names, and run again.',
    );
  }
  return readSnapshot(folder) ?? refuse('The run has saved no flow.', 'Let it finish first.');
}

/** A search for a lift has left the case's own angle. */
function asSolved(loaded: LoadedCase, { restart }: Snapshot): LoadedCase {
  const { definition } = loaded;
  const alpha = restart.control.liftSearch?.alpha ?? definition.freestream.alpha;
  const freestream = { ...definition.freestream, alpha };
  return { ...loaded, definition: { ...definition, freestream } };
}

export function outputsOf(
  problem: FlowProblem,
  { folder, outputs }: SensitivityOrder,
): OutputName[] {
  const quantities = chooseQuantities(problem);
  const isOffered = (name: string): name is OutputName =>
    hasAdjoint(name) && isTallied(name, problem.settings);
  const offered = [...COEFFICIENT_NAMES, ...quantities].filter(isOffered);
  const keys = keyNames(Object.fromEntries(quantities.map((name) => [name, 0])));
  const summary = readSummary(folder);
  const chosen = outputs ?? (summary ? usualOutputs(summary, isOffered) : keys.filter(isOffered));
  const lacking = chosen.find((name) => !offered.includes(name));
  if (chosen.length && !lacking) return [...new Set(chosen)];
  throw new InputError(
    folder,
    lacking ? `This run has no adjoint of ${lacking}.` : 'None of its key results has an adjoint.',
    `Choose from ${offered.join(', ')}.`,
  );
}

export async function sensitivitiesOfRun(
  order: SensitivityOrder,
  report: (stage: Stage) => void,
): Promise<Sensitivities> {
  const began = performance.now();
  const { folder, parts = ['derivatives', 'wall', 'error'] } = order;
  report({ stage: 'Reading the run' });
  const given = loadRunCase(folder);
  const snapshot = steadyFlowOf(folder, given);
  const loaded = asSolved(given, snapshot);
  const meshInFile = readMesh(loaded.meshPath);
  const problem = withControlVolumes(resolveProblem(loaded, meshInFile), snapshot.restart);
  const { mesh, settings } = problem;
  const outputs = outputsOf(problem, order);
  const { threads, expectedBytes, wantsError, warnings } = roomFor(problem, order);
  if (readSummary(folder)?.status !== 'converged') {
    warnings.push('The flow has not converged, so all that follows from its adjoint is in doubt.');
  }

  const variations = parts.includes('derivatives')
    ? variationsOf(loaded, meshInFile, settings)
    : [];
  const hands = Array.from(
    { length: threads > 1 ? threads : 0 },
    () => new JobThread<Assignment, number, unknown>('adjoint-hand'),
  );
  const found = await findSensitivities(problem, snapshot.restart.state, {
    crew:
      threads > 1
        ? new Crew(hands.map((hand) => (assignment, report) => hand.ask(assignment, { report })))
        : undefined,
    outputs,
    variations,
    wantsError,
    continuation: snapshot.restart.control.continuation,
    wantsWall: parts.includes('wall'),
    expectedBytes,
    report,
  }).finally(() => Promise.all(hands.map((hand) => hand.close())));
  for (const { name, adjoint, error } of found) {
    const spoken = isCoefficientName(name) ? name : `the ${spokenKey(name)}`;
    if (!adjoint.isConverged) {
      warnings.push(`The adjoint of ${spoken} did not converge, so its results are in doubt.`);
    }
    if (wantsError && !error) {
      warnings.push(`The error of ${spoken} was not estimated, because the finer flow broke down.`);
    } else if (error && !error.hasSettled) {
      warnings.push(`The estimated error of ${spoken} did not settle, so it shows only its size.`);
    }
  }
  if (found[0].wall?.isNoisy) {
    warnings.push(
      'The thin cells on the walls are not stacked in layers, so only the means of the wall map over many nodes have a meaning.',
    );
  }
  return {
    nodeCount: mesh.nodeCount,
    iteration: snapshot.record.iteration,
    parameters: variations.map(({ parameter }) => parameter),
    outputs: found,
    warnings,
    seconds: (performance.now() - began) / 1000,
  };
}
