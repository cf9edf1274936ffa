import type { PreparedProblem } from '../../flows/prepare.ts';
import { Linearised } from '../../kernel/linearised.ts';
import type { Field } from '../../kernel/loop.ts';
import { Shadows } from '../../kernel/shadows.ts';
import { Tape } from '../../kernel/tape.ts';
import type { Team } from '../../kernel/team.ts';
import type { OutputName } from '../../problem/sensitivities.ts';
import { ownPart } from '../../schemes/discretisation.ts';
import { FrozenFlow } from './frozen-flow.ts';

interface OutputGradient {
  readonly byState: Float64Array;
  /** By what the strong boundary conditions leave unbalanced, such as the friction. */
  readonly byReactions: Float64Array;
}

/**
 * The exact Jacobian of a flow's residual, and the gradients of its outputs. Vectors have a thread's
 * own rows, and the team makes each call together. The next one overwrites what a product returns.
 */
export class LinearFlow {
  readonly frozen: FrozenFlow;
  private readonly shadows: Shadows;
  private readonly residual: Linearised;
  private readonly loads: Linearised;
  /** The gradient of the far field's circulation, which follows the lift. */
  private readonly circulation: Float64Array | undefined;

  constructor(
    team: Team,
    prepared: PreparedProblem,
    state: Float64Array,
    outputs: readonly OutputName[],
  ) {
    const tape = new Tape(team);
    const frozen = new FrozenFlow(tape.team, prepared, tape.compile, state, outputs);
    const { tally, flow } = frozen;
    const { scheme, vortex } = flow;
    const inputs = [scheme.state.values, ...(vortex ? [vortex.circulation] : [])];
    this.frozen = frozen;
    this.shadows = new Shadows(tape, {
      owned: scheme.owned,
      recordCount: scheme.state.values.length / scheme.state.width,
      rowCount: flow.sweep.length,
    });
    this.residual = new Linearised(tape, () => frozen.evaluate(), inputs, this.shadows);
    this.loads = new Linearised(tape, () => tally.renew(), tally.inputs, this.shadows);
    this.circulation =
      vortex && this.gradientOf('CL').byState.map((slope) => vortex.perLift * slope);
  }

  /** For a thread that works alone. */
  times(change: ArrayLike<number>): Float64Array {
    const { scheme, vortex } = this.frozen.flow;
    const { shadows, circulation } = this;
    shadows.clear();
    this.ownShadow(scheme.state).set(change);
    if (vortex && circulation) {
      const total = circulation.reduce((sum, slope, i) => sum + slope * change[i], 0);
      shadows.of(vortex.circulation)[0] = total;
    }
    this.residual.tangent();
    return this.ownShadow(scheme.residual);
  }

  transposeTimes(weights: ArrayLike<number>): Float64Array {
    this.shadows.clear();
    this.ownShadow(this.frozen.scheme.residual).set(weights);
    return this.backToState();
  }

  gradientOf(name: OutputName): OutputGradient {
    const { shadows } = this;
    const { tally, scheme } = this.frozen;
    shadows.clear();
    tally.seed(tally.weightsOf(name), (values) => shadows.of(values));
    this.loads.transpose();
    const byReactions = this.ownShadow(scheme.reactions).slice();
    return { byState: this.backToState().slice(), byReactions };
  }

  private ownShadow({ values, width }: Field): Float64Array {
    return ownPart({ values: this.shadows.of(values), width }, this.frozen.scheme.owned);
  }

  private backToState(): Float64Array {
    const { scheme, vortex } = this.frozen.flow;
    const { shadows, circulation } = this;
    this.residual.transpose();
    const result = this.ownShadow(scheme.state);
    if (vortex && circulation) {
      const [weight] = this.frozen.team.sum(shadows.of(vortex.circulation));
      for (let i = 0; i < result.length; i++) result[i] += weight * circulation[i];
    }
    return result;
  }
}
