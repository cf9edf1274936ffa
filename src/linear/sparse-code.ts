import type { Arena } from '../kernel/arena.ts';
import { i32, type Code } from '../kernel/instructions.ts';
import type { Field } from '../kernel/loop.ts';
import { WasmFunction } from '../kernel/wasm-function.ts';
import { added, type Held, type Parts } from './block-code.ts';
import type { BlockMatrix, BlockShape } from './block-matrix.ts';
import { PackedCode } from './packed-code.ts';

export const next = (index: Code): Code => i32.add(index, i32.constant(1));

/** A row as far as its diagonal, the rest of it, or all of it. */
export type Half = 'lower' | 'upper' | 'both';

/** Some entries, whose blocks are all stored alike. */
export interface Stretch {
  readonly isPacked: boolean;
  /** Gives `body` each entry, and the address of its block. */
  over(body: (entry: Code, block: Code) => Code): Code;
}

/** Block code, with what a kernel needs to walk compressed rows. */
export class SparseCode extends PackedCode {
  /**
   * Compiles a function that runs `body` for each index from its first argument up to its second.
   */
  static compile(
    arena: Arena,
    shape: BlockShape,
    name: string,
    body: (code: SparseCode, index: Code) => Code,
  ): (start: number, end: number) => void {
    const wasm = new WasmFunction(arena, ['i32', 'i32']);
    const [start, end] = wasm.parameters;
    const index = wasm.local('i32');
    return wasm.compile(
      name,
      index.count(start.get, end.get, 1, body(new SparseCode(wasm, shape), index.get)),
    );
  }

  read(list: Int32Array, index: Code): Code {
    return i32.load(this.wasm.itemAt(list, index, 4));
  }

  write(list: Int32Array, index: Code, value: Code): Code {
    return i32.store(this.wasm.itemAt(list, index, 4), 0, value);
  }

  addressOf(values: Float32Array): Code {
    return this.wasm.addressOf(values);
  }

  blockAt(values: Float32Array, index: Code): Code {
    return this.wasm.itemAt(values, index, this.blockBytes);
  }

  vectorAt(values: Float32Array, index: Code): Code {
    return this.wasm.itemAt(values, index, this.vectorBytes);
  }

  /** For records of another shape than this code's. */
  recordAt({ values, width }: Field<Float32Array>, index: Code): Code {
    return this.wasm.itemAt(values, index, 4 * width);
  }

  /** Computes a value once, for code that uses it many times. */
  using(type: 'i32' | 'address', value: Code, body: (value: Code) => Code): Code {
    const local = this.wasm.local(type);
    return [local.set(value), body(local.get)];
  }

  over(start: Code, end: Code, body: (index: Code) => Code): Code {
    const index = this.wasm.local('i32');
    return this.using('i32', end, (limit) => index.count(start, limit, 1, body(index.get)));
  }

  overEntries(starts: Int32Array, row: Code, body: (entry: Code) => Code): Code {
    return this.over(this.read(starts, row), this.read(starts, next(row)), body);
  }

  withBlock(address: Code, isPacked: boolean, body: (block: Parts) => Code): Code {
    return this.using('address', address, (at) =>
      isPacked ? this.withUnpacked(at, body) : body(this.load('block', at)),
    );
  }

  /** Half of one of this thread's rows. */
  stretchesOf(
    { rowStart, diagonalEntries, slots, blocks, packing }: BlockMatrix,
    row: Code,
    half: Half,
  ): Stretch[] {
    const [first, end] = [row, next(row)].map((index) => this.read(rowStart, index));
    const diagonal = this.read(diagonalEntries, row);
    const whole = (entry: Code): Code => this.recordAt(blocks, this.read(slots, entry));
    const packedAt = (side: number) => (entry: Code) =>
      this.recordAt(
        packing!.blocks,
        i32.add(this.read(slots, entry), this.read(packing!.shifts, i32.constant(side))),
      );
    const rising = (from: Code, to: Code, blockOf: typeof whole): Stretch => ({
      isPacked: blockOf !== whole,
      over: (body) => this.over(from, to, (entry) => body(entry, blockOf(entry))),
    });
    // The upper triangle lies from the last row back. If rising rows read each of theirs forwards,
    // the processor would see no stream to prefetch.
    const upperAt = packing ? packedAt(1) : whole;
    const falling: Stretch = {
      isPacked: upperAt !== whole,
      over: (body) =>
        this.using('i32', i32.add(diagonal, end), (sum) =>
          this.over(next(diagonal), end, (index) =>
            this.using('i32', i32.subtract(sum, index), (entry) => body(entry, upperAt(entry))),
          ),
        ),
    };
    const lower = packing
      ? [rising(first, diagonal, packedAt(0)), rising(diagonal, next(diagonal), whole)]
      : [rising(first, next(diagonal), whole)];
    if (half === 'upper') return [rising(next(diagonal), end, upperAt)];
    return half === 'lower' ? lower : [...lower, falling];
  }

  /** Combines `sum` with the total of some blocks, each times the vector that its entry has. */
  sumProducts(
    sum: Held,
    stretches: readonly Stretch[],
    vectorOf: (entry: Code) => Code,
    combine = added,
  ): Code {
    return [true, false].map((isPacked) => {
      const alike = stretches.filter((stretch) => stretch.isPacked === isPacked);
      if (!alike.length) return [];
      const products = this.productSum(isPacked);
      const add = (entry: Code, block: Code): Code =>
        this.using('address', block, (a) =>
          this.using('address', vectorOf(entry), (b) => products.add(a, b)),
        );
      return [
        products.clear,
        alike.map((stretch) => stretch.over(add)),
        products.finish,
        sum.set(combine(sum.get, products.total)),
      ];
    });
  }

  /** Code that is given the parts of block × vector. */
  withProduct(block: Code, vector: Code, body: (product: Parts) => Code): Code {
    return this.withBlock(block, false, (parts) =>
      this.using('address', vector, (at) => body(this.product(parts, at))),
    );
  }
}
