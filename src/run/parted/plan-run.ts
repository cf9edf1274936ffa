/** What comes before the ranks solve, and needs the whole mesh. */
import { caseError } from '../../case/loaded-case.ts';
import { shapeOfMesh } from '../../case/mesh-shape.ts';
import { resolveProblem } from '../../case/resolve-problem.ts';
import { restartOfPiece } from '../../flows/cut-problem.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { chooseQuantities } from '../../problem/choose-quantities.ts';
import type { FlowProblem, FlowSettings } from '../../problem/problem.ts';
import type { Restart } from '../../problem/results.ts';
import { leaveStart, readMeshPart, writeOfCut } from '../../run-folder/mesh-parts.ts';
import { readSnapshot } from '../../run-folder/read-snapshot.ts';
import { isCellCentred } from '../../schemes/cell-centred/names.ts';
import { checkGivenFlows } from '../check-given-flows.ts';
import { problemPoser } from '../pose-problem.ts';
import type { RunProgress, RunStart } from '../run-handle.ts';
import { liftSearchFor, turnedCase } from '../target-lift.ts';
import { timedRun } from '../timed-run.ts';
import { patchesOfRun, warningsAtStart } from '../verdict/case-checks.ts';
import type { Finding } from '../verdict/checks.ts';
import { findingOf } from '../verdict/mesh-judge.ts';
import type { Donor } from '../warm-start/donors.ts';
import { guessFlow } from '../warm-start/guess-flow.ts';
import { ensureCut, type CutOrder } from './cut-mesh.ts';
import type { Plan, RankPlace } from './messages.ts';
import { requireRoom } from './rank-memory.ts';

export interface PlanOrder extends Omit<CutOrder, 'count'> {
  readonly donors: readonly Donor[];
  readonly resume: boolean;
  readonly place: RankPlace;
}

export interface Planned {
  readonly plan: Plan;
  readonly start: RunStart;
  /** Of the mesh. */
  readonly finding: Finding;
  readonly alpha?: number;
}

function leaveStarts(folder: string, count: number, whole: Restart, { mesh }: FlowProblem): void {
  for (let rank = 0; rank < count; rank++) {
    const nodes = readMeshPart(folder, rank, (part) => part.nodes);
    leaveStart(folder, rank, restartOfPiece(whole, nodes, mesh.nodeCount));
  }
}

export async function planRun(
  order: PlanOrder,
  report: (progress: RunProgress) => void,
): Promise<Planned> {
  const { loaded, folder, donors, place } = order;
  if (isCellCentred(loaded.definition.numerics?.scheme)) {
    throw caseError(loaded, {
      path: ['numerics', 'scheme'],
      fault: 'A cell-centred scheme cannot be solved in parts.',
      remedy: 'Use a node-centred scheme, or solve on the threads of one machine.',
    });
  }
  report({ phase: 'reading' });
  const earlier = order.resume ? readSnapshot(folder, 'restart') : undefined;
  const meshInFile = readMesh(loaded.meshPath);
  const search = await liftSearchFor(order, meshInFile.dimension, earlier?.restart);
  const problem = problemPoser(order, meshInFile, earlier)(search);
  const { mesh, settings } = problem;
  const memoryBytes = requireRoom(loaded, problem, place);
  // It refuses an end that the run has passed.
  if (settings.time) timedRun(folder, problem, settings.time, earlier?.record.step);
  if (!earlier) checkGivenFlows(loaded, problem);

  report({ phase: 'preparing' });
  const restart =
    earlier?.restart ?? (donors.length ? guessFlow(donors, loaded.definition, problem) : undefined);
  const { cut, from } = ensureCut({ ...order, count: place.size }, problem);
  writeOfCut(folder, 'settings', settings);
  if (restart) leaveStarts(folder, cut.count, restart, problem);
  const { nodeCount } = mesh;
  return {
    plan: {
      loaded,
      folder,
      donors,
      settings,
      quantities: chooseQuantities(problem),
      nodeCount,
      hasStart: restart !== undefined,
      resumed: earlier && {
        iteration: earlier.record.iteration,
        step: earlier.record.step,
        control: earlier.restart.control,
      },
    },
    start: {
      folder,
      threads: place.size,
      ranks: { transport: place.transport, partsFrom: from },
      nodeCount,
      memoryBytes,
      stop: settings.stop,
      resumedAt: earlier?.record.iteration,
      warnings: [
        ...(loaded.warnings ?? []),
        ...mesh.warnings,
        ...warningsAtStart(loaded, mesh, patchesOfRun(loaded, shapeOfMesh(mesh))),
      ],
    },
    finding: findingOf(cut.survey.report.verdict),
    alpha: search?.alpha,
  };
}

/** The plan's settings at another angle of attack. */
export function turnRun({ loaded, folder, settings }: Plan, alpha: number): FlowSettings {
  const problem = resolveProblem(turnedCase(loaded, { alpha }), readMesh(loaded.meshPath));
  const turned = { ...problem.settings, numerics: settings.numerics, stop: settings.stop };
  writeOfCut(folder, 'settings', turned);
  return turned;
}
