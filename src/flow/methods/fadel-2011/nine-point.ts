// Convection under the average of the nine-point scheme reaches three nodes each way. The factors of that Jacobian cost
// about ten times those of a nine-point matrix, which preconditions it well.
import { type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import type { LinearPart } from './linear-part.js';

/** The weight of node `near` (-1, 0 or 1) in the parabola through the three, at `offset`. */
function parabolaWeight(near: number, offset: number): number {
  return near === 0 ? 1 - offset * offset : (offset * (offset + near)) / 2;
}

/** In the inner rows of u, v and p, replaces each far velocity by its extrapolation from the row's nine nodes. */
export function foldedToNinePoints(linear: LinearPart, matrix: SparseRows): SparseRows {
  const { nodes, columns: stride } = linear;
  const { rowCount, starts, columns, weights } = matrix;
  return sparseRows(rowCount, rowCount, (row, add) => {
    const n = row % nodes;
    const [i, j] = [Math.floor(n / stride), n % stride];
    const inner = row < 3 * nodes && !linear.isWall(n) && !linear.isOpen(n);
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      const m = columns[k] % nodes;
      const di = Math.floor(m / stride) - i;
      const dj = (m % stride) - j;
      if (!inner || columns[k] >= 2 * nodes || Math.max(Math.abs(di), Math.abs(dj)) <= 1) {
        add(columns[k], weights[k]);
        continue;
      }
      for (let a = -1; a <= 1; a++) {
        for (let b = -1; b <= 1; b++) {
          const part = parabolaWeight(a, di) * parabolaWeight(b, dj);
          if (part !== 0) add(columns[k] - m + n + a * stride + b, part * weights[k]);
        }
      }
    }
  });
}
