/**
 * A steady gas in a closed vessel. Its equations leave its mass open, and its energy too if no wall
 * has a temperature to go by. Both are then kept at what the free stream's state would have.
 */
import type { LoopCompiler } from '../kernel/loop.ts';
import { reduction } from '../kernel/reduction.ts';
import type { Team } from '../kernel/team.ts';
import { withChanges, type Discretisation } from '../schemes/discretisation.ts';
import type { DiscreteFlow } from './discrete-flow.ts';

/** What moving walls put in warms all of the gas alike, and too slowly to change its flow. */
function withEvenWarming(
  team: Team,
  scheme: Discretisation,
  place: number,
  compile: LoopCompiler,
): Discretisation {
  const { owned, residual, measures } = scheme;
  const rate = team.arena.allocate(Float64Array, 1);
  const sums = compile('net heating', owned, (node) =>
    node.sum([node.load(residual)[place], node.load(measures)[0]]),
  );
  const spread = compile('even warming', owned, (node) => {
    const taken = -node.uniform(rate)[0] * node.load(measures)[0];
    node.add(
      residual,
      node.load(residual).map((_, i) => (i === place ? taken : 0)),
    );
  });
  const findRate = reduction(team, compile, sums, rate, ([net, volume]) => [net / volume]);
  return withChanges(scheme, {
    evaluate() {
      scheme.evaluate();
      findRate();
      spread();
    },
  });
}

/** The team calls it together. */
export function closedVessel(
  team: Team,
  flow: DiscreteFlow,
  isInsulated: boolean,
  compile: LoopCompiler,
): DiscreteFlow {
  const { scheme, equations } = flow;
  const { owned, state, measures } = scheme;
  const { pressurePlace } = equations.fluid;
  const factors = team.arena.allocate(Float64Array, 2);
  const sums = compile('mass in vessel', owned, (node) => {
    const [volume] = node.load(measures);
    const { density, pressure } = equations.flowOf(node.load(state));
    node.sum([volume, volume * density, (volume * pressure) / equations.freestream.pressure]);
  });
  const rescale = compile('restore mass', owned, (node) => {
    const [ofDensity, ofPressure] = node.uniform(factors);
    const scaled = node.load(state).map((value, i) => {
      if (i === pressurePlace) return ofPressure * value;
      return i === 0 ? ofDensity * value : undefined;
    });
    node.store(state, scaled);
  });
  const findFactors = reduction(team, compile, sums, factors, ([volume, mass, energy]) => [
    volume / mass,
    volume / (isInsulated ? energy : mass),
  ]);
  return {
    ...flow,
    scheme: isInsulated ? withEvenWarming(team, scheme, pressurePlace, compile) : scheme,
    restoreMass() {
      findFactors();
      rescale();
    },
  };
}
