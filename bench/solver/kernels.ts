import { simdCompiler } from '../../src/kernel/compile-loop.ts';
import type { LoopCompiler } from '../../src/kernel/loop.ts';
import { soloTeam } from '../../src/kernel/team.ts';
import { Part } from '../../src/schemes/parts/part.ts';
import { NodeCentredScheme } from '../../src/schemes/node-centred/scheme.ts';
import { NewtonKrylov } from '../../src/solver/newton/newton-krylov.ts';
import { prepareProblem } from '../../src/flows/prepare.ts';
import { drivingMach } from '../../src/problem/driving-speed.ts';
import { schemeOptions } from '../../src/problem/scheme-options.ts';
import { coldStart } from '../../src/flows/start.ts';
import { problemOf, type BenchCase } from './cases.ts';

const ROUNDS = 10;
/** Larger than any cache. */
const COPY_BYTES = 2 ** 28;

interface Figure {
  readonly items: number;
  readonly 'ns an item': number;
  readonly 'GB/s'?: number;
}

/**
 * The best of several runs of each production kernel. An item is a node, an edge or a pair, or a
 * block of the matrix.
 */
export function measureKernels(item: BenchCase): {
  kernels: Record<string, Figure>;
  bytesPerNode: number;
} {
  const kernels: Record<string, Figure> = {};
  function timed<Result>(name: string, items: number, run: () => Result, bytes?: number): Result {
    const started = performance.now();
    const result = run();
    const nanoseconds = 1e6 * (performance.now() - started);
    const isBest = items && !(nanoseconds / items > kernels[name]?.['ns an item']);
    if (isBest) {
      kernels[name] = {
        items,
        'ns an item': nanoseconds / items,
        ...(bytes && { 'GB/s': bytes / nanoseconds }),
      };
    }
    return result;
  }

  const team = soloTeam();
  const compile: LoopCompiler = (name, range, body, precision) => {
    const loop = simdCompiler(team.arena)(name, range, body, precision);
    return () => timed(name, range.end - range.start, loop);
  };
  const { layout, settings } = prepareProblem(problemOf(item), 1);
  const options = schemeOptions(settings);
  const scheme = new NodeCentredScheme(new Part(team, layout), options, compile);
  const newton = new NewtonKrylov(
    team,
    scheme,
    options.equations,
    drivingMach(settings),
    layout.sweep,
    compile,
  );
  coldStart(scheme, options.equations, settings.reference.length, options.equations.freestream);

  const blocks = scheme.matrix.columns.length;
  const [input, output] = [1, 0].map((value) =>
    team.arena.allocate(Float32Array, layout.mesh.nodeCount * scheme.state.width).fill(value),
  );
  // The least that must move: the blocks, packed but for the diagonal, their columns and two vectors.
  const { width } = scheme.matrix.blocks;
  const { nodeCount } = layout.mesh;
  const words = (blocks - nodeCount) * Math.ceil(width / 2) + nodeCount * width + blocks;
  const bytes = 4 * words + 2 * input.byteLength;
  const source = new Float64Array(COPY_BYTES / 8).fill(1);
  const target = new Float64Array(COPY_BYTES / 8).fill(2);
  for (let round = 0; round < ROUNDS; round++) {
    timed('whole residual', scheme.part.edges.range.end, () => newton.begin(false));
    newton.solve(100, 0.5);
    timed('ILU factor', blocks, () => newton.firstOrderJacobian.factor());
    timed('ILU solve', blocks, () => newton.firstOrderJacobian.precondition(input, output), bytes);
    timed(
      'matrix product',
      blocks,
      () => newton.firstOrderJacobian.multiplyAny(input, output),
      bytes,
    );
    timed('streaming copy', source.length, () => target.set(source), 2 * COPY_BYTES);
  }
  return { kernels, bytesPerNode: team.arena.bytesInUse / layout.mesh.nodeCount };
}
