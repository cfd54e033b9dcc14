// The weights that the scheme itself implies, from transposed first-order solves.
import { LineRunner } from '../../kernels/along.js';
import { chainMaps, type LineMap, rowsMap, selectionMap } from '../../kernels/line-map.js';
import { transposeRows } from '../../kernels/sparse-rows.js';
import { solveMap } from '../../linalg/solve-map.js';
import type { MatrixPair } from '../../operators/assemble.js';
import { firstOrderSystem, rowOf } from './first-order.js';

export interface SchemeWeights {
  /** Σ integral · f is the last value of the quadrature of f (section 3.3). */
  readonly integral: Float64Array;
  /** Σ balance · δδp is the change of δp over the axis, for every p. They are 0 at the ends, and oscillate. */
  readonly balance: Float64Array;
}

export function applyToLine(map: LineMap, line: Float64Array): Float64Array {
  const runner = new LineRunner(map, { backend: 'typescript', pool: undefined });
  return runner.applyToLine(line, new Float64Array(map.outputs));
}

export function schemeWeights(pair: MatrixPair): SchemeWeights {
  const n = pair.left.rowCount;
  const { fixed, right, node } = firstOrderSystem(pair, 0);
  // The transpose of the quadrature from 0, which does not read f at the start.
  const adjoint = chainMaps(
    selectionMap(n, n, node),
    solveMap('the quadrature', transposeRows(fixed)),
    rowsMap(transposeRows(right)),
    selectionMap(n, n, (j) => (j === 0 ? -1 : j)),
  );
  const integral = applyToLine(adjoint, new Float64Array(n).fill(1, n - 1));
  // A line q is a derivative only if it meets eq. 6, which reads Σ normal · q = 0.
  const carried = applyToLine(adjoint, rowOf(pair.right, 0));
  const normal = rowOf(pair.left, 0).map((weight, j) => weight - carried[j]);
  // That fixes f at the end, which the equations leave free.
  const condition = applyToLine(adjoint, normal);
  const ratio = integral[n - 1] / condition[n - 1];
  return {
    integral,
    balance: integral.map((weight, j) => (j === n - 1 ? 0 : weight - ratio * condition[j])),
  };
}
