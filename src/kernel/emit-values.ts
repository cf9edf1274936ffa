import type { Traced } from './graph.ts';
import { f64x2, i32, v128, type Arithmetic, type Code } from './instructions.ts';
import { expandExp, expandLog } from './transcendental.ts';
import type { Local, WasmFunction } from './wasm-function.ts';

export interface Leaves {
  input(node: Traced): Code;
  constant(value: number): Code;
}

// Added to a small whole number, this leaves the number's biased exponent in the low bits.
const EXPONENT_SHIFTER = 2 ** 52 + 1023;

/** The node that is computed in place of `node`. */
function lowered(node: Traced): Traced {
  switch (node.operation) {
    case 'variable':
      return lowered(node.operands[0]);
    case 'exp':
      return node.graph.lift(expandExp(node.operands[0]));
    case 'log':
      return node.graph.lift(expandLog(node.operands[0]));
    default:
      return node;
  }
}

function instructionFor(node: Traced, operands: Code[], arithmetic: Arithmetic, leaves: Leaves): Code {
  switch (node.operation) {
    case 'constant':
      return leaves.constant(node.value);
    case 'input':
      return leaves.input(node);
    case 'select':
      return v128.select(operands);
    case 'twoToThe':
    case 'exponentOf':
      if (arithmetic !== f64x2) throw new Error('A loop in single precision has no exp or log.');
      return node.operation === 'twoToThe'
        ? v128.shiftLeft64(f64x2.add(operands, leaves.constant(EXPONENT_SHIFTER)), i32.constant(52))
        : f64x2.subtract(v128.or(v128.shiftRight64(operands, i32.constant(52)), leaves.constant(2 ** 52)), leaves.constant(EXPONENT_SHIFTER));
    case 'variable':
    case 'exp':
    case 'log':
      throw new Error(`${node.operation} was not lowered.`);
    default:
      return arithmetic[node.operation](operands);
  }
}

export interface Values {
  isNeeded(node: Traced): boolean;
  /** Code for a value in all lanes, to be run in the order in which it was asked for. Each output is asked for as often as it is listed. */
  valueOf(node: Traced): Code;
  /** Code that computes a value now, for later. */
  hold(node: Traced): Code;
}

/** Computes each value once, where it is first used. What the outputs do not need is left out. */
export function emitValues(wasm: WasmFunction, outputs: readonly Traced[], arithmetic: Arithmetic, leaves: Leaves): Values {
  const plans: { node: Traced; usesLeft: number; local?: Local }[] = [];
  function countUse(given: Traced): void {
    if (plans[given.id]) return void plans[given.id].usesLeft++;
    const node = lowered(given);
    if (node !== given) countUse(node);
    else node.operands.forEach(countUse);
    plans[given.id] = plans[node.id] ?? { node, usesLeft: 1 };
  }
  outputs.forEach(countUse);

  const spareLocals: Local[] = [];
  function valueOf({ id }: Traced): Code {
    const plan = plans[id];
    plan.usesLeft--;
    if (plan.local) {
      if (!plan.usesLeft) spareLocals.push(plan.local);
      return plan.local.get;
    }
    const code = instructionFor(plan.node, plan.node.operands.map(valueOf), arithmetic, leaves);
    // A constant is cheaper to load again than to hold in one of sixteen registers.
    if (!plan.usesLeft || plan.node.operation === 'constant') return code;
    plan.local = spareLocals.pop() ?? wasm.local('v128');
    return plan.local.keep(code);
  }
  return { isNeeded: ({ id }) => id in plans, valueOf, hold: (node) => (plans[node.id].usesLeft++, v128.drop(valueOf(node))) };
}
