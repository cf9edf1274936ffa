import type { Arena } from './arena.ts';
import { kernelFor } from './kernel-store.ts';
import { bindLoop, type BoundLoop } from './loop-structure.ts';
import type { Field, Loop, LoopCompiler, Precision, Range } from './loop.ts';
import { traceLoop, type TracedLoop } from './trace-loop.ts';
import { inChunks, link, targetOf, type Compiled } from './wasm-function.ts';

/** Loops with fewer items are not scheduled, since that would take longer than it saves. */
const LONG_LOOP = 2000;
const VECTOR_BYTES = 16;

function linkLoop(
  arena: Arena,
  { structure, arrays, parameters }: BoundLoop,
  totals: Float64Array,
  isLong: boolean,
): Compiled {
  const kernel = kernelFor(structure, targetOf(arena), isLong);
  const type = structure.precision === 'double' ? Float64Array : Float32Array;
  const lanes = VECTOR_BYTES / type.BYTES_PER_ELEMENT;
  const numbers = parameters.concat(kernel.constants.map(Number));
  const pool = arena.allocate<Field['values']>(type, lanes * numbers.length);
  for (let at = 0; at < pool.length; at++) pool[at] = numbers[Math.floor(at / lanes)];
  const widest = Math.max(2, totals.length, ...structure.fields.map(([, width]) => width));
  const all = [...arrays, totals, arena.allocate(Float64Array, widest), pool];
  return link(
    arena,
    kernel.bytes,
    kernel.arrays.map((index) => all[index]),
  );
}

export function compileTraced(
  arena: Arena,
  name: string,
  { start, end }: Range,
  traced: TracedLoop,
  precision: Precision = 'double',
): Loop {
  const totals = arena.allocate(Float64Array, traced.sums.length);
  if (start >= end) return () => Array.from(totals);
  const bound = bindLoop(name, precision, traced);
  const run = linkLoop(arena, bound, totals, end - start >= LONG_LOOP);
  return () => {
    totals.fill(0);
    inChunks(run, start, end);
    return Array.from(totals);
  };
}

/** Compiles loops to SIMD WebAssembly. */
export function simdCompiler(arena: Arena): LoopCompiler {
  return (name, range, body, precision) =>
    compileTraced(arena, name, range, traceLoop(name, body), precision);
}
