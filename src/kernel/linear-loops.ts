/** The tangent of a traced loop, and the transpose of that, as traced loops again. */
import type { Arena } from './arena.ts';
import { compileTraced, simdCompiler } from './compile-loop.ts';
import { differentiateAlong } from './derivative.ts';
import { Traced, type Graph, type Scalar } from './graph.ts';
import type { Field, JumpSums, Loop, Range } from './loop.ts';
import { add, multiply, negate } from './operators.ts';
import { differentiateBack } from './reverse-derivative.ts';
import type { Step } from './tape.ts';
import type { Read, Source, Write } from './trace-loop.ts';

type Values = Field['values'];

/** Where a loop's linear forms find their numbers. */
export interface Surroundings {
  readonly arena: Arena;
  /** Whether an array depends on the inputs by the time that the loop runs. */
  isActive(values: Values): boolean;
  /** The array of the same shape that holds the changes of one, or their weights. */
  shadowOf(values: Values): Float64Array;
  /** An array as it was when the loop ran. */
  asItWas(values: Values): Values;
}

export function arrayOf(source: Source): Values {
  if ('field' in source) return source.field.values;
  return 'uniform' in source ? source.uniform : source.jumps.field.values;
}

function withArray(source: Source, values: Values): Source {
  if (values === arrayOf(source)) return source;
  if ('field' in source) return { ...source, field: { ...source.field, values } };
  const doubles = values as Float64Array;
  if ('uniform' in source) return { uniform: doubles };
  return { jumps: { ...source.jumps, field: { ...source.jumps.field, values: doubles } } };
}

function neededBy(outputs: readonly (Traced | undefined)[]): Set<Traced> {
  const needed = new Set(outputs.filter((output) => output !== undefined));
  for (const node of needed) for (const operand of node.operands) needed.add(operand);
  return needed;
}

/** Gathers what a derived loop reads and writes beside the loads of the loop itself. */
class DerivedLoop {
  readonly writes: Write[] = [];
  readonly sums: Traced[] = [];
  private readonly reads: Read[] = [];
  private readonly graph: Graph;
  private readonly step: Step;
  private readonly around: Surroundings;

  constructor(step: Step, around: Surroundings) {
    this.step = step;
    this.around = around;
    this.graph = step.traced.graph;
  }

  shadowOf({ values, width }: Field): Field<Float64Array> {
    return { values: this.around.shadowOf(values), width };
  }

  read(source: Source, length: number): Traced[] {
    const nodes = Array.from({ length }, () => this.graph.input());
    this.reads.push({ source, nodes });
    return nodes;
  }

  write(place: Omit<Write, 'values'>, values: readonly (Scalar | undefined)[]): void {
    const lifted = values.map((value) =>
      value === undefined || (place.adds && value === 0) ? undefined : this.graph.lift(value),
    );
    if (lifted.some(Boolean)) this.writes.push({ ...place, values: lifted });
  }

  sum(values: readonly Scalar[]): void {
    this.sums.push(...values.map((value) => this.graph.lift(value)));
  }

  compile(kind: string): Loop {
    const { graph, writes, sums, step, around } = this;
    const needed = neededBy([...sums, ...writes.flatMap(({ values }) => values)]);
    const own = step.traced.reads
      .filter(({ nodes }) => nodes.some((node) => needed.has(node)))
      .map(({ source, nodes }) => ({
        source: withArray(source, around.asItWas(arrayOf(source))),
        nodes,
      }));
    const traced = { graph, reads: [...own, ...this.reads], writes, sums, firsts: [] };
    return compileTraced(around.arena, `${kind} of ${step.name}`, step.range, traced);
  }
}

const activeReads = ({ traced }: Step, around: Surroundings): Read[] =>
  traced.reads.filter(({ source }) => around.isActive(arrayOf(source)));

/** From the changes of what a loop reads, it writes those of what it writes, and sums its sums'. */
export function tangentLoop(step: Step, around: Surroundings): Loop {
  const loop = new DerivedLoop(step, around);
  const reads = activeReads(step, around);
  const inputs = reads.flatMap(({ nodes }) => nodes);
  const rates = reads.flatMap(({ source, nodes }) =>
    loop.read(withArray(source, around.shadowOf(arrayOf(source))), nodes.length),
  );
  const changeOf = (node?: Traced): Scalar | undefined =>
    node && (inputs.length ? differentiateAlong([node], inputs, rates)[0] : 0);
  for (const { field, via, adds, values } of step.traced.writes) {
    loop.write({ field: loop.shadowOf(field), via, adds }, values.map(changeOf));
  }
  loop.sum(step.traced.sums.map((node) => changeOf(node) ?? 0));
  return loop.compile('tangent');
}

/** Hands the weights of each item's sums over its neighbours back to both ends of each jump. */
function spreadJumps(
  arena: Arena,
  { neighbours, field, places }: JumpSums,
  items: Range,
  seeds: Field,
): Loop {
  const { rowStart, columns, slots, weights } = neighbours;
  const entries = { start: rowStart[items.start], end: rowStart[items.end] };
  const rows = arena.allocate(Int32Array, entries.end);
  for (let row = items.start; row < items.end; row++) {
    rows.fill(row, rowStart[row], rowStart[row + 1]);
  }
  return simdCompiler(arena)('transposed jumps', entries, (entry) => {
    const factors = entry.load(weights, slots);
    const own = entry.load(seeds, rows);
    const shares = Array.from({ length: places.end }, (_, place) =>
      place < places.start
        ? undefined
        : factors
            .map((factor, i) => multiply(factor, own[(place - places.start) * factors.length + i]))
            .reduce(add),
    );
    entry.add(field, shares as number[], columns);
    entry.add(field, shares.map((share) => share && negate(share)) as number[], rows);
  });
}

/**
 * From the weights of what a loop writes and sums, it adds to those of what it reads. So each load
 * becomes an add, each add a load, and each store a load that leaves zero behind.
 */
export function transposedLoop(
  step: Step,
  around: Surroundings,
  sumWeights: Float64Array,
): () => void {
  const { arena } = around;
  const { traced, range } = step;
  const loop = new DerivedLoop(step, around);
  const outputs = traced.writes.flatMap(({ field, via, values }, index) => {
    const weights = loop.read({ field: loop.shadowOf(field), via }, field.width);
    const later = traced.writes
      .slice(index + 1)
      .filter((other) => !other.adds && other.field.values === field.values && other.via === via);
    return values.flatMap((node, i) =>
      node && !later.some((other) => other.values[i]) ? { node, weight: weights[i] } : [],
    );
  });
  const weights = loop.read({ uniform: sumWeights }, traced.sums.length);
  outputs.push(...traced.sums.map((node, i) => ({ node, weight: weights[i] })));
  for (const { field, via, adds, values } of traced.writes) {
    if (adds) continue;
    const zeros = values.map((value) => value && 0);
    loop.write({ field: loop.shadowOf(field), via, adds }, zeros);
  }

  const reads = activeReads(step, around);
  const found = differentiateBack(
    outputs,
    reads.flatMap(({ nodes }) => nodes),
  );
  const uniforms: Float64Array[] = [];
  const spreads: Loop[] = [];
  for (const { source, nodes } of reads) {
    const own = found.splice(0, nodes.length);
    if (!own.some((value) => value instanceof Traced)) continue;
    if ('field' in source) {
      loop.write({ field: loop.shadowOf(source.field), via: source.via, adds: true }, own);
    } else if ('uniform' in source) {
      loop.sum(own);
      uniforms.push(around.shadowOf(source.uniform));
    } else {
      const seeds = {
        values: arena.allocate(Float64Array, own.length * range.end),
        width: own.length,
      };
      loop.write({ field: seeds, adds: false }, own);
      const jumps = { ...source.jumps, field: loop.shadowOf(source.jumps.field) };
      spreads.push(spreadJumps(arena, jumps, range, seeds));
    }
  }
  const run = loop.compile('transpose');
  return () => {
    const totals = run();
    for (const uniform of uniforms) {
      for (const [i, total] of totals.splice(0, uniform.length).entries()) uniform[i] += total;
    }
    for (const spread of spreads) spread();
  };
}
