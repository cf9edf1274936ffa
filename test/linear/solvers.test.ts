import { describe, expect, it } from 'vitest';
import { hasWideMemory } from '../../src/kernel/arena.ts';
import { soloTeam } from '../../src/kernel/team.ts';
import { assignSlots, packBlock, slotOf, storedLength } from '../../src/linear/block-matrix.ts';
import { BorrowedRoom } from '../../src/linear/borrowed-room.ts';
import { Gmres } from '../../src/linear/gmres.ts';
import { growingIlu } from '../../src/linear/growing-ilu.ts';
import { packMatrix } from '../../src/linear/pack-matrix.ts';
import { scaleRows } from '../../src/linear/row-kernels.ts';
import { schwarzIlu } from '../../src/linear/schwarz.ts';
import { vectorSpace } from '../../src/linear/vector-space.ts';
import { seededRandom } from '../../src/mesh/generators/box.ts';
import { relativeDifference } from '../kernel/plain-loop.ts';

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/**
 * A random, diagonally dominant matrix on a grid of nodes, both as the kernels keep it and written
 * out in full.
 */
function gridSystem(shape, width: number, height: number, expectedBytes = 0, hasTriangles = false) {
  const team = soloTeam(expectedBytes);
  const random = seededRandom(width + shape.size);
  const count = width * height;
  const owned = { start: 0, end: count };
  const rows = range(count).map((row) =>
    range(count).filter(
      (other) =>
        Math.abs((row % width) - (other % width)) +
          Math.abs(Math.floor(row / width) - Math.floor(other / width)) <=
        (hasTriangles ? 2 : 1),
    ),
  );
  const list = (values) => team.arena.copyOf(Int32Array.from(values));
  const columns = list(rows.flat());
  const pattern = {
    rowStart: list(range(count + 1).map((row) => rows.slice(0, row).flat().length)),
    columns,
    slots: list(columns),
    diagonalEntries: list(range(count)),
  };
  assignSlots(pattern, owned);
  const blocks = {
    values: team.arena.allocate(Float32Array, columns.length * storedLength(shape)),
    width: storedLength(shape),
  };
  const full = range(count * shape.size).map(() => new Array(count * shape.size).fill(0));
  rows.forEach((neighbours, row) =>
    neighbours.forEach((column) => {
      const entry = (i, k) =>
        i !== k && Math.max(i, k) >= shape.dense
          ? 0
          : Math.fround(random() - 0.5 + (row === column && i === k ? 4 : 0));
      const block = range(shape.size).map((k) =>
        range(shape.size).map((i) => {
          const value = entry(i, k);
          full[row * shape.size + i][column * shape.size + k] = value;
          return value;
        }),
      );
      blocks.values.set(packBlock(shape, block), slotOf(pattern, row, column) * blocks.width);
    }),
  );
  const matrix = { ...pattern, shape, blocks };
  const solution = Float32Array.from(full, () => random() - 0.5);
  const rightSide = Float32Array.from(full, (row) =>
    row.reduce((sum, value, i) => sum + value * solution[i], 0),
  );
  const factored = (fill) => {
    const system = schwarzIlu(team, matrix, owned, list(range(count)), fill);
    system.factor();
    return system;
  };
  return { team, matrix, owned, solution, rightSide, factored };
}

function applied(operator, input: Float32Array): Float32Array {
  const output = new Float32Array(input.length);
  operator(input, output);
  return output;
}

const SHAPES = [
  { size: 1, dense: 1 },
  { size: 3, dense: 3 },
  { size: 4, dense: 4 },
  { size: 5, dense: 4 },
  { size: 7, dense: 4 },
  { size: 5, dense: 5 },
  { size: 6, dense: 5 },
  { size: 7, dense: 5 },
  { size: 8, dense: 5 },
];

describe.each(SHAPES)('blocks of %o', (shape) => {
  it('multiply and scale as the full matrix does', () => {
    const { team, matrix, owned, solution, rightSide, factored } = gridSystem(shape, 4, 3);
    const weights = team.arena.copyOf(solution.map((_, i) => 1 + i));
    scaleRows(team.arena, matrix, owned, weights)();
    expect(
      relativeDifference(
        applied(factored(0).multiplyAny, solution),
        rightSide.map((value, i) => value * weights[i]),
      ),
    ).toBeLessThan(1e-6);
  });

  it.each([
    ['one level of fill on a square', 2, 2, 1],
    ['full fill on a grid', 4, 5, 20],
    ['the diagonal alone on a line', 1, 5, 'dilu'],
  ])('are solved exactly by ILU with %s', (_, width, height, fill) => {
    const { solution, rightSide, factored } = gridSystem(shape, width, height);
    expect(
      relativeDifference(applied(factored(fill).precondition, rightSide), solution),
    ).toBeLessThan(1e-5);
  });

  it.each([1, 'dilu'])(
    'multiply what ILU with fill %s has just solved for as they do any vector',
    (fill) => {
      const { rightSide, factored } = gridSystem(shape, 4, 4);
      const system = factored(fill);
      const solved = applied(system.precondition, rightSide);
      expect(
        relativeDifference(applied(system.multiply, solved), applied(system.multiplyAny, solved)),
      ).toBeLessThan(1e-6);
    },
  );

  it('have one ILU(0) and diagonal ILU where the graph has no triangles', () => {
    const { rightSide, factored } = gridSystem(shape, 4, 4);
    const [diagonal, levelZero] = ['dilu', 0].map((fill) =>
      applied(factored(fill).precondition, rightSide),
    );
    expect(relativeDifference(diagonal, levelZero)).toBeLessThan(1e-6);
  });
});

describe('GMRES', () => {
  const solveWith = (fill, expectedBytes = 0) => {
    const { team, solution, rightSide, factored } = gridSystem(
      { size: 5, dense: 4 },
      7,
      7,
      expectedBytes,
    );
    const found = new Float32Array(solution.length);
    const outcome = new Gmres(team, found.length).solve(factored(fill), rightSide, found, {
      tolerance: 1e-5,
      iterations: 30,
    });
    expect(relativeDifference(found, solution)).toBeLessThan(1e-4);
    return { ...outcome, team };
  };

  it('finds the solution, sooner with more fill', () => {
    expect(solveWith(1).iterations).toBeLessThan(solveWith('dilu').iterations);
  });

  it.runIf(hasWideMemory())('finds it in a 64-bit memory too', () => {
    expect(solveWith(1, 5e9).team.arena.isWide).toBe(true);
  });

  it('restarts to the same solution in less memory', () => {
    const [whole, restarted] = [undefined, 2].map((restart) => {
      const { team, solution, rightSide, factored } = gridSystem({ size: 5, dense: 4 }, 7, 7);
      const found = rightSide.slice();
      const goal = { tolerance: 1e-5, iterations: 30, restart };
      const outcome = new Gmres(team, found.length).solve(factored('dilu'), found, found, goal);
      expect(outcome.reduction).toBeLessThan(1e-5);
      expect(relativeDifference(found, solution)).toBeLessThan(1e-4);
      return team.arena.bytesInUse;
    });
    expect(restarted).toBeLessThan(whole);
  });

  it('does not restart where that would stagnate', () => {
    // A cyclic shift gains nothing until its Krylov space is whole.
    const { team } = gridSystem({ size: 5, dense: 4 }, 2, 2);
    const shift = {
      precondition: (input, output) => output.set(input),
      multiply: (input, output) => output.set([input[5], ...input.subarray(0, 5)]),
    };
    const found = Float32Array.of(1, 0, 0, 0, 0, 0);
    new Gmres(team, 6).solve(shift, found, found, { tolerance: 1e-5, iterations: 6, restart: 2 });
    expect(relativeDifference(found, [0, 0, 0, 0, 0, 1])).toBeLessThan(1e-5);
  });

  it('preconditions itself, and hands back the product with each direction', () => {
    const { team, solution, rightSide, factored } = gridSystem({ size: 5, dense: 4 }, 7, 7);
    const outer = new Gmres(team, solution.length);
    const inner = new Gmres(team, solution.length);
    const stored = factored('dilu');
    const [found, image] = [0, 0].map(() => new Float32Array(solution.length));
    const nested = {
      precondition: (input, output) =>
        void inner.solveWithin(stored, input, output, { tolerance: 1e-3, iterations: 3 }, image),
      multiply: (_, output) => output.set(image),
    };
    const { iterations } = outer.solve(nested, rightSide, found, {
      tolerance: 1e-5,
      iterations: 30,
    });
    expect(relativeDifference(found, solution)).toBeLessThan(1e-4);
    expect(iterations).toBeLessThan(solveWith('dilu').iterations);
  });

  it('reports a breakdown, and is sound after it', () => {
    const { team, rightSide, factored } = gridSystem({ size: 5, dense: 4 }, 3, 3);
    const gmres = new Gmres(team, rightSide.length);
    const system = factored(0);
    const found = rightSide.slice();
    const goal = { tolerance: 1e-4, iterations: 20 };
    expect(
      gmres.solve(
        { ...system, precondition: (_, output) => output.fill(Infinity) },
        rightSide,
        found,
        goal,
      ).reduction,
    ).toBeNaN();
    expect(gmres.solve(system, rightSide, found, goal).reduction).toBeLessThan(1e-4);
  });
});

it('DILU grows to ILU(0) and to ILU(1), which solves a square exactly, and no further', () => {
  const { team, matrix, owned, solution, rightSide } = gridSystem({ size: 6, dense: 5 }, 2, 2);
  const ilu = growingIlu(team, matrix, owned, Int32Array.of(0, 1, 2, 3), 'dilu');
  const error = () => {
    ilu.factor();
    return relativeDifference(applied(ilu.precondition, rightSide), solution);
  };
  expect(error()).toBeGreaterThan(1e-3);
  expect([ilu.grow(), ilu.grow(), ilu.grow(), ilu.growth()]).toEqual([true, true, false, 2]);
  expect(error()).toBeLessThan(1e-5);
});

describe.each(SHAPES.filter(({ dense }) => dense >= 4))('packed blocks of %o', (shape) => {
  function packedSystem(width: number, height: number, fill) {
    const { team, matrix, owned, solution, factored } = gridSystem(shape, width, height);
    const weights = team.arena.copyOf(solution.map((_, i) => 1 + (i % 7)));
    const uniform = solution.map((_, i) => 1 + (i % shape.size));
    const [rough, smooth] = [solution, uniform].map((vector) =>
      applied(factored(0).multiplyAny, vector).map((value, i) => value * weights[i]),
    );
    const packed = packMatrix(team, matrix, owned, weights);
    packed.pack();
    for (const stretch of packed.freed) stretch.fill(NaN);
    const system = schwarzIlu(team, packed.matrix, owned, Int32Array.from(range(owned.end)), fill);
    system.factor();
    return { system, solution, uniform, rough, smooth };
  }

  it('multiply a uniform vector as before, and any other to 8 bits', () => {
    const { system, solution, uniform, rough, smooth } = packedSystem(5, 4, 0);
    expect(relativeDifference(applied(system.multiplyAny, uniform), smooth)).toBeLessThan(1e-6);
    expect(relativeDifference(applied(system.multiplyAny, solution), rough)).toBeLessThan(2 ** -8);
  });

  it('have nearly the ILU(0) of whole blocks on triangles, which DILU has not', () => {
    const solved = [true, false].map((isPacked) => {
      const { team, matrix, owned, rightSide } = gridSystem(shape, 4, 4, 0, true);
      const packed = isPacked ? packMatrix(team, matrix, owned) : undefined;
      packed?.pack();
      const sweep = Int32Array.from(range(owned.end));
      const ilu = growingIlu(team, packed?.matrix ?? matrix, owned, sweep, 'dilu');
      ilu.factor();
      const diagonal = applied(ilu.precondition, rightSide);
      ilu.grow();
      ilu.factor();
      return [diagonal, applied(ilu.precondition, rightSide)];
    });
    expect(relativeDifference(solved[0][1], solved[1][1])).toBeLessThan(2 ** -8);
    expect(relativeDifference(solved[0][0], solved[1][1])).toBeGreaterThan(2 ** -7);
  });

  it.each([
    [4, 5, 20],
    [1, 5, 'dilu'],
  ])('on %d by %d nodes are solved exactly by ILU with fill %s', (width, height, fill) => {
    const { system, solution } = packedSystem(width, height, fill);
    const image = applied(system.multiplyAny, solution);
    const solved = applied(system.precondition, image);
    expect(relativeDifference(solved, solution)).toBeLessThan(1e-5);
    expect(relativeDifference(applied(system.multiply, solved), image)).toBeLessThan(1e-5);
  });
});

it('borrowed room gives padded vectors apart from each other, and then those of the arena', () => {
  const { arena } = soloTeam();
  const owner = arena.allocate(Float64Array, 50).fill(NaN);
  const room = new BorrowedRoom(arena, [owner.subarray(1)]);
  expect(room.countOf(20)).toBe(2);
  const space = vectorSpace(arena, 20, room);
  const vectors = range(3).map(() => space.create());
  owner.fill(NaN);
  room.reclaim();
  expect(vectors.map((vector) => vector.some(Number.isNaN))).toEqual([true, true, false]);
  vectors.forEach((vector, i) => vector.fill(1 + i));
  expect(space.dots(vectors, vectors[0])).toEqual([20, 40, 60]);
  expect(owner[0]).toBeNaN();
});
