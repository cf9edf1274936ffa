import { CACHE_LINE } from '../kernel/arena.ts';
import { f32, f32x4, f64, v128, type Code } from '../kernel/instructions.ts';
import { hasFusedArithmetic, type Local, type WasmFunction } from '../kernel/wasm-function.ts';
import { storedLength, type BlockShape } from './block-matrix.ts';

/** A vector or a block as code for each of its f32x4 parts. */
export type Parts = readonly Code[];

export const added = (a: Parts, b: Parts): Parts => a.map((part, i) => f32x4.add(part, b[i]));
export const subtracted = (a: Parts, b: Parts): Parts =>
  a.map((part, i) => f32x4.subtract(part, b[i]));
export const multiplied = (a: Parts, b: Parts): Parts =>
  a.map((part, i) => f32x4.multiply(part, b[i]));

/** Locals that hold a vector or a block. */
export interface Held {
  readonly get: Parts;
  set(values: Parts): Code;
  clear(): Code;
}

export const times = <Result>(count: number, make: (index: number) => Result): Result[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** Each term is the code that pushes its two factors. */
export function sumOfProducts(terms: readonly Code[]): Code {
  if (terms.length === 1) return f32x4.multiply(terms[0]);
  if (hasFusedArithmetic()) return f32x4.addProduct(terms[0], sumOfProducts(terms.slice(1)));
  return f32x4.add(
    sumOfProducts(terms.slice(0, terms.length >> 1)),
    sumOfProducts(terms.slice(terms.length >> 1)),
  );
}

/**
 * Unrolled f32x4 code for blocks of one shape. A dense column is held in parts of four rows, the
 * last of which overlaps the one before if it must, so nothing is padded. A shorter column is one
 * part, whose spare lanes are never stored. Each unknown beyond the dense ones has a part
 * to itself.
 */
export class BlockCode {
  readonly vectorBytes: number;
  readonly blockBytes: number;
  protected readonly wasm: WasmFunction;
  protected readonly dense: number;
  protected readonly tail: number;
  /** Where each part of a column starts in it, in bytes. */
  private readonly columnParts: readonly number[];

  constructor(wasm: WasmFunction, shape: BlockShape) {
    this.wasm = wasm;
    this.dense = shape.dense;
    this.tail = shape.size - shape.dense;
    this.vectorBytes = 4 * shape.size;
    this.blockBytes = 4 * storedLength(shape);
    this.columnParts = times(
      Math.ceil(shape.dense / 4),
      (part) => 4 * Math.min(4 * part, Math.max(shape.dense - 4, 0)),
    );
  }

  /** A vector has one dense column, and a block has `dense` of them. */
  hold(kind: 'vector' | 'block'): Held {
    const locals = times(this.columnsOf(kind) * this.columnParts.length + this.tail, () =>
      this.wasm.local('v128'),
    );
    return {
      get: locals.map((local) => local.get),
      set: (values) => locals.map((local, i) => local.set(values[i])),
      clear: () => locals.map((local) => local.set(v128.zero)),
    };
  }

  load(kind: 'vector' | 'block', address: Code): Parts {
    return [
      ...this.denseOffsets(kind).map((offset) => this.loadPart(address, offset, this.dense)),
      ...this.tailOffsets(kind).map((offset) => this.loadPart(address, offset, 1)),
    ];
  }

  store(kind: 'vector' | 'block', address: Code, values: Held): Code {
    const dense = this.denseOffsets(kind);
    return [
      dense.map((offset, i) => this.storePart(address, offset, values.get[i], this.dense)),
      this.tailOffsets(kind).map((offset, i) =>
        this.storePart(address, offset, values.get[dense.length + i], 1),
      ),
    ];
  }

  /** A block times the vector at an address. The parts must be computed in their order. */
  product(block: Parts, vector: Code): Parts {
    return [...this.denseProduct(block, vector, 0), ...this.tailProduct(block, 'vector', vector)];
  }

  /**
   * Computes block × operand, and stores it at `target` (`store`) or subtracts it from what is
   * there (`subtract`). It stores column by column, because V8 makes all loads before the first
   * store and would otherwise run out of registers.
   */
  blockProduct(target: Code, block: Parts, operand: Code, mode: 'store' | 'subtract'): Code {
    const held = this.columnParts.map(() => this.wasm.local('v128'));
    const result = (present: Code, product: Code): Code =>
      mode === 'store' ? product : f32x4.subtract(present, product);
    const column = (first: number): Code => {
      const offsets = this.columnParts.map((offset) => first + offset);
      return [
        this.denseProduct(block, operand, first).map((part, i) =>
          held[i].set(result(this.loadPart(target, offsets[i], this.dense), part)),
        ),
        offsets.map((offset, i) => this.storePart(target, offset, held[i].get, this.dense)),
      ];
    };
    const tail = this.tailProduct(block, 'block', operand);
    return [
      times(this.dense, (index) => column(4 * index * this.dense)),
      this.tailOffsets('block').map((offset, i) =>
        this.storePart(target, offset, result(this.loadPart(target, offset, 1), tail[i]), 1),
      ),
    ];
  }

  /** A block with each row multiplied by a vector's entry. */
  rowsScaled(block: Parts, vector: Parts): Parts {
    const denseParts = block.length - this.tail;
    return block.map((part, i) =>
      f32x4.multiply(
        part,
        vector[
          i < denseParts ? i % this.columnParts.length : this.columnParts.length + i - denseParts
        ],
      ),
    );
  }

  /** The dense part of a block, with each column multiplied by an entry of the vector at an address. */
  columnsScaled(block: Parts, vector: Code): Parts {
    return block.map((part, i) =>
      f32x4.multiply(part, this.spread(vector, 4 * Math.floor(i / this.columnParts.length))),
    );
  }

  /**
   * Prefetches a block by loading a word of each of its cache lines. The words are stored to
   * `sink`, since V8 would remove an unused load.
   */
  prefetch(block: Code, words: number, sink: Code): Code {
    return times(Math.ceil((4 * words) / CACHE_LINE), (line) =>
      f32.store(sink, 0, f32.load(block, line * CACHE_LINE)),
    );
  }

  /**
   * Inverts a block in place by Gauss-Jordan elimination in double precision. It does not pivot,
   * since the pseudo-time term keeps the diagonal away from zero.
   */
  invert(block: Code): Code {
    const a = times(this.dense, () => times(this.dense, () => this.wasm.local('f64')));
    const scale = this.wasm.local('f64');
    const read = (offset: number): Code => f64.fromF32(f32.load(block, offset));
    const write = (offset: number, value: Code): Code =>
      f32.store(block, offset, f32.fromF64(value));
    const everyEntry = (make: (local: Local, offset: number) => Code): Code =>
      a.map((row, i) => row.map((local, column) => make(local, 4 * (column * this.dense + i))));
    const eliminate = (pivot: number): Code => [
      scale.set(f64.divide(f64.constant(1), a[pivot][pivot].get)),
      a[pivot].map((local, column) =>
        local.set(column === pivot ? scale.get : f64.multiply(local.get, scale.get)),
      ),
      a
        .filter((_, row) => row !== pivot)
        .map((row) => [
          scale.set(row[pivot].get),
          row.map((local, column) =>
            local.set(
              f64.subtract(
                column === pivot ? f64.constant(0) : local.get,
                f64.multiply(scale.get, a[pivot][column].get),
              ),
            ),
          ),
        ]),
    ];
    return [
      everyEntry((local, offset) => local.set(read(offset))),
      times(this.dense, eliminate),
      everyEntry((local, offset) => write(offset, local.get)),
      this.tailOffsets('block').map((offset) =>
        write(offset, f64.divide(f64.constant(1), read(offset))),
      ),
    ];
  }

  /** Three rows take in the number after them too, which is quicker than a load for each lane. */
  protected loadPart(address: Code, offset: number, rows: number): Code {
    if (rows > 2) return v128.load(address, offset);
    return (rows === 1 ? v128.load32 : v128.load64)(this.wasm.after(address, offset));
  }

  protected storePart(address: Code, offset: number, part: Code, rows: number): Code {
    if (rows >= 4) return v128.store(address, offset, part);
    const at = (row: number): Code => this.wasm.after(address, offset + 4 * row);
    return [
      rows >= 2 ? v128.storeLane64(at(0), 0, part, 0) : [],
      rows % 2 ? v128.storeLane32(at(rows - 1), 0, part, rows - 1) : [],
    ];
  }

  protected spread(address: Code, offset: number): Code {
    return v128.loadSplat32(this.wasm.after(address, offset));
  }

  private denseProduct(block: Parts, column: Code, offset: number): Parts {
    const factors = times(this.dense, () => this.wasm.local('v128'));
    const spread = (i: number): Code => this.spread(column, offset + 4 * i);
    return this.columnParts.map((_, part) =>
      sumOfProducts(
        factors.map((factor, i) => [
          block[i * this.columnParts.length + part],
          part ? factor.get : factor.keep(spread(i)),
        ]),
      ),
    );
  }

  private tailProduct(block: Parts, kind: 'vector' | 'block', operand: Code): Parts {
    return this.tailOffsets(kind).map((offset, i) =>
      f32x4.multiply(block[block.length - this.tail + i], this.loadPart(operand, offset, 1)),
    );
  }

  private columnsOf(kind: 'vector' | 'block'): number {
    return kind === 'block' ? this.dense : 1;
  }

  private denseOffsets(kind: 'vector' | 'block'): number[] {
    return times(this.columnsOf(kind), (column) =>
      this.columnParts.map((offset) => 4 * column * this.dense + offset),
    ).flat();
  }

  private tailOffsets(kind: 'vector' | 'block'): number[] {
    return times(this.tail, (i) => 4 * (this.columnsOf(kind) * this.dense + i));
  }
}
