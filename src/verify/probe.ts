import { type LineInput, toLine } from '../core/arrays.js';
import { checkAllFinite, checkInteger, invalid } from '../core/checks.js';
import { checkLimit, MAX_DENSE_SIZE } from '../core/limits.js';
import { maxAbs } from '../core/reductions.js';
import { multiplyDense } from '../linalg/dense.js';
import type { LineOperator } from '../operators/line-operator.js';

/** A line operator, or any function from one line to another. It may overwrite its argument and reuse its result. */
export type OperatorUnderTest = LineOperator | ((values: Float64Array) => LineInput);

/** What applying an operator to every unit vector shows. */
export interface Probe {
  readonly rows: number;
  readonly columns: number;
  /** Row-major. */
  readonly matrix: Float64Array;
  apply(values: Float64Array): Float64Array;
}

/** The operator if it is one of the library's, and undefined if it is a plain function. */
export function asLineOperator(name: string, operator: OperatorUnderTest): LineOperator | undefined {
  if (typeof operator === 'function') return undefined;
  if (typeof operator?.apply !== 'function' || !operator.axis)
    throw invalid(name, 'a line operator or a function', operator);
  return operator;
}

export function unitVector(size: number, index: number): Float64Array {
  return new Float64Array(size).fill(1, index, index + 1);
}

/** Repeatable values in (-1, 1) without a pattern that a stencil could cancel. */
export function irregularVector(size: number, seed: number): Float64Array {
  return new Float64Array(size).map((_, i) => Math.sin((i + seed + 1) ** 2 * (seed + Math.SQRT2)));
}

export function probe(name: string, operator: OperatorUnderTest, size: number | undefined): Probe {
  const known = asLineOperator(name, operator);
  const columns = checkInteger('size', size ?? known?.axis[known.from].length, 1);
  checkLimit('size', columns, MAX_DENSE_SIZE);
  const run = (values: Float64Array, length?: number): Float64Array => {
    const result = typeof operator === 'function' ? operator(values.slice()) : operator.apply(values);
    return toLine(`the result of ${name}`, result, length).slice();
  };
  const rows = checkInteger(
    `the length of the result of ${name}`,
    run(unitVector(columns, 0)).length,
    1,
    MAX_DENSE_SIZE + 1,
  );
  const matrix = new Float64Array(rows * columns);
  for (let j = 0; j < columns; j++) {
    for (const [i, value] of run(unitVector(columns, j), rows).entries()) matrix[i * columns + j] = value;
  }
  return { rows, columns, matrix, apply: (values) => run(values, rows) };
}

/** Probes an operator that its matrix must describe in full. Entries that are not finite are left to the caller. */
export function probeLinear(name: string, operator: OperatorUnderTest, size: number | undefined): Probe {
  const found = probe(name, operator, size);
  const values = irregularVector(found.columns, 0);
  const product = multiplyDense(found.matrix, values, found.rows, found.columns, 1);
  const defect = maxAbs(found.apply(values).map((value, i) => value - product[i]));
  const largest = maxAbs(found.matrix);
  if (Number.isFinite(largest) && !(defect <= 1e-6 * largest)) {
    throw invalid(name, 'linear, with any boundary data set to 0', operator);
  }
  return found;
}

/** One finite weight per point, from a list or from one number for all. */
export function weightsOf(name: string, weights: number | LineInput | undefined, size: number): Float64Array {
  const line =
    typeof weights === 'object'
      ? toLine(name, weights, size)
      : toLine(name, new Array(size).fill(weights ?? 1));
  checkAllFinite(name, line);
  if (maxAbs(line) === 0) throw invalid(name, 'other than 0 somewhere', weights);
  return line;
}
