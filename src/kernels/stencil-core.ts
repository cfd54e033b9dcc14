import { Symmetry } from './assembly/layout.js';
import type { SparseRows } from './sparse-rows.js';

/** A run of rows that repeat one symmetric or antisymmetric stencil, which the kernels apply without an index. */
export interface StencilCore {
  readonly first: number;
  readonly end: number;
  /** The leftmost and rightmost column of row `first`. */
  readonly left: number;
  readonly right: number;
  /** 0 when there is no such run. */
  readonly pairs: number;
  readonly symmetry: Symmetry;
  /** The weight of the right point of each pair from the outside in, then of the midpoint. */
  readonly weights: Float64Array;
  /** Whether the matrix is square and its other rows are this stencil too, reaching at most `pairs` points around an end. */
  readonly wraps: boolean;
}

export const MAX_PAIRS: number = 3;
/** The two halves of a product of stencils are summed in different orders. */
const ROUND_OFF = 4 * Number.EPSILON;

function repeats({ starts, columns, weights }: SparseRows, row: number, model: number): boolean {
  const count = starts[model + 1] - starts[model];
  if (starts[row + 1] - starts[row] !== count) return false;
  for (let k = 0; k < count; k++) {
    const [own, other] = [starts[row] + k, starts[model] + k];
    if (weights[own] !== weights[other] || columns[own] - row !== columns[other] - model) return false;
  }
  return true;
}

/** The same with columns taken modulo their number, which may change their order. */
function repeatsAround(
  { columnCount, starts, columns, weights }: SparseRows,
  row: number,
  model: number,
): boolean {
  if (starts[row + 1] - starts[row] !== starts[model + 1] - starts[model]) return false;
  const own = columns.subarray(starts[row], starts[row + 1]);
  for (let k = starts[model]; k < starts[model + 1]; k++) {
    const at = own.indexOf((columns[k] + row - model + columnCount) % columnCount);
    if (at < 0 || weights[starts[row] + at] !== weights[k]) return false;
  }
  return true;
}

/** Finds the run around the middle row. Row 0 is never in it, since it has no row to eliminate. */
export function findCore(matrix: SparseRows): StencilCore {
  const { rowCount, starts, columns } = matrix;
  const weights = new Float64Array(MAX_PAIRS + 1);
  const none = {
    first: rowCount,
    end: rowCount,
    left: 0,
    right: 0,
    pairs: 0,
    symmetry: Symmetry.Even,
    weights,
    wraps: false,
  };
  const middle = rowCount >> 1;
  if (middle === 0 || starts[middle] === starts[middle + 1]) return none;
  const left = columns[starts[middle]];
  const width = columns[starts[middle + 1] - 1] - left + 1;
  const pairs = width >> 1;
  if (pairs < 1 || pairs > MAX_PAIRS) return none;

  const stencil = new Float64Array(width);
  for (let k = starts[middle]; k < starts[middle + 1]; k++) stencil[columns[k] - left] = matrix.weights[k];
  const mirrors = (sign: number): boolean =>
    stencil.every(
      (weight, k) => Math.abs(weight - sign * stencil[width - 1 - k]) <= ROUND_OFF * Math.abs(weight),
    );
  if (!mirrors(1) && !mirrors(-1)) return none;
  const symmetry = mirrors(-1) ? Symmetry.Odd : width % 2 === 0 ? Symmetry.Even : Symmetry.Centered;
  for (let k = 0; k <= pairs; k++) weights[k] = stencil[width - 1 - k];

  let first = middle;
  let end = middle + 1;
  while (first > 1 && repeats(matrix, first - 1, middle)) first--;
  while (end < rowCount && repeats(matrix, end, middle)) end++;
  const shift = first - middle;
  const start = left - middle;
  const centered = start >= -pairs && start + width - 1 <= pairs;
  let wraps = centered && matrix.columnCount === rowCount;
  for (let row = end; wraps && row < rowCount + first; row++)
    wraps = repeatsAround(matrix, row % rowCount, middle);
  return { first, end, left: left + shift, right: left + shift + width - 1, pairs, symmetry, weights, wraps };
}
