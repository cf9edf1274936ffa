/** Which runs and outputs can have an adjoint, as far as a run's summary tells. */
import { listWords, quote } from '../case/schema/issue.ts';
import { InputError } from '../errors/input-error.ts';
import { COEFFICIENT_NAMES } from '../problem/results.ts';
import { hasAdjoint, type OutputName } from '../problem/sensitivities.ts';
import type { RunInfo } from '../run-folder/run-info.ts';
import type { RunSummary } from '../run-folder/summary.ts';
import { isAboutForces, keyNames, quantityNames } from '../text/key-quantities.ts';

/** A run that stalls this many orders down is as good as converged, as a grid study takes it. */
const USABLE_DROP = 5;

/** As a second output, these would say again what the first says, or what the case gives. */
const RESTATED: readonly string[] = [
  'lossCoefficient',
  'pressureLoss',
  'pressureDrop',
  'massFlow',
  'volumeFlow',
  'power',
  'specificImpulse',
];

/** Why a run can have no adjoint. Undefined if it can. */
export function adjointRefusal({
  state,
  summary,
}: Pick<RunInfo, 'state' | 'summary'>): Pick<InputError, 'fault' | 'remedy'> | undefined {
  if (!summary) {
    return state === 'interrupted'
      ? { fault: 'The run was interrupted.', remedy: 'Resume it first.' }
      : { fault: `The run is ${state}.`, remedy: 'Wait until it has converged.' };
  }
  const { status, time, numerics, oscillation, residualDrop } = summary;
  if (time) {
    return {
      fault: 'The run is time-accurate, and only a steady flow has an adjoint.',
      remedy: "A grid study gives the error of this one's mesh, and a sweep its derivatives.",
    };
  }
  if (numerics?.controlVolumes === 'cells') {
    return {
      fault: `The scheme ${numerics.scheme} is cell-centred, and only the node-centred ones have an adjoint.`,
      remedy: 'Remove numerics.scheme from the case, and run it again.',
    };
  }
  if (status === 'converged') return undefined;
  if (status === 'diverged' || oscillation) {
    return {
      fault: `The ${oscillation ? 'flow has no steady state' : 'run diverged'}, and an adjoint needs a converged flow.`,
      remedy: "Follow the run's diagnosis first.",
    };
  }
  if (residualDrop >= USABLE_DROP) return undefined;
  return {
    fault: `The run has not converged: its residuals fell ${Math.max(0, residualDrop).toFixed(1)} orders, and an adjoint needs ${USABLE_DROP}.`,
    remedy: status === 'stalled' ? "Follow the run's diagnosis first." : 'Resume it first.',
  };
}

const hasForces = ({ patches, quantities }: RunSummary): boolean =>
  isAboutForces(quantities) && patches.some(({ counted }) => counted);

/** The key results of a run that have an adjoint, from the most telling down. */
export const keyOutputs = (summary: RunSummary): OutputName[] =>
  (hasForces(summary) ? keyNames(summary.quantities) : quantityNames(summary.quantities)).filter(
    hasAdjoint,
  );

/** Lift and drag of a body, and otherwise the one or two results that a case comes down to. */
export function usualOutputs(
  summary: RunSummary,
  isOffered: (name: OutputName) => boolean = hasAdjoint,
): OutputName[] {
  const [first, second] = quantityNames(summary.quantities).filter(isOffered);
  const others = [first, second].filter(
    (name, at) => name && name !== 'drag' && (at === 0 || !RESTATED.includes(name)),
  );
  if (!hasForces(summary)) return others;
  // That of a body of revolution is zero by construction.
  return summary.coefficients.CL === 0 ? ['CD', ...others] : ['CL', 'CD', ...others];
}

/** The names as outputs of this run, each once. `place` is where the user gave them. */
export function checkedOutputs(
  names: readonly string[],
  summary: RunSummary,
  place: string,
): OutputName[] {
  const counts = summary.patches.some(({ counted }) => counted);
  const known = [...(counts ? COEFFICIENT_NAMES : []), ...quantityNames(summary.quantities)];
  const usable = known.filter(hasAdjoint);
  const remedy = usable.length
    ? `Use ${listWords([...new Set([...keyOutputs(summary), ...usable])])}.`
    : 'Let a wall count towards the forces, and run the case again.';
  if (!names.length) throw new InputError(place, 'There is no output to solve for.', remedy);
  return [...new Set(names)].map((name) => {
    const output = usable.find((one) => one === name);
    if (output) return output;
    const fault = known.some((one) => one === name)
      ? `${quote(name)} has no adjoint.`
      : `The run has no result called ${quote(name)}.`;
    throw new InputError(place, fault, remedy);
  });
}
