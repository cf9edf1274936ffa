/** The start of a slow flow through a duct: its potential flow, with turbulence across its width. */
import { simdCompiler } from '../kernel/compile-loop.ts';
import { select } from '../kernel/operators.ts';
import type { FlowEquations } from '../physics/equations.formula.ts';
import { dot, scaled, sum } from '../physics/vectors.formula.ts';
import type { FlowSettings } from '../problem/problem.ts';
import { pointOf } from '../mesh/node-images.ts';
import { lengthOf } from '../mesh/geometry.ts';
import { scaledDrivingSpeed } from '../problem/driving-speed.ts';
import { inletsOf } from '../problem/inlets.ts';
import { scaleCondition, unitsOf } from '../physics/scaling.ts';
import type { NodeCentredScheme } from '../schemes/node-centred/scheme.ts';
import { shareOf } from '../schemes/parts/layout.ts';
import type { Part } from '../schemes/parts/part.ts';
import { potentialFlow, type EndPiece } from './potential-flow.ts';

/** A gas that would be faster than this in a throat has no potential flow to speak of. */
const FASTEST_MACH = 0.5;
/** Over the mean speed, in a pipe. */
const FRICTION_SPEED = 0.05;
/** A passage is a duct, and not a tunnel round a body, up to this many reference lengths wide. */
const WIDEST_DUCT = 2;

export interface DuctStart {
  readonly peakSpeed: number;
  /** Changes this thread's rows of a uniform state. */
  apply(scheme: NodeCentredScheme, equations: FlowEquations): void;
}

/** Where no end has a given flow, the inlets have a potential of 1. */
function endPieces(part: Part, settings: FlowSettings, isMetered: boolean): EndPiece[] {
  const { mesh, dual, rowOfNode } = part.layout;
  const { dimension } = mesh;
  const units = unitsOf(settings);
  const inlets = inletsOf(settings);
  return settings.boundaries.flatMap((boundary, patch) => {
    const condition = scaleCondition(boundary.condition, units);
    if (condition.type !== 'inflow' && condition.type !== 'outflow') return [];
    const { nodes, normals } = dual.boundaries[patch];
    const areas = Array.from(nodes, (_, term) => lengthOf(normals, term, dimension));
    const [wholeArea] = part.scope.total([
      sum(areas.filter((_, term) => part.scope.has(rowOfNode[nodes[term]]))),
    ]);
    const flux =
      condition.type === 'inflow'
        ? condition.massFlux
        : condition.massFlow && -condition.massFlow / wholeArea;
    return areas.flatMap((area, term): EndPiece | [] => {
      const row = rowOfNode[nodes[term]];
      if (!part.owns(row) || !area) return [];
      const normal = scaled(1 / area, [
        ...normals.subarray(term * dimension, (term + 1) * dimension),
      ]);
      const velocity = inlets[patch]?.velocityAt(pointOf(mesh, nodes[term]), normal, 0);
      const entering = velocity ? -dot(velocity, normal) : flux;
      return entering === undefined
        ? { row, area, potential: Number(!isMetered && condition.type === 'inflow') }
        : { row, area, entering: shareOf(part.layout, nodes[term]) * area * entering };
    });
  });
}

/** The team calls it together. */
export function ductStart(part: Part, settings: FlowSettings): DuctStart | undefined {
  const { scales, reference, time, gas, boundaries } = settings;
  const { dimension } = part;
  const speed = scaledDrivingSpeed(settings);
  const conditions = boundaries.map(({ condition }) => condition);
  const has = (type: string): boolean => conditions.some((condition) => condition.type === type);
  const isDuct = has('inflow') && has('outflow') && !has('farfield') && !has('dirichlet');
  if (!scales || !isDuct || scales.length > WIDEST_DUCT * reference.length) return undefined;
  if (gas && (time || speed > FASTEST_MACH)) return undefined;

  const isMetered = conditions.some((condition) =>
    condition.type === 'inflow'
      ? condition.massFlux !== undefined || condition.velocity !== undefined
      : condition.type === 'outflow' && condition.massFlow !== undefined,
  );
  // In time, a given flow sets all of a liquid moving at once, and a pressure only accelerates it.
  if (time && !isMetered) return undefined;
  const found = potentialFlow(part, endPieces(part, settings, isMetered));
  const peakSpeed = isMetered ? found.peakSpeed : speed;
  if (!(found.peakSpeed > 0) || (gas && peakSpeed > FASTEST_MACH)) return undefined;

  function apply(scheme: NodeCentredScheme, equations: FlowEquations): void {
    const { state, owned } = scheme;
    const model = equations.turbulence;
    const distances = scheme.turbulence?.distances;
    for (let own = 0; own < owned.end - owned.start; own++) {
      const velocity = [...found.velocities.subarray(own * dimension, (own + 1) * dimension)];
      state.values.set(
        scaled(peakSpeed / found.peakSpeed, velocity),
        (owned.start + own) * state.width + 1,
      );
    }
    if (!model || !distances) return;
    simdCompiler(part.team.arena)('guess duct turbulence', owned, (node) => {
      const values = node.load(state);
      const [wallDistance] = node.load(distances);
      const guessed = model.guess({
        wallDistance,
        frictionSpeed: FRICTION_SPEED * peakSpeed,
        height: wallDistance / scales!.length,
      });
      const turbulence = equations.turbulenceOf(values);
      node.store(state, [
        ...values.slice(0, equations.flowCount),
        ...guessed.map((value, i) => select(wallDistance > 0, value, turbulence[i])),
      ]);
    })();
  }
  // It enters the dissipation, so it is rounded, or the solution would depend on the threads.
  return { peakSpeed: speed * 2 ** (Math.round(2 * Math.log2(peakSpeed / speed)) / 2), apply };
}
