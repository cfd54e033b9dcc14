import type { SparseRows } from '../../kernels/sparse-rows.js';

/** One entry of matrix · x. */
export function rowValue({ starts, columns, weights }: SparseRows, row: number, x: Float64Array): number {
  let sum = 0;
  for (let k = starts[row], end = starts[row + 1]; k < end; k++) sum += weights[k] * x[columns[k]];
  return sum;
}
