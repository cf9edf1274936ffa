/**
 * Reverse differentiation of a graph. The side of a `select` that is not chosen may hold NaN, and
 * zero times that is NaN too. So each term remembers under which choices it counts, and is set to
 * zero by a `select` of its own only where it joins terms that count under others.
 *
 * A. Griewank and A. Walther, Evaluating Derivatives, 2nd ed., SIAM 2008, section 3.2.
 * https://doi.org/10.1137/1.9780898717761
 */
import { chainRule } from './derivative.ts';
import type { Scalar, Traced } from './graph.ts';
import { abs, add, less, select } from './operators.ts';

interface Choice {
  readonly condition: Traced;
  readonly holds: boolean;
}

interface Term {
  readonly value: Scalar;
  readonly choices: readonly Choice[];
}

const isAmong = (choices: readonly Choice[], { condition, holds }: Choice): boolean =>
  choices.some((other) => other.condition === condition && other.holds === holds);

/** The sum of some terms, as one that counts under the choices `kept`. */
function sumUnder(terms: readonly Term[], kept: readonly Choice[]): Scalar {
  return terms
    .map(({ value, choices }) =>
      choices
        .filter((choice) => !isAmong(kept, choice))
        .reduce<Scalar>(
          (inner, { condition, holds }) =>
            holds ? select(condition, inner, 0) : select(condition, 0, inner),
          value,
        ),
    )
    .reduce(add, 0);
}

/** The condition under which a node is its first operand, or else its second. */
function choiceOf({ operation, operands: [a, b, condition] }: Traced): Choice | undefined {
  if (operation === 'select') return { condition, holds: true };
  if (operation === 'min') return { condition: less(b, a) as Traced, holds: false };
  return operation === 'max' ? { condition: less(a, b) as Traced, holds: false } : undefined;
}

/** The derivative of the sum of outputs × weights by each of some inputs. */
export function differentiateBack(
  outputs: readonly { readonly node: Traced; readonly weight: Traced }[],
  inputs: readonly Traced[],
): Scalar[] {
  if (!outputs.length) return inputs.map(() => 0);
  const nodes = [...outputs[0].node.graph.nodes];
  const termsOf = new Map<Traced, Term[]>(inputs.map((input) => [input, []]));
  for (const node of nodes) {
    if (node.operands.some((operand) => termsOf.has(operand))) termsOf.set(node, []);
  }
  for (const { node, weight } of outputs) {
    // An output that a later loop replaces may be NaN too, as a wall's turbulence source is.
    const counts = { condition: less(0, abs(weight)) as Traced, holds: true };
    termsOf.get(node)?.push({ value: weight, choices: [counts] });
  }

  for (const node of nodes.reverse()) {
    const terms = termsOf.get(node);
    if (!terms?.length || node.operation === 'input') continue;
    const choices = terms[0].choices.filter((choice) =>
      terms.every((term) => isAmong(term.choices, choice)),
    );
    const value = sumUnder(terms, choices);
    const choice = choiceOf(node);
    node.operands.slice(0, 2).forEach((operand, side) => {
      const list = termsOf.get(operand);
      if (!list) return;
      if (choice) {
        const own = { condition: choice.condition, holds: choice.holds === (side === 0) };
        list.push({ value, choices: isAmong(choices, own) ? choices : [...choices, own] });
        return;
      }
      const passed = side ? chainRule(node, 0, value) : chainRule(node, value, 0);
      if (passed !== 0) list.push({ value: passed, choices });
    });
  }
  return inputs.map((input) => sumUnder(termsOf.get(input) ?? [], []));
}
