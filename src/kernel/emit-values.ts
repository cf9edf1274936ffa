import type { Traced } from './graph.ts';
import { f64x2, i32, v128, type Code } from './instructions.ts';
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

function instructionFor(node: Traced, operands: Code[], leaves: Leaves): Code {
  switch (node.operation) {
    case 'constant':
      return leaves.constant(node.value);
    case 'input':
      return leaves.input(node);
    case 'select':
      return v128.select(operands);
    case 'twoToThe':
      return v128.shiftLeft64(f64x2.add(operands, leaves.constant(EXPONENT_SHIFTER)), i32.constant(52));
    case 'exponentOf':
      return f64x2.subtract(v128.or(v128.shiftRight64(operands, i32.constant(52)), leaves.constant(2 ** 52)), leaves.constant(EXPONENT_SHIFTER));
    case 'variable':
    case 'exp':
    case 'log':
      throw new Error(`${node.operation} was not lowered.`);
    default:
      return f64x2[node.operation](operands);
  }
}

/** Code that computes the outputs for two items at once, each into a local. What they do not need is left out. */
export function emitValues(wasm: WasmFunction, outputs: readonly Traced[], leaves: Leaves): { code: Code; valueOf: (output: Traced) => Code } {
  const plans = new Map<Traced, { operands: Traced[]; usesLeft: number; local?: Local }>();
  function countUse(node: Traced): void {
    const plan = plans.get(node);
    if (plan) return void plan.usesLeft++;
    const operands = node.operands.map(lowered);
    plans.set(node, { operands, usesLeft: 1 });
    operands.forEach(countUse);
  }
  const roots = new Map(outputs.map((output) => [output, lowered(output)]));
  const distinctRoots = new Set(roots.values());
  // The second use is never spent, which keeps an output's local to the end.
  distinctRoots.forEach((root) => [root, root].forEach(countUse));

  const spareLocals: Local[] = [];
  function emit(node: Traced): Code {
    const plan = plans.get(node)!;
    plan.usesLeft--;
    if (plan.local) {
      if (!plan.usesLeft) spareLocals.push(plan.local);
      return plan.local.get;
    }
    const code = instructionFor(node, plan.operands.map(emit), leaves);
    // A constant is cheaper to load again than to hold in one of sixteen registers.
    if (!plan.usesLeft || (node.operation === 'constant' && !distinctRoots.has(node))) return code;
    plan.local = spareLocals.pop() ?? wasm.local('v128');
    return plan.local.keep(code);
  }
  const DROP = 0x1a;
  const code = [...distinctRoots].map((root) => [emit(root), DROP]);
  return { code, valueOf: (output) => plans.get(roots.get(output)!)!.local!.get };
}
