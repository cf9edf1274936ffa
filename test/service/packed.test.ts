import { expect, it } from 'vitest';
import { unpack } from '../../renderer/service/unpack.ts';
import { packed } from '../../src/service/packed.ts';

it('carries typed arrays at any depth, of odd lengths and from shared memory, bit for bit', () => {
  const shared = new Float64Array(new SharedArrayBuffer(32));
  shared.set([1, -0, NaN, Math.PI]);
  const value = {
    name: 'Entrée',
    flags: Uint8Array.of(1, 2, 3),
    parts: [{ values: shared.subarray(1) }, { values: new Float32Array(0) }],
    triangles: Uint32Array.of(0, 1, 2 ** 32 - 1),
  };
  expect(unpack(packed(value))).toEqual(value);
});
