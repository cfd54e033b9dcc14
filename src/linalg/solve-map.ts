import { PadeflowError } from '../core/errors.js';
import { maxAbs } from '../core/reductions.js';
import { LineRunner } from '../kernels/along.js';
import { type LineMap, rowsMap } from '../kernels/line-map.js';
import {
  diagonalRows,
  identityRows,
  multiplyRows,
  type SparseRows,
  sparseRows,
} from '../kernels/sparse-rows.js';
import { eliminateBand } from './band-elimination.js';
import { factorTridiagonal } from './tridiagonal-factors.js';

function isDiagonal({ rowCount, starts, columns }: SparseRows): boolean {
  return columns.length === rowCount && columns.every((column, i) => column === i && starts[i] === i);
}

function factorize(left: SparseRows, right: SparseRows): LineMap | undefined {
  if (isDiagonal(left))
    return rowsMap(multiplyRows(diagonalRows(left.weights.map((weight) => 1 / weight)), right));
  // Round-off leaves about this much of a pivot that should be 0.
  const tolerance = 2 * left.rowCount * Number.EPSILON;
  const factors = factorTridiagonal(left, tolerance);
  if (!factors) return eliminateBand(left, right, tolerance);
  return { kind: 'tridiagonal', inputs: right.columnCount, outputs: left.rowCount, matrix: right, factors };
}

/** One irregular right side, as large as each row. Its solution shows singularity that no single pivot does. */
function probeOf({ rowCount, starts, weights }: SparseRows): SparseRows {
  return sparseRows(rowCount, 1, (i, add) => {
    let sum = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) sum += Math.abs(weights[k]);
    add(0, sum * Math.cos(i * i + 0.5));
  });
}

function dominant({ rowCount, starts, columns, weights }: SparseRows): boolean {
  for (let i = 0; i < rowCount; i++) {
    let margin = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++)
      margin += Math.abs(weights[k]) * (columns[k] === i ? 0.999 : -1);
    if (margin <= 0) return false;
  }
  return true;
}

function wellPosed(left: SparseRows): boolean {
  if (dominant(left)) return true;
  const probe = factorize(left, probeOf(left));
  if (!probe) return false;
  const runner = new LineRunner(probe, { backend: 'typescript', pool: undefined });
  return (
    maxAbs(runner.applyToLine(Float64Array.of(1), new Float64Array(left.rowCount))) < 0.5 / Number.EPSILON
  );
}

/**
 * The map left⁻¹ · right, factorized once. `left` is banded, and may be cyclic. A tridiagonal one that needs no
 * pivoting runs fused with `right`.
 *
 * @param name What the error calls a singular `left`.
 */
export function solveMap(
  name: string,
  left: SparseRows,
  right: SparseRows = identityRows(left.rowCount),
): LineMap {
  const map = wellPosed(left) ? factorize(left, right) : undefined;
  if (!map) throw new PadeflowError('SINGULAR', `${name} is singular to working precision`);
  return map;
}
