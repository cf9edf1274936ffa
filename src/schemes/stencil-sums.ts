import type { Arena } from '../kernel/arena.ts';
import { f64, f64x2, i32, v128, type Code } from '../kernel/instructions.ts';
import type { Field, LoopCompiler, Range } from '../kernel/loop.ts';
import { add, multiply } from '../kernel/operators.ts';
import { lineOf, WasmFunction } from '../kernel/wasm-function.ts';

/** Some rows, and their weights: all of the first set, then all of the next. */
export interface WeightedRows {
  readonly size: number;
  readonly rows: Int32Array;
  readonly weights: Float64Array;
}

/** The stencils of some vertices in a row, with the weights of each entry side by side. */
interface Chunk {
  readonly first: number;
  readonly ends: Int32Array;
  readonly rows: Int32Array;
  readonly weights: Float64Array;
}

/** The length of all stencils is known only at the end. In chunks they need not be held twice. */
const CHUNK_VERTICES = 256;
/** Sums that do not fit the vector registers together get a pass of their own over the stencil. */
const REGISTERS = 17;

/** For each of a thread's vertices, some weighted sums of the records of cells. */
export class StencilSums {
  private readonly arena: Arena;
  private readonly sumCount: number;
  private readonly chunks: Chunk[] = [];

  constructor(
    arena: Arena,
    vertices: Range,
    sumCount: number,
    stencilOf: (vertex: number) => WeightedRows,
  ) {
    this.arena = arena;
    this.sumCount = sumCount;
    let rows = new Int32Array(0);
    let weights = new Float64Array(0);
    for (let first = vertices.start; first < vertices.end; first += CHUNK_VERTICES) {
      const ends = arena.allocate(Int32Array, Math.min(CHUNK_VERTICES, vertices.end - first));
      let end = 0;
      for (let place = 0; place < ends.length; place++) {
        const stencil = stencilOf(first + place);
        if (end + stencil.size > rows.length) {
          const oldRows = rows;
          const oldWeights = weights;
          rows = new Int32Array(2 * (end + stencil.size));
          rows.set(oldRows);
          weights = new Float64Array(sumCount * rows.length);
          weights.set(oldWeights);
        }
        for (let i = 0; i < stencil.size; i++, end++) {
          rows[end] = stencil.rows[i];
          for (let sum = 0; sum < sumCount; sum++) {
            weights[sumCount * end + sum] = stencil.weights[sum * stencil.size + i];
          }
        }
        ends[place] = end;
      }
      this.chunks.push({
        first,
        ends,
        rows: arena.copyOf(rows.subarray(0, end)),
        weights: arena.copyOf(weights.subarray(0, sumCount * end)),
      });
    }
  }

  /** The same as `compile`, but slower and traced, so that it can be differentiated. */
  trace(
    compile: LoopCompiler,
    name: string,
    source: Field<Float64Array>,
    target: Field<Float64Array>,
    totals?: readonly (readonly number[])[],
  ): () => void {
    const { arena, chunks, sumCount } = this;
    const outputs =
      totals ?? Array.from({ length: source.width * sumCount }, (_, place) => [place]);
    const entryCount = chunks.reduce((count, { rows }) => count + rows.length, 0);
    const [vertices, rows] = [0, 1].map(() => arena.allocate(Int32Array, entryCount));
    const weights = {
      values: arena.allocate(Float64Array, sumCount * entryCount),
      width: sumCount,
    };
    const owned = { start: chunks[0]?.first ?? 0, end: 0 };
    let first = 0;
    for (const chunk of chunks) {
      rows.set(chunk.rows, first);
      weights.values.set(chunk.weights, sumCount * first);
      chunk.ends.forEach((end, place) =>
        vertices.fill(chunk.first + place, first + (chunk.ends[place - 1] ?? 0), first + end),
      );
      first += chunk.rows.length;
      owned.end = chunk.first + chunk.ends.length;
    }
    const clear = compile(`clear ${name}`, owned, (vertex) =>
      vertex.store(
        target,
        outputs.map(() => 0),
      ),
    );
    const sumUp = compile(name, { start: 0, end: entryCount }, (entry) => {
      const terms = entry
        .load(source, rows)
        .flatMap((value) => entry.load(weights).map((weight) => multiply(weight, value)));
      const sums = outputs.map((places) => places.map((place) => terms[place]).reduce(add));
      entry.add(target, sums as number[], vertices);
    });
    return () => {
      clear();
      sumUp();
    };
  }

  /**
   * Returns a loop that writes at each vertex the sums of the source's first component, then those
   * of its second, and so on. With `totals` it writes instead, for each list of places in that
   * order, the total of those sums.
   */
  compile(
    name: string,
    source: Field<Float64Array>,
    target: Field<Float64Array>,
    totals?: readonly (readonly number[])[],
  ): () => void {
    const { sumCount } = this;
    const outputs =
      totals ?? Array.from({ length: source.width * sumCount }, (_, place) => [place]);
    const componentCount = Math.ceil((Math.max(...outputs.flat()) + 1) / sumCount);
    const wasm = new WasmFunction(this.arena, ['i32', 'i32', 'i32', 'i32', 'i32']);
    const [first, count, ...lines] = wasm.parameters;
    const [ends, rows, weights, record, ownWeights] = Array.from({ length: 5 }, () =>
      wasm.local('address'),
    );
    const [place, entry, start, end] = Array.from({ length: 4 }, () => wasm.local('i32'));
    const value = wasm.local('v128');
    const factors = Array.from({ length: sumCount }, () => wasm.local('v128'));
    // A vector holds two components of a record.
    const pairs = Array.from({ length: Math.ceil(componentCount / 2) }, (_, pair) => ({
      load: (2 * pair + 1 < componentCount ? v128.load : v128.load64)(record.get, 16 * pair),
      sums: factors.map(() => wasm.local('v128')),
    }));
    const groupSize = Math.max(1, Math.floor((REGISTERS - 2 - sumCount) / sumCount));
    const groups = Array.from({ length: Math.ceil(pairs.length / groupSize) }, (_, i) =>
      pairs.slice(i * groupSize, (i + 1) * groupSize),
    );

    const sumUp = (group: typeof pairs): Code => [
      group.map(({ sums }) => sums.map((sum) => sum.set(v128.zero))),
      entry.count(start.get, end.get, 1, [
        record.set(
          wasm.itemAt(
            source.values,
            i32.load(wasm.itemAt(rows.get, entry.get, 4)),
            8 * source.width,
          ),
        ),
        ownWeights.set(wasm.itemAt(weights.get, entry.get, 8 * sumCount)),
        factors.map((factor, i) => factor.set(v128.loadSplat64(ownWeights.get, 8 * i))),
        group.map(({ load, sums }) => [
          value.set(load),
          sums.map((sum, i) =>
            sum.set(f64x2.add(sum.get, f64x2.multiply(factors[i].get, value.get))),
          ),
        ]),
      ]),
    ];
    function sumAt(at: number): Code {
      const component = Math.floor(at / sumCount);
      return f64x2.lane(pairs[component >> 1].sums[at % sumCount].get, component & 1);
    }
    const run = wasm.compile(name, [
      [ends, rows, weights].map((address, i) => address.set(wasm.addressOfLine(lines[i].get))),
      place.count(i32.constant(0), count.get, 1, [
        start.set(end.get),
        end.set(i32.load(wasm.itemAt(ends.get, place.get, 4))),
        groups.map(sumUp),
        record.set(wasm.itemAt(target.values, i32.add(first.get, place.get), 8 * target.width)),
        outputs.map((places, i) =>
          f64.store(
            record.get,
            8 * i,
            places.map(sumAt).reduce((total, sum) => f64.add(total, sum)),
          ),
        ),
      ]),
    ]);
    return () => {
      for (const chunk of this.chunks) {
        run(
          chunk.first,
          chunk.ends.length,
          lineOf(chunk.ends),
          lineOf(chunk.rows),
          lineOf(chunk.weights),
        );
      }
    };
  }
}
