// Classical algebraic multigrid (Ruge and Stüben). It coarsens along strong couplings, so neither stretching,
// skew, seams nor blocked cells need rules of their own.
import { multiplyRows, type SparseRows, sparseRows, transposeRows } from '../../kernels/sparse-rows.js';
import type { VectorFunction } from '../../linalg/krylov.js';
import { sparseLU } from '../../linalg/sparse-lu.js';
import { diagonalOf, sparseProduct } from '../../linalg/sparse-matrix.js';
import { addScaled, newVectors } from '../../linalg/vector.js';

/** A coupling is strong from this part of the row's most negative one. */
const STRONG = 0.3;
/** A level this small is solved directly. */
const COARSEST = 200;
const [OPEN, COARSE, FINE] = [0, 1, 2];

function strongCouplings({ rowCount, starts, columns, weights }: SparseRows): SparseRows {
  return sparseRows(rowCount, rowCount, (i, add) => {
    let least = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) if (columns[k] !== i) least = Math.min(least, weights[k]);
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (columns[k] !== i && weights[k] < STRONG * least) add(columns[k], weights[k]);
    }
  });
}

const columnsOf = ({ starts, columns }: SparseRows, row: number): Int32Array =>
  columns.subarray(starts[row], starts[row + 1]);

/** Makes coarse the point that most others depend on, again and again; then gives coupled fine points a common one. */
function split(strong: SparseRows): Uint8Array {
  const dependents = transposeRows(strong);
  const kinds = new Uint8Array(strong.rowCount);
  const worth = new Int32Array(strong.rowCount);
  // Queues by worth. An entry is stale once the worth of its point has changed.
  const queues: { points: number[]; next: number }[] = [];
  let top = 0;
  const rate = (i: number, value: number): void => {
    worth[i] = value;
    while (queues.length <= value) queues.push({ points: [], next: 0 });
    queues[value].points.push(i);
    top = Math.max(top, value);
  };
  for (let i = 0; i < kinds.length; i++) {
    if (strong.starts[i] === strong.starts[i + 1]) kinds[i] = FINE;
    else rate(i, dependents.starts[i + 1] - dependents.starts[i]);
  }
  while (top >= 0) {
    const queue = queues[top];
    if (!queue || queue.next === queue.points.length) {
      top--;
      continue;
    }
    const i = queue.points[queue.next++];
    if (kinds[i] !== OPEN || worth[i] !== top) continue;
    kinds[i] = COARSE;
    for (const j of columnsOf(dependents, i)) {
      if (kinds[j] !== OPEN) continue;
      kinds[j] = FINE;
      for (const k of columnsOf(strong, j)) if (kinds[k] === OPEN) rate(k, worth[k] + 1);
    }
    for (const j of columnsOf(strong, i)) if (kinds[j] === OPEN) rate(j, Math.max(worth[j] - 1, 0));
  }
  const servedBy = new Int32Array(kinds.length).fill(-1);
  const { starts, columns } = strong;
  for (let i = 0; i < kinds.length; i++) {
    if (kinds[i] !== FINE) continue;
    for (let k = starts[i]; k < starts[i + 1]; k++)
      if (kinds[columns[k]] === COARSE) servedBy[columns[k]] = i;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = columns[k];
      let shared = kinds[j] !== FINE;
      for (let q = starts[j]; q < starts[j + 1] && !shared; q++) shared = servedBy[columns[q]] === i;
      if (shared) continue;
      kinds[j] = COARSE;
      servedBy[j] = i;
    }
  }
  return kinds;
}

/** A fine point takes its strong coarse neighbours, among which its other strong couplings are shared out. */
function prolongation(matrix: SparseRows): SparseRows {
  const { rowCount, starts, columns, weights } = matrix;
  const strong = strongCouplings(matrix);
  const kinds = split(strong);
  let count = 0;
  const numbers = Int32Array.from(kinds, (kind) => (kind === COARSE ? count++ : -1));
  const strongIn = new Int32Array(rowCount).fill(-1);
  const sums = new Float64Array(rowCount);
  return sparseRows(rowCount, count, (i, add) => {
    if (kinds[i] === COARSE) return add(numbers[i], 1);
    const own = columnsOf(strong, i);
    for (const j of own) {
      strongIn[j] = i;
      sums[j] = 0;
    }
    const serves = (q: number): boolean =>
      strongIn[columns[q]] === i && kinds[columns[q]] === COARSE && weights[q] < 0;
    let diagonal = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = columns[k];
      let total = 0;
      if (strongIn[j] === i && kinds[j] === FINE) {
        for (let q = starts[j]; q < starts[j + 1]; q++) if (serves(q)) total += weights[q];
      }
      if (serves(k)) sums[j] += weights[k];
      else if (total === 0) diagonal += weights[k];
      else
        for (let q = starts[j]; q < starts[j + 1]; q++)
          if (serves(q)) sums[columns[q]] += (weights[k] * weights[q]) / total;
    }
    for (const j of own) if (kinds[j] === COARSE && diagonal > 0) add(numbers[j], -sums[j] / diagonal);
  });
}

function gaussSeidel(
  matrix: SparseRows,
  inverses: Float64Array,
  b: Float64Array,
  x: Float64Array,
  step: 1 | -1,
): void {
  const { rowCount, starts, columns, weights } = matrix;
  for (let i = step > 0 ? 0 : rowCount - 1; i >= 0 && i < rowCount; i += step) {
    let residual = b[i];
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) residual -= weights[k] * x[columns[k]];
    x[i] += residual * inverses[i];
  }
}

/** One V-cycle from a zero guess, for a regular matrix like minus a Laplacian. Set-up and a cycle cost O(entries). */
export function algebraicMultigrid(matrix: SparseRows): VectorFunction {
  const up = matrix.rowCount > COARSEST ? prolongation(matrix) : undefined;
  if (!up || up.columnCount === 0 || up.columnCount > 0.9 * up.rowCount) {
    const factors = sparseLU(matrix);
    return (b, out) => factors.solve(b, { out });
  }
  const down = transposeRows(up);
  const coarser = algebraicMultigrid(multiplyRows(down, multiplyRows(matrix, up)));
  const inverses = diagonalOf(matrix).map((value) => 1 / value);
  const scratch = new Float64Array(matrix.rowCount);
  const [coarseResidual, correction] = newVectors(2, up.columnCount);
  return (b, x) => {
    gaussSeidel(matrix, inverses, b, x.fill(0), 1);
    sparseProduct(matrix, x, scratch);
    addScaled(scratch, b, -1, scratch);
    sparseProduct(down, scratch, coarseResidual);
    coarser(coarseResidual, correction);
    sparseProduct(up, correction, scratch);
    addScaled(x, x, 1, scratch);
    gaussSeidel(matrix, inverses, b, x, -1);
  };
}
