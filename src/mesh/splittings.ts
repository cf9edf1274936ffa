/** Bakhvalov, Method of local element splittings for diffusion terms discretization in edge-based schemes. */
import { CORNER_COUNT, type CellType } from './mesh.ts';

/** For each cell type, its ways of being cut into positively oriented simplices, as corners in Gmsh's order. */
const SPLITTINGS: Readonly<Record<CellType, readonly string[]>> = {
  triangle: ['012'],
  quadrilateral: ['012 023', '013 123'],
  tetrahedron: ['0123'],
  pyramid: ['0124 0342', '1043 1234'],
  prism: ['0534 0541 0512', '1345 1352 1320', '2453 2430 2401', '3210 3241 3254', '4021 4052 4035', '5102 5130 5143'],
  hexahedron: ['1730 1723 1762 1756 1745 1704', '0612 0623 0637 0674 0645 0651', '2430 2401 2415 2456 2467 2473', '3512 3501 3540 3574 3567 3526'],
};

/** Writes the gradients of a simplex's linear basis functions, times its determinant, and returns the determinant. */
type SimplexGeometry = (x: Float64Array, corners: Int32Array, first: number, gradients: Float64Array, at: number) => number;

const triangleGeometry: SimplexGeometry = (x, corners, first, gradients, at) => {
  const a = 2 * corners[first], b = 2 * corners[first + 1], c = 2 * corners[first + 2];
  gradients[at] = x[b + 1] - x[c + 1];
  gradients[at + 1] = x[c] - x[b];
  gradients[at + 2] = x[c + 1] - x[a + 1];
  gradients[at + 3] = x[a] - x[c];
  gradients[at + 4] = x[a + 1] - x[b + 1];
  gradients[at + 5] = x[b] - x[a];
  return (x[b] - x[a]) * gradients[at + 2] + (x[b + 1] - x[a + 1]) * gradients[at + 3];
};

function cross(x: Float64Array, origin: number, p: number, q: number, result: Float64Array, at: number): void {
  const px = x[p] - x[origin], py = x[p + 1] - x[origin + 1], pz = x[p + 2] - x[origin + 2];
  const qx = x[q] - x[origin], qy = x[q + 1] - x[origin + 1], qz = x[q + 2] - x[origin + 2];
  result[at] = py * qz - pz * qy;
  result[at + 1] = pz * qx - px * qz;
  result[at + 2] = px * qy - py * qx;
}

const tetrahedronGeometry: SimplexGeometry = (x, corners, first, gradients, at) => {
  const a = 3 * corners[first], b = 3 * corners[first + 1], c = 3 * corners[first + 2], d = 3 * corners[first + 3];
  cross(x, b, d, c, gradients, at);
  cross(x, a, c, d, gradients, at + 3);
  cross(x, a, d, b, gradients, at + 6);
  cross(x, a, b, c, gradients, at + 9);
  return (x[b] - x[a]) * gradients[at + 3] + (x[b + 1] - x[a + 1]) * gradients[at + 4] + (x[b + 2] - x[a + 2]) * gradients[at + 5];
};

/** Integrates ∇φᵢ ∇φₖᵀ over cells of one type for each pair of corners, averaged over the cell's splittings. */
export class CellCouplings {
  readonly cornerCount: number;
  /** The corners i < k of each pair. */
  readonly pairs: Int32Array;
  /** A square tensor for each pair, row by row, of the cell last computed. */
  readonly tensors: Float64Array;
  private readonly dimension: number;
  private readonly splittingCount: number;
  private readonly simplicesPerSplitting: number;
  /** Each simplex's corners, and for each two of them their places in `gradients` and that of their pair in `tensors`. */
  private readonly simplices: Int32Array;
  private readonly products: Int32Array;
  private readonly positions: Float64Array;
  private readonly gradients: Float64Array;
  private readonly determinants: Float64Array;
  private readonly soundness: Uint8Array;

  constructor(type: CellType) {
    const simplices = SPLITTINGS[type].flatMap((splitting) => splitting.split(' ').map((simplex) => [...simplex].map(Number)));
    const dimension = (this.dimension = simplices[0].length - 1);
    this.cornerCount = CORNER_COUNT[type];
    this.splittingCount = SPLITTINGS[type].length;
    this.simplicesPerSplitting = simplices.length / this.splittingCount;
    const pairs = Array.from({ length: this.cornerCount }, (_, k) => Array.from({ length: k }, (_, i) => [i, k])).flat();
    const gradientAt = (simplex: number, corner: number): number => (simplex * (dimension + 1) + simplices[simplex].indexOf(corner)) * dimension;
    this.pairs = Int32Array.from(pairs.flat());
    this.simplices = Int32Array.from(simplices.flat());
    this.products = Int32Array.from(
      simplices.flatMap((corners, simplex) =>
        pairs.flatMap(([i, k], pair) => (corners.includes(i) && corners.includes(k) ? [gradientAt(simplex, i), gradientAt(simplex, k), pair * dimension ** 2] : [])),
      ),
    );
    this.tensors = new Float64Array(pairs.length * dimension ** 2);
    this.positions = new Float64Array(this.cornerCount * dimension);
    this.gradients = new Float64Array(this.simplices.length * dimension);
    this.determinants = new Float64Array(simplices.length);
    this.soundness = new Uint8Array(this.splittingCount);
  }

  /** For the cell whose corners start at `nodes[first]`. */
  compute(coordinates: Float64Array, nodes: Int32Array, first: number): void {
    const { dimension, determinants, gradients, tensors, products, simplicesPerSplitting, soundness } = this;
    for (let corner = 0; corner < this.cornerCount; corner++) {
      for (let axis = 0; axis < dimension; axis++) this.positions[corner * dimension + axis] = coordinates[nodes[first + corner] * dimension + axis];
    }
    // A concave or badly warped cell has splittings with an inverted simplex. They are left out where others remain.
    const soundCount = this.measureSimplices();
    const share = 1 / ((soundCount || this.splittingCount) * (dimension === 2 ? 2 : 6));
    const productsPerSimplex = products.length / determinants.length;
    for (let i = 0; i < tensors.length; i++) tensors[i] = 0;
    for (let simplex = 0; simplex < determinants.length; simplex++) {
      if (soundCount ? !soundness[Math.floor(simplex / simplicesPerSplitting)] : !(determinants[simplex] > 0)) continue;
      const weight = share / determinants[simplex];
      for (let product = simplex * productsPerSimplex; product < (simplex + 1) * productsPerSimplex; product += 3) {
        const i = products[product], k = products[product + 1];
        let at = products[product + 2];
        for (let row = 0; row < dimension; row++) {
          const factor = weight * gradients[i + row];
          for (let column = 0; column < dimension; column++) tensors[at++] += factor * gradients[k + column];
        }
      }
    }
  }

  /** Returns how many splittings have only positive simplices. */
  private measureSimplices(): number {
    const { dimension, simplicesPerSplitting } = this;
    const geometry = dimension === 2 ? triangleGeometry : tetrahedronGeometry;
    let soundCount = 0;
    for (let splitting = 0; splitting < this.splittingCount; splitting++) {
      let [smallest, total] = [Infinity, 0];
      for (let simplex = splitting * simplicesPerSplitting; simplex < (splitting + 1) * simplicesPerSplitting; simplex++) {
        const first = simplex * (dimension + 1);
        const determinant = (this.determinants[simplex] = geometry(this.positions, this.simplices, first, this.gradients, first * dimension));
        smallest = Math.min(smallest, determinant);
        total += determinant;
      }
      soundCount += this.soundness[splitting] = smallest > 1e-8 * Math.abs(total) ? 1 : 0;
    }
    return soundCount;
  }
}
