/** What the charts of an adaptation show, in the window and in reports. */

type ByOutput = Readonly<Record<string, number | undefined>>;

export interface EstimatedCycle {
  readonly nodes: number;
  readonly values?: ByOutput;
  readonly sizes?: ByOutput;
  readonly error?: ByOutput;
  readonly uncertainty?: ByOutput;
}

/** An entry for each cycle that has a value. NaN stands for what it lacks. */
export type AdaptCurves = Record<
  'nodes' | 'values' | 'corrected' | 'uncertainties' | 'percents',
  number[]
>;

export function adaptCurves(cycles: readonly EstimatedCycle[], output: string): AdaptCurves {
  const solved = cycles.filter(({ values }) => values?.[output] !== undefined);
  const column = (key: Exclude<keyof EstimatedCycle, 'nodes'>): number[] =>
    solved.map((cycle) => cycle[key]?.[output] ?? NaN);
  const values = column('values');
  const errors = column('error');
  const sizes = column('sizes');
  const uncertainties = column('uncertainty');
  return {
    nodes: solved.map(({ nodes }) => nodes),
    values,
    corrected: values.map((value, at) => value + errors[at]),
    uncertainties,
    percents: uncertainties.map((uncertainty, at) => (100 * uncertainty) / sizes[at]),
  };
}

/** Of a log axis, with room for the error bars at its ends and for the budget. */
export function nodeRange(cycles: readonly EstimatedCycle[], budget?: number): [number, number] {
  const counts = cycles.map(({ nodes }) => nodes);
  const least = Math.min(...counts);
  const most = Math.max(...counts, budget ?? 0);
  // Less than a power of ten would be ticked evenly, and crowd the labels at its high end.
  const margin = Math.max(1.25, Math.sqrt((10.01 * least) / most));
  return [least / margin, margin * most];
}

/** The cycle whose results stand for the study: its last that converged and has an estimate. */
export const finalCycle = <Cycle extends EstimatedCycle & { readonly state: string }>(
  cycles: readonly Cycle[],
): Cycle | undefined => cycles.findLast(({ state, values }) => state === 'converged' && values);
