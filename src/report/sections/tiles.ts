import { keyQuantities } from '../../outputs/key-quantities.ts';
import type { TimeSummary } from '../../problem/time-results.ts';
import { quantitiesOf } from '../../run-folder/summary.ts';
import { formatCount } from '../../text/amounts.ts';
import { formatResult } from '../../text/format.ts';
import {
  labelOfKey,
  quantityNames,
  unitOfKey,
  type Quantities,
} from '../../text/key-quantities.ts';
import { isExternal } from '../../view/defaults.ts';
import type { Tile } from '../document.ts';
import { amount, fixed, headline } from '../numbers.ts';
import type { ReportRun } from '../report-run.ts';
import type { Subject } from '../subject.ts';
import { symbol } from '../text.ts';
import { loadOf } from './forces.ts';
import { MOST_RESULTS, resultText } from './results.ts';
import { errorNote } from './sensitivity.ts';
import { uncertaintyOf } from './uncertainty.ts';
import { angleTiles, forceTitle } from './words.ts';

/** The first release recorded none, but a duct's follow from its flows. */
function measuredIn(run: ReportRun): Quantities | undefined {
  const { flows = [], patches, perDepth } = run.summary;
  const types = new Set(flows.map(({ type }) => type));
  const isDuct = types.size === 2 && types.has('inflow') && types.has('outflow');
  if (perDepth !== undefined || !isDuct || isExternal(run.layout)) return quantitiesOf(run.summary);
  return keyQuantities(['massFlow', 'pressureLoss'], run.settings, patches, { flows: () => flows });
}

function quantityTiles(subject: Subject): Tile[] {
  const run = subject.main;
  const { time, oscillation } = run.summary;
  const values = measuredIn(run);
  return quantityNames(values)
    .filter((name) => name !== 'drag')
    .map((name) => {
      const unit = unitOfKey(name, run.perDepth);
      const note = [
        unit,
        time || oscillation ? 'mean' : (uncertaintyOf(subject, name) ?? errorNote(run, name)),
      ];
      return {
        label: labelOfKey(name),
        value: resultText(values?.[name]),
        note: note.filter(Boolean).join(', '),
      };
    });
}

function unsteadyTiles(
  { hasForces, summary }: ReportRun,
  { statistics, oscillation, reached }: TimeSummary,
  others: readonly Tile[],
): Tile[] {
  const means = (['CL', 'CD', 'CM'] as const).map((name) => ({
    label: ['Mean ', symbol(name)],
    value: headline(statistics[name].mean, [
      statistics.CL.mean,
      statistics.CD.mean,
      statistics.CM.mean,
    ]),
    note: `amplitude ${amount(statistics[name].amplitude)}`,
  }));
  const span = [
    { label: 'Time reached', value: amount(reached, 's') },
    { label: 'Steps', value: formatCount(summary.iterations) },
  ];
  const frequency = amount(oscillation?.frequency, 'Hz');
  const strouhal = oscillation?.strouhal;
  const rhythm =
    strouhal === undefined
      ? { label: 'Frequency', value: frequency }
      : { label: 'Strouhal number', value: formatResult(strouhal), note: frequency };
  return [
    ...(hasForces ? means : others.length ? others.slice(0, 3) : span),
    ...(oscillation ? [rhythm] : []),
  ];
}

/** The few figures that a run comes down to. */
export function runTiles(subject: Subject): Tile[] {
  const run = subject.main;
  const { coefficients, time, oscillation } = run.summary;
  const others = quantityTiles(subject);
  if (time) return unsteadyTiles(run, time, others);
  if (!run.hasForces) return others.slice(0, MOST_RESULTS);
  const forces = (['CL', 'CD', 'CM'] as const).map((name) => ({
    label: oscillation ? ['Mean ', symbol(name)] : forceTitle(name),
    value: headline(coefficients[name], [coefficients.CL, coefficients.CD, coefficients.CM]),
    note: oscillation
      ? `${amount(oscillation.min[name], '', 3)} to ${amount(oscillation.max[name], '', 3)}`
      : (uncertaintyOf(subject, name) ?? errorNote(run, name) ?? loadOf(run, name)),
  }));
  const ratio =
    isExternal(run.layout) && coefficients.CD > 0
      ? [{ label: 'Lift over drag', value: fixed(coefficients.CL / coefficients.CD, 2) }]
      : [];
  return others.length > 0
    ? [...forces.slice(0, 2), ...others.slice(0, 2)]
    : [...forces, ...ratio, ...angleTiles(run)];
}
