import type { DiscreteFlow } from '../../flows/discrete-flow.ts';
import { discretise, type PreparedProblem } from '../../flows/prepare.ts';
import type { LoopCompiler } from '../../kernel/loop.ts';
import type { Team } from '../../kernel/team.ts';
import { isCoefficientName, type OutputName } from '../../problem/sensitivities.ts';
import { NodeCentredScheme } from '../../schemes/node-centred/scheme.ts';
import type { Layout } from '../../schemes/parts/layout.ts';
import { Tally } from './tally.ts';

/** The residual and the outputs of a node-centred problem at a given state, on one thread. */
export class FrozenFlow {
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
    if (!vortex) return;
    vortex.circulation[0] = vortex.perLift * this.tally.valueOf('CL');
    this.evaluate();
  }

  /**
   * For each node, minus the adjoint times its residual. The adjoint is by node, and a node's
   * periodic images get nothing.
   */
  weighResidual(adjoint: Float64Array): Float64Array {
    const { nodeOfRow, halo, mesh } = this.layout;
    const { values, width } = this.flow.scheme.residual;
    const byNode = new Float64Array(halo?.ownNodes ?? mesh.nodeCount);
    nodeOfRow.forEach((node, row) => {
      if (node >= byNode.length) return;
      for (let i = 0; i < width; i++) {
        byNode[node] -= adjoint[node * width + i] * values[row * width + i];
      }
    });
    return byNode;
  }

  /**
   * The Lagrangian J - ψᵀR. To first order it changes with anything but the state as the converged
   * output does.
   */
  lagrangian(name: OutputName, adjoint: Float64Array): number {
    return this.weighResidual(adjoint).reduce((sum, own) => sum + own, this.tally.valueOf(name));
  }

  /** Records by row as records by node. */
  byNode(values: ArrayLike<number>, width: number): Float64Array {
    const { rowOfNode, halo, mesh } = this.layout;
    const byNode = new Float64Array((halo?.ownNodes ?? mesh.nodeCount) * width);
    for (let node = 0, at = 0; at < byNode.length; node++) {
      for (let i = 0; i < width; i++) byNode[at++] = values[rowOfNode[node] * width + i];
    }
    return byNode;
  }
}
