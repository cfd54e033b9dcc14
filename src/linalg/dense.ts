// Dense algebra for set-up work, on flat row-major arrays. No function changes its arguments, other than `out`.

import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { checkShape } from '../core/arrays.js';
import { checkAllFinite, checkInteger } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_DENSE_SIZE } from '../core/limits.js';
import { maxAbs } from '../core/reductions.js';
import { factorBlock, solveBlock } from './dense-lu.js';
import { unitScale } from './vector.js';

export interface DenseFactors {
  readonly size: number;
  /** `out` may be `rhs`. Allocates nothing when given `out`. */
  solve(rhs: ArrayLike<number>, out?: Float64Array): Float64Array;
}

export interface DenseEigen {
  /** Eigenvalues by rising real part. A complex pair is adjacent, with the positive imaginary part first. */
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
  /**
   * Column j is the unit eigenvector of a real eigenvalue j. For a pair (j, j + 1), the eigenvector of value j is
   * column j + i · column j + 1.
   */
  readonly vectors: Float64Array;
  /** The inverse of `vectors`; undefined if they are dependent to round-off. */
  readonly inverse: Float64Array | undefined;
  /** The condition number of `vectors` in the maximum norm; Infinity if they are dependent. */
  readonly condition: number;
  readonly hasComplexPairs: boolean;
}

function checkDense(a: Float64Array, rows: number, columns: number): void {
  checkInteger('the number of rows', rows, 1);
  checkInteger('the number of columns', columns, 1);
  checkLimit('the number of entries of a dense matrix', rows * columns, MAX_DENSE_SIZE ** 2);
  checkShape('matrix', [a.length], [rows * columns]);
  checkAllFinite('matrix', a);
}

export function transposeDense(a: Float64Array, rows: number, columns: number = rows): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) result[j * rows + i] = a[i * columns + j];
  return result;
}

/** The product of a rows × inner and an inner × columns matrix. A vector is a matrix of one column. */
export function multiplyDense(
  a: Float64Array,
  b: Float64Array,
  rows: number,
  inner: number = rows,
  columns: number = b.length / inner,
): Float64Array {
  const result = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++) {
      const factor = a[i * inner + k];
      if (factor !== 0)
        for (let j = 0; j < columns; j++) result[i * columns + j] += factor * b[k * columns + j];
    }
  }
  return result;
}

/** LU with scaled partial pivoting; undefined if the matrix is singular to round-off. */
export function tryFactorDense(a: Float64Array, n: number): DenseFactors | undefined {
  checkDense(a, n, n);
  // Rows and then columns are scaled, so that the units of neither equations nor unknowns look like singularity.
  const rowScales = new Float64Array(n).map((_, i) => unitScale(maxAbs(a.subarray(i * n, (i + 1) * n))));
  const lu = a.map((value, k) => value * rowScales[Math.floor(k / n)]);
  const largest = new Float64Array(n);
  for (let k = 0; k < lu.length; k++) largest[k % n] = Math.max(largest[k % n], Math.abs(lu[k]));
  const columnScales = largest.map(unitScale);
  for (let k = 0; k < lu.length; k++) lu[k] *= columnScales[k % n];
  const pivots = new Int32Array(n);
  if (!factorBlock(lu, 0, n, pivots, 0, new Float64Array(n).fill(1), n * Number.EPSILON)) return undefined;
  return {
    size: n,
    solve(rhs: ArrayLike<number>, out: Float64Array = new Float64Array(n)): Float64Array {
      if (rhs.length !== n) checkShape('rhs', [rhs.length], [n]);
      for (let i = 0; i < n; i++) out[i] = rhs[i] * rowScales[i];
      solveBlock(lu, 0, n, pivots, 0, out, 0, 1);
      for (let i = 0; i < n; i++) out[i] *= columnScales[i];
      return out;
    },
  };
}

/** LU with scaled partial pivoting, in O(n³). Throws `SINGULAR`, with `name` in the message. */
export function factorDense(a: Float64Array, n: number, name: string = 'the matrix'): DenseFactors {
  const factors = tryFactorDense(a, n);
  if (!factors) throw new PadeflowError('SINGULAR', `${name} is singular to round-off`);
  return factors;
}

/** Solves for every column of a row-major matrix with `factors.size` rows. */
export function solveColumns(factors: DenseFactors, b: Float64Array): Float64Array {
  const n = factors.size;
  const count = b.length / n;
  const columns = transposeDense(b, n, count);
  for (let j = 0; j < count; j++) {
    const column = columns.subarray(j * n, (j + 1) * n);
    factors.solve(column, column);
  }
  return transposeDense(columns, count, n);
}

export function identityDense(n: number): Float64Array {
  return new Float64Array(n * n).map((_, k) => (k % (n + 1) === 0 ? 1 : 0));
}

export function invertDense(a: Float64Array, n: number, name?: string): Float64Array {
  return solveColumns(factorDense(a, n, name), identityDense(n));
}

/**
 * For a matrix with one null vector: solves A x + λ `column` = rhs with `row` · x = 0, and returns x followed by λ.
 * λ is 0 for consistent data. `column` must not be in the range of A, nor `row` orthogonal to its null vector.
 */
export function factorBordered(
  a: Float64Array,
  n: number,
  column: ArrayLike<number>,
  row: ArrayLike<number>,
  name?: string,
): DenseFactors {
  checkDense(a, n, n);
  const weight = unitScale(maxAbs(Float64Array.from(column))) / unitScale(maxAbs(a));
  const bordered = new Float64Array((n + 1) ** 2);
  for (let i = 0; i < n; i++) {
    bordered.set(a.subarray(i * n, (i + 1) * n), i * (n + 1));
    bordered[i * (n + 1) + n] = column[i] * weight;
    bordered[n * (n + 1) + i] = row[i];
  }
  const factors = factorDense(bordered, n + 1, name);
  return {
    size: n,
    solve(rhs: ArrayLike<number>, out: Float64Array = new Float64Array(n + 1)): Float64Array {
      out.set(rhs);
      out[n] = 0;
      factors.solve(out, out);
      out[n] *= weight;
      return out;
    },
  };
}

export interface DenseSvd {
  /** One value per column, falling. */
  readonly values: Float64Array;
  /** rows × columns. */
  readonly left: Float64Array;
  /** columns × columns; column j goes with value j. */
  readonly right: Float64Array;
}

/** A = left · diag(values) · rightᵀ. */
export function svdDense(a: Float64Array, rows: number, columns: number = rows): DenseSvd {
  checkDense(a, rows, columns);
  checkLimit('the number of columns of a dense matrix', columns, MAX_DENSE_SIZE);
  // Zero rows make a wide matrix square, which yields all of its null space.
  const height = Math.max(rows, columns);
  const scale = unitScale(maxAbs(a));
  const padded = new Float64Array(height * columns).map((_, k) => (k < a.length ? a[k] * scale : 0));
  const svd = new SingularValueDecomposition(Matrix.from1DArray(height, columns, padded));
  return {
    values: Float64Array.from(svd.diagonal, (value) => value / scale),
    left: Float64Array.from(svd.leftSingularVectors.to1DArray()).slice(0, rows * columns),
    right: Float64Array.from(svd.rightSingularVectors.to1DArray()),
  };
}

const roundOff = (rows: number, columns: number): number => 4 * Math.max(rows, columns) * Number.EPSILON;

/** The columns × rows pseudo-inverse. Singular values below `tolerance` times the largest count as 0. */
export function pseudoInverseDense(
  a: Float64Array,
  rows: number,
  columns: number = rows,
  tolerance: number = roundOff(rows, columns),
): Float64Array {
  const { values, left, right } = svdDense(a, rows, columns);
  const scaled = right.map((entry, k) =>
    values[k % columns] > tolerance * values[0] ? entry / values[k % columns] : 0,
  );
  return multiplyDense(scaled, transposeDense(left, rows, columns), columns, columns, rows);
}

/** The shortest x that minimizes |A x - rhs|. */
export function leastSquaresDense(
  a: Float64Array,
  rows: number,
  columns: number,
  rhs: Float64Array,
  tolerance: number = roundOff(rows, columns),
): Float64Array {
  checkShape('rhs', [rhs.length], [rows]);
  const { values, left, right } = svdDense(a, rows, columns);
  const parts = multiplyDense(rhs, left, 1, rows, columns).map((part, j) =>
    values[j] > tolerance * values[0] ? part / values[j] : 0,
  );
  return multiplyDense(right, parts, columns, columns, 1);
}

/** An orthonormal basis of the vectors that A takes below `tolerance` times its norm. */
export function nullSpaceDense(
  a: Float64Array,
  rows: number,
  columns: number = rows,
  tolerance: number = roundOff(rows, columns),
): Float64Array[] {
  const { values, right } = svdDense(a, rows, columns);
  const vectors = transposeDense(right, columns);
  return [...values.keys()]
    .filter((j) => values[j] <= tolerance * values[0])
    .map((j) => vectors.slice(j * columns, (j + 1) * columns));
}

function maxNormOf(a: Float64Array, n: number): number {
  const sums = new Float64Array(n);
  for (let k = 0; k < a.length; k++) sums[Math.floor(k / n)] += Math.abs(a[k]);
  return maxAbs(sums);
}

/** Makes rows and columns of like size by an exact diagonal similarity, in place (Parlett and Reinsch). */
function balance(a: Float64Array, n: number): Float64Array {
  const scales = new Float64Array(n).fill(1);
  for (let changed = true; changed; ) {
    changed = false;
    for (let i = 0; i < n; i++) {
      let [column, row] = [0, 0];
      for (let j = 0; j < n; j++) {
        column += Math.abs(a[j * n + i]);
        row += Math.abs(a[i * n + j]);
      }
      if (column === 0 || row === 0) continue;
      const factor = unitScale(Math.sqrt(column / row));
      if (column * factor + row / factor >= 0.9 * (column + row)) continue;
      for (let j = 0; j < n; j++) {
        a[j * n + i] *= factor;
        a[i * n + j] /= factor;
      }
      scales[i] *= factor;
      changed = true;
    }
  }
  return scales;
}

/** Eigenvalues and eigenvectors by the QR method, in O(n³). `symmetric` uses (A + Aᵀ)/2 and gives orthonormal vectors. */
export function eigenDense(a: Float64Array, n: number, symmetric: boolean = false): DenseEigen {
  checkDense(a, n, n);
  const scale = unitScale(maxAbs(a));
  const work = symmetric
    ? transposeDense(a, n).map((value, k) => (value * scale + a[k] * scale) / 2)
    : a.map((value) => value * scale);
  const rowScales = balance(work, n);
  const found = new EigenvalueDecomposition(Matrix.from1DArray(n, n, work), { assumeSymmetric: symmetric });
  const { realEigenvalues: re, imaginaryEigenvalues: im, eigenvectorMatrix } = found;
  const groups = [...re.keys()]
    .filter((j) => im[j] >= 0)
    .sort((i, j) => re[i] - re[j])
    .map((j) => (im[j] > 0 ? [j, j + 1] : [j]));
  const rowsOfVectors = new Float64Array(n * n);
  let next = 0;
  for (const group of groups) {
    const parts = group.flatMap((j) =>
      eigenvectorMatrix.getColumn(j).map((value, i) => value * rowScales[i]),
    );
    const length = Math.hypot(...parts);
    for (const part of parts) rowsOfVectors[next++] = part / length;
  }
  const vectors = transposeDense(rowsOfVectors, n);
  const factors = !symmetric && vectors.every(Number.isFinite) ? tryFactorDense(vectors, n) : undefined;
  const inverse = symmetric ? rowsOfVectors : factors && solveColumns(factors, identityDense(n));
  const condition = inverse ? maxNormOf(vectors, n) * maxNormOf(inverse, n) : Infinity;
  const independent = condition * Number.EPSILON < 0.25;
  return {
    real: Float64Array.from(groups.flat(), (j) => re[j] / scale),
    imaginary: Float64Array.from(groups.flat(), (j) => im[j] / scale),
    vectors,
    inverse: independent ? inverse : undefined,
    condition: independent ? condition : Infinity,
    hasComplexPairs: groups.length < n,
  };
}
