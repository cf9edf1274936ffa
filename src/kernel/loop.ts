/** How a kernel is described: as what one item of a loop reads and writes. */

/** Records of `width` numbers, one after another, in an arena. */
export interface Field<Values extends Float64Array | Float32Array = Float64Array | Float32Array> {
  readonly values: Values;
  readonly width: number;
  /**
   * Whether the records are stored in pairs with their components interleaved, so that one load
   * fills two SIMD lanes. Such a field is read-only in kernels, and may be loaded only without
   * `via`, in a loop that starts at a multiple of 4.
   */
  readonly isPaired?: boolean;
}

/**
 * Where the first component of a record lies in a paired field. The others follow at every second
 * place.
 */
export const pairedPlace = (record: number, width: number): number =>
  (record & ~1) * width + (record & 1);

export interface Range {
  readonly start: number;
  readonly end: number;
}

/**
 * Item i has the neighbours `columns[rowStart[i]]` up to `columns[rowStart[i + 1]]`, and `slots`
 * has the record of weights for each.
 */
export interface Neighbours {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly slots: Int32Array;
  readonly weights: Field<Float32Array>;
}

export interface JumpSums {
  readonly neighbours: Neighbours;
  readonly field: Field<Float64Array>;
  readonly places: Range;
}

/**
 * One iteration of a loop, such as a node, an edge or a cell. Without `via`, item i reads or writes
 * record i of a field. With it, the record is `via[i]`, as for the two nodes of an edge.
 */
export interface Item {
  load(field: Field, via?: Int32Array): number[];
  /** A short record that is the same for all items, and can change between runs of the loop. */
  uniform(values: Float64Array): number[];
  /**
   * For each component in `places` and each weight: the sum over the item's neighbours of weight ×
   * (neighbour's value - own value).
   */
  sumJumps(sums: JumpSums): number[][];
  /**
   * Writes take effect in their order, after all loads of the item. An undefined value leaves its
   * place as it is.
   */
  store(field: Field, values: readonly (number | undefined)[], via?: Int32Array): void;
  add(field: Field, values: readonly number[], via?: Int32Array): void;
  /**
   * The derivative of `formula` at a point, one array for each variable. What it does not take as
   * an argument is held fixed.
   */
  jacobian(formula: (variables: number[]) => readonly number[], at: readonly number[]): number[][];
  /**
   * Asks for values to be computed before all else, while the registers are free. It changes no
   * result.
   */
  computeFirst(values: readonly number[]): void;
  /** Adds to the totals that the loop returns. */
  sum(values: readonly number[]): void;
}

export type Loop = () => number[];

/**
 * Single precision is about twice as fast. It has no exp, log or sums of any kind, and writes only
 * to single-precision fields.
 */
export type Precision = 'double' | 'single';

/** A uniform record that has just been set from the totals of the last loop. */
export interface Reduction {
  readonly totals: readonly number[];
  readonly target: Float64Array;
  readonly valuesOf: (totals: readonly number[]) => readonly number[];
}

/**
 * Compiles a loop over a range of items. Several items run at once in SIMD lanes, so no item may
 * load or add to a record that another stores. Many items may add to the same record.
 */
export interface LoopCompiler {
  (name: string, range: Range, body: (item: Item) => void, precision?: Precision): Loop;
  readonly onReduction?: (reduction: Reduction) => void;
}
