import { countBelow, ownerOf } from '../kernel/numbering.ts';
import { rowsOf } from '../physics/vectors.formula.ts';
import { vorticityMagnitude } from '../physics/viscous.formula.ts';
import { TRANSPORT } from '../schemes/node-centred/diffusion.formula.ts';
import type { Part } from '../schemes/parts/part.ts';
import type { PointField } from '../problem/results.ts';
import type { SolvedFlow } from './volume-fields.ts';

/** A layer ends where its shear stress has fallen to this part of the peak. */
const EDGE = 0.02;
/** The stress also passes through zero within a bubble, but not for several nodes on end. */
const QUIET_NODES = 4;

/** A walk up through the layer above a wall node, with the peaks of the stresses that it has met. */
interface Climb {
  /** Where it began, and where it goes next. */
  readonly wallNode: number;
  node: number | undefined;
  whole: number;
  turbulent: number;
  quietNodes: number;
}

/** Returns the first step from a node, and what takes a climb on as far as the part's scope reaches. */
function climber({ scheme, equations }: SolvedFlow): {
  above: (node: number) => number | undefined;
  advance: (climb: Climb) => void;
} {
  const { state, transport, turbulence, velocityGradient } = scheme;
  const { scope, layout } = scheme.part;
  const { graph, rowOfNode, mesh } = layout;
  const { dimension, coordinates } = mesh;
  const recordOf = ({ values, width }: typeof state, node: number): number[] => [
    ...values.subarray(rowOfNode[node] * width, (rowOfNode[node] + 1) * width),
  ];
  const { distances } = turbulence!;
  const distanceOf = (node: number): number => distances.values[rowOfNode[node] * distances.width];
  function above(node: number): number | undefined {
    let best: number | undefined;
    let steepest = 0;
    for (const other of graph.neighbours.subarray(graph.start[node], graph.start[node + 1])) {
      let square = 0;
      for (let axis = 0; axis < dimension; axis++) {
        square +=
          (coordinates[other * dimension + axis] - coordinates[node * dimension + axis]) ** 2;
      }
      const slope = (distanceOf(other) - distanceOf(node)) / Math.sqrt(square);
      if (slope <= steepest) continue;
      steepest = slope;
      best = other;
    }
    return best;
  }

  function advance(climb: Climb): void {
    while (climb.node !== undefined && scope.has(rowOfNode[climb.node])) {
      const { node } = climb;
      const gradient = rowsOf(recordOf(velocityGradient.field, node), dimension);
      const shear = vorticityMagnitude(gradient.slice(0, dimension));
      const properties = recordOf(transport!, node);
      const { density } = equations.flowOf(recordOf(state, node));
      const whole = properties[TRANSPORT.viscosity] * shear;
      const laminar = density * properties[TRANSPORT.kinematicViscosity] * shear;
      climb.whole = Math.max(climb.whole, whole);
      climb.turbulent = Math.max(climb.turbulent, whole - laminar);
      climb.quietNodes = whole < EDGE * climb.whole ? climb.quietNodes + 1 : 0;
      climb.node = climb.quietNodes < QUIET_NODES ? above(node) : undefined;
    }
  }
  return { above, advance };
}

/** Climbs that have left a rank's rows go on at the rank that has the next. All call it together. */
function finishElsewhere(
  part: Part,
  climbs: readonly Climb[],
  advance: (climb: Climb) => void,
): void {
  const { peers } = part.team;
  const { piece, rowOfNode } = part.layout;
  if (!peers || !piece) return;
  const { numbering, globalNodes } = piece;
  const open = climbs.filter(({ node }) => node !== undefined);
  if (!peers.sum([open.length])[0]) return;
  const byOwner = new Map<number, Climb[]>();
  for (const climb of open) {
    const owner = ownerOf(numbering, numbering.globalRows[rowOfNode[climb.node!]]);
    climb.node = globalNodes[climb.node!];
    if (!byOwner.get(owner)?.push(climb)) byOwner.set(owner, [climb]);
  }
  const guests = peers.deliver(byOwner);
  const taken = [...guests.values()].flat();
  for (const climb of taken) {
    climb.node = countBelow(globalNodes, climb.node!);
    advance(climb);
  }
  finishElsewhere(part, taken, advance);
  for (const [owner, finished] of peers.deliver(guests)) {
    byOwner.get(owner)!.forEach((climb, i) => Object.assign(climb, finished[i]));
  }
}

/**
 * The wall field of a transition model: the peak turbulent shear stress in the layer above a wall
 * node, over the peak of the whole shear stress. It is near 0 under a laminar layer and near 1 under
 * a turbulent one, whatever the stream's own turbulence. `areas` is above zero at the nodes of walls.
 */
export function turbulentShares(solved: SolvedFlow, areas: Float64Array): PointField[] {
  if (!solved.equations.turbulence?.kindled) return [];
  const { part } = solved.scheme;
  const field = solved.fieldFor('TurbulentShare', '');
  const { above, advance } = climber(solved);
  const climbs: Climb[] = [];
  for (let wallNode = 0; wallNode < areas.length; wallNode++) {
    if (!areas[wallNode] || !part.scope.has(part.layout.rowOfNode[wallNode])) continue;
    climbs.push({ wallNode, node: above(wallNode), whole: 0, turbulent: 0, quietNodes: 0 });
  }
  climbs.forEach(advance);
  finishElsewhere(part, climbs, advance);
  for (const { wallNode, whole, turbulent } of climbs) {
    field.values[wallNode] = whole && turbulent / whole;
  }
  return [field];
}
