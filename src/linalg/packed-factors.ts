// A direct solve for a matrix that every step solves with. Both substitutions are the rows of one sparse matrix, which
// acts in place on [right side, forward values, solution in reverse order]. So the SIMD product can run them.
import { type AddEntry, forEachEntry, type SparseRows, sparseRows } from '../kernels/sparse-rows.js';
import { assemblyTree } from './assembly-tree.js';
import type { VectorFunction } from './krylov.js';
import { type FrontFactors, factorMultifrontal } from './multifrontal.js';
import { packedSpace } from './packed-space.js';
import { diagonalOf, sparseProduct } from './sparse-matrix.js';

/** The packed product takes this many rows at once, so none of them may read another's result. */
const SLICE = 4;
/** Beyond this many unknowns, rewriting the factors takes too much memory. */
const MAX_SIZE = 300_000;

/** Per row or column of the matrix, the number of its pivot. */
function ranksOf(fronts: readonly FrontFactors[], size: number, kind: 'rows' | 'columns'): Int32Array {
  const ranks = new Int32Array(size);
  let next = 0;
  for (const front of fronts) for (let i = 0; i < front.pivots; i++) ranks[front[kind][i]] = next++;
  return ranks;
}

/** Row r gives value `offset + r` of the work vector from earlier ones. Unknown j ends up at `places[j]`. */
function substitutions(
  fronts: readonly FrontFactors[],
  scales: Float64Array,
  offset: number,
): { steps: SparseRows; places: Int32Array } {
  const n = scales.length;
  const ranks = ranksOf(fronts, n, 'rows');
  const places = ranksOf(fronts, n, 'columns').map((rank) => offset + 2 * n - 1 - rank);
  function visit(put: (row: number, column: number, weight: number) => void): void {
    for (const { values, rows, columns, pivots } of fronts) {
      const [size, first] = [rows.length, ranks[rows[0]]];
      for (let i = 0, at = 0; i < size; at += i < pivots ? size : pivots, i++) {
        for (let k = 0; k < Math.min(i, pivots); k++)
          put(ranks[rows[i]], offset + first + k, -values[at + k]);
        if (i >= pivots) continue;
        const row = places[columns[i]] - offset;
        put(first + i, rows[i], scales[rows[i]]);
        put(row, offset + first + i, 1 / values[at + i]);
        for (let j = i + 1; j < size; j++) put(row, places[columns[j]], -values[at + j] / values[at + i]);
      }
    }
  }
  const starts = new Int32Array(2 * n + 1);
  visit((row, _, weight) => {
    if (weight !== 0) starts[row + 1]++;
  });
  for (let row = 0; row < 2 * n; row++) starts[row + 1] += starts[row];
  const [columns, weights] = [new Int32Array(starts[2 * n]), new Float64Array(starts[2 * n])];
  const next = starts.slice();
  visit((row, column, weight) => {
    if (weight === 0) return;
    columns[next[row]] = column;
    weights[next[row]++] = weight;
  });
  return { steps: { rowCount: 2 * n, columnCount: offset + 2 * n, starts, columns, weights }, places };
}

/** Where a row reads the result of another in its slice, it takes that row's terms instead. */
function independentSlices(steps: SparseRows, offset: number): SparseRows {
  function expand(row: number, factor: number, add: AddEntry): void {
    const first = offset + row - (row % SLICE);
    forEachEntry(steps, row, (column, weight) =>
      column < first ? add(column, factor * weight) : expand(column - offset, factor * weight, add),
    );
  }
  return sparseRows(steps.rowCount, steps.columnCount, (row, add) => expand(row, 1, add));
}

function inPlaceProduct(steps: SparseRows): { work: Float64Array; multiply: VectorFunction } {
  const space = packedSpace(steps, 1);
  if (space) return { work: space.allocate(1)[0], multiply: space.multiply };
  return { work: new Float64Array(steps.columnCount), multiply: sparseProduct.bind(undefined, steps) };
}

function prepare(matrix: SparseRows, offset: number): ReturnType<typeof substitutions> | undefined {
  const scales = diagonalOf(matrix).map((value) => 1 / value);
  if (matrix.rowCount > MAX_SIZE || !scales.every(Number.isFinite)) return undefined;
  const weights = matrix.weights.slice();
  for (let i = 0, k = 0; i < scales.length; i++)
    for (; k < matrix.starts[i + 1]; k++) weights[k] *= scales[i];
  const { fronts, nullity } = factorMultifrontal({ ...matrix, weights }, assemblyTree(matrix));
  return nullity > 0 ? undefined : substitutions(fronts, scales, offset);
}

/**
 * The inverse of a matrix like a Laplacian, whose strong diagonal makes iterative refinement needless. It takes longer
 * to set up than `sparseLU`, and solves several times faster. Undefined if the matrix is singular or very large.
 */
export function packedInverse(matrix: SparseRows): VectorFunction | undefined {
  const offset = SLICE * Math.ceil(matrix.rowCount / SLICE);
  const prepared = prepare(matrix, offset);
  if (!prepared) return undefined;
  const { places } = prepared;
  const { work, multiply } = inPlaceProduct(independentSlices(prepared.steps, offset));
  const results = work.subarray(offset);
  return (rhs, out) => {
    work.set(rhs);
    multiply(work, results);
    for (let j = 0; j < places.length; j++) out[j] = work[places[j]];
  };
}
