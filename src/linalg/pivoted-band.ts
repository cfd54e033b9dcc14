/** The diagonal stays the pivot while it is this large beside the others, which saves most fill-in. */
const PIVOT_THRESHOLD = 0.1;

/** One step for five diagonals, unrolled because that case is the common one. False if it needs a row exchange. */
function eliminatePentadiagonal(entries: Float64Array, at: number): boolean {
  const pivot = entries[at];
  const first = entries[at + 6];
  const second = entries[at + 12];
  const bound = Math.abs(pivot) / PIVOT_THRESHOLD;
  if (!(Math.abs(first) < bound && Math.abs(second) < bound)) return false;
  const reciprocal = 1 / pivot;
  const near = entries[at + 1] * reciprocal;
  const far = entries[at + 2] * reciprocal;
  entries[at] = reciprocal;
  entries[at + 6] = first * reciprocal;
  entries[at + 7] -= first * near;
  entries[at + 8] -= first * far;
  entries[at + 12] = second * reciprocal;
  entries[at + 13] -= second * near;
  entries[at + 14] -= second * far;
  return true;
}

/**
 * Banded LU with threshold pivoting, in place, for `count` matrices of one size. Rows should be of like scale.
 * Clear `entries`, write the matrices into it, and `factor` each.
 */
export class PivotedBands {
  /** Row by row, with room for fill-in. The rows of all the matrices are numbered through. */
  readonly entries: Float64Array;
  readonly width: number;
  private readonly pivotRows: Int32Array;
  /** Per row of U, its entries to the right of the diagonal. */
  private readonly reaches: Int32Array;

  constructor(
    readonly size: number,
    private readonly below: number,
    private readonly above: number,
    count: number = 1,
  ) {
    this.width = 2 * below + above + 1;
    this.entries = new Float64Array(count * size * this.width);
    this.pivotRows = new Int32Array(count * size);
    this.reaches = new Int32Array(count * size);
  }

  /** The index in `entries` of a row's diagonal entry. Those to its left and right are adjacent. */
  diagonalOf(row: number): number {
    return row * this.width + this.below;
  }

  /** Returns the magnitude of the smallest pivot. */
  factor(matrix: number = 0): number {
    const { entries, size, below, above, pivotRows, reaches } = this;
    const down = this.width - 1;
    const penta = below === 2 && above === 2;
    let smallest = Infinity;
    for (let k = 0, lastColumn = 0, row = matrix * size; k < size; k++, row++) {
      const at = this.diagonalOf(row);
      if (penta && k < size - 2 && lastColumn <= k + 2 && eliminatePentadiagonal(entries, at)) {
        smallest = Math.min(smallest, 1 / Math.abs(entries[at]));
        pivotRows[row] = 0;
        reaches[row] = 2;
        lastColumn = k + 2;
        continue;
      }
      const depth = Math.min(below, size - 1 - k);
      let best = 0;
      let largest = Math.abs(entries[at]) / PIVOT_THRESHOLD;
      for (let i = 1; i <= depth; i++) {
        if (Math.abs(entries[at + i * down]) <= largest) continue;
        largest = Math.abs(entries[at + i * down]);
        best = i;
      }
      lastColumn = Math.max(lastColumn, Math.min(k + best + above, size - 1));
      const reach = lastColumn - k;
      for (let j = 0; best > 0 && j <= reach; j++) {
        const kept = entries[at + j];
        entries[at + j] = entries[at + best * down + j];
        entries[at + best * down + j] = kept;
      }
      pivotRows[row] = best;
      reaches[row] = reach;
      smallest = Math.min(smallest, Math.abs(entries[at]));
      const reciprocal = 1 / entries[at];
      entries[at] = reciprocal;
      for (let i = 1, other = at + down; i <= depth; i++, other += down) {
        const multiplier = entries[other] * reciprocal;
        entries[other] = multiplier;
        for (let j = 1; j <= reach; j++) entries[other + j] -= multiplier * entries[at + j];
      }
    }
    return smallest;
  }

  /** Overwrites a right side of `size` values with the solution. */
  solve(x: Float64Array, matrix: number = 0): void {
    const { entries, size, below, width, pivotRows, reaches } = this;
    const first = matrix * size;
    for (let k = 0, at = this.diagonalOf(first); k < size; k++, at += width) {
      const pivotRow = k + pivotRows[first + k];
      const value = x[pivotRow];
      x[pivotRow] = x[k];
      x[k] = value;
      const depth = Math.min(below, size - 1 - k);
      if (depth === 2) {
        x[k + 1] -= entries[at + width - 1] * value;
        x[k + 2] -= entries[at + 2 * width - 2] * value;
      } else for (let i = 1; i <= depth; i++) x[k + i] -= entries[at + i * (width - 1)] * value;
    }
    for (let k = size - 1, at = this.diagonalOf(first + k); k >= 0; k--, at -= width) {
      let sum = x[k];
      const reach = reaches[first + k];
      if (reach === 2) sum = sum - entries[at + 2] * x[k + 2] - entries[at + 1] * x[k + 1];
      else for (let j = reach; j > 0; j--) sum -= entries[at + j] * x[k + j];
      x[k] = sum * entries[at];
    }
  }
}
