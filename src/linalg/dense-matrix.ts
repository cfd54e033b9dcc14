// The public face of dense.ts, on ndarrays and lists of rows.
import type { NdArray } from 'ndarray';
import {
  checkShape,
  copyOf,
  type DoubleArray,
  isNdArray,
  type LineInput,
  toLine,
  toView,
  wrap,
} from '../core/arrays.js';
import { checkNonNegative, checkOptions, invalid } from '../core/checks.js';
import { checkLimit, MAX_DENSE_SIZE } from '../core/limits.js';
import {
  eigenDense,
  factorDense,
  identityDense,
  leastSquaresDense,
  nullSpaceDense,
  solveColumns,
  transposeDense,
} from './dense.js';
import { inPlaceSolver, toFiniteLine, type VectorSolver } from './vector.js';

/** A two-dimensional ndarray, or a list of rows. */
export type DenseInput = NdArray | readonly LineInput[];

export interface DenseLU extends VectorSolver {
  inverse(): DoubleArray;
}

export interface RankOptions {
  /** Singular values below this fraction of the largest count as 0. Default: round-off. */
  readonly tolerance?: number;
}

export interface Eigendecomposition {
  /** By rising real part. A complex pair is adjacent, with the positive imaginary part first. */
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
  /** Unit eigenvectors in columns. For a pair (j, j + 1), that of value j is column j + i · column j + 1. */
  readonly vectors: DoubleArray;
  /** The condition number of `vectors` in the maximum norm; Infinity if they are dependent. */
  readonly condition: number;
}

/** A row-major copy. */
export function toDense(name: string, input: DenseInput, shape?: readonly number[]): DoubleArray {
  const listed = Array.isArray(input) && input.length > 0;
  if (!listed && !(isNdArray(input) && input.shape.length === 2))
    throw invalid(name, 'a two-dimensional ndarray or a list of rows', input);
  const [rows, columns] = isNdArray(input)
    ? input.shape
    : [input.length, toLine(`${name}[0]`, input[0]).length];
  if (shape) checkShape(name, [rows, columns], shape);
  checkLimit(`the number of entries of ${name}`, rows * columns, MAX_DENSE_SIZE ** 2);
  if (isNdArray(input)) return copyOf(toView(name, input));
  const data = new Float64Array(rows * columns);
  for (const [i, row] of input.entries()) data.set(toLine(`${name}[${i}]`, row, columns), i * columns);
  return wrap(data, [rows, columns]);
}

function toSquare(input: DenseInput): [data: Float64Array, size: number] {
  const { data, shape } = toDense('matrix', input);
  checkShape('matrix', shape, [shape[0], shape[0]]);
  return [data, shape[0]];
}

function rankTolerance(options: RankOptions): number | undefined {
  checkOptions('options', options, ['tolerance']);
  return options.tolerance === undefined ? undefined : checkNonNegative('tolerance', options.tolerance);
}

/**
 * LU with scaling and partial pivoting, in O(n³), for up to 4096 rows.
 *
 * @example
 * denseLU([[0, 2], [1, 1]]).solve([4, 3]); // [1, 2]
 */
export function denseLU(matrix: DenseInput): DenseLU {
  const [data, n] = toSquare(matrix);
  const factors = factorDense(data, n);
  return {
    ...inPlaceSolver(n, (x) => factors.solve(x, x)),
    inverse: () => wrap(solveColumns(factors, identityDense(n)), [n, n]),
  };
}

/**
 * The shortest x that minimizes |matrix · x - rhs|, by the singular value decomposition.
 *
 * @example
 * leastSquares([[1, 0], [1, 1], [1, 2]], [0, 0, 6]); // the line -1 + 3 t
 */
export function leastSquares(matrix: DenseInput, rhs: LineInput, options: RankOptions = {}): Float64Array {
  const { data, shape } = toDense('matrix', matrix);
  return leastSquaresDense(
    data,
    shape[0],
    shape[1],
    toFiniteLine('rhs', rhs, shape[0]),
    rankTolerance(options),
  );
}

/**
 * An orthonormal basis of the null space, by the singular value decomposition.
 *
 * @example
 * nullVectors([[1, -1], [-1, 1]]); // one vector, ±[0.707, 0.707]
 */
export function nullVectors(matrix: DenseInput, options: RankOptions = {}): Float64Array[] {
  const { data, shape } = toDense('matrix', matrix);
  return nullSpaceDense(data, shape[0], shape[1], rankTolerance(options));
}

/**
 * Eigenvalues and eigenvectors of a real matrix by the QR method, in O(n³). A symmetric one gets orthonormal vectors.
 *
 * @example
 * const { real, imaginary } = eigendecomposition([[0, -1], [1, 0]]); // ±i
 */
export function eigendecomposition(matrix: DenseInput): Eigendecomposition {
  const [data, n] = toSquare(matrix);
  const symmetric = transposeDense(data, n).every((value, k) => value === data[k]);
  const { real, imaginary, vectors, condition } = eigenDense(data, n, symmetric);
  return { real, imaginary, vectors: wrap(vectors, [n, n]), condition };
}
