// Bases of eigenvectors, for axes that no fast transform fits: Vedy et al. (2003), section 2.4.3.

import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_DENSE_SIZE } from '../core/limits.js';
import { maxAbs } from '../core/reductions.js';
import { chainMaps, denseMap, type LineMap, rowsMap, selectionMap, sumMaps } from '../kernels/line-map.js';
import { sparseRows, transposeRows } from '../kernels/sparse-rows.js';
import { eigenDense, identityDense, invertDense, multiplyDense, transposeDense } from '../linalg/dense.js';
import { columnsOf } from '../operators/map-algebra.js';
import type { AxisModes } from './modal.js';

/** Eigenvectors worse than this would leave fewer than half of the digits. */
const MAX_CONDITION = 1e8;
/** A value this small beside the terms that it was summed from is 0. */
const CANCELLED = 64 * Number.EPSILON;

/** The row-major matrix of a map. */
export function denseOf(map: LineMap): Float64Array {
  const { inputs, outputs } = map;
  checkLimit('the number of points of a diagonalized axis', Math.max(inputs, outputs), MAX_DENSE_SIZE);
  return transposeDense(columnsOf(map), inputs, outputs);
}

/**
 * About the geometric mean of the extreme eigenvalues. The eigenvectors of (τ B - A)⁻¹ B lose only the square root
 * of the digits that those of B⁻¹ A lose on a strongly graded axis, and exist when B is singular.
 */
function middleEigenvalue(a: Float64Array, b: Float64Array, n: number): number {
  const ratios = new Float64Array(n)
    .map((_, i) => maxAbs(a.subarray(i * n, (i + 1) * n)) / maxAbs(b.subarray(i * n, (i + 1) * n)))
    .filter((ratio) => ratio > 0 && ratio < Infinity)
    .sort();
  return ratios.length === 0 ? 1 : (Math.sqrt(ratios[0]) * Math.sqrt(ratios[ratios.length - 1])) / n;
}

/** The inverse of the Cholesky factor L of c = L Lᵀ. */
function inverseCholesky(c: Float64Array, n: number): Float64Array {
  const factor = new Float64Array(n * n);
  const inverse = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    inverse[i * n + i] = 1;
    for (let j = 0; j <= i; j++) {
      let rest = c[i * n + j];
      for (let k = 0; k < j; k++) rest -= factor[i * n + k] * factor[j * n + k];
      if (j === i && !(rest > 0))
        throw new PadeflowError(
          'SINGULAR',
          'the cells of an axis are too uneven to diagonalize its operator',
        );
      const entry = j < i ? rest / factor[j * n + j] : Math.sqrt(rest);
      factor[i * n + j] = entry;
      if (j === i) for (let k = 0; k <= i; k++) inverse[i * n + k] /= entry;
      else if (entry !== 0) for (let k = 0; k <= j; k++) inverse[i * n + k] -= entry * inverse[j * n + k];
    }
  }
  return inverse;
}

/** vᵀ M v for each column v of `vectors`. */
function quadraticForms(matrix: Float64Array, vectors: Float64Array, n: number, snap: boolean): Float64Array {
  const images = multiplyDense(matrix, vectors, n);
  return new Float64Array(n).map((_, j) => {
    let [sum, size] = [0, 0];
    for (let i = 0; i < n; i++) {
      sum += vectors[i * n + j] * images[i * n + j];
      size += Math.abs(matrix[i * n + i]) * vectors[i * n + j] ** 2;
    }
    return snap && Math.abs(sum) <= CANCELLED * size ? 0 : sum;
  });
}

function isPersymmetric(matrix: Float64Array, n: number): boolean {
  return matrix.every(
    (entry, k) =>
      Math.abs(entry - matrix[n * n - 1 - k]) <= 1e-12 * Math.abs(matrix[Math.floor(k / n) * (n + 1)]),
  );
}

/** Maps onto the parts that the matrices do not couple: even and odd on a symmetric axis, which halves the work. */
function foldsOf(a: Float64Array, b: Float64Array, n: number): { fold: LineMap; unfold: LineMap }[] {
  const signs = n >= 16 && isPersymmetric(a, n) && isPersymmetric(b, n) ? [1, -1] : [0];
  return signs.map((sign) => {
    const rows = sparseRows(sign === 0 ? n : (n + (sign > 0 ? 1 : 0)) >> 1, n, (i, add) => {
      add(i, 1);
      add(n - 1 - i, sign);
    });
    return { fold: rowsMap(rows), unfold: rowsMap(transposeRows(rows)) };
  });
}

export interface SymmetricPencil {
  /** Row-major, symmetric and negative semidefinite. */
  readonly a: Float64Array;
  /** Symmetric and positive semidefinite, with no null vector in common with `a`. */
  readonly b: Float64Array;
  /** The matrix that is applied to the right side before the change of basis. */
  readonly source: Float64Array;
  /** Whether `a` or `b` may have null vectors, whose eigenvalues then become exactly 0. */
  readonly singular: boolean;
}

/** Diagonalizes a symmetric pencil, in O(n³). Its eigenvalues are real and its eigenvectors orthogonal. */
export function symmetricModes({ a, b, source, singular }: SymmetricPencil): AxisModes {
  const n = Math.sqrt(a.length);
  const pencil = { reach: 0, a: new Float64Array(n), b: new Float64Array(n) };
  const [forward, inverse]: LineMap[][] = [[], []];
  let done = 0;
  for (const { fold, unfold } of foldsOf(a, b, n)) {
    const [m, offset] = [fold.outputs, done];
    const folding = denseOf(fold);
    const folded = (matrix: Float64Array): Float64Array =>
      multiplyDense(folding, transposeDense(multiplyDense(folding, matrix, m, n, n), m, n), m, n, m);
    const [partA, partB] = [folded(a), folded(b)];
    const tau = middleEigenvalue(partA, partB, m);
    const root = inverseCholesky(
      partB.map((entry, k) => tau * entry - partA[k]),
      m,
    );
    const reduced = multiplyDense(root, transposeDense(multiplyDense(root, partB, m), m), m);
    const vectors = multiplyDense(transposeDense(root, m), eigenDense(reduced, m, true).vectors, m);
    const [valuesA, valuesB] = [partA, partB].map((part) => quadraticForms(part, vectors, m, singular));
    // The source commutes with the fold, up to the weight of the folded points.
    const counts = multiplyDense(folding, transposeDense(folding, m, n), m, n, m);
    const weighted = transposeDense(folded(source), m).map((entry, k) => entry / counts[(k % m) * (m + 1)]);
    const analysis = multiplyDense(transposeDense(vectors, m), weighted, m);
    pencil.a.set(valuesA, offset);
    pencil.b.set(valuesB, offset);
    forward.push(
      chainMaps(
        fold,
        denseMap(analysis, m),
        selectionMap(n, m, (i) => i - offset),
      ),
    );
    inverse.push(
      chainMaps(
        selectionMap(m, n, (i) => i + offset),
        denseMap(vectors, m),
        unfold,
      ),
    );
    done += m;
  }
  return { forward: sumMaps(...forward), inverse: sumMaps(...inverse), pencil };
}

export interface DiagonalizeOptions {
  /** Default: the identity. */
  readonly b?: Float64Array;
  /** What errors call the operator. */
  readonly name?: string;
}

/**
 * Diagonalizes any row-major matrix `a` against `b`, in O(n³), for `modalSolver`. Eigenvalues at round-off level
 * become exactly 0. Complex pairs stay as real blocks of two, which makes this the solver's one banded axis.
 * Ill-conditioned eigenvectors raise `SINGULAR`.
 */
export function diagonalize(a: Float64Array, options: DiagonalizeOptions = {}): AxisModes {
  const n = Math.round(Math.sqrt(a.length));
  const { b = identityDense(n), name = 'the operator of an axis' } = options;
  const tau = middleEigenvalue(a, b, n);
  const resolvent = invertDense(
    b.map((entry, k) => entry - a[k] / tau),
    n,
    name,
  );
  const { real, imaginary, vectors, inverse, condition } = eigenDense(multiplyDense(resolvent, b, n), n);
  if (!inverse || condition > MAX_CONDITION) {
    const message = `the eigenvectors of ${name} must have a condition number of at most ${MAX_CONDITION}; got ${condition.toPrecision(2)}`;
    throw new PadeflowError('SINGULAR', message);
  }
  // A repeated real eigenvalue can come out as a pair with round-off for its imaginary part.
  const noise = CANCELLED * n;
  const reach = maxAbs(imaginary) > noise ? 1 : 0;
  const width = 2 * reach + 1;
  const pencil = { reach, a: new Float64Array(n * width), b: new Float64Array(n * width) };
  const roundOff = noise * Math.max(1, maxAbs(a) / maxAbs(b) / tau / n);
  for (let i = 0; i < n; i++) {
    const middle = i * width + reach;
    pencil.b[middle] = Math.abs(real[i]) <= CANCELLED ? 0 : real[i];
    pencil.a[middle] = Math.abs(real[i] - 1) <= roundOff ? 0 : tau * (real[i] - 1);
    if (Math.abs(imaginary[i]) <= noise) continue;
    pencil.b[middle + Math.sign(imaginary[i])] = imaginary[i];
    pencil.a[middle + Math.sign(imaginary[i])] = tau * imaginary[i];
  }
  return {
    forward: denseMap(multiplyDense(inverse, resolvent, n), n),
    inverse: denseMap(vectors, n),
    pencil,
  };
}
