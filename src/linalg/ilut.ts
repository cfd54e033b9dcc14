import { checkInteger, checkNonNegative, checkOptions, invalid } from '../core/checks.js';
import { checkLimit, MAX_FIELD_SIZE } from '../core/limits.js';
import type { SparseRows } from '../kernels/sparse-rows.js';
import { solveFactored } from './preconditioners.js';
import { checkSparse } from './sparse-matrix.js';
import { inPlaceSolver, norm, type VectorSolver } from './vector.js';

export interface IlutOptions {
  /** Entries below this fraction of the norm of their row are dropped. Default 1e-3. */
  readonly dropTolerance?: number;
  /** The entries that a row of each factor may hold beyond those of the matrix. Default 10. */
  readonly fill?: number;
}

/** A pivot below this fraction of its row is replaced, as when the matrix is singular. */
const TINY_PIVOT = 1e-10;

class Triangle {
  readonly starts: number[] = [0];
  readonly columns: number[] = [];
  readonly weights: number[] = [];

  /** Appends a row with the `limit` largest of the candidates. */
  append(candidates: number[], row: Float64Array, limit: number): void {
    if (candidates.length > limit)
      candidates.sort((a, b) => Math.abs(row[b]) - Math.abs(row[a])).length = limit;
    checkLimit(
      'the number of entries in an incomplete factor',
      this.columns.length + candidates.length,
      MAX_FIELD_SIZE / 2,
    );
    for (const j of candidates) {
      this.columns.push(j);
      this.weights.push(row[j]);
    }
    this.starts.push(this.columns.length);
  }

  finish(): SparseRows {
    const n = this.starts.length - 1;
    const [starts, columns] = [Int32Array.from(this.starts), Int32Array.from(this.columns)];
    return { rowCount: n, columnCount: n, starts, columns, weights: Float64Array.from(this.weights) };
  }
}

function takeLeast(list: number[]): number {
  let at = 0;
  for (let k = 1; k < list.length; k++) if (list[k] < list[at]) at = k;
  const least = list[at];
  list[at] = list[list.length - 1];
  list.pop();
  return least;
}

/**
 * Incomplete LU with a drop tolerance and a limit on fill (Saad, 1994), without pivoting. The result is not
 * symmetric, so it goes with `bicgstab` or `gmres`.
 *
 * @example
 * gmres(matrix, { preconditioner: ilutPreconditioner(matrix, { dropTolerance: 1e-4, fill: 20 }) });
 */
export function ilutPreconditioner(matrix: SparseRows, options: IlutOptions = {}): VectorSolver {
  checkOptions('ilutPreconditioner options', options, ['dropTolerance', 'fill']);
  const dropTolerance = checkNonNegative('dropTolerance', options.dropTolerance ?? 1e-3);
  const fill = checkInteger('fill', options.fill ?? 10, 0);
  const { rowCount: n, starts, columns, weights } = checkSparse('matrix', matrix);
  // The factors are (lower + D) D⁻¹ (D + upper), so each entry has the units of its row.
  const [lower, upper] = [new Triangle(), new Triangle()];
  const pivots = new Float64Array(n);
  const row = new Float64Array(n);
  const seenIn = new Int32Array(n).fill(-1);
  for (let i = 0; i < n; i++) {
    const size = norm(weights.subarray(starts[i], starts[i + 1]));
    if (size === 0) throw invalid(`row ${i} of the matrix`, 'other than 0', 0, 'SINGULAR');
    const [pending, before, after]: number[][] = [[], [], []];
    const add = (j: number, value: number): void => {
      if (seenIn[j] !== i) {
        seenIn[j] = i;
        row[j] = 0;
        if (j !== i) (j < i ? pending : after).push(j);
      }
      row[j] += value;
    };
    add(i, 0);
    for (let k = starts[i]; k < starts[i + 1]; k++) add(columns[k], weights[k]);
    const limits = [pending.length + fill, after.length + fill];
    const matters = (j: number): boolean => Math.abs(row[j]) > dropTolerance * size;
    while (pending.length > 0) {
      const j = takeLeast(pending);
      if (!matters(j)) continue;
      before.push(j);
      const multiplier = row[j] / pivots[j];
      for (let k = upper.starts[j]; k < upper.starts[j + 1]; k++)
        add(upper.columns[k], -multiplier * upper.weights[k]);
    }
    pivots[i] = Math.abs(row[i]) > TINY_PIVOT * size ? row[i] : size * (pivots[i - 1] < 0 ? -1 : 1);
    lower.append(before, row, limits[0]);
    upper.append(after.filter(matters), row, limits[1]);
  }
  const reciprocals = pivots.map((pivot) => 1 / pivot);
  const factors = { lower: lower.finish(), upper: upper.finish(), pivots, reciprocals };
  return inPlaceSolver(n, (x) => solveFactored(factors, x));
}
