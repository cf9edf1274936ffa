import { f32, f32x4, f64, v128, type Code } from '../kernel/instructions.ts';
import type { Local, WasmFunction } from '../kernel/wasm-function.ts';

/**
 * Unrolled f32x4 code for blocks of one size, four or more. A column is held in vectors of four rows, and the last of
 * them overlaps the one before where the size is not a multiple of four, so nothing is padded and no lane is garbage.
 */
export class BlockCode {
  readonly size: number;
  readonly columnBytes: number;
  readonly blockBytes: number;
  private readonly wasm: WasmFunction;
  private readonly firstRows: readonly number[];
  private readonly factor: Local;

  constructor(wasm: WasmFunction, size: number) {
    if (size < 4) throw new Error(`Blocks of ${size} rows do not fill a vector.`);
    this.wasm = wasm;
    this.size = size;
    this.columnBytes = 4 * size;
    this.blockBytes = 4 * size * size;
    this.firstRows = Array.from({ length: Math.ceil(size / 4) }, (_, part) => Math.min(4 * part, size - 4));
    this.factor = wasm.local('v128');
  }

  /** Code for each row or column in turn. */
  each<Result>(make: (index: number) => Result): Result[] {
    return Array.from({ length: this.size }, (_, index) => make(index));
  }

  newColumn(): Local[] {
    return this.firstRows.map(() => this.wasm.local('v128'));
  }

  /** `column` counts columns from the address, for reaching into a block. */
  load(address: Code, column = 0): Code[] {
    return this.firstRows.map((row) => v128.load(address, column * this.columnBytes + 4 * row));
  }

  store(values: readonly Local[], address: Code, column = 0): Code {
    return this.firstRows.map((row, part) => v128.store(address, column * this.columnBytes + 4 * row, values[part].get));
  }

  assign(target: readonly Local[], values: readonly Code[]): Code {
    return target.map((local, part) => local.set(values[part]));
  }

  /** target = block × a column in memory. */
  multiply(target: readonly Local[], block: Code, address: Code, column = 0): Code {
    return this.each((index) => [
      this.factor.set(v128.loadSplat32(address, column * this.columnBytes + 4 * index)),
      this.load(block, index).map((entries, part) => {
        const product = f32x4.multiply(entries, this.factor.get);
        return target[part].set(index ? f32x4.add(target[part].get, product) : product);
      }),
    ]);
  }

  /** target = target ± block × a column in memory. */
  accumulate(target: readonly Local[], sign: 'add' | 'subtract', block: Code, address: Code, column = 0): Code {
    const product = this.newColumn();
    return [this.multiply(product, block, address, column), target.map((local, part) => local.set(f32x4[sign](local.get, product[part].get)))];
  }

  /** Gauss-Jordan in double precision, in place. It does not pivot: a time term keeps the diagonal away from zero. */
  invert(block: Code): Code {
    const a = this.each(() => this.each(() => this.wasm.local('f64')));
    const scale = this.wasm.local('f64');
    const everyEntry = (make: (local: Local, offset: number) => Code): Code =>
      this.each((row) => this.each((column) => make(a[row][column], column * this.columnBytes + 4 * row)));
    const eliminate = (pivot: number): Code => [
      scale.set(f64.divide(f64.constant(1), a[pivot][pivot].get)),
      a[pivot].map((local, column) => local.set(column === pivot ? scale.get : f64.multiply(local.get, scale.get))),
      a.filter((_, row) => row !== pivot).map((row) => [
        scale.set(row[pivot].get),
        row.map((local, column) =>
          local.set(f64.subtract(column === pivot ? f64.constant(0) : local.get, f64.multiply(scale.get, a[pivot][column].get))),
        ),
      ]),
    ];
    return [
      everyEntry((local, offset) => local.set(f64.fromF32(f32.load(block, offset)))),
      this.each(eliminate),
      everyEntry((local, offset) => f32.store(block, offset, f32.fromF64(local.get))),
    ];
  }
}
