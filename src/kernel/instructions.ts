/** The WebAssembly instructions that the generators use, as functions from operand code to code. */

export type Code = number | readonly Code[];
type Instruction = (...operands: Code[]) => Code;

export function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...unsigned(Math.floor(value / 128))];
}

function signed(value: number): number[] {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) + 128, ...signed(value >> 7)];
}

const instruction =
  (...opcode: number[]): Instruction =>
  (...operands) => [operands, opcode];
const simd = (opcode: number, ...immediates: number[]): Instruction =>
  instruction(0xfd, ...unsigned(opcode), ...immediates);
const load =
  (...opcode: number[]) =>
  (address: Code, offset = 0): Code => [address, opcode, 0, unsigned(offset)];
const store =
  (...opcode: number[]) =>
  (address: Code, offset: number, value: Code): Code => [
    address,
    value,
    opcode,
    0,
    unsigned(offset),
  ];
const byLane =
  (opcode: number) =>
  (address: Code, offset: number, vector: Code, lane: number): Code => [
    store(0xfd, opcode)(address, offset, vector),
    lane,
  ];

export const i32 = {
  constant: (value: number): Code => [0x41, signed(value)],
  load: load(0x28),
  store: store(0x36),
  add: instruction(0x6a),
  subtract: instruction(0x6b),
  multiply: instruction(0x6c),
  below: instruction(0x49),
  equal: instruction(0x46),
};

export const i64 = {
  constant: (value: number): Code => [0x42, signed(value)],
  add: instruction(0x7c),
  multiply: instruction(0x7e),
  fromI32: instruction(0xad),
};

export const f32 = { load: load(0x2a), store: store(0x38), fromF64: instruction(0xb6) };

export const f64 = {
  constant: (value: number): Code => [0x44, [...new Uint8Array(Float64Array.of(value).buffer)]],
  store: store(0x39),
  add: instruction(0xa0),
  subtract: instruction(0xa1),
  multiply: instruction(0xa2),
  divide: instruction(0xa3),
  fromF32: instruction(0xbb),
};

const shuffle32 = (...words: number[]): Instruction =>
  simd(0x0d, ...words.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte)));
// Each of these is one machine instruction.
const INTERLEAVE_32 = [shuffle32(0, 4, 1, 5), shuffle32(2, 6, 3, 7)];
const INTERLEAVE_64 = [shuffle32(0, 1, 4, 5), shuffle32(2, 3, 6, 7)];
const shuffle16 = (...halves: number[]): Instruction =>
  simd(0x0d, ...halves.flatMap((half) => [2 * half, 2 * half + 1]));
const INTERLEAVE_16 = [shuffle16(0, 8, 1, 9, 2, 10, 3, 11), shuffle16(4, 12, 5, 13, 6, 14, 7, 15)];
const ZERO = simd(0x0c, ...new Array<number>(16).fill(0))();

export const v128 = {
  zero: ZERO,
  load: load(0xfd, 0x00),
  store: store(0xfd, 0x0b),
  loadSplat32: load(0xfd, 0x09),
  loadSplat64: load(0xfd, 0x0a),
  load32: load(0xfd, 0x5c),
  load64: load(0xfd, 0x5d),
  loadLane32: byLane(0x56),
  storeLane32: byLane(0x5a),
  storeLane64: byLane(0x5b),
  /** The lower or the upper halves of two vectors, in turns of 32 or 64 bits. */
  interleave32: (a: Code, b: Code, half: number): Code => INTERLEAVE_32[half](a, b),
  interleave64: (a: Code, b: Code, half: number): Code => INTERLEAVE_64[half](a, b),
  /** Four lanes of 32 bits, picked from the eight of two vectors. */
  pick: (a: Code, b: Code, lanes: readonly number[]): Code => shuffle32(...lanes)(a, b),
  drop: instruction(0x1a),
  or: simd(0x50),
  select: simd(0x52),
  shiftLeft64: simd(0xcb),
  shiftRight64: simd(0xcd),
};

/**
 * The arithmetic of f32x4 or f64x2. In both, most opcodes lie at the same offsets from that of
 * `abs`.
 */
const arithmetic = (abs: number, less: number, round: number, fused: number) => ({
  less: simd(less),
  lessOrEqual: simd(less + 2),
  round: simd(round),
  abs: simd(abs),
  negate: simd(abs + 1),
  sqrt: simd(abs + 3),
  add: simd(abs + 4),
  subtract: simd(abs + 5),
  multiply: simd(abs + 6),
  divide: simd(abs + 7),
  /** a × b + c and c − a × b, rounded once. Not every runtime has them. */
  addProduct: simd(fused),
  subtractProduct: simd(fused + 1),
  // The "pseudo" minimum and maximum are one machine instruction each. They pass on a NaN in the
  // first operand only.
  min: simd(abs + 10),
  max: simd(abs + 11),
});
export type Arithmetic = ReturnType<typeof arithmetic>;

export const f32x4 = {
  ...arithmetic(0xe0, 0x43, 0x6a, 0x105),
  splat: simd(0x13),
  spreadFirst: (vector: Code): Code => simd(0x13)(simd(0x1f, 0)(vector)),
  fromF64x2: simd(0x5e),
};

/** Brain floats, which are the upper 16 bits of singles. */
export const bf16x8 = {
  /** The lower or the upper four, as singles. */
  widen: (vector: Code, half: number): Code => INTERLEAVE_16[half](ZERO, vector),
  /** Of two vectors of singles. It truncates, so round them first. */
  narrow: shuffle16(1, 3, 5, 7, 9, 11, 13, 15),
  /** The nearest singles that are also brain floats: (bits + 2¹⁵) >> 16 << 16. */
  nearest: (vector: Code): Code =>
    simd(0xab)(
      simd(0xad)(simd(0xae)(vector, simd(0x11)(i32.constant(0x8000))), i32.constant(16)),
      i32.constant(16),
    ),
};

export const f64x2 = {
  ...arithmetic(0xec, 0x49, 0x94, 0x107),
  lane: (vector: Code, lane: number): Code => simd(0x21, lane)(vector),
  fromF32x4: simd(0x5f),
};

const NO_RESULT = 0x40;
const END = 0x0b;

/** The first of two whole numbers if a third is not zero, and else the second. */
export const choose = instruction(0x1b);
export const when = (condition: Code, ...body: Code[]): Code => [
  condition,
  0x04,
  NO_RESULT,
  body,
  END,
];
export const repeatWhile = (condition: Code, ...body: Code[]): Code =>
  when(condition, 0x03, NO_RESULT, body, condition, 0x0d, 0, END);
