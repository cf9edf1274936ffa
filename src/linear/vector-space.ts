import { CACHE_LINE, type Arena } from '../kernel/arena.ts';
import { copier, type Copy } from '../kernel/copy.ts';
import { f32x4, f64, f64x2, i32, v128, type Code } from '../kernel/instructions.ts';
import { lineOf, WasmFunction } from '../kernel/wasm-function.ts';
import { BorrowedRoom } from './borrowed-room.ts';

/**
 * Single-precision vectors of one length. Its operations take only vectors that it created, which
 * are padded with zeros.
 */
export interface VectorSpace {
  create(): Float32Array;
  /** Takes any arrays of the space's length. */
  readonly copy: Copy;
  /** The dot product of each of some vectors with another. */
  dots(vectors: readonly Float32Array[], other: Float32Array): number[];
  /** Leaves the weighted sum of some vectors in the first of them, and returns that. */
  sumOnto(vectors: readonly Float32Array[], weights: readonly number[]): Float32Array;
}

/**
 * Vectors are processed in pieces of this many cache lines, so that a piece of one stays in the
 * cache while it is combined with several others.
 */
const PIECE_LINES = 512;
const LINE_OFFSETS = [0, 16, 32, 48];

function overLines(wasm: WasmFunction, body: (a: Code, b: Code) => Code): Code {
  const [firstOfA, firstOfB, lineCount] = wasm.parameters;
  const line = wasm.local('i32');
  const a = wasm.local('address');
  const b = wasm.local('address');
  return line.count(i32.constant(0), lineCount.get, 1, [
    a.set(wasm.addressOfLine(i32.add(firstOfA.get, line.get))),
    b.set(wasm.addressOfLine(i32.add(firstOfB.get, line.get))),
    body(a.get, b.get),
  ]);
}

function compileDot(arena: Arena): (a: number, b: number, lineCount: number) => number {
  const wasm = new WasmFunction(arena, ['i32', 'i32', 'i32']);
  const sums = LINE_OFFSETS.map(() => wasm.local('v128'));
  const [all] = sums;
  const halves = wasm.local('v128');
  return wasm.compile(
    'dot',
    [
      overLines(wasm, (a, b) =>
        LINE_OFFSETS.map((offset, i) =>
          sums[i].set(
            f32x4.add(sums[i].get, f32x4.multiply(v128.load(a, offset), v128.load(b, offset))),
          ),
        ),
      ),
      sums.slice(1).map((sum) => all.set(f32x4.add(all.get, sum.get))),
      halves.set(f64x2.fromF32x4(f32x4.add(all.get, v128.interleave64(all.get, all.get, 1)))),
      f64.add(f64x2.lane(halves.get, 0), f64x2.lane(halves.get, 1)),
    ],
    'f64',
  );
}

/** target = keep × target + factor × other */
function compileCombine(
  arena: Arena,
): (target: number, other: number, lineCount: number, keep: number, factor: number) => void {
  const wasm = new WasmFunction(arena, ['i32', 'i32', 'i32', 'f32', 'f32']);
  const keep = wasm.local('v128');
  const factor = wasm.local('v128');
  return wasm.compile('combine', [
    keep.set(f32x4.splat(wasm.parameters[3].get)),
    factor.set(f32x4.splat(wasm.parameters[4].get)),
    overLines(wasm, (target, other) =>
      LINE_OFFSETS.map((offset) =>
        v128.store(
          target,
          offset,
          f32x4.add(
            f32x4.multiply(keep.get, v128.load(target, offset)),
            f32x4.multiply(factor.get, v128.load(other, offset)),
          ),
        ),
      ),
    ),
  ]);
}

export function vectorSpace(
  arena: Arena,
  length: number,
  room = new BorrowedRoom(arena),
): VectorSpace {
  const dot = compileDot(arena);
  const combine = compileCombine(arena);
  const lineCount = Math.ceil((4 * length) / CACHE_LINE);
  function overPieces(work: (first: number, count: number) => void): void {
    for (let first = 0; first < lineCount; first += PIECE_LINES) {
      work(first, Math.min(PIECE_LINES, lineCount - first));
    }
  }
  return {
    create: () => room.take(length),
    copy: copier(arena),
    dots(vectors, other) {
      const starts = vectors.map(lineOf);
      const start = lineOf(other);
      const sums = vectors.map(() => 0);
      overPieces((first, count) =>
        starts.forEach((own, i) => {
          sums[i] += dot(own + first, start + first, count);
        }),
      );
      return sums;
    },
    sumOnto(vectors, weights) {
      // An infinite weight times the zero padding would put NaN in the padding, and spoil every
      // later use of the vector.
      if (!weights.every((weight) => Number.isFinite(Math.fround(weight)))) {
        return vectors[0].fill(NaN);
      }
      const starts = vectors.map(lineOf);
      overPieces((first, count) => {
        const target = starts[0] + first;
        combine(target, (starts[1] ?? starts[0]) + first, count, weights[0], weights[1] ?? 0);
        for (let i = 2; i < weights.length; i++) {
          combine(target, starts[i] + first, count, 1, weights[i]);
        }
      });
      return vectors[0];
    },
  };
}
