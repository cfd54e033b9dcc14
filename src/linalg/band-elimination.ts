import { checkLimit, MAX_FIELD_SIZE } from '../core/limits.js';
import type { LineMap } from '../kernels/line-map.js';
import { forEachEntry, type SparseRows, sparseRows } from '../kernels/sparse-rows.js';

/** The diagonal stays the pivot while it is this large beside the others, which keeps the rows in order. */
const PIVOT_THRESHOLD = 0.25;
/** Fill-in this small, in rows scaled to 1, cannot change a result and would decay into slow subnormals. */
const NEGLIGIBLE = 2 ** -90;

interface Ordering {
  /** The position of each index in the elimination. */
  readonly rank: Int32Array;
  readonly below: number;
  readonly above: number;
}

function measure(matrix: SparseRows, rankOf: (index: number) => number): Ordering {
  const rank = new Int32Array(matrix.rowCount).map((_, i) => rankOf(i));
  let [below, above] = [0, 0];
  for (let i = 0; i < rank.length; i++) {
    forEachEntry(matrix, i, (j) => {
      below = Math.max(below, rank[i] - rank[j]);
      above = Math.max(above, rank[j] - rank[i]);
    });
  }
  return { rank, below, above };
}

/** Taking indices from both ends in turn makes a cyclic band an ordinary one of twice the width. */
function narrowestOrdering(matrix: SparseRows): Ordering {
  const n = matrix.rowCount;
  const natural = measure(matrix, (i) => i);
  const folded = measure(matrix, (i) => (2 * i < n ? 2 * i : 2 * (n - i) - 1));
  return folded.below + folded.above < natural.below + natural.above ? folded : natural;
}

/**
 * left⁻¹ · right by banded LU with threshold pivoting. All lines share the pivots, so the factors become a fixed
 * list of row operations. Undefined if a pivot is within `tolerance` of 0, in rows scaled to 1.
 */
export function eliminateBand(left: SparseRows, right: SparseRows, tolerance: number): LineMap | undefined {
  const n = left.rowCount;
  const { rank, below, above } = narrowestOrdering(left);
  const width = 2 * below + above + 1;
  checkLimit('the number of entries in the factors of a banded matrix', n * width, MAX_FIELD_SIZE);
  const band = new Float64Array(n * width);
  const at = (i: number, j: number): number => i * width + j - i + below;
  const unknownAt = new Int32Array(n);
  const scale = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    unknownAt[rank[i]] = i;
    forEachEntry(left, i, (_, weight) => {
      scale[i] = Math.max(scale[i], Math.abs(weight));
    });
    forEachEntry(left, i, (j, weight) => {
      band[at(rank[i], rank[j])] = weight / scale[i];
    });
  }

  const equationAt = unknownAt.slice();
  /** Per equation, pairs of an earlier position and the multiple of its row that was subtracted. */
  const subtracted: number[][] = Array.from({ length: n }, () => []);
  for (let k = 0; k < n; k++) {
    const lastRow = Math.min(k + below, n - 1);
    const lastColumn = Math.min(k + below + above, n - 1);
    let best = k;
    for (let i = k + 1; i <= lastRow; i++)
      if (Math.abs(band[at(i, k)]) > Math.abs(band[at(best, k)])) best = i;
    if (Math.abs(band[at(k, k)]) < PIVOT_THRESHOLD * Math.abs(band[at(best, k)])) {
      for (let j = k; j <= lastColumn; j++)
        [band[at(k, j)], band[at(best, j)]] = [band[at(best, j)], band[at(k, j)]];
      [equationAt[k], equationAt[best]] = [equationAt[best], equationAt[k]];
    }
    const pivot = band[at(k, k)];
    if (!(Math.abs(pivot) > tolerance)) return undefined;
    for (let j = k + 1; j <= lastColumn; j++) if (Math.abs(band[at(k, j)]) < NEGLIGIBLE) band[at(k, j)] = 0;
    for (let i = k + 1; i <= lastRow; i++) {
      if (Math.abs(band[at(i, k)]) < NEGLIGIBLE) continue;
      const multiplier = band[at(i, k)] / pivot;
      for (let j = k + 1; j <= lastColumn; j++) band[at(i, j)] -= multiplier * band[at(k, j)];
      subtracted[equationAt[i]].push(k, multiplier);
    }
  }

  // The right side of the equation at position k is kept, unscaled, where unknown k will end up. In each
  // operation the newest value comes last, so that the other terms overlap the wait for it.
  const starts = [0];
  const columns: number[] = [];
  const weights: number[] = [];
  const targets: number[] = [];
  const term = (position: number, weight: number): void => {
    if (weight === 0) return;
    columns.push(unknownAt[position]);
    weights.push(weight);
  };
  const finish = (position: number): void => {
    targets.push(unknownAt[position]);
    starts.push(columns.length);
  };
  for (let k = 0; k < n; k++) {
    const pairs = subtracted[equationAt[k]];
    if (pairs.length === 0) continue;
    term(k, 1);
    for (let m = 0; m < pairs.length; m += 2) {
      term(pairs[m], (-pairs[m + 1] * scale[equationAt[k]]) / scale[equationAt[pairs[m]]]);
    }
    finish(k);
  }
  for (let k = n - 1; k >= 0; k--) {
    const pivot = band[at(k, k)];
    term(k, 1 / (pivot * scale[equationAt[k]]));
    for (let j = Math.min(k + below + above, n - 1); j > k; j--) term(j, -band[at(k, j)] / pivot);
    finish(k);
  }
  return {
    kind: 'elimination',
    inputs: right.columnCount,
    outputs: n,
    matrix: sparseRows(n, right.columnCount, (i, add) => forEachEntry(right, equationAt[rank[i]], add)),
    operations: {
      rowCount: targets.length,
      columnCount: n,
      starts: Int32Array.from(starts),
      columns: Int32Array.from(columns),
      weights: Float64Array.from(weights),
    },
    targets: Int32Array.from(targets),
  };
}
