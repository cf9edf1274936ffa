import { CACHE_LINE, maxPages, type ArenaArray } from './arena.ts';
import { f64x2, i32, i64, repeatWhile, unsigned, v128, type Code } from './instructions.ts';

/** What code depends on, of the runtime and the memory. */
export interface Target {
  readonly isWide: boolean;
  readonly canFuse: boolean;
}

const TYPE_CODES = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, v128: 0x7b };
export type ValueType = keyof typeof TYPE_CODES;

export class Local {
  readonly get: Code;
  private readonly index: Code;

  constructor(index: number) {
    this.index = unsigned(index);
    this.get = [0x20, this.index];
  }

  set(value: Code): Code {
    return [value, 0x21, this.index];
  }

  /** Sets the local and leaves the value on the stack. */
  keep(value: Code): Code {
    return [value, 0x22, this.index];
  }

  /** Runs `body` with this local going from `start` up to, but not including, `end`. */
  count(start: Code, end: Code, step: number, ...body: Code[]): Code {
    return [
      this.set(start),
      repeatWhile(i32.below(this.get, end), body, this.set(i32.add(this.get, i32.constant(step)))),
    ];
  }
}

function flatten(code: readonly Code[], bytes: number[] = []): number[] {
  for (let i = 0; i < code.length; i++) {
    const part = code[i];
    if (typeof part === 'number') bytes.push(part);
    else flatten(part, bytes);
  }
  return bytes;
}

function sized(...content: Code[]): number[] {
  const bytes = flatten(content);
  return unsigned(bytes.length).concat(bytes);
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (words: string): Code => sized([...Buffer.from(words)]);

const PREAMBLE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

function isAccepted(body: Code): boolean {
  const sections = [
    [1, sized(list([[0x60, list([]), list([])]]))],
    [3, sized(list([0]))],
    [10, sized(list([sized(list([]), body, 0x0b)]))],
  ];
  return WebAssembly.validate(new Uint8Array(flatten([PREAMBLE, sections])));
}

let canFuse: boolean | undefined;

/**
 * Whether this runtime multiplies and adds in one instruction, as Node does from version 22.
 * Results then differ in their last digits.
 */
export const hasFusedArithmetic = (): boolean => {
  canFuse ??= isAccepted(v128.drop(f64x2.addProduct(v128.zero, v128.zero, v128.zero)));
  return canFuse;
};

/** Writes a module of one function. */
export class Assembler {
  readonly parameters: readonly Local[];
  readonly target: Target;
  private readonly parameterTypes: readonly ValueType[];
  private readonly localTypes: ValueType[] = [];
  private readonly addresses = new Map<ArenaArray, Local>();

  constructor(target: Target, parameterTypes: readonly ValueType[]) {
    this.target = target;
    this.parameterTypes = parameterTypes;
    this.parameters = parameterTypes.map((_, index) => new Local(index + 1));
  }

  local(type: ValueType | 'address'): Local {
    // Local 0 is a hidden first parameter, the table of addresses. The declared parameters and then
    // the locals follow.
    return new Local(
      this.parameters.length +
        this.localTypes.push(type !== 'address' ? type : this.target.isWide ? 'i64' : 'i32'),
    );
  }

  /** The address of item `index`, of so many bytes, in an array or from an address. */
  itemAt(base: ArenaArray | Code, index: Code, bytes: number): Code {
    const start = ArrayBuffer.isView(base) ? this.addressOf(base) : base;
    return this.target.isWide
      ? i64.add(start, i64.multiply(i64.fromI32(index), i64.constant(bytes)))
      : i32.add(start, i32.multiply(index, i32.constant(bytes)));
  }

  /**
   * For the loads and stores of less than a vector. V8 would spend a register on each offset that
   * was given in such an instruction itself.
   */
  after(address: Code, bytes: number): Code {
    const whole = this.target.isWide ? i64 : i32;
    return bytes ? whole.add(address, whole.constant(bytes)) : address;
  }

  /**
   * An array is passed as the number of its first cache line, which fits 32 bits in a memory of
   * either width.
   */
  addressOfLine(line: Code): Code {
    return this.itemAt((this.target.isWide ? i64 : i32).constant(0), line, CACHE_LINE);
  }

  /**
   * Addresses come from a table, not from the code, so V8 sees the same module on every thread and
   * compiles it once.
   */
  addressOf(array: ArenaArray): Code {
    if (!this.addresses.has(array)) this.addresses.set(array, this.local('address'));
    return this.addresses.get(array)!.get;
  }

  /**
   * The name shows in profiles. The function's first argument is the cache line of a table, which
   * has the first lines of `arrays`.
   */
  assemble(name: string, body: Code, result?: ValueType): { bytes: Buffer; arrays: ArenaArray[] } {
    const tableAddress = this.addressOfLine(new Local(0).get);
    const readAddresses = [...this.addresses.values()].map((local, row) =>
      local.set(this.addressOfLine(i32.load(tableAddress, 4 * row))),
    );
    const signature = [
      0x60,
      list(['i32' as const, ...this.parameterTypes].map((type) => TYPE_CODES[type])),
      list(result ? [TYPE_CODES[result]] : []),
    ];
    const sharedMemory = [
      0x02,
      this.target.isWide ? 0x07 : 0x03,
      1,
      unsigned(maxPages(this.target.isWide)),
    ];
    const code = sized(
      list(this.localTypes.map((type) => [1, TYPE_CODES[type]])),
      readAddresses,
      body,
      0x0b,
    );
    const before = flatten([
      PREAMBLE,
      [1, sized(list([signature]))],
      [2, sized(list([[text('arena'), text('memory'), sharedMemory]]))],
      [3, sized(list([0]))],
      [7, sized(list([[text('run'), 0x00, 0]]))],
      [10, unsigned(1 + code.length), 1],
    ]);
    const bytes = before.concat(code, 0, sized(text('name'), 1, sized(list([[0, text(name)]]))));
    return { bytes: Buffer.from(bytes), arrays: [...this.addresses.keys()] };
  }
}
