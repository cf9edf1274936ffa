import type { Arena } from '../kernel/arena.ts';
import { i32, itemAt, v128, when, type Code } from '../kernel/instructions.ts';
import type { Range } from '../kernel/loop.ts';
import { inChunks, WasmFunction, type Local } from '../kernel/wasm-function.ts';
import { BlockCode } from './block-code.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { fillPattern } from './fill-pattern.ts';

export interface IncompleteLu {
  /** Factors the matrix as it is now. */
  factor(): void;
  /** Reads the right side at all of its rows, and writes the solution at those it owns. */
  solve(): void;
}

export interface IncompleteLuOptions {
  /** The rows to factor, in the order of elimination. */
  readonly rows: Int32Array;
  readonly owned: Range;
  readonly fill: number;
  readonly rightSide: Float32Array;
  readonly solution: Float32Array;
}

const ONE = i32.constant(1);

/** Block ILU of a part of a matrix. L has a unit diagonal, and U's diagonal is kept inverted. */
export function incompleteLu(arena: Arena, matrix: BlockMatrix, options: IncompleteLuOptions): IncompleteLu {
  const { blockSize } = matrix;
  const count = options.rows.length;
  const pattern = fillPattern(matrix, options.rows, options.fill);
  const [rows, partStart, columns, origins] = [options.rows, pattern.partStart, pattern.columns, pattern.origins].map((list) => arena.copyOf(list));
  const factors = arena.allocate(Float32Array, columns.length * blockSize ** 2);
  const work = arena.allocate(Float32Array, count * blockSize);
  /** The address of each column's block in the row being factored, or zero. */
  const blockOfColumn = arena.allocate(Int32Array, count);
  const scratch = arena.allocate(Float32Array, blockSize);
  const limits = arena.copyOf(Int32Array.of(2 * count - 1, options.owned.start, options.owned.end - options.owned.start));

  function kernel(name: string, body: (tools: ReturnType<typeof toolsFor>, index: Code) => Code): (start: number, end: number) => void {
    const wasm = new WasmFunction(arena, ['i32', 'i32']);
    const index = wasm.local('i32');
    return wasm.compile(name, index.count(wasm.parameters[0].get, wasm.parameters[1].get, 1, body(toolsFor(wasm), index.get)));
  }

  function toolsFor(wasm: WasmFunction) {
    const block = new BlockCode(wasm, blockSize);
    const item = (list: Int32Array, index: Code): Code => itemAt(wasm.addressOf(list), index, 4);
    const read = (list: Int32Array, index: Code): Code => i32.load(item(list, index));
    const limit = (index: number): Code => i32.load(wasm.addressOf(limits), 4 * index);
    const factorAt = (entry: Code): Code => itemAt(wasm.addressOf(factors), entry, block.blockBytes);
    /** Runs over a part's entries, with the address of each one's block. */
    function overPart(part: Code, skipDiagonal: boolean, body: (entry: Code, address: Code) => Code): Code {
      const [entry, end, address] = [wasm.local('i32'), wasm.local('i32'), wasm.local('i32')];
      const start = skipDiagonal ? i32.add(read(partStart, part), ONE) : read(partStart, part);
      return [end.set(i32.load(item(partStart, part), 4)), entry.count(start, end.get, 1, address.set(factorAt(entry.get)), body(entry.get, address.get))];
    }
    return {
      wasm, block, item, read, limit, overPart,
      /** Turns a row into its part of U, and back. */
      mirror: (index: Code): Code => i32.subtract(limit(0), index),
      diagonalOf: (part: Code): Code => factorAt(read(partStart, part)),
      vectorAt: (vector: Float32Array, row: Code): Code => itemAt(wasm.addressOf(vector), row, block.columnBytes),
    };
  }

  const factorRows = kernel('ilu factor', ({ wasm, block, item, read, overPart, mirror, diagonalOf }, row) => {
    const [source, target, pivotPart] = [wasm.local('i32'), wasm.local('i32'), wasm.local('i32')];
    const values = block.each(() => block.newColumn());
    const overRow = (body: (entry: Code, address: Code) => Code): Code => [overPart(row, false, body), overPart(mirror(row), false, body)];
    const storeBlock = (address: Code): Code => block.each((column) => block.store(values[column], address, column));
    const mark = (entry: Code, value: Code): Code => i32.store(item(blockOfColumn, read(columns, entry)), 0, value);
    return [
      overRow((entry, address) => [
        mark(entry, address),
        values.flat().map((local) => local.set(v128.zero)),
        when(
          i32.below(read(origins, entry), i32.constant(-1)),
          source.set(itemAt(wasm.addressOf(matrix.blocks.values), read(origins, entry), block.blockBytes)),
          block.each((column) => block.assign(values[column], block.load(source.get, column))),
        ),
        storeBlock(address),
      ]),
      overPart(row, false, (entry, lower) => [
        pivotPart.set(mirror(read(columns, entry))),
        source.set(diagonalOf(pivotPart.get)),
        block.each((column) => block.multiply(values[column], lower, source.get, column)),
        storeBlock(lower),
        overPart(pivotPart.get, true, (upperEntry, upper) =>
          when(
            target.keep(read(blockOfColumn, read(columns, upperEntry))),
            block.each((column) => [
              block.assign(values[0], block.load(target.get, column)),
              block.accumulate(values[0], 'subtract', lower, upper, column),
              block.store(values[0], target.get, column),
            ]),
          ),
        ),
      ]),
      overRow((entry) => mark(entry, i32.constant(0))),
      target.set(diagonalOf(mirror(row))),
      block.invert(target.get),
    ];
  });

  function substitute({ wasm, block, read, overPart, vectorAt }: ReturnType<typeof toolsFor>, sum: Local[], part: Code, skipDiagonal: boolean): Code {
    const known = wasm.local('i32');
    return overPart(part, skipDiagonal, (entry, address) => [
      known.set(vectorAt(work, read(columns, entry))),
      block.accumulate(sum, 'subtract', address, known.get),
    ]);
  }

  const sweepForward = kernel('ilu forward', (tools, row) => {
    const { block, read, vectorAt } = tools;
    const sum = block.newColumn();
    return [
      block.assign(sum, block.load(vectorAt(options.rightSide, read(rows, row)))),
      substitute(tools, sum, row, false),
      block.store(sum, vectorAt(work, row)),
    ];
  });

  const sweepBack = kernel('ilu back', (tools, part) => {
    const { wasm, block, read, limit, mirror, diagonalOf, vectorAt } = tools;
    const sum = block.newColumn();
    const [row, diagonal] = [wasm.local('i32'), wasm.local('i32')];
    return [
      row.set(mirror(part)),
      block.assign(sum, block.load(vectorAt(work, row.get))),
      substitute(tools, sum, part, true),
      block.store(sum, wasm.addressOf(scratch)),
      diagonal.set(diagonalOf(part)),
      block.multiply(sum, diagonal.get, wasm.addressOf(scratch)),
      block.store(sum, vectorAt(work, row.get)),
      row.set(read(rows, row.get)),
      when(i32.below(i32.subtract(row.get, limit(1)), limit(2)), block.store(sum, vectorAt(options.solution, row.get))),
    ];
  });

  return {
    factor: () => inChunks(factorRows, 0, count),
    solve() {
      inChunks(sweepForward, 0, count);
      inChunks(sweepBack, count, 2 * count);
    },
  };
}
