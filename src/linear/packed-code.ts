import { bf16x8, f32x4, v128, type Code } from '../kernel/instructions.ts';
import {
  added,
  BlockCode,
  subtracted,
  sumOfProducts,
  times,
  type Held,
  type Parts,
} from './block-code.ts';
import type { BlockShape } from './block-matrix.ts';

export const canPack = ({ size, dense }: BlockShape): boolean =>
  (dense === 4 || dense === 5) && size <= 8;

/** A sum of blocks times vectors, which is kept in the way that the blocks are stored. */
export interface ProductSum {
  readonly clear: Code;
  add(block: Code, vector: Code): Code;
  /** The parts of a vector. They hold once `finish` has run. */
  readonly total: Parts;
  readonly finish: Code;
}

/** A vector whose first lane is one of another's. */
const lane = (vector: Code, index: number): Code =>
  index ? v128.pick(vector, vector, [index, index, index, index]) : vector;

/** One lane of each of up to four vectors. */
function collected(lanes: readonly (readonly [vector: Code, index: number])[]): Code {
  const [a, b = a, c, d = c] = lanes;
  const pair = (first: typeof a, second: typeof a): Code =>
    v128.pick(first[0], second[0], [first[1], 4 + second[1], first[1], 4 + second[1]]);
  return c ? v128.interleave64(pair(a, b), pair(c, d), 0) : pair(a, b);
}

/**
 * Block code that also knows blocks of 16-bit numbers. Those are stored in fours: the first four
 * rows of each dense column, then the fifth row if there is one, and last the rest of the diagonal.
 */
export class PackedCode extends BlockCode {
  /** Gives `body` the usual parts of a packed block. */
  withUnpacked(address: Code, body: (block: Parts) => Code): Code {
    const { dense, tail } = this;
    const fours = this.loadFours(address);
    const row = fours.get[dense];
    const rest = fours.get[this.fourCount - 1];
    const columns = times(dense, (column) => {
      const top = fours.get[column];
      const last = column < 4 ? lane(row, column) : rest;
      return dense === 4 ? [top] : [top, v128.pick(top, last, [1, 2, 3, 4])];
    });
    return [
      fours.load,
      body([...columns.flat(), ...times(tail, (i) => lane(rest, dense - 4 + i))]),
    ];
  }

  /** Stores a block in 16 bits a number, leaves that in `rounded`, and adds the error to `sum`. */
  pack(address: Code, exact: Held, rounded: Held, sum: Held): Code {
    return [
      rounded.set(exact.get.map(bf16x8.nearest)),
      sum.set(added(sum.get, subtracted(exact.get, rounded.get))),
      this.storePacked(address, rounded),
    ];
  }

  private storePacked(address: Code, { get: parts }: Held): Code {
    const { dense, tail } = this;
    const tails = times(tail, (i) => [parts[parts.length - tail + i], 0] as const);
    const lastRow = times(dense, (column) => [parts[2 * column + 1], 3] as const);
    const fours =
      dense === 4
        ? [...parts.slice(0, 4), ...(tail ? [collected(tails)] : [])]
        : [
            ...times(5, (column) => parts[2 * column]),
            collected(lastRow.slice(0, 4)),
            collected([lastRow[4], ...tails]),
          ];
    const held = this.wasm.local('v128');
    return times(Math.ceil(fours.length / 2), (pair) => {
      const [low, high] = fours.slice(2 * pair);
      const words = high ? 4 : Math.ceil((dense - 4 + tail) / 2);
      return [
        held.set(bf16x8.narrow(low, high ?? v128.zero)),
        this.storePart(address, 16 * pair, held.get, words),
      ];
    });
  }

  productSum(isPacked: boolean): ProductSum {
    if (isPacked) return this.packedSum();
    const sum = this.hold('vector');
    return {
      clear: sum.clear(),
      add: (block, vector) =>
        sum.set(added(sum.get, this.product(this.load('block', block), vector))),
      total: sum.get,
      finish: [],
    };
  }

  private get fourCount(): number {
    return this.dense === 5 ? 7 : this.tail ? 5 : 4;
  }

  /** The spare lanes of the last four take in the numbers after the block. */
  private loadFours(address: Code): { load: Code; get: Parts } {
    const pairs = times(Math.ceil(this.fourCount / 2), () => this.wasm.local('v128'));
    return {
      load: pairs.map((pair, i) => pair.set(v128.load(address, 16 * i))),
      get: times(this.fourCount, (i) => bf16x8.widen(pairs[i >> 1].get, i % 2)),
    };
  }

  /** The fifth row's terms stay in their four lanes until the end. */
  private packedSum(): ProductSum {
    const { dense, tail, fourCount } = this;
    const sums = times(fourCount - dense + 1, () => this.wasm.local('v128'));
    const [top, row] = sums;
    const rest = sums[sums.length - 1];
    const tails = times(tail, (i) => lane(rest.get, dense - 4 + i));
    const swapped = (lanes: number[]): Code =>
      row.set(f32x4.add(row.get, v128.pick(row.get, row.get, lanes)));
    return {
      clear: sums.map((sum) => sum.set(v128.zero)),
      add: (block, vector) => {
        const fours = this.loadFours(block);
        const terms = [
          times(dense, (column) => [fours.get[column], this.spread(vector, 4 * column)]),
          ...(dense === 5 ? [[[fours.get[5], v128.load(vector)]]] : []),
          [[fours.get[fourCount - 1], v128.load(vector, 16)]],
        ];
        return [
          fours.load,
          sums.map((sum, i) => sum.set(f32x4.add(sum.get, sumOfProducts(terms[i])))),
        ];
      },
      finish:
        dense === 5
          ? [swapped([2, 3, 0, 1]), swapped([1, 0, 3, 2]), row.set(f32x4.add(row.get, rest.get))]
          : [],
      total: [
        top.get,
        ...(dense === 5 ? [v128.pick(top.get, row.get, [1, 2, 3, 4])] : []),
        ...tails,
      ],
    };
  }
}
