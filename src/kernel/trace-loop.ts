import { differentiate } from './derivative.ts';
import { Graph, type Scalar, type Traced } from './graph.ts';
import type { Field, Item, JumpSums } from './loop.ts';

export interface Access {
  readonly field: Field;
  readonly via?: Int32Array;
}

export type Source = Access | { readonly uniform: Float64Array } | { readonly jumps: JumpSums };

export interface Read {
  readonly source: Source;
  /** One for each component. */
  readonly nodes: readonly Traced[];
}

export interface Write extends Access {
  readonly adds: boolean;
  readonly values: readonly (Traced | undefined)[];
}

export interface TracedLoop {
  readonly graph: Graph;
  readonly reads: readonly Read[];
  readonly writes: readonly Write[];
  readonly sums: readonly Traced[];
  readonly firsts: readonly Traced[];
}

/**
 * Formulas are typed as working on numbers; the operators that they are rewritten to take traced
 * values too.
 */
const asNumbers = (values: readonly Scalar[]): number[] => values as number[];

/** Runs a loop's body once, on traced values. */
export function traceLoop(name: string, body: (item: Item) => void): TracedLoop {
  const graph = new Graph();
  const reads: Read[] = [];
  const loaded: (Access & { values: number[] })[] = [];
  const writes: Write[] = [];
  const sums: Traced[] = [];
  const firsts: Traced[] = [];

  function inputs(length: number, source: Source): number[] {
    const nodes: Traced[] = [];
    while (nodes.length < length) nodes.push(graph.input());
    reads.push({ source, nodes });
    return asNumbers(nodes);
  }

  function write(
    field: Field,
    values: readonly (number | undefined)[],
    via: Int32Array | undefined,
    adds: boolean,
  ): void {
    if (values.length > field.width) {
      throw new Error(`${name} writes ${values.length} values to a record of ${field.width}.`);
    }
    if (field.isPaired) throw new Error(`${name} writes to a paired field.`);
    writes.push({
      field,
      via,
      adds,
      values: Array.from(values, (value) => (value === undefined ? value : graph.lift(value))),
    });
  }

  body({
    load(field, via) {
      if (field.isPaired && via) throw new Error(`${name} loads a paired field through a list.`);
      let record = loaded.find((other) => other.field === field && other.via === via);
      if (!record) {
        record = { field, via, values: inputs(field.width, { field, via }) };
        loaded.push(record);
      }
      return [...record.values];
    },
    uniform: (values) => inputs(values.length, { uniform: values }),
    sumJumps(jumps) {
      const { width } = jumps.neighbours.weights;
      const length = jumps.places.end - jumps.places.start;
      const values = inputs(length * width, { jumps });
      return Array.from({ length }, (_, i) => values.slice(i * width, (i + 1) * width));
    },
    store: (field, values, via) => write(field, values, via, false),
    add: (field, values, via) => write(field, values, via, true),
    jacobian(formula, at) {
      const variables = at.map((value) => graph.variable(value));
      const outputs = formula(asNumbers(variables));
      return variables.map((variable) => asNumbers(differentiate(outputs, variable)));
    },
    computeFirst: (values) =>
      void firsts.push(
        ...(values as readonly Scalar[]).filter((value) => typeof value !== 'number'),
      ),
    sum: (values) => void sums.push(...values.map((value) => graph.lift(value))),
  });
  return { graph, reads, writes, sums, firsts };
}
