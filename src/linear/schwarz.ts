import { copier } from '../kernel/copy.ts';
import type { Range } from '../kernel/loop.ts';
import type { Team } from '../kernel/team.ts';
import type { BlockMatrix, Pattern } from './block-matrix.ts';
import { BorrowedRoom } from './borrowed-room.ts';
import { fetchedSubdomain } from './fetched-subdomain.ts';
import type { LinearSystem, Operator } from './gmres.ts';
import { incompleteLu, type Fill } from './incomplete-lu.ts';
import { rowsAtCuts } from './overlap.ts';
import { matrixProduct, type MatrixProduct } from './row-kernels.ts';
import { sharedSubdomain } from './subdomain.ts';

/** An assembled matrix and its preconditioner. All threads must call each function together. */
export interface FactoredMatrix extends LinearSystem {
  /** Call it after the matrix has changed. */
  factor(): void;
  /**
   * The product with any vector. `multiply` is faster, but takes only the vector that
   * `precondition` has just returned.
   */
  readonly multiplyAny: Operator;
}

/** Each entry's column as a place in the vectors of its row's thread. */
function placedColumns(
  team: Team,
  { rowStart, columns }: Pattern,
  { start, end }: Range,
  placeOf: Int32Array,
): Int32Array {
  if (team.size === 1) return columns;
  const placed = team.allocateShared(Int32Array, columns.length);
  for (let entry = rowStart[start], last = rowStart[end]; entry < last; entry++) {
    placed[entry] = placeOf[columns[entry]];
  }
  return placed;
}

/**
 * Restricted additive Schwarz with ILU on each subdomain: each thread factors its rows and some
 * overlap, and keeps only its own rows of the solution. `sweep` lists all rows in the order of
 * elimination, in which each thread's own rows ascend. All threads must call this together.
 * The `room` is for vectors that need to last only from `precondition` to `multiply`.
 *
 * X.-C. Cai and M. Sarkis, A Restricted Additive Schwarz Preconditioner for General Sparse Linear
 * Systems, SIAM J. Sci. Comput. 21, 1999. https://doi.org/10.1137/S106482759732678X
 */
export function schwarzIlu(
  team: Team,
  matrix: BlockMatrix,
  owned: Range,
  sweep: Int32Array,
  fill: Fill,
  room = new BorrowedRoom(team.arena),
): FactoredMatrix & { setFill(fill: Fill): void } {
  const { arena, peers } = team;
  const { shape, numbering } = matrix;
  const atCuts = rowsAtCuts(matrix, owned);
  const { placeOf, renewBlocks, haloOf, ...factored } =
    peers && numbering
      ? fetchedSubdomain({ peers, arena }, matrix, numbering, owned, atCuts)
      : sharedSubdomain(team, matrix, owned, sweep, atCuts);
  const placeCount = factored.rows.length;
  const ownCount = owned.end - owned.start;
  const [vector, image, work] = [0, 1, 2].map(() => room.take(placeCount * shape.size));
  const ownVector = vector.subarray(0, ownCount * shape.size);
  const ownImage = image.subarray(0, ownCount * shape.size);
  let isDilu = fill === 'dilu';
  let factors = incompleteLu(team, factored.matrix, {
    rows: factored.rows,
    places: factored.places,
    owned: factored.owned,
    fill,
    vector,
    work,
    upperImage: image,
  });
  const product = matrixProduct(
    arena,
    { ...matrix, columns: placedColumns(team, matrix, owned, placeOf) },
    owned,
    vector,
    image,
    atCuts,
    peers !== undefined,
  );
  const copy = copier(arena);
  const beginHalo = haloOf(vector);

  function multiplyInto(output: Float32Array, run: MatrixProduct['whole']): void {
    run(beginHalo());
    copy(output, ownImage);
  }
  return {
    setFill(other) {
      factors = factors.withFill(other);
      isDilu = other === 'dilu';
    },
    factor() {
      renewBlocks();
      factors.factor();
    },
    precondition(input, output) {
      copy(ownVector, input);
      const awaitHalo = beginHalo();
      awaitHalo();
      factors.solve();
      copy(output, ownVector);
    },
    multiply: (_, output) => multiplyInto(output, isDilu ? product.complete : product.whole),
    multiplyAny(input, output) {
      copy(ownVector, input);
      multiplyInto(output, product.whole);
    },
  };
}
