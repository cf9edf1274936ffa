import type { DiscreteFlow } from '../flows/discrete-flow.ts';
import { wholeScope, type Scope } from '../schemes/scope.ts';

/** The control volume that keeps a run from converging. */
export interface Trouble {
  readonly equation: string;
  readonly point: readonly number[];
  /** The side of a cube of its volume. */
  readonly cellSize: number;
  /** The distance from it within which lies half of that equation's squared residual. */
  readonly spread: number;
  /** Whether the residual is so small that round-off may be all there is. */
  readonly isRoundOff: boolean;
}

const NEAR_ROUND_OFF = 1e-11;

/**
 * The equation and row whose residual is largest beside what the flow there can carry. One that is
 * not finite comes first.
 */
function mostViolent(
  { scheme, equations }: DiscreteFlow,
  { rows }: Scope,
): { equation: number; row: number; size: number } {
  const { state, residual, measures } = scheme;
  const { width } = state;
  let worst = { equation: 0, row: rows.start, size: -1 };
  for (let row = rows.start; row < rows.end; row++) {
    const flow = equations.flowOf([...state.values.subarray(row * width, (row + 1) * width)]);
    const speed = Math.hypot(...flow.velocity) + equations.fluid.referenceSpeed(flow);
    const contents = equations.flowTerms(
      flow.density,
      flow.velocity.map(() => flow.density * speed),
      equations.fluid.isCompressible ? flow.pressure * equations.fluid.heatCapacity : 1,
    );
    for (let equation = 0; equation < width; equation++) {
      const size =
        Math.abs(residual.values[row * width + equation]) /
        (measures.values[2 * row + 1] * speed * (contents[equation] ?? Infinity));
      if (!Number.isFinite(size)) return { equation, row, size: Infinity };
      if (size > worst.size) worst = { equation, row, size };
    }
  }
  return worst;
}

/**
 * Searches the residual of the state last evaluated: that of the `stalled` equation, or with none
 * given, all.
 */
export function locateTrouble(
  flow: DiscreteFlow,
  stalled?: string,
  scope = wholeScope(flow.sweep.length),
): Trouble {
  const { scheme, equations, positions } = flow;
  const { residual, measures } = scheme;
  const { start, end } = scope.rows;
  const violent = stalled === undefined ? mostViolent(flow, scope) : undefined;
  const [equation] = violent
    ? scope.ofLargest(violent.size, [violent.equation])
    : [equations.names.indexOf(stalled ?? '')];
  const squares = new Float64Array(end - start).map((_, own) => {
    const row = start + own;
    return (
      (residual.values[row * residual.width + equation] / measures.values[2 * row + 1]) ** 2 || 0
    );
  });
  const row =
    violent?.row ??
    start + squares.reduce((worst, square, other) => (square > squares[worst] ? other : worst), 0);
  const pointOf = (index: number): number[] => [
    ...positions.values.subarray(index * positions.width, (index + 1) * positions.width),
  ];
  const [bulk, ...point] = scope.ofLargest(violent?.size ?? squares[row - start], [
    scheme.sections?.values[row] ?? measures.values[2 * row],
    ...pointOf(row),
  ]);
  const distances = squares.map((_, other) =>
    Math.hypot(...pointOf(start + other).map((value, axis) => value - point[axis])),
  );
  const sumWithin = (radius: number): number =>
    scope.total([
      squares.reduce((sum, square, other) => sum + (distances[other] <= radius ? square : 0), 0),
    ])[0];

  const total = sumWithin(Infinity);
  const [count] = scope.total([squares.length]);
  const cellSize = Math.abs(bulk) ** (1 / equations.dimension);
  let spread = cellSize;
  while (!violent && spread > 0 && sumWithin(spread) < total / 2) spread *= 2;
  return {
    equation: equations.names[equation],
    point,
    cellSize,
    spread,
    isRoundOff: !violent && Math.sqrt(total / count) < NEAR_ROUND_OFF,
  };
}
