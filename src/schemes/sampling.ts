import type { Field, Range } from '../kernel/loop.ts';
import type { PointFunction } from '../physics/exact/exact-solution.ts';
import type { Discretisation } from './discretisation.ts';
import { wholeScope, type Scope } from './scope.ts';

function forEachPoint(
  { values, width }: Field,
  rows: Range | Int32Array,
  visit: (row: number, point: readonly number[]) => void,
): void {
  const point = new Array<number>(width).fill(0);
  const count = rows instanceof Int32Array ? rows.length : rows.end - rows.start;
  for (let i = 0; i < count; i++) {
    const row = rows instanceof Int32Array ? rows[i] : rows.start + i;
    for (let axis = 0; axis < width; axis++) point[axis] = values[row * width + axis];
    visit(row, point);
  }
}

/**
 * Sets some records of a field to a function's values at their positions. Places that the function
 * leaves out stay as they are.
 */
export function sampleRows(
  target: Field,
  positions: Field,
  rows: Range | Int32Array,
  valuesAt: PointFunction,
  time: number,
): void {
  forEachPoint(positions, rows, (row, point) => {
    const values = valuesAt(point, time);
    for (let i = 0; i < values.length; i++) target.values[row * target.width + i] = values[i];
  });
}

/** The difference of one unknown from its exact value. The means are weighted by volume. */
export interface ErrorNorms {
  readonly mean: number;
  readonly rms: number;
  readonly largest: number;
}

/**
 * Of each unknown that `stateAt` gives, over a scope, or over so many rows from the first.
 */
export function errorNorms(
  { state, measures }: Pick<Discretisation, 'state' | 'measures'>,
  positions: Field,
  over: Scope | number,
  stateAt: PointFunction,
  time: number,
): ErrorNorms[] {
  const sums: { sizes: number; squares: number; largest: number }[] = [];
  const scope = typeof over === 'number' ? wholeScope(over) : over;
  let total = 0;
  forEachPoint(positions, scope.rows, (row, point) => {
    const volume = measures.values[row * measures.width];
    total += volume;
    stateAt(point, time).forEach((exact, i) => {
      const size = Math.abs(state.values[row * state.width + i] - exact);
      sums[i] ??= { sizes: 0, squares: 0, largest: 0 };
      const sum = sums[i];
      sum.sizes += volume * size;
      sum.squares += volume * size * size;
      sum.largest = Math.max(sum.largest, size);
    });
  });
  return sums.map((own) => {
    const [sizes, squares, volume] = scope.total([own.sizes, own.squares, total]);
    return {
      mean: sizes / volume,
      rms: Math.sqrt(squares / volume),
      largest: scope.largest(own.largest),
    };
  });
}
