import { lengthOf } from '../mesh/geometry.ts';
import type { BoundaryCondition } from '../physics/conditions.ts';
import type { FlowEquations } from '../physics/equations.formula.ts';
import { unit } from '../physics/vectors.formula.ts';
import type { FlowSettings } from '../problem/problem.ts';
import type { NodeCentredScheme } from '../schemes/node-centred/scheme.ts';
import { termsBefore } from '../schemes/parts/boundary-lists.ts';
import type { Layout } from '../schemes/parts/layout.ts';
import type { PatchWalk } from './patch-flows.ts';

/** The area that each row has on the patches whose condition passes a test. */
function rowAreas(
  { mesh, dual, rowOfNode }: Layout,
  { boundaries }: FlowSettings,
  counts: (condition: BoundaryCondition) => boolean,
): Map<number, number> {
  const areas = new Map<number, number>();
  dual.boundaries.forEach(({ nodes, normals }, patch) => {
    if (!counts(boundaries[patch].condition)) return;
    for (let term = 0; term < nodes.length; term++) {
      const row = rowOfNode[nodes[term]];
      areas.set(row, (areas.get(row) ?? 0) + lengthOf(normals, term, mesh.dimension));
    }
  });
  return areas;
}

const isHeld = ({ type }: BoundaryCondition): boolean => type === 'dirichlet';

/**
 * Visits the patches of a node-centred scheme. A `dirichlet` patch replaces the equations of its
 * rows, so what really crosses it is the flux of the given state less the rows' reactions.
 */
export function nodeWalk(
  scheme: NodeCentredScheme,
  equations: FlowEquations,
  settings: FlowSettings,
): PatchWalk {
  const { layout } = scheme.part;
  const { dimension } = layout.mesh;
  const { state, reactions, outflows } = scheme;
  const { energyPlace, fluid } = equations;
  const stateOf = (row: number): number[] => [
    ...state.values.subarray(row * state.width, (row + 1) * state.width),
  ];

  const areasOfHeld = rowAreas(layout, settings, isHeld);

  return (patch, add, terms) => {
    const { nodes, sources, normals } = layout.dual.boundaries[patch];
    const firstPlace = termsBefore(layout.dual, patch);
    const heldAreas = isHeld(settings.boundaries[patch].condition) ? areasOfHeld : undefined;
    const { condition } = settings.boundaries[patch];
    const inlets = condition.type === 'inflow' && condition.velocity !== undefined && scheme.inlets;
    const stateAt = (term: number, row: number): number[] => {
      if (!inlets) return stateOf(row);
      const normal = unit([...normals.subarray(term * dimension, (term + 1) * dimension)]);
      return fluid.stateOf(
        inlets.flowAtPlace(firstPlace + term, fluid.flowOf(stateOf(row)), normal),
      );
    };
    const emptyPiece = () => ({ area: 0, normal: [0, 0, 0], mass: 0, energy: 0 });
    let piece = emptyPiece();
    const { start, end } = terms ?? { start: 0, end: nodes.length };
    for (let term = start; term < end; term++) {
      const own = scheme.part.shareInScope(nodes[term]);
      if (!own) continue;
      piece.area += own * lengthOf(normals, term, dimension);
      for (let axis = 0; axis < dimension; axis++) {
        piece.normal[axis] += own * normals[term * dimension + axis];
      }
      piece.mass += own * outflows.values[2 * (firstPlace + term)];
      piece.energy += own * outflows.values[2 * (firstPlace + term) + 1];
      // A held row has one reaction for all of its terms.
      if (heldAreas && nodes[term + 1] === nodes[term]) continue;
      const row = layout.rowOfNode[heldAreas ? nodes[term] : sources[term]];
      if (heldAreas && piece.area) {
        const share = piece.area / (heldAreas.get(row) ?? piece.area);
        piece.mass -= share * reactions.values[row * reactions.width];
        if (energyPlace) {
          piece.energy -= share * reactions.values[row * reactions.width + energyPlace];
        }
      }
      if (piece.area) add(piece, stateAt(term, row));
      piece = emptyPiece();
    }
  };
}

/** What the walls give to the energy equation of each of their rows, in the formulas' units. */
export function wallSupplies(
  { part, wallTreatment, zones, state }: NodeCentredScheme,
  { viscous, energyPlace, fluid, freestream }: FlowEquations,
  settings: FlowSettings,
): { heat: number; work: number }[] {
  if (!energyPlace || !(viscous || zones)) return [];
  const { layout } = part;
  const held = rowAreas(layout, settings, isHeld);
  const noSlip = rowAreas(layout, settings, ({ type }) => viscous && type === 'wall');
  const closed = zones
    ? rowAreas(layout, settings, ({ type }) => type === 'wall' || type === 'slip')
    : noSlip;
  return [...closed.keys()].flatMap((row) => {
    const share = part.shareInScope(layout.nodeOfRow[row]);
    if (!share) return [];
    // The reaction of a row that is held too has been counted with that patch.
    const givesHeat = noSlip.has(row) && !(held.has(row) && wallTreatment.isInReaction(row));
    const pressure = state.values[row * state.width + fluid.pressurePlace] - freestream.pressure;
    const work =
      (noSlip.has(row) ? wallTreatment.workInto(row) : 0) -
      (zones?.swept.values[row] ?? 0) * pressure;
    return {
      heat: givesHeat ? share * wallTreatment.heatInto(row) : 0,
      work: fluid.isCompressible ? share * work : 0,
    };
  });
}
