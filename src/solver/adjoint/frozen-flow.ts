import type { DiscreteFlow } from '../../flows/discrete-flow.ts';
import { discretise, type PreparedProblem } from '../../flows/prepare.ts';
import type { LoopCompiler } from '../../kernel/loop.ts';
import type { Team } from '../../kernel/team.ts';
import { isCoefficientName, type OutputName } from '../../problem/sensitivities.ts';
import { NodeCentredScheme } from '../../schemes/node-centred/scheme.ts';
import type { Layout } from '../../schemes/parts/layout.ts';
import { turnedToImage } from './images.ts';
import { Tally } from './tally.ts';

/** What weighs a flow's residual and totals into one output. */
export interface Weighing {
  readonly name: OutputName;
  /** By node. */
  readonly adjoint: Float64Array;
  /** The output's derivative by each total of the `Tally`. */
  readonly totals: readonly number[];
}

/**
 * The residual and the outputs of a node-centred problem at a given state. The team makes it, and
 * each call but `byNode`, together.
 */
export class FrozenFlow {
  readonly team: Team;
  readonly flow: DiscreteFlow;
  readonly scheme: NodeCentredScheme;
  readonly layout: Layout;
  readonly tally: Tally;

  /** `state` is by node. */
  constructor(
    team: Team,
    prepared: PreparedProblem,
    compile: LoopCompiler,
    state: Float64Array,
    outputs: readonly OutputName[],
  ) {
    this.team = team;
    this.flow = discretise(team, prepared, compile);
    const { scheme, equations } = this.flow;
    const original = scheme.original ?? scheme;
    if (!(original instanceof NodeCentredScheme)) {
      throw new Error('Only a node-centred scheme has an adjoint.');
    }
    this.scheme = original;
    this.layout = original.part.layout;
    const needsFlows = !outputs.every(isCoefficientName);
    this.tally = new Tally(original, equations, prepared.settings, compile, needsFlows);
    this.flow.writeState(state);
    team.barrier();
    this.settle();
  }

  /**
   * Where the equations leave a level or a mass open, the solver holds it after each step. That is
   * a part of the problem, and so of its derivative.
   */
  evaluate(): void {
    this.flow.scheme.levelPressure?.();
    this.flow.restoreMass?.();
    this.flow.scheme.evaluate();
  }

  /** Evaluates the state, with the far field's vortex that goes with its lift. */
  settle(): void {
    const { vortex } = this.flow;
    this.evaluate();
    this.tally.renew();
    if (vortex) this.holdVortex(vortex.perLift * this.tally.valueOf('CL'));
  }

  holdVortex(circulation: number): void {
    this.flow.vortex?.circulation.fill(circulation);
    this.evaluate();
  }

  /**
   * The Lagrangian J - ψᵀR. To first order it changes with anything but the state as the converged
   * output does.
   */
  lagrangian({ name, adjoint }: Weighing): number {
    const weighed = this.weighResidual(adjoint).reduce((sum, own) => sum + own, 0);
    return this.tally.valueOf(name) + this.team.sum([weighed])[0];
  }

  /**
   * Each node's part of it, but for a constant, where the totals have changed little. A thread gives
   * those of its own rows.
   */
  lagrangianByNode({ adjoint, totals }: Weighing): Float64Array {
    const { nodeOfRow, halo } = this.layout;
    const byNode = this.weighResidual(adjoint);
    const byRow = new Float64Array(nodeOfRow.length);
    this.tally.addByRow(totals, byRow);
    nodeOfRow.forEach((node, row) => {
      byNode[halo?.donors[node] ?? node] += byRow[row];
    });
    return byNode;
  }

  /** A node's periodic images get nothing. */
  private weighResidual(adjoint: Float64Array): Float64Array {
    const { nodeOfRow, halo, mesh } = this.layout;
    const { values, width } = this.flow.scheme.residual;
    const byNode = new Float64Array(halo?.ownNodes ?? mesh.nodeCount);
    nodeOfRow.forEach((node, row) => {
      if (node >= byNode.length || !this.scheme.part.owns(row)) return;
      for (let i = 0; i < width; i++) {
        byNode[node] -= adjoint[node * width + i] * values[row * width + i];
      }
    });
    return byNode;
  }

  /** Records like the state's, from rows to nodes. Each periodic image gets its original's. */
  byNode(values: ArrayLike<number>): Float64Array {
    const { rowOfNode, halo, mesh } = this.layout;
    const { width } = this.scheme.state;
    const byNode = new Float64Array((halo?.ownNodes ?? mesh.nodeCount) * width);
    for (let node = 0, at = 0; at < byNode.length; node++) {
      const row = rowOfNode[halo?.donors[node] ?? node];
      for (let i = 0; i < width; i++) byNode[at++] = values[row * width + i];
      if (!halo?.turns[node]) continue;
      const vector = byNode.subarray(at - width + 1, at - width + 1 + mesh.dimension);
      vector.set(turnedToImage(this.layout, node, [...vector]));
    }
    return byNode;
  }
}
