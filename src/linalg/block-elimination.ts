import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_FIELD_SIZE } from '../core/limits.js';
import { factorBlock, solveBlock } from './dense-lu.js';

/** c -= a · b, where a is m × m, and b and c are m × width. */
function subtractProduct(
  c: Float64Array,
  cAt: number,
  a: Float64Array,
  aAt: number,
  b: Float64Array,
  bAt: number,
  m: number,
  width: number,
): void {
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < width; j++) {
      let sum = 0;
      for (let k = 0; k < m; k++) sum += a[aAt + i * m + k] * b[bAt + k * width + j];
      c[cAt + i * width + j] -= sum;
    }
  }
}

function addBlock(to: Float64Array, toAt: number, from: Float64Array, fromAt: number, area: number): void {
  for (let k = 0; k < area; k++) to[toAt + k] += from[fromAt + k];
}

/**
 * The block Thomas algorithm in place, for sweeps that build a new matrix on every line: fill `lower`, `diagonal`
 * and `upper`, call `factor`, which overwrites them, then `solve`. Neither allocates. Entry (r, c) of block row i
 * is at (i · blockSize + r) · blockSize + c.
 */
export class BlockElimination {
  readonly lower: Float64Array;
  readonly diagonal: Float64Array;
  readonly upper: Float64Array;
  /** The fill-in of a cyclic matrix: its last block row and last block column. */
  private readonly lastRow: Float64Array;
  private readonly lastColumn: Float64Array;
  private readonly pivots: Int32Array;
  private readonly rowSizes: Float64Array;
  private readonly columnSizes: Float64Array;
  private readonly scales: Float64Array;
  /** The block rows that are factorized. */
  private count = 0;

  constructor(
    readonly capacity: number,
    readonly blockSize: number,
    readonly cyclic: boolean = false,
  ) {
    const length = capacity * blockSize ** 2;
    checkLimit('the number of entries on a block diagonal', length, MAX_FIELD_SIZE);
    [this.lower, this.diagonal, this.upper] = [0, 1, 2].map(() => new Float64Array(length));
    [this.lastRow, this.lastColumn] = [0, 1].map(() => new Float64Array(cyclic ? length : 0));
    [this.rowSizes, this.columnSizes] = [0, 1].map(() => new Float64Array(capacity * blockSize));
    this.pivots = new Int32Array(capacity * blockSize);
    this.scales = new Float64Array(blockSize);
  }

  /** Factorizes the first `count` block rows. Throws `SINGULAR`. */
  factor(count: number = this.capacity): void {
    const { lower, diagonal, upper, lastRow, lastColumn, cyclic, blockSize: m } = this;
    const area = m * m;
    const last = (count - 1) * area;
    const tolerance = 2 * count * m * Number.EPSILON;
    this.count = 0;
    this.measure(count);
    if (cyclic && count === 1) {
      addBlock(diagonal, 0, lower, 0, area);
      addBlock(diagonal, 0, upper, 0, area);
    } else if (cyclic) {
      addBlock(lastColumn.fill(0), 0, lower, 0, area);
      addBlock(lastRow.fill(0), 0, upper, last, area);
    }
    for (let i = 0, at = 0; at < last; i++, at += area) {
      const next = at + area;
      if (cyclic && next === last) {
        addBlock(upper, at, lastColumn, at, area);
        addBlock(lower, last, lastRow, at, area);
      }
      this.factorPivotBlock(i, tolerance);
      this.divide(i, upper);
      subtractProduct(diagonal, next, lower, next, upper, at, m, m);
      if (!cyclic || next === last) continue;
      this.divide(i, lastColumn);
      subtractProduct(lastColumn, next, lower, next, lastColumn, at, m, m);
      subtractProduct(lastRow, next, lastRow, at, upper, at, m, m);
      subtractProduct(diagonal, last, lastRow, at, lastColumn, at, m, m);
    }
    this.factorPivotBlock(count - 1, tolerance);
    this.count = count;
  }

  /** Overwrites a right side, in which the unknowns of a block are adjacent, with the solution. */
  solve(x: Float64Array): void {
    const { lower, diagonal, upper, lastRow, lastColumn, pivots, count, blockSize: m } = this;
    if (count === 0)
      throw new PadeflowError('SINGULAR', 'there are no factors: the last matrix was singular');
    const last = (count - 1) * m;
    const bordered = this.cyclic ? last - m : 0;
    for (let at = 0; at <= last; at += m) {
      if (at > 0) subtractProduct(x, at, lower, at * m, x, at - m, m, 1);
      solveBlock(diagonal, at * m, m, pivots, at, x, at, 1);
      if (at < bordered) subtractProduct(x, last, lastRow, at * m, x, at, m, 1);
    }
    for (let at = last - m; at >= 0; at -= m) {
      subtractProduct(x, at, upper, at * m, x, at + m, m, 1);
      if (at < bordered) subtractProduct(x, at, lastColumn, at * m, x, last, m, 1);
    }
  }

  /** The sizes that pivots are compared with, which make the test for singularity free of units. */
  private measure(count: number): void {
    const { lower, diagonal, upper, rowSizes, columnSizes, cyclic, blockSize: m } = this;
    columnSizes.fill(0);
    for (let i = 0, row = 0; i < count; i++) {
      const hasLower = cyclic || i > 0;
      const hasUpper = cyclic || i < count - 1;
      for (let r = 0; r < m; r++, row++) {
        let size = 0;
        for (let k = row * m, end = k + m; k < end; k++) {
          size +=
            Math.abs(diagonal[k]) + (hasLower ? Math.abs(lower[k]) : 0) + (hasUpper ? Math.abs(upper[k]) : 0);
        }
        rowSizes[row] = size;
        for (let c = 0; c < m; c++) columnSizes[i * m + c] += Math.abs(diagonal[row * m + c]) / size;
      }
    }
  }

  private factorPivotBlock(i: number, tolerance: number): void {
    const { diagonal, scales, rowSizes, columnSizes, blockSize: m } = this;
    for (let r = 0; r < m; r++) scales[r] = rowSizes[i * m + r];
    let regular = factorBlock(diagonal, i * m * m, m, this.pivots, i * m, scales, 0);
    for (let k = 0; k < m && regular; k++) {
      regular = Math.abs(diagonal[(i * m + k) * m + k]) * scales[k] * columnSizes[i * m + k] * tolerance < 1;
    }
    if (regular) return;
    throw new PadeflowError(
      'SINGULAR',
      `pivot block ${i} is singular or not finite; if the matrix needs pivoting between blocks, use sparseLU`,
    );
  }

  /** Replaces block i of `blocks` by its product with the inverse of pivot block i. */
  private divide(i: number, blocks: Float64Array): void {
    const m = this.blockSize;
    const at = i * m * m;
    for (let c = 0; c < m; c++) solveBlock(this.diagonal, at, m, this.pivots, i * m, blocks, at + c, m);
  }
}
