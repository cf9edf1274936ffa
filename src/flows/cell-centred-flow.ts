import type { LoopCompiler } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';
import type { PointFunction } from '../physics/exact/exact-solution.ts';
import { unitsOf } from '../physics/scaling.ts';
import type { CellLayout } from '../schemes/cell-centred/cell-layout.ts';
import { CellPart } from '../schemes/cell-centred/cell-part.ts';
import type { CellCentredName } from '../schemes/cell-centred/names.ts';
import { nodalOrderDrops, nodalStates } from '../schemes/cell-centred/nodal-values.ts';
import { walkPatch } from '../schemes/cell-centred/patch-walk.ts';
import { CellCentredScheme, type CellCentredOptions } from '../schemes/cell-centred/scheme.ts';
import { VARIANTS } from '../schemes/cell-centred/variants.ts';
import { forced } from '../schemes/forcing.formula.ts';
import { caseFunctions } from '../problem/case-functions.ts';
import { cellLoads } from '../outputs/cell-loads.ts';
import { wholeScope } from '../schemes/scope.ts';
import type { DiscreteFlow } from './discrete-flow.ts';
import { budgetOf, flowsOf, type PatchWalk } from '../outputs/patch-flows.ts';
import { suppliesOf } from '../outputs/supplies.ts';
import type { FlowSettings } from '../problem/problem.ts';
import type { PointField } from '../problem/results.ts';
import { schemeOptions } from '../problem/scheme-options.ts';
import { readState, writeState } from './start.ts';
import { fieldStore, flowFields } from '../outputs/volume-fields.ts';

export { layOutCells } from '../schemes/cell-centred/cell-layout.ts';

/** What a study of the method sets, in place of what follows from the settings. */
export interface CellOverrides extends Partial<CellCentredOptions> {
  readonly sourceAt?: PointFunction;
  readonly hasSteadySources?: boolean;
}

function optionsOf(
  settings: FlowSettings,
  { periods }: CellLayout,
): CellCentredOptions & CellOverrides {
  const { scheme, stencil, dissipation } = settings.numerics;
  const { boundaryStates, sourceAt, hasSteadySources } = caseFunctions(settings, periods);
  const variant = VARIANTS[scheme as CellCentredName];
  return {
    ...schemeOptions(settings),
    variant: { ...variant, stencil: stencil ?? variant.stencil },
    dissipation,
    given: boundaryStates.flatMap((stateAt, patch) =>
      stateAt ? [{ patches: [patch], stateAt }] : [],
    ),
    sourceAt,
    hasSteadySources,
  };
}

function nodalFields({ assembly }: CellCentredScheme, settings: FlowSettings): () => PointField[] {
  const { part, equations, vertices } = assembly;
  const { mesh, vertexOfNode, around } = part.layout;
  const units = unitsOf(settings);
  const { fieldFor } = fieldStore(mesh.nodeCount);
  const { width } = assembly.state;
  let values: Float64Array | undefined;
  return () => {
    values ??= new Float64Array(width * (around.start.length - 1));
    const state = { values, width };
    const drops = fieldFor('OrderDrop', '');
    nodalStates(assembly, state);
    nodalOrderDrops(assembly, drops.values);
    const scheme = {
      state,
      velocityGradient: { field: vertices.gradients, firstRow: 1 },
      part: { layout: { mesh, rowOfNode: vertexOfNode } },
    };
    return [...flowFields({ scheme, equations, units, fieldFor }), drops];
  };
}

export function cellCentredFlow(
  team: Team,
  layout: CellLayout,
  settings: FlowSettings,
  compile: LoopCompiler,
  overrides: CellOverrides = {},
): DiscreteFlow {
  const options = { ...optionsOf(settings, layout), ...overrides };
  const { equations, sourceAt, hasSteadySources } = options;
  const part = new CellPart(team, layout);
  const scheme = new CellCentredScheme(part, options, compile);
  const { state, owned } = scheme;
  const { positions } = part.cells;
  const rows = { state, owned, part: part.cells };
  let states: Float64Array | undefined;
  const driven = sourceAt
    ? forced(team, scheme, { positions, sourceAt, hasSteadySources }, compile)
    : scheme;
  const walk: PatchWalk = (patch, add) => walkPatch(scheme.assembly, patch, add);
  return {
    scheme: driven,
    equations,
    positions,
    periods: layout.periods,
    sweep: layout.cells.sweep,
    coldStart() {
      const freestream = equations.freestreamState;
      for (let row = owned.start; row < owned.end; row++) {
        state.values.set(freestream, row * state.width);
      }
    },
    writeState: (given) => writeState(rows, given),
    readState: () => {
      states ??= new Float64Array(layout.cells.sweep.length * state.width);
      return readState(rows, states);
    },
    budget: () =>
      budgetOf(
        settings,
        equations,
        walk,
        suppliesOf(driven, wholeScope(layout.cells.sweep.length), settings),
      ),
    flows: () => flowsOf(settings, equations, walk),
    measureLoads: cellLoads(scheme, settings),
    fields: nodalFields(scheme, settings),
  };
}
