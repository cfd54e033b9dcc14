import type { LineInput } from '../core/arrays.js';
import { checkFunction, checkOptions, checkPositive } from '../core/checks.js';
import { maxAbs } from '../core/reductions.js';
import { forEachEntry, type SparseRows, transposeRows } from '../kernels/sparse-rows.js';
import type { VectorFunction } from './krylov.js';
import { checkSparse, SparseMatrix } from './sparse-matrix.js';
import { newVectors, toFiniteLine } from './vector.js';

export interface DifferenceOptions {
  /** Writes F(x) into `out`. */
  readonly residual: VectorFunction;
  /**
   * The typical size of the unknowns, or of each, which sets the finite-difference steps. Default: the largest
   * magnitude in x, or 1 if x is 0.
   */
  readonly typical?: number | LineInput;
}

export interface ColoredJacobianOptions extends DifferenceOptions {
  /** Has an entry wherever the Jacobian may. Its values are ignored. */
  readonly pattern: SparseRows;
}

/** The square root of the machine epsilon, which balances truncation and round-off in a one-sided difference. */
const RELATIVE_STEP = 2 ** -26;

/** Checks `typical`, and returns the function that gives a difference step for each unknown. Its array is reused. */
export function differenceSteps(
  typical: DifferenceOptions['typical'],
  size: number,
): (x: Float64Array) => Float64Array {
  const steps = new Float64Array(size);
  const given =
    typeof typical === 'number'
      ? steps.map(() => typical)
      : typical === undefined
        ? undefined
        : toFiniteLine('typical', typical, size).slice();
  for (const value of given ?? []) checkPositive('typical', value);
  return (x) => {
    const largest = maxAbs(x) || 1;
    for (let j = 0; j < size; j++)
      steps[j] = RELATIVE_STEP * Math.max(Math.abs(x[j]), given ? given[j] : largest);
    return steps;
  };
}

/** Greedy groups of columns, no two of which share a row. */
function colorColumns(pattern: SparseRows): { colorOf: Int32Array; count: number } {
  const transposed = transposeRows(pattern);
  const colorOf = new Int32Array(pattern.columnCount).fill(-1);
  const takenFor = colorOf.slice();
  let count = 0;
  for (let j = 0; j < colorOf.length; j++) {
    forEachEntry(transposed, j, (i) => {
      for (let k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
        const color = colorOf[pattern.columns[k]];
        if (color >= 0) takenFor[color] = j;
      }
    });
    colorOf[j] = takenFor.findIndex((taker) => taker !== j);
    count = Math.max(count, colorOf[j] + 1);
  }
  return { colorOf, count };
}

/**
 * The sparse Jacobian of a function by one-sided differences, good to about 8 digits. Unknowns that share no
 * equation move together (Curtis, Powell and Reid, 1974), so a stencil takes about as many evaluations as it has
 * points, on any grid. A full row takes one per unknown.
 *
 * @example
 * const jacobianAt = coloredJacobian({ residual, pattern });
 * sparseLU(jacobianAt(x));
 */
export function coloredJacobian(options: ColoredJacobianOptions): (x: LineInput) => SparseMatrix {
  checkOptions('coloredJacobian options', options, ['residual', 'pattern', 'typical']);
  const { residual, pattern } = options;
  checkFunction('residual', residual);
  const { rowCount, columnCount, starts, columns } = checkSparse('pattern', pattern, false);
  const stepsAt = differenceSteps(options.typical, columnCount);
  const { colorOf, count } = colorColumns(pattern);
  /** Per color, pairs of a row and the index of its entry. */
  const entries: number[][] = Array.from({ length: count }, () => []);
  for (let i = 0; i < rowCount; i++)
    for (let k = starts[i]; k < starts[i + 1]; k++) entries[colorOf[columns[k]]].push(i, k);
  const [base, changed] = newVectors(2, rowCount);
  const moved = new Float64Array(columnCount);
  return (point) => {
    const x = toFiniteLine('x', point, columnCount);
    const steps = stepsAt(x);
    const weights = new Float64Array(columns.length);
    residual(x, base);
    for (const [color, pairs] of entries.entries()) {
      for (let j = 0; j < columnCount; j++) moved[j] = colorOf[j] === color ? x[j] + steps[j] : x[j];
      residual(moved, changed);
      for (let m = 0; m < pairs.length; m += 2) {
        const j = columns[pairs[m + 1]];
        weights[pairs[m + 1]] = (changed[pairs[m]] - base[pairs[m]]) / (moved[j] - x[j]);
      }
    }
    return new SparseMatrix({ rowCount, columnCount, starts, columns, weights });
  };
}
