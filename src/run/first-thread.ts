import { shapeOfMesh } from '../case/mesh-shape.ts';
import { readSnapshot } from '../run-folder/read-snapshot.ts';
import { freeMemoryIssue, memoryIssue } from '../case/schema/memory-issue.ts';
import { caseError, placedInCase } from '../case/loaded-case.ts';
import { delegateThrough, doItself } from '../kernel/errands.ts';
import { share } from '../kernel/share.ts';
import { loadScheme } from '../flows/prepare.ts';
import { sectorCount } from '../mesh/sector.ts';
import { totalCount } from '../mesh/shapes.ts';
import { isCellCentred } from '../schemes/cell-centred/names.ts';
import { nodeControlVolumes } from '../problem/numerics.ts';
import { counted } from '../text/amounts.ts';
import { checkGivenFlows } from './check-given-flows.ts';
import { seatsFor } from './cores.ts';
import { ERRANDS } from './errands.ts';
import { dualOfCells, geometryCacheOf, prepareOnce, readMeshOnce } from './kept-mesh.ts';
import type { PrepareOrder, Report, SolveOrder } from './messages.ts';
import { problemPoser } from './pose-problem.ts';
import { Recorder } from './recorder.ts';
import type { RunProgress } from './run-handle.ts';
import { runMemory } from './run-memory.ts';
import { solveShare } from './solve-share.ts';
import { liftSearchFor } from './target-lift.ts';
import { patchesOfRun, warningsAtStart } from './verdict/case-checks.ts';
import { MUCH_MEMORY, stakeClaim } from './memory-claim.ts';

export { readAhead } from './kept-mesh.ts';

/** With fewer control volumes than this, a thread waits for the others longer than it works. */
const VOLUMES_PER_THREAD = 5000;
/** Every run uses this much of its estimated arena. The rest is for Krylov vectors on demand. */
const SURE_SHARE = 0.7;
/** Beyond this, each thread should touch its own pages, which then lie near its core. */
const MOST_BYTES_TOUCHED = 2e8;
/** In a series, runs that need less than this keep a copy of their geometry. */
const LITTLE_MEMORY = 5e8;

const tooFewThreads = (given: number, taken: number): string =>
  `The case is too large for the memory that ${counted(given, 'thread')} can address, so ${taken} solve it.`;

/**
 * Rank 0 reads and prepares the problem alone. The function that it returns solves with the team
 * and writes the results.
 */
export async function prepareRun(
  order: PrepareOrder,
  report: (message: Report) => void,
): Promise<(order: SolveOrder) => Promise<void>> {
  const { loaded, folder } = order;
  const progress = (progress: RunProgress): void => report({ type: 'progress', progress });

  progress({ phase: 'reading' });
  const earlier = order.resume ? readSnapshot(folder, 'restart') : undefined;
  const resumedAt = earlier?.record.iteration;
  const meshInFile = readMeshOnce(loaded, order.kept);
  const search = await liftSearchFor(order, meshInFile.dimension, earlier?.restart);
  const problemAt = problemPoser(order, meshInFile, earlier);
  const problem = share(problemAt(search));
  const { mesh, settings } = problem;
  const { needed, limit, arena, fewestMemories } = runMemory(
    mesh,
    settings,
    settings.numerics.scheme,
    settings.numerics,
    order.isAlone,
  );
  const tooLarge =
    memoryIssue(mesh.nodeCount, needed, limit) ??
    freeMemoryIssue(needed, stakeClaim(order.claim, needed));
  if (tooLarge) throw caseError(loaded, tooLarge);

  progress({ phase: 'preparing' });
  const volumeCount = isCellCentred(settings.numerics.scheme)
    ? totalCount(mesh.cells)
    : mesh.nodeCount;
  const mostThreads = order.threadsAreDefault
    ? Math.ceil(volumeCount / VOLUMES_PER_THREAD)
    : Infinity;
  const threads = Math.max(Math.min(order.threads, mostThreads), fewestMemories ?? 1);
  const seats = fewestMemories ? undefined : seatsFor(threads);
  report({
    type: 'read',
    nodeCount: mesh.nodeCount,
    threads,
    memoryBytes: needed,
    arenaBytes: fewestMemories ? 0 : Math.min(SURE_SHARE * arena, MOST_BYTES_TOUCHED),
    mesh: needed > MUCH_MEMORY && threads > 1 && !order.kept?.finding ? mesh : undefined,
  });
  const delegate = order.helper && threads > 1 ? delegateThrough(order.helper, ERRANDS) : doItself;
  const shape = delegate(shapeOfMesh, mesh);
  await loadScheme(settings);
  const kept = placedInCase(loaded, () =>
    prepareOnce(
      loaded,
      meshInFile,
      problem,
      fewestMemories ? { ranks: threads } : (seats?.map(({ speed }) => speed) ?? threads),
      delegate,
      order.kept,
    ),
  );
  let prepared = { ...kept.prepared, settings };
  const own = fewestMemories ? await import('./own-memories.ts') : undefined;
  const pieces = own && placedInCase(loaded, () => own.cutIntoPieces(problem, prepared, threads));
  const halo = prepared.layout.dual && prepared.layout.halo;
  const dual = dualOfCells(prepared);
  const cache = order.kept && needed < LITTLE_MEMORY ? geometryCacheOf(kept) : undefined;
  const isWarm = !earlier && order.donors.length > 0;
  let restart = share(
    isWarm
      ? (await import('./warm-start/guess-flow.ts')).guessFlow(
          order.donors,
          loaded.definition,
          problem,
        )
      : earlier?.restart,
  );
  const timed =
    settings.time &&
    (await import('./timed-run.ts')).timedRun(folder, problem, settings.time, earlier?.record.step);
  if (!earlier) checkGivenFlows(loaded, problem);
  const patches = patchesOfRun(loaded, shape());
  order.helper?.close();
  // A thread that is solving allocates too little to set off a collection of the set-up's arrays.
  if (needed > LITTLE_MEMORY) {
    const { collectGarbage, returnFreedArrays } = await import('./give-back-memory.ts');
    await collectGarbage();
    if (needed > MUCH_MEMORY) returnFreedArrays();
  }
  const start = {
    folder,
    threads,
    nodeCount: mesh.nodeCount,
    memoryBytes: needed,
    stop: settings.stop,
    resumedAt,
    warnings: [
      ...(loaded.warnings ?? []),
      ...mesh.warnings,
      ...(threads > order.threads && !order.threadsAreDefault
        ? [tooFewThreads(order.threads, threads)]
        : []),
      ...warningsAtStart(loaded, mesh, patches),
    ],
  };
  report({
    type: 'prepared',
    work: { prepared, restart, pieces, seats, alpha: search?.alpha },
    start,
    kept,
    geometry: { mesh, dual },
  });

  let recorder: Recorder | undefined;
  return async (solveOrder) => {
    recorder ??= new Recorder(folder, solveOrder, start, progress, {
      scheme: { controlVolumes: nodeControlVolumes(settings.numerics) },
    });
    const observer = recorder;
    timed?.follow(observer, resumedAt);
    const work = { prepared, restart, pieces };
    const watching = search?.watch(observer) ?? observer;
    const outcome = await solveShare({ ...solveOrder, work }, 0, watching, cache);
    const snapshot = observer.latest;
    if (!snapshot) throw new Error('The solver ended with no flow to save.');
    const ending = search ? search.judge(outcome) : outcome;
    if (!ending) {
      // The wind is compiled into the kernels, so the team begins anew at each angle.
      [prepared, restart] = [
        { ...prepared, settings: problemAt(search).settings },
        share(search!.carryOn(snapshot.restart)),
      ];
      return report({
        type: 'solved',
        next: { prepared, restart, pieces, seats, alpha: search!.alpha },
      });
    }
    observer.close();

    progress({ phase: 'writing' });
    const { writeResults } = await import('./write-results.ts');
    const run = { mesh, settings: prepared.settings, loaded, patches, folder, snapshot, dual };
    const { step } = snapshot.record;
    const time = step && timed?.summarise(step);
    const sectors = halo && sectorCount(halo.rotation);
    const facts = { threads, sectors, alpha: search?.alpha, clock: observer };
    report({ type: 'solved', ...writeResults({ ...run, outcome: ending, time }, problem, facts) });
  };
}
