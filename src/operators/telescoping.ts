import { invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { maxAbs, sumOf } from '../core/reductions.js';
import { type Axis, type Location, metricsOf } from '../grid/axis.js';
import { rowsMap } from '../kernels/line-map.js';
import {
  diagonalRows,
  forEachEntry,
  multiplyRows,
  type SparseRows,
  sparseRows,
  transposeRows,
} from '../kernels/sparse-rows.js';
import { solveMap } from '../linalg/solve-map.js';
import { cellWidths } from './ghosts.js';
import { type LineOperator, partsOf } from './line-operator.js';
import { matricesOf, responseOf } from './map-algebra.js';

/** The rows at each end take the correction, as far as they can, so that the interior weights stay smooth. */
const END_ROWS = 6;
const END_FREEDOM = 100;
/** Each round starts from the smooth interior again, and leaves less of a sawtooth in it. */
const ROUNDS = 10;
/** Makes the normal equations regular. Iteration removes its effect. */
const SHIFT = 1e-12;
const MAX_PASSES = 50;

const times = (matrix: SparseRows, line: Float64Array): Float64Array => responseOf(rowsMap(matrix), line);

const impossible = (): PadeflowError =>
  new PadeflowError('INCOMPATIBLE_DATA', 'no quadrature weights telescope this derivative');

function smoothWidths(line: Axis, at: Location): Float64Array {
  const slope = metricsOf(line, at)?.slope;
  return slope?.every((value) => value > 1e-12 * line.spacing) ? slope : cellWidths(line, at);
}

/** The function that changes y, by the least that `freedom` measures, until rightᵀ y = target. */
function corrector(
  right: SparseRows,
  target: Float64Array,
  freedom: Float64Array,
): (y: Float64Array) => void {
  const transposed = transposeRows(right);
  const steps = multiplyRows(diagonalRows(freedom), right);
  const normal = multiplyRows(transposed, steps);
  const shifted = sparseRows(normal.rowCount, normal.rowCount, (i, add) => {
    if (normal.starts[i] === normal.starts[i + 1]) add(i, 1);
    forEachEntry(normal, i, (j, weight) => add(j, i === j ? weight * (1 + SHIFT) : weight));
  });
  const inverse = solveMap('the system for the weights', shifted);
  const sizes = { ...transposed, weights: transposed.weights.map(Math.abs) };
  return (y) => {
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const residual = times(transposed, y).map((value, j) => target[j] - value);
      if (maxAbs(residual) <= 8 * Number.EPSILON * maxAbs(times(sizes, y.map(Math.abs)))) return;
      for (const [i, change] of times(steps, responseOf(inverse, residual)).entries()) y[i] += change;
    }
    throw impossible();
  };
}

/**
 * Quadrature weights w that a first derivative D telescopes to round-off: Σ w · Df is the last value of f less
 * the first, or 0 on a periodic axis. They make a discrete flux balance exact. Where several sets do, this is
 * the one nearest the cell widths away from the ends. It costs O(n).
 *
 * @example
 * telescopingWeights(derivative(y, { accuracy: 4, to: 'centers' })); // h · [13/12, 7/8, 25/24, 1, ...]
 */
export function telescopingWeights(operator: LineOperator): Float64Array {
  const parts = partsOf(operator);
  const { axis: line, from, to, degree } = operator;
  const pair = matricesOf(parts);
  if (degree !== 1) throw invalid('operator.degree', '1', degree);
  if (!line.periodic && from !== 'nodes')
    throw invalid('operator.from', "'nodes', which include the ends", from);
  if (!pair || line.mapping?.unbounded || parts.boundary?.some(Boolean)) {
    throw new PadeflowError(
      'UNSUPPORTED',
      'operator must be one relation on a finite axis, without boundary data',
    );
  }
  // With w = leftᵀ y, the condition is on the banded right side alone.
  const leftTransposed = transposeRows(pair.left);
  const widths = smoothWidths(line, to);
  const y = responseOf(solveMap('the left side', leftTransposed), widths);
  const target = line[from].map((_, j) => (line.periodic ? 0 : j === 0 ? -1 : j === line.cells ? 1 : 0));
  const freedom = y.map((_, i) =>
    !line.periodic && Math.min(i, y.length - 1 - i) < END_ROWS ? END_FREEDOM : 1,
  );
  const correct = corrector(pair.right, target, freedom);
  // Unlike y itself, this has no tails that reach inward from the closures.
  const smooth = times(
    leftTransposed,
    y.map(() => 1),
  ).map((sum, i) => (sum === 0 ? y[i] : widths[i] / sum));
  for (let round = 0; round < ROUNDS; round++) {
    for (let i = 0; i < y.length; i++) if (freedom[i] === 1) y[i] = smooth[i];
    correct(y);
  }
  const weights = times(leftTransposed, y);
  if (!line.periodic) return weights;
  const total = sumOf(weights);
  // On rough nodes, the only weights may be a sawtooth that sums to 0.
  if (!(Math.abs(total) > 1e-3 * maxAbs(weights))) throw impossible();
  return weights.map((weight) => (weight * (line.to - line.from)) / total);
}
