import type { SparseRows } from '../kernels/sparse-rows.js';
import { solveFactored, type TriangularFactors } from './preconditioners.js';

/** The pattern of one triangle, by rising column in each row, and the link of each of its entries. */
function triangle(
  size: number,
  rows: Int32Array,
  columns: Int32Array,
): { pattern: Omit<SparseRows, 'weights'>; links: Int32Array } {
  const links = rows
    .map((_, link) => link)
    .filter((link) => rows[link] !== columns[link])
    .sort((a, b) => rows[a] - rows[b] || columns[a] - columns[b] || a - b);
  const starts = new Int32Array(size + 1);
  for (const link of links) starts[rows[link] + 1]++;
  for (let row = 0; row < size; row++) starts[row + 1] += starts[row];
  return {
    pattern: { rowCount: size, columnCount: size, starts, columns: links.map((link) => columns[link]) },
    links,
  };
}

/**
 * A matrix whose values change and whose pattern does not, with its incomplete LU factors that differ from it only on
 * the diagonal: d_i = a_ii - Σ_{j<i} a_ij a_ji / d_j. For a five- or seven-point stencil that is ILU(0). Factoring
 * costs about one product and allocates nothing, so it suits a system that changes at every step.
 */
export class DiagonalIlu {
  /** The caller writes it. */
  readonly diagonal: Float64Array;
  /** The lower triangle, the upper one, and a spare entry for links of an unknown to itself. */
  private readonly weights: Float64Array;
  /** Per link, its entries in the rows of its first and second unknown. */
  private readonly slots: Int32Array;
  /** Per entry of the lower triangle, the one that faces it. */
  private readonly facing: Int32Array;
  private readonly factors: TriangularFactors;

  /** Link k joins the unknowns `first[k]` and `second[k]`. If they are the same, it is left out. */
  constructor(size: number, first: Int32Array, second: Int32Array) {
    const [low, high] = [Math.min, Math.max].map((pick) => first.map((own, link) => pick(own, second[link])));
    const [below, above] = [triangle(size, high, low), triangle(size, low, high)];
    const count = below.links.length;
    const slots = new Int32Array(2 * first.length).fill(2 * count);
    const inRowOf = (row: number, link: number): number => 2 * link + (row === first[link] ? 0 : 1);
    for (const [k, link] of below.links.entries()) slots[inRowOf(high[link], link)] = k;
    for (const [k, link] of above.links.entries()) slots[inRowOf(low[link], link)] = count + k;
    this.slots = slots;
    this.facing = below.links.map((link) => slots[inRowOf(low[link], link)]);
    this.diagonal = new Float64Array(size);
    this.weights = new Float64Array(2 * count + 1);
    this.factors = {
      lower: { ...below.pattern, weights: this.weights.subarray(0, count) },
      upper: { ...above.pattern, weights: this.weights.subarray(count, 2 * count) },
      pivots: new Float64Array(size),
      reciprocals: new Float64Array(size),
    };
  }

  /** Sets the two entries of a link: in the row of its first unknown, and in that of its second. */
  setLink(link: number, inFirst: number, inSecond: number): void {
    this.weights[this.slots[2 * link]] = inFirst;
    this.weights[this.slots[2 * link + 1]] = inSecond;
  }

  /**
   * Call after the entries change. A `dominant` pivot is raised to the sum of the magnitudes on either side of it, which
   * keeps the sweeps from growing under centered convection.
   */
  factor(dominant: boolean = false): void {
    const { weights, facing, diagonal } = this;
    const { lower, upper, pivots, reciprocals } = this.factors;
    for (let row = 0; row < diagonal.length; row++) {
      let pivot = diagonal[row];
      for (let k = lower.starts[row]; k < lower.starts[row + 1]; k++)
        pivot -= weights[k] * weights[facing[k]] * reciprocals[lower.columns[k]];
      pivots[row] = dominant ? Math.max(pivot, magnitude(lower, row), magnitude(upper, row)) : pivot;
      reciprocals[row] = 1 / pivots[row];
    }
  }

  /** Solves with the factors. `out` may be `rhs`. */
  precondition(rhs: Float64Array, out: Float64Array): void {
    out.set(rhs);
    solveFactored(this.factors, out);
  }

  /** The product with the matrix itself. */
  multiply(x: Float64Array, out: Float64Array): void {
    const { diagonal } = this;
    const { starts, columns, weights } = this.factors.lower;
    const { starts: upperStarts, columns: upperColumns, weights: upperWeights } = this.factors.upper;
    for (let row = 0, k = 0, m = 0; row < out.length; row++) {
      let sum = diagonal[row] * x[row];
      for (const end = starts[row + 1]; k < end; k++) sum += weights[k] * x[columns[k]];
      for (const end = upperStarts[row + 1]; m < end; m++) sum += upperWeights[m] * x[upperColumns[m]];
      out[row] = sum;
    }
  }
}

function magnitude({ starts, weights }: SparseRows, row: number): number {
  let sum = 0;
  for (let k = starts[row]; k < starts[row + 1]; k++) sum += Math.abs(weights[k]);
  return sum;
}
