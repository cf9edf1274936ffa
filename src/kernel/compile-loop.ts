import type { Arena } from './arena.ts';
import { gather, scatter } from './emit-records.ts';
import { emitValues } from './emit-values.ts';
import type { Traced } from './graph.ts';
import { i32, v128, when, type Code } from './instructions.ts';
import type { Field, LoopCompiler } from './loop.ts';
import { traceLoop, type Access, type TracedLoop } from './trace-loop.ts';
import { inChunks, WasmFunction } from './wasm-function.ts';

const MAX_CONSTANTS = 256;

function compileTraced(
  arena: Arena,
  name: string,
  { reads, writes, sums }: TracedLoop,
  totals: Field,
): (start: number, end: number) => void {
  const wasm = new WasmFunction(arena, ['i32', 'i32']);
  const [start, end] = wasm.parameters;
  const items = [wasm.local('i32'), wasm.local('i32')];

  const recordAddresses: (Access & { lanes: Code[] })[] = [];
  const findRecords: Code[] = [];
  function addressesOf({ field, via }: Access): Code[] {
    const known = recordAddresses.find((other) => other.field === field && other.via === via);
    if (known) return known.lanes;
    const lanes = items.map((item) => {
      const address = wasm.local('address');
      const record = via ? i32.load(wasm.itemAt(via, item.get, 4)) : item.get;
      findRecords.push(address.set(wasm.itemAt(field.values, record, field.width * field.values.BYTES_PER_ELEMENT)));
      return address.get;
    });
    recordAddresses.push({ field, via, lanes });
    return lanes;
  }

  // V8 builds a vector constant from several instructions each time; a load is one.
  const constantPool = arena.allocate(Float64Array, 2 * MAX_CONSTANTS);
  const constants: number[] = [];
  function constant(value: number): Code {
    let slot = constants.findIndex((other) => Object.is(other, value));
    if (slot < 0) slot = constants.push(value) - 1;
    if (slot >= MAX_CONSTANTS) throw new Error(`${name} has more than ${MAX_CONSTANTS} constants.`);
    constantPool.fill(value, 2 * slot, 2 * slot + 2);
    return v128.load(wasm.addressOf(constantPool), 16 * slot);
  }

  function input(node: Traced): Code {
    const read = reads.get(node)!;
    if ('uniform' in read) return v128.loadSplat64(wasm.addressOf(read.uniform), 8 * read.component);
    return gather(read.field, read.component, addressesOf(read));
  }

  const outputs = [...writes.flatMap((write) => write.values.filter((value) => value !== undefined)), ...sums];
  const { code, valueOf } = emitValues(wasm, outputs, { input, constant });
  const writeLane = (lane: number): Code => [
    writes.map((write) =>
      scatter(
        write.field,
        write.values.map((value) => value && valueOf(value)),
        addressesOf(write)[lane],
        lane,
        write.adds,
      ),
    ),
    sums.length ? scatter(totals, sums.map(valueOf), wasm.addressOf(totals.values), lane, true) : [],
  ];
  const [writeFirst, writeSecond] = [writeLane(0), writeLane(1)];

  // An odd last item fills both lanes and is written once.
  const [first, second] = items;
  const findSecond = second.set(i32.add(first.get, i32.below(i32.add(first.get, i32.constant(1)), end.get)));
  const step = [findSecond, findRecords, code, writeFirst, when(i32.below(first.get, second.get), writeSecond)];
  return wasm.compile(name, first.count(start.get, end.get, 2, step));
}

/** Turns the description of a loop into straight-line WebAssembly that takes two items a step. */
export function simdCompiler(arena: Arena): LoopCompiler {
  return (name, { start, end }, body) => {
    const traced = traceLoop(name, body);
    const totals = { values: arena.allocate(Float64Array, traced.sums.length), width: traced.sums.length };
    const run = start < end ? compileTraced(arena, name, traced, totals) : () => {};
    return () => {
      totals.values.fill(0);
      inChunks(run, start, end);
      return Array.from(totals.values);
    };
  };
}
