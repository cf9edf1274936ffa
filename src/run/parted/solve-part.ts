import {
  nodesOfPiece,
  ownNodes,
  pieceBytes,
  pieceProblem,
  pieceTeam,
} from '../../flows/cut-problem.ts';
import { Arena, createMemory } from '../../kernel/arena.ts';
import type { Peers } from '../../kernel/peers.ts';
import { sectorCount } from '../../mesh/sector.ts';
import { recordsAt } from '../../mesh/sub-mesh.ts';
import { nodeControlVolumes } from '../../problem/numerics.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import { readMeshPart, readOfCut, takeStart } from '../../run-folder/mesh-parts.ts';
import type { RankSummary } from '../../run-folder/summary.ts';
import { solverFor } from '../../solver/solver-for.ts';
import { Recorder } from '../recorder.ts';
import type { RunControl } from '../run-control.ts';
import type { RunProgress } from '../run-handle.ts';
import { liftSearchFor } from '../target-lift.ts';
import type { Ending, Plan, RankOrder } from './messages.ts';
import { PartRecorder } from './part-recorder.ts';

/** One rank's ties to the others and to its host. */
export interface RankContext {
  readonly peers: Peers;
  readonly transport: string;
  /** Whether the rank is a process. */
  readonly hasOwnMemory: boolean;
  readonly control: RunControl;
  /** Only rank 0 has it. */
  readonly order?: Extract<RankOrder, { type: 'solve' }>;
  progress(progress: RunProgress): void;
  /** All ranks call it together. */
  settingsAt(alpha: number): FlowSettings;
}

function summarise(context: RankContext, { perIteration }: PartRecorder): RankSummary {
  const { peers, transport, hasOwnMemory } = context;
  const most = (value: number): number => Math.max(...peers.gather(value));
  return {
    transport,
    machines: Math.round(peers.sum([1 / peers.onMachine])[0]),
    perIteration: {
      bytes: most(perIteration.bytes),
      messages: most(perIteration.messages),
      collectives: perIteration.collectives,
    },
    peakBytes: hasOwnMemory ? peers.gather(1024 * process.resourceUsage().maxRSS) : undefined,
  };
}

/** Solves one rank's part of a run, and writes its part of the folder. All ranks call it together. */
export async function solvePart(plan: Plan, context: RankContext): Promise<Ending> {
  const { peers, order, control, progress } = context;
  const { folder, quantities, nodeCount, resumed } = plan;
  const { rank } = peers;
  let { settings } = plan;
  const { piece, ...shown } = readMeshPart(folder, rank, (part) => ({
    piece: part.piece,
    places: part.shown.places,
    nodes: part.shown.nodes,
  }));
  const walls = readOfCut(folder, 'walls');
  let problem = pieceProblem({ settings, quantities, walls }, piece);
  let restart = plan.hasStart ? takeStart(folder, rank) : undefined;

  const start = { nodeCount: nodeCount / peers.size, resumedAt: resumed?.iteration };
  const scheme = { controlVolumes: nodeControlVolumes(settings.numerics) };
  const recorder = order && new Recorder(folder, order, start, progress, { scheme });
  const places = ownNodes(problem, rank);
  const own = { places, nodes: recordsAt(nodesOfPiece(problem), 1, places) };
  const observer = new PartRecorder(peers, plan, { shown, own }, control, recorder);
  const search = await liftSearchFor(plan, piece.mesh.dimension, resumed);
  const solve = await solverFor(settings);
  const memory = createMemory(pieceBytes(problem));
  for (;;) {
    const solved = solve(pieceTeam(peers, problem, memory), problem, {
      restart,
      observer: search?.watch(observer) ?? observer,
    });
    const snapshot = observer.latest;
    if (!snapshot) throw new Error('The solver ended with no flow to save.');
    const outcome = search ? search.judge(solved) : solved;
    if (outcome) {
      if (order) progress({ phase: 'writing' });
      observer.close(snapshot);
      const { flows, supplies, zones, innerFaces } = snapshot;
      return {
        outcome,
        budget: { flows, supplies, zones, innerFaces },
        settings,
        alpha: search?.alpha,
        sectors: piece.halo && sectorCount(piece.halo.rotation),
        seconds: recorder?.seconds ?? 0,
        count: peers.size,
        ranks: summarise(context, observer),
      };
    }
    // The wind is compiled into the kernels, so the ranks begin anew at each angle.
    restart = search!.carryOn(snapshot.restart);
    settings = context.settingsAt(search!.alpha);
    problem = pieceProblem({ settings, quantities, walls }, piece);
    new Arena(memory).clear();
  }
}
