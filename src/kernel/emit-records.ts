/** Moves numbers between records in memory and vectors that hold one component of two items. */
import { f32x4, f64x2, v128, type Code } from './instructions.ts';
import type { Field } from './loop.ts';

const isSingle = (field: Field): boolean => field.values instanceof Float32Array;

export function gather(field: Field, component: number, [first, second]: readonly Code[]): Code {
  const offset = component * field.values.BYTES_PER_ELEMENT;
  return isSingle(field)
    ? f64x2.fromF32x4(v128.loadLane32(second, offset, v128.load32(first, offset), 1))
    : v128.loadLane64(second, offset, v128.load64(first, offset), 1);
}

/** One item's values of the given vectors, side by side and in the field's precision. */
function packLane(field: Field, vectors: readonly Code[], lane: number): Code {
  const pair = (first: number): Code => v128.shuffle64(vectors[first], vectors[first + 1] ?? vectors[first], [lane, 2 + lane]);
  if (!isSingle(field)) return pair(0);
  return vectors.length < 4 ? f32x4.fromF64x2(pair(0)) : v128.shuffle64(f32x4.fromF64x2(pair(0)), f32x4.fromF64x2(pair(2)), [0, 2]);
}

/** Writes one item's record, as many neighbouring components at a time as fit a vector. */
export function scatter(field: Field, vectors: readonly (Code | undefined)[], address: Code, lane: number, adds: boolean): Code {
  const componentBytes = field.values.BYTES_PER_ELEMENT;
  const add = isSingle(field) ? f32x4.add : f64x2.add;
  const code: Code[] = [];
  for (let first = 0; first < vectors.length;) {
    let length = 0;
    while (length * componentBytes < 16 && vectors[first + length] !== undefined) length++;
    if (length === 3) length = 2;
    if (length) {
      const [offset, bytes] = [first * componentBytes, length * componentBytes];
      const packed = packLane(field, vectors.slice(first, first + length) as Code[], lane);
      const load = bytes === 16 ? v128.load : bytes === 8 ? v128.load64 : v128.load32;
      const value = adds ? add(load(address, offset), packed) : packed;
      code.push(
        bytes === 16 ? v128.store(address, offset, value) : (bytes === 8 ? v128.storeLane64 : v128.storeLane32)(address, offset, value, 0),
      );
    }
    first += length || 1;
  }
  return code;
}
