import { simdCompiler } from '../kernel/compile-loop.ts';
import type { Item } from '../kernel/loop.ts';
import { select } from '../kernel/operators.ts';
import type { FlowEquations } from '../physics/equations.formula.ts';
import { laminarLayer, turbulentLayer, type PlateLayer } from '../physics/plate-layers.formula.ts';
import { dot, scaled } from '../physics/vectors.formula.ts';
import type { NodeCentredScheme } from '../schemes/node-centred/scheme.ts';
import { runBehindFront } from '../schemes/node-centred/wall-run.formula.ts';
import type { Coefficients } from '../problem/results.ts';

/** The most by which a mended start exaggerates the friction speed. */
const MOST_MIXING = 4;
/** The most of a body's length that a start leaves laminar. */
const LONGEST_NOSE = 0.05;

/** A front of transition moves upstream in a few steps, but downstream by at most a cell in each. */
const plateLayer = ({ speed, fluid, additions }: FlowEquations, length: number): PlateLayer =>
  (additions.transition ? laminarLayer : turbulentLayer)(speed, fluid.viscosity, length);

function changeStates(
  { part, owned, state }: NodeCentredScheme,
  name: string,
  changed: (values: number[], node: Item) => number[],
): void {
  simdCompiler(part.team.arena)(name, owned, (node) =>
    node.store(state, changed(node.load(state), node)),
  )();
}

/**
 * Lays a flat plate's turbulent layer on every wall. Growing one from the free stream's turbulence
 * would take a dozen steps.
 */
export function guessBoundaryLayers(
  scheme: NodeCentredScheme,
  equations: FlowEquations,
  length: number,
): void {
  const model = equations.turbulence;
  const distances = scheme.turbulence?.distances;
  if (!model || !distances) return;
  const { thickness, frictionSpeed, speedPart } = plateLayer(equations, length);
  changeStates(scheme, 'guess boundary layers', (state, node) => {
    const flow = equations.flowOf(state);
    const [wallDistance, firstHeight] = node.load(distances);
    const atWall = model.atWall(equations.fluid.viscosity, firstHeight);
    const turbulence = model.guess({
      wallDistance,
      frictionSpeed,
      height: wallDistance / thickness,
    });
    return [
      ...equations.fluid.stateOf({
        ...flow,
        velocity: scaled(speedPart(wallDistance), flow.velocity),
      }),
      ...turbulence.map((value, i) => select(wallDistance > 0, value, atWall[i] ?? value)),
    ];
  });
}

/**
 * A first-order start wraps a body in gas that has lost total pressure. At second order that gas
 * would separate, and take a dozen steps to wash away. So each node gets back the speed that its
 * pressure allows, and the walls get more turbulence the more the false pressure drag exceeds their
 * friction. It suits subsonic flow that all comes from the free stream.
 */
export function restoreTotalPressure(
  scheme: NodeCentredScheme,
  equations: FlowEquations,
  length: number,
  { CDp, CDv }: Coefficients,
): void {
  const model = equations.turbulence;
  const distances = scheme.turbulence?.distances;
  const { fluid } = equations;
  const gamma = fluid.isCompressible ? equations.gas.gamma : undefined;
  const freestreamSquare = dot(equations.freestream.velocity, equations.freestream.velocity);
  const { thickness, frictionSpeed, speedPart } = plateLayer(equations, length);
  const mixing = Math.min(Math.sqrt(Math.abs(CDp / CDv)) || 0, MOST_MIXING);
  const nose = Math.min(
    ((model?.laminarNose ?? 0) * fluid.viscosity) / equations.speed,
    LONGEST_NOSE * length,
  );
  const runOf =
    distances && nose > 0 && runBehindFront(scheme.part, distances, equations.freestream.velocity);

  function mixedTurbulence(present: number[], wallDistance: number, node: Item): number[] {
    if (model && equations.additions.transition) {
      const guess = model.guess({ wallDistance, frictionSpeed, height: wallDistance / thickness });
      // What the false losses made turbulent is laminar again. ω has found its own level.
      return present
        .map((value, i) => select(wallDistance > 0, guess[i], value))
        .with(1, present[1]);
    }
    if (!model || mixing <= 1) return present;
    const height = wallDistance / (thickness * mixing ** (5 / 3));
    const guess = model.guess({ wallDistance, frictionSpeed: mixing * frictionSpeed, height });
    const gain = select(wallDistance > 0, Math.min(1 - height, guess[0] - present[0]), 0);
    const mixed = present.map((value, i) => select(gain > 0, guess[i], value));
    if (!runOf) return mixed;
    const laminar = Math.min(present[0], model.freestream[0]);
    return mixed.with(0, select(runOf(node) < nose, laminar, mixed[0]));
  }

  changeStates(scheme, 'mend first-order losses', (state, node) => {
    const flow = equations.flowOf(state);
    const { velocity, pressure } = flow;
    const wallDistance = distances ? node.load(distances)[0] : Infinity;
    const square = dot(velocity, velocity);
    const gain = gamma
      ? (2 / (gamma - 1)) * (1 - (gamma * pressure) ** (1 - 1 / gamma))
      : -2 * pressure;
    const lossless = freestreamSquare + gain;
    const mended = Math.max(square, lossless * speedPart(wallDistance) ** 2);
    const temperature = gamma
      ? Math.max(1 + 0.5 * (gamma - 1) * (freestreamSquare - mended), 0.5)
      : fluid.temperatureOf(flow);
    const stretch = select(square > 0, Math.sqrt(mended / square), 1);
    return [
      ...fluid.stateOf(fluid.flowAt(scaled(stretch, velocity), pressure, temperature)),
      ...mixedTurbulence(equations.turbulenceOf(state), wallDistance, node),
    ];
  });
}
