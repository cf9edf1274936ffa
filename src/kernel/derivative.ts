import { Traced, type Scalar } from './graph.ts';
import { add, divide, less, multiply, negate, select, subtract } from './operators.ts';

const plainIfConstant = (node: Traced): Scalar =>
  node.operation === 'constant' ? node.value : node;

/** The change of a node for changes of its first two operands. It is linear in those. */
export function chainRule(node: Traced, da: Scalar, db: Scalar): Scalar {
  const { operands } = node;
  const a = plainIfConstant(operands[0]);
  const b = operands.length > 1 ? plainIfConstant(operands[1]) : 0;
  switch (node.operation) {
    case 'variable':
      return da;
    case 'add':
      return add(da, db);
    case 'subtract':
      return subtract(da, db);
    case 'negate':
      return negate(da);
    case 'multiply':
      return add(multiply(da, b), multiply(a, db));
    case 'divide':
      return subtract(divide(da, b), multiply(divide(node, b), db));
    case 'sqrt':
      // The derivative of √x is infinite at zero. That case arises in the norm of a vanishing
      // vector, for which zero is the useful value.
      return multiply(select(less(0, node), divide(0.5, node), 0), da);
    case 'abs':
      return multiply(select(less(a, 0), -1, 1), da);
    case 'min':
      return select(less(b, a), db, da);
    case 'max':
      return select(less(a, b), db, da);
    case 'exp':
      return multiply(node, da);
    case 'log':
      return divide(da, a);
    case 'select':
      return select(operands[2], da, db);
    default:
      return 0;
  }
}

/**
 * `known` has the derivatives found so far, by id from `oldest` on. Older nodes were recorded before
 * the variables, so they cannot depend on them.
 */
function derivativeOf(node: Traced, known: (Scalar | undefined)[], oldest: number): Scalar {
  if (node.id < oldest) return 0;
  let derivative = known[node.id - oldest];
  if (derivative === undefined) {
    const { operands } = node;
    const da = operands.length > 0 ? derivativeOf(operands[0], known, oldest) : 0;
    const db = operands.length > 1 ? derivativeOf(operands[1], known, oldest) : 0;
    derivative = da || db ? chainRule(node, da, db) : 0;
    known[node.id - oldest] = derivative;
  }
  return derivative;
}

/**
 * Forward differentiation of the outputs by one variable. Derivatives that vanish stay plain zeros
 * and cost nothing.
 */
export function differentiate(outputs: readonly Scalar[], variable: Traced): Scalar[] {
  return differentiateAlong(outputs, [variable], [1]);
}

/**
 * The directional derivative of the outputs, where the variables change at the given rates. The
 * variables must be listed in the order in which they were made.
 */
export function differentiateAlong(
  outputs: readonly Scalar[],
  variables: readonly Traced[],
  rates: readonly Scalar[],
): Scalar[] {
  const { graph, id: oldest } = variables[0];
  const known = new Array<Scalar | undefined>(graph.nodes.length - oldest).fill(undefined);
  for (let i = 0; i < variables.length; i++) known[variables[i].id - oldest] = rates[i];
  return outputs.map((output) =>
    output instanceof Traced ? derivativeOf(output, known, oldest) : 0,
  );
}
