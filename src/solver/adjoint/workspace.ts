import { prepareProblem, type PreparedProblem } from '../../flows/prepare.ts';
import { Arena, createMemory, type ArenaMemory } from '../../kernel/arena.ts';
import { simdCompiler } from '../../kernel/compile-loop.ts';
import type { Kept } from '../../kernel/keep.ts';
import { createTeam, joinTeam, type Team } from '../../kernel/team.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { scaledDrivingSpeed } from '../../problem/driving-speed.ts';
import type { FlowProblem, FlowSettings } from '../../problem/problem.ts';
import type { OutputName } from '../../problem/sensitivities.ts';
import type { Layout } from '../../schemes/parts/layout.ts';
import { FrozenFlow } from './frozen-flow.ts';
import { LinearFlow } from './linear-flow.ts';

/**
 * A solved flow, and one memory in which it and its relatives are set up in turn. Each call frees
 * what the last one gave.
 */
export class Workspace {
  readonly settings: FlowSettings;
  readonly mesh: Mesh;
  /** Its mesh may have a halo too. */
  readonly layout: Layout;
  /** By node. */
  readonly state: Float64Array;
  private readonly outputs: readonly OutputName[];
  private readonly memory: ArenaMemory;
  private readonly geometry: Kept = new Map();
  /** A duct's peak speed over its driving speed. It is rounded, so relatives share it. */
  private peakRatio: number | undefined;

  constructor(
    problem: FlowProblem,
    state: Float64Array,
    outputs: readonly OutputName[],
    expectedBytes = 0,
  ) {
    const { layout } = prepareProblem(problem, 1);
    if (!layout.dual) throw new Error('Only a node-centred scheme has an adjoint.');
    this.settings = problem.settings;
    this.layout = layout;
    this.mesh = problem.mesh;
    this.state = state;
    this.outputs = outputs;
    this.memory = createMemory(expectedBytes);
  }

  linearise(): LinearFlow {
    const { settings, layout, state, outputs } = this;
    const linear = new LinearFlow(
      this.newTeam(this.geometry),
      { settings, layout },
      state,
      outputs,
    );
    const { peakSpeed } = linear.frozen.flow;
    this.peakRatio = peakSpeed && peakSpeed / scaledDrivingSpeed(settings);
    return linear;
  }

  /** On its own mesh. */
  freeze(settings = this.settings): FrozenFlow {
    return this.freezeOther({ settings, layout: this.layout }, this.state, this.geometry);
  }

  freezeOther(prepared: PreparedProblem, state: Float64Array, geometry?: Kept): FrozenFlow {
    const team = this.newTeam(geometry);
    const peakSpeed = this.peakRatio && this.peakRatio * scaledDrivingSpeed(prepared.settings);
    return new FrozenFlow(
      team,
      { ...prepared, peakSpeed },
      simdCompiler(team.arena),
      state,
      this.outputs,
    );
  }

  private newTeam(geometry?: Kept): Team {
    new Arena(this.memory).clear();
    return joinTeam(createTeam(1, 0, this.memory), 0, geometry);
  }
}
