import type { PreparedProblem } from '../../flows/prepare.ts';
import { Arena, createMemory, type ArenaMemory } from '../../kernel/arena.ts';
import { simdCompiler } from '../../kernel/compile-loop.ts';
import type { Kept } from '../../kernel/keep.ts';
import { createTeam, joinTeam, type Team } from '../../kernel/team.ts';
import type { OutputName } from '../../problem/sensitivities.ts';
import { FrozenFlow } from './frozen-flow.ts';

/** One memory for many flows in turn. Each call frees what the last one gave. */
export class Workspace {
  private readonly memory: ArenaMemory;
  private readonly outputs: readonly OutputName[];

  constructor(outputs: readonly OutputName[], expectedBytes = 0) {
    this.memory = createMemory(expectedBytes);
    this.outputs = outputs;
  }

  /** `geometry` is the cache of one prepared mesh. */
  team(geometry?: Kept): Team {
    new Arena(this.memory).clear();
    return joinTeam(createTeam(1, 0, this.memory), 0, geometry);
  }

  freeze(prepared: PreparedProblem, state: Float64Array, geometry?: Kept): FrozenFlow {
    const team = this.team(geometry);
    return new FrozenFlow(team, prepared, simdCompiler(team.arena), state, this.outputs);
  }
}
