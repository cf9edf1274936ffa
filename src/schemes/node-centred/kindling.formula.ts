import type { Field, Loop, LoopCompiler, Neighbours } from '../../kernel/loop.ts';
import type { FlowEquations } from '../../physics/equations.formula.ts';
import { dot, norm } from '../../physics/vectors.formula.ts';
import { vorticityMagnitude } from '../../physics/viscous.formula.ts';
import type { Part } from '../parts/part.ts';
import { runBehindFront } from './wall-run.formula.ts';

/** Under a transition model, what applies its `kindled` to the state. The team calls it together. */
export function kindling(
  part: Part,
  equations: FlowEquations,
  state: Field<Float64Array>,
  around: { readonly distances: Field; readonly neighbours: Neighbours },
  compile: LoopCompiler,
): (() => void) | undefined {
  const kindled = equations.turbulence?.kindled;
  if (!kindled) return undefined;
  const { distances, neighbours } = around;
  const { dimension, flowCount, fluid, freestream } = equations;
  function compileLoop(kindle: NonNullable<typeof kindled>): Loop {
    const runOf = runBehindFront(part, distances, freestream.velocity);
    return compile('kindle turbulence', part.owned, (node) => {
      const values = node.load(state);
      const { velocity } = equations.flowOf(values);
      const gradients = node.sumJumps({
        neighbours,
        field: state,
        places: { start: 0, end: flowCount },
      });
      const layer = {
        wallDistance: node.load(distances)[0],
        vorticity: vorticityMagnitude(gradients.slice(1, dimension + 1)),
        pressureRise: dot(gradients[fluid.pressurePlace], velocity) / (norm(velocity) + 1e-30),
        run: runOf?.(node),
      };
      node.store(state, [
        ...new Array<undefined>(flowCount).fill(undefined),
        ...kindle(equations.turbulenceOf(values), layer),
      ]);
    });
  }
  let loop: Loop | undefined;
  return () => {
    loop ??= compileLoop(kindled);
    loop();
  };
}
