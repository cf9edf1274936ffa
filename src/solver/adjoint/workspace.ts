import type { PreparedProblem } from '../../flows/prepare.ts';
import { Arena, createMemory, type ArenaMemory } from '../../kernel/arena.ts';
import { simdCompiler } from '../../kernel/compile-loop.ts';
import type { Kept } from '../../kernel/keep.ts';
import { createTeam, joinTeam, type TeamHandle } from '../../kernel/team.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { scaledDrivingSpeed } from '../../problem/driving-speed.ts';
import type { FlowSettings } from '../../problem/problem.ts';
import type { OutputName } from '../../problem/sensitivities.ts';
import type { Layout } from '../../schemes/parts/layout.ts';
import { FrozenFlow } from './frozen-flow.ts';

/** A converged flow, as plain data. */
export interface Solution {
  readonly mesh: Mesh;
  readonly settings: FlowSettings;
  /** For the whole crew. Its mesh may have a halo too. */
  readonly layout: Layout;
  /** By node. */
  readonly state: Float64Array;
  readonly names: readonly OutputName[];
  /** A duct's peak speed over its driving speed. It is rounded, so relatives share it. */
  readonly peakRatio?: number;
  /** The crew's, which a thread may use for itself while no other works. */
  readonly memory: ArenaMemory;
}

/** Frees all that was in the memory. */
export function teamIn(memory: ArenaMemory, size: number): TeamHandle {
  new Arena(memory).clear();
  return createTeam(size, 0, memory);
}

export const withPeakSpeed = (
  prepared: PreparedProblem,
  { peakRatio }: Solution,
): PreparedProblem => ({
  ...prepared,
  peakSpeed: peakRatio && peakRatio * scaledDrivingSpeed(prepared.settings),
});

/** A thread that works beside others keeps one memory for all its tasks. */
let ownMemory: ArenaMemory | undefined;

/** Sets up a solution and its relatives in turn on one thread. Each call frees what the last gave. */
export class Workspace {
  private readonly solution: Solution;
  private readonly memory: ArenaMemory;
  private readonly geometry: Kept = new Map();

  constructor(solution: Solution, isAlone = true) {
    if (!isAlone) ownMemory ??= createMemory(solution.memory.isWide ? Infinity : 0);
    this.solution = solution;
    this.memory = isAlone ? solution.memory : ownMemory!;
  }

  /** On the solution's own mesh. */
  freeze(settings = this.solution.settings): FrozenFlow {
    const { layout } = this.solution;
    const partStart = Int32Array.of(0, layout.nodeOfRow.length);
    return this.freezeOn({ settings, layout: { ...layout, partStart } }, this.geometry);
  }

  freezeOn(prepared: PreparedProblem, geometry?: Kept): FrozenFlow {
    const { solution } = this;
    const team = joinTeam(teamIn(this.memory, 1), 0, geometry);
    const known = withPeakSpeed(prepared, solution);
    return new FrozenFlow(team, known, simdCompiler(team.arena), solution.state, solution.names);
  }
}
