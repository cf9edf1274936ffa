import type { Arena } from '../kernel/arena.ts';
import { inChunks } from '../kernel/wasm-function.ts';
import { SparseCode } from './sparse-code.ts';

interface ListedRecords {
  readonly values: Float32Array;
  readonly records: Int32Array;
}

/** Compiles the copying of some records of `width` words, each to its place. */
export function recordCopier(
  arena: Arena,
  width: number,
  from: ListedRecords,
  to: ListedRecords,
): () => void {
  const shape = { size: width, dense: width };
  const copy = SparseCode.compile(arena, shape, 'copy records', (code, index) => {
    const held = code.hold('vector');
    const [source, target] = [from, to].map(({ values, records }) =>
      code.vectorAt(values, code.read(records, index)),
    );
    return [
      code.using('address', source, (address) => held.set(code.load('vector', address))),
      code.using('address', target, (address) => code.store('vector', address, held)),
    ];
  });
  return () => inChunks(copy, 0, from.records.length);
}
