import { rowTotal } from '../linear/block-matrix.ts';
import { gainsByCoarseLevels } from '../linear/linear-settings.ts';
import type { LoopCompiler } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';
import { conservedVariables } from '../physics/flow-variables.formula.ts';
import { unitsOf } from '../physics/scaling.ts';
import { cellAverages } from '../schemes/node-centred/cell-averages.formula.ts';
import { shareOf, type Layout } from '../schemes/parts/layout.ts';
import { Part } from '../schemes/parts/part.ts';
import { NodeCentredScheme } from '../schemes/node-centred/scheme.ts';
import { anywhere, totalsOf } from '../schemes/scope.ts';
import type { DiscreteFlow } from './discrete-flow.ts';
import { drivenFlow } from './driven-flow.ts';
import { restoreTotalPressure } from './guessed-layers.formula.ts';
import { deviceResults } from '../outputs/devices.ts';
import { frameFields } from '../outputs/frame-fields.ts';
import { peakTemperature, transferFields } from '../outputs/heat.ts';
import { hasKnifeEdge } from '../mesh/knife-edges.ts';
import { loadedPatches, Loads } from '../outputs/loads.ts';
import { nodeWalk, wallSupplies } from '../outputs/node-fluxes.ts';
import { flowsFrom, sumPatch, type PatchSums } from '../outputs/patch-flows.ts';
import { suppliesOf } from '../outputs/supplies.ts';
import type { FlowSettings } from '../problem/problem.ts';
import { ductStart } from './duct-start.formula.ts';
import { closedVessel } from './closed-vessel.formula.ts';
import { isClosed, isFedByFreestream } from '../problem/driving-speed.ts';
import { schemeOptions } from '../problem/scheme-options.ts';
import { startingFlow } from './starting-flow.ts';
import { coldStart, readState, writeState } from './start.ts';
import { fieldStore, volumeFields } from '../outputs/volume-fields.ts';
import { wallFields } from '../outputs/wall-fields.ts';

/** A duct's wall layers meet after about this many widths. */
const LAYER_LENGTH = 20;

export function nodeCentredFlow(
  team: Team,
  layout: Layout,
  settings: FlowSettings,
  compile: LoopCompiler,
  knownPeakSpeed?: number,
): DiscreteFlow {
  const part = new Part(team, layout);
  const { scope } = part;
  const duct = knownPeakSpeed ? undefined : ductStart(part, settings);
  const peakSpeed = knownPeakSpeed ?? duct?.peakSpeed;
  const mixesLosses =
    settings.model === 'euler' &&
    !settings.time &&
    !settings.axisymmetric &&
    isFedByFreestream(settings) &&
    anywhere(
      scope,
      hasKnifeEdge(layout.dual, part.dimension, loadedPatches(settings), (node) =>
        scope.has(layout.rowOfNode[node]),
      ),
    );
  const options = schemeOptions(settings, { peakSpeed, mixesLosses });
  const { equations } = options;
  const scheme = new NodeCentredScheme(part, options, compile);
  const loads = new Loads(scheme, equations, settings, compile);
  // Each step assembles the edges' blocks anew, so between steps their memory is free.
  const { values: blocks, width } = scheme.matrix.blocks;
  const { fieldFor, reclaim } = fieldStore(
    layout.mesh.nodeCount,
    blocks.subarray(0, part.pattern.columns.length * width),
  );
  const solved = { scheme, equations, units: unitsOf(settings), fieldFor };
  const { area } = settings.reference;
  const isFed = options.conditions.some(({ type }) => type === 'inflow' || type === 'farfield');
  const developed = settings.scales && LAYER_LENGTH * settings.scales.length;
  // Where nothing enters, the layers have had for ever to grow.
  const length = Math.min(
    (!isFed && developed) || settings.reference.length,
    developed ?? Infinity,
  );
  const walk = nodeWalk(scheme, equations, settings);
  function sumsOf(patch: number): PatchSums {
    const { impulse, ...sums } = sumPatch(settings, equations, walk, patch);
    return { ...totalsOf(scope, sums), impulse: scope.total(impulse) };
  }
  const drift = settings.scales?.drift?.map((speed) => speed / solved.units.speed);
  let states: Float64Array | undefined;
  const flow: DiscreteFlow = {
    scheme,
    equations,
    rowOfNode: layout.rowOfNode,
    periods: layout.periodic?.dual.translations,
    sweep: layout.sweep,
    positions: part.positions,
    needsCoarseLevels:
      !equations.fluid.isCompressible ||
      (!settings.time && gainsByCoarseLevels(equations.dimension, rowTotal(scheme.matrix))),
    peakSpeed,
    coldStart: () =>
      coldStart(
        scheme,
        equations,
        length,
        settings.time ? equations.freestream : startingFlow(equations, options.conditions, drift),
        duct,
      ),
    averageState:
      options.convection.variables === 'conserved' && equations.fluid.isCompressible
        ? () =>
            cellAverages(
              scheme.part,
              scheme.state,
              compile,
              conservedVariables(equations.gas, equations.dimension),
            ).fromPointValues()
        : undefined,
    reinitialise: isFedByFreestream(settings)
      ? () => {
          restoreTotalPressure(scheme, equations, length, loads.measure().total);
          scheme.wallTreatment.hold();
        }
      : undefined,
    vortex: scheme.circulation && {
      circulation: scheme.circulation,
      perLift: 0.5 * Math.hypot(...equations.freestream.velocity) * area,
    },
    writeState: (given) => writeState(scheme, given),
    readState: () => {
      states ??= new Float64Array(layout.mesh.nodeCount * scheme.state.width);
      return readState(scheme, states);
    },
    budget() {
      const devices = deviceResults(scheme, equations, solved.units);
      const walls = wallSupplies(scheme, equations, settings);
      const supplies = suppliesOf(driven.scheme, scope, settings, walls, devices);
      return { flows: flowsFrom(settings, sumsOf, supplies.sourceMass.net), supplies, ...devices };
    },
    measureLoads: () => loads.measure(),
    flows: () => flowsFrom(settings, sumsOf),
    devices: () => deviceResults(scheme, equations, solved.units),
    peakTemperature: () => peakTemperature(solved, settings),
    fields() {
      reclaim();
      const fields = [...volumeFields(solved), ...wallFields(solved, settings)];
      return [
        ...fields,
        ...frameFields(solved, fields, settings),
        ...transferFields(solved, fields, settings, () => flow.flows()),
      ];
    },
  };
  const driven = drivenFlow(team, flow, settings, compile, (patch) =>
    layout.dual.boundaries[patch].nodes
      .filter((node) => shareOf(layout, node))
      .map((node) => layout.rowOfNode[node]),
  );
  if (!settings.gas || !isClosed(settings)) return driven;
  const isInsulated = settings.boundaries.every(
    ({ condition }) =>
      condition.type !== 'wall' || (condition.temperature ?? condition.heatTransfer) === undefined,
  );
  return closedVessel(team, driven, isInsulated, compile);
}
