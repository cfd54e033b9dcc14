import { checkFinite, checkOptions, invalid } from '../core/checks.js';
import { forEachEntry, type SparseRows, sparseRows } from '../kernels/sparse-rows.js';
import { checkSparse, diagonalOf } from './sparse-matrix.js';
import { inPlaceSolver, type VectorSolver } from './vector.js';

export interface SsorOptions {
  /** The factor ω, between 0 and 2. Default 1, which is symmetric Gauss-Seidel. */
  readonly relaxation?: number;
}

/** The product (lower + D) D⁻¹ (D + upper), where D holds the pivots. */
export interface TriangularFactors {
  readonly lower: SparseRows;
  readonly upper: SparseRows;
  readonly pivots: Float64Array;
  readonly reciprocals: Float64Array;
}

/** The matrix as lower + diagonal + upper, with `pivots` = diagonal / ω. */
export interface Splitting extends TriangularFactors {
  readonly matrix: SparseRows;
  readonly relaxation: number;
}

/** Marks a preconditioner that conjugate gradients applies in Eisenstat's form. */
export interface SplitPreconditioner extends VectorSolver {
  readonly splitting?: Splitting;
}

/** Overwrites x with (lower + D)⁻¹ x, where D has the given reciprocals. */
export function sweepForward(
  { starts, columns, weights }: SparseRows,
  reciprocals: Float64Array,
  x: Float64Array,
): void {
  for (let i = 0, k = 0; i < x.length; i++) {
    let sum = x[i];
    for (const end = starts[i + 1]; k < end; k++) sum -= weights[k] * x[columns[k]];
    x[i] = sum * reciprocals[i];
  }
}

/** Overwrites x with (D + upper)⁻¹ x. */
export function sweepBackward(
  { starts, columns, weights }: SparseRows,
  reciprocals: Float64Array,
  x: Float64Array,
): void {
  for (let i = x.length - 1, k = weights.length - 1; i >= 0; i--) {
    let sum = x[i];
    for (const first = starts[i]; k >= first; k--) sum -= weights[k] * x[columns[k]];
    x[i] = sum * reciprocals[i];
  }
}

/** Overwrites x with `factor` times the solution for that right side. */
export function solveFactored(
  { lower, upper, pivots, reciprocals }: TriangularFactors,
  x: Float64Array,
  factor: number = 1,
): void {
  sweepForward(lower, reciprocals, x);
  for (let i = 0; i < x.length; i++) x[i] *= factor * pivots[i];
  sweepBackward(upper, reciprocals, x);
}

function nonzeroDiagonal(matrix: SparseRows): Float64Array {
  const diagonal = diagonalOf(checkSparse('matrix', matrix));
  const row = diagonal.indexOf(0);
  if (row >= 0)
    throw invalid(`the diagonal entry of row ${row}`, 'other than 0 for this preconditioner', 0, 'SINGULAR');
  return diagonal;
}

/**
 * Divides by the diagonal.
 *
 * @example
 * conjugateGradient(matrix, { preconditioner: jacobiPreconditioner(matrix) });
 */
export function jacobiPreconditioner(matrix: SparseRows): VectorSolver {
  const reciprocals = nonzeroDiagonal(matrix).map((entry) => 1 / entry);
  return inPlaceSolver(reciprocals.length, (x) => {
    for (let i = 0; i < x.length; i++) x[i] *= reciprocals[i];
  });
}

function splittingOf(matrix: SparseRows, options: SsorOptions): Splitting {
  checkOptions('preconditioner options', options, ['relaxation']);
  const relaxation = checkFinite('relaxation', options.relaxation ?? 1);
  if (!(relaxation > 0 && relaxation < 2)) throw invalid('relaxation', 'above 0 and below 2', relaxation);
  const pivots = nonzeroDiagonal(matrix).map((entry) => entry / relaxation);
  const [lower, upper] = [-1, 1].map((side) =>
    sparseRows(pivots.length, pivots.length, (i, add) =>
      forEachEntry(matrix, i, (j, weight) => Math.sign(j - i) === side && add(j, weight)),
    ),
  );
  return { matrix, lower, upper, pivots, reciprocals: pivots.map((pivot) => 1 / pivot), relaxation };
}

function ssorOf(splitting: Splitting): VectorSolver {
  return inPlaceSolver(splitting.pivots.length, (x) => solveFactored(splitting, x, 2 - splitting.relaxation));
}

/**
 * One forward and one backward sweep of successive over-relaxation, at the cost of about one product.
 *
 * @example
 * conjugateGradient(matrix, { preconditioner: ssorPreconditioner(matrix, { relaxation: 1.5 }) });
 */
export function ssorPreconditioner(matrix: SparseRows, options: SsorOptions = {}): VectorSolver {
  return ssorOf(splittingOf(matrix, options));
}

/**
 * SSOR in the form of Eisenstat (1981): `conjugateGradient` on the same matrix gets its product out of the two
 * sweeps, so an iteration passes over the matrix once instead of twice. Anywhere else it acts as plain SSOR.
 *
 * @example
 * conjugateGradient(matrix, { preconditioner: eisenstatPreconditioner(matrix) });
 */
export function eisenstatPreconditioner(matrix: SparseRows, options: SsorOptions = {}): VectorSolver {
  const splitting = splittingOf(matrix, options);
  const preconditioner: SplitPreconditioner = { ...ssorOf(splitting), splitting };
  return preconditioner;
}
