import type { TridiagonalFactors } from '../kernels/line-map.js';
import { forEachEntry, type SparseRows } from '../kernels/sparse-rows.js';

/** Elimination may add to a row this many times its largest entry before pivoting is called for. */
const MAX_GROWTH = 8;
/** Fill-in this far below the entries of its row cannot change a result. */
const NEGLIGIBLE = 2 ** -54;

interface Bands {
  readonly below: Float64Array;
  readonly diagonal: Float64Array;
  readonly above: Float64Array;
  /** The largest magnitude in each row. */
  readonly scale: Float64Array;
}

/** The three diagonals, with the corners in below[0] and above[n - 1]; undefined if there are other entries. */
function bandsOf(matrix: SparseRows): Bands | undefined {
  const n = matrix.rowCount;
  const [below, diagonal, above, scale] = [0, 1, 2, 3].map(() => new Float64Array(n));
  let fits = true;
  for (let i = 0; i < n && fits; i++) {
    forEachEntry(matrix, i, (j, weight) => {
      scale[i] = Math.max(scale[i], Math.abs(weight));
      if (j === i) diagonal[i] = weight;
      else if (j === i + 1 || (j === 0 && i === n - 1 && n > 2)) above[i] = weight;
      else if (j === i - 1 || (i === 0 && j === n - 1)) below[i] = weight;
      else fits = false;
    });
  }
  return fits ? { below, diagonal, above, scale } : undefined;
}

/**
 * Factorizes a tridiagonal or cyclic tridiagonal matrix without pivoting, for the fused kernel. Undefined if
 * the matrix has another shape, or needs pivoting, or has a pivot within `tolerance` of 0.
 */
export function factorTridiagonal(matrix: SparseRows, tolerance: number): TridiagonalFactors | undefined {
  const bands = bandsOf(matrix);
  if (!bands) return undefined;
  const { below, diagonal: pivots, above, scale } = bands;
  const n = pivots.length;
  const last = n - 1;
  const lower = new Float64Array(n);
  const backward = new Float64Array(2 * n);
  const row: number[] = [];
  const column: number[] = [];
  // The corners' fill-in: entry (last, i) and entry (i, last), for the row i being eliminated.
  let inLastRow = above[last];
  let inLastColumn = below[0];
  above[last] = 0;
  const tame = (change: number, i: number): boolean => Math.abs(change) <= MAX_GROWTH * scale[i];

  for (let i = 0; i < n; i++) {
    if (i === last - 1) {
      below[last] += inLastRow;
      above[i] += inLastColumn;
      [inLastRow, inLastColumn] = [0, 0];
    }
    if (!(Math.abs(pivots[i]) > tolerance * scale[i])) return undefined;
    backward[2 * i] = 1 / pivots[i];
    backward[2 * i + 1] = above[i] / pivots[i];
    if (i === last) break;
    lower[i + 1] = below[i + 1] / pivots[i];
    pivots[i + 1] -= lower[i + 1] * above[i];
    if (!tame(lower[i + 1] * above[i], i + 1)) return undefined;
    if (Math.abs(inLastRow) <= NEGLIGIBLE * scale[last] && Math.abs(inLastColumn) <= NEGLIGIBLE * scale[i]) {
      [inLastRow, inLastColumn] = [0, 0];
      continue;
    }
    const multiplier = inLastRow / pivots[i];
    row.push(multiplier);
    column.push(inLastColumn / pivots[i]);
    const change = multiplier * inLastColumn;
    pivots[last] -= change;
    inLastRow = -multiplier * above[i];
    inLastColumn *= -lower[i + 1];
    if (!tame(change, last) || !tame(inLastRow, last) || !tame(inLastColumn, i + 1)) return undefined;
  }
  if (row.length === 0) return { lower, backward };
  const border = {
    row: Float64Array.from(row),
    column: Float64Array.from(column, (entry) => entry / pivots[last]),
  };
  return { lower, backward, border };
}
