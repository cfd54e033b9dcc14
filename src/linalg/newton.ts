import { checkFunction, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_DENSE_SIZE } from '../core/limits.js';
import type { SparseRows } from '../kernels/sparse-rows.js';
import { coloredJacobian, differenceSteps } from './colored-jacobian.js';
import {
  checkNonlinear,
  dampedNewton,
  type NonlinearOptions,
  type NonlinearSolver,
} from './damped-newton.js';
import { factorDense } from './dense.js';
import { type DenseInput, toDense } from './dense-matrix.js';
import { type SparseLU, sparseLU } from './sparse-lu.js';
import { checkSparse } from './sparse-matrix.js';
import { newVectors, type VectorSolver } from './vector.js';

/** A sparse matrix, a dense one, or a solver that has factorized it, such as `blockTridiagonal`. */
export type Jacobian = SparseRows | DenseInput | VectorSolver;

/** Without `jacobian` or `pattern`, a dense Jacobian is formed by finite differences. */
export interface NewtonOptions extends NonlinearOptions {
  readonly jacobian?: (x: Float64Array) => Jacobian;
  /** The sparsity of the Jacobian, which is then formed by `coloredJacobian`. */
  readonly pattern?: SparseRows;
}

function denseDifferences({
  size,
  residual,
  typical,
}: NonlinearOptions): (x: Float64Array) => Float64Array[] {
  checkLimit('size, without a jacobian or its pattern,', size, MAX_DENSE_SIZE);
  const stepsAt = differenceSteps(typical, size);
  const [base, changed, moved, ...rows] = newVectors(size + 3, size);
  return (x) => {
    const steps = stepsAt(x);
    residual(x, base);
    for (let j = 0; j < size; j++) {
      moved.set(x);
      moved[j] += steps[j];
      residual(moved, changed);
      for (let i = 0; i < size; i++) rows[i][j] = (changed[i] - base[i]) / (moved[j] - x[j]);
    }
    return rows;
  };
}

function checkUsable(values: Float64Array): void {
  if (!values.every(Number.isFinite)) throw new PadeflowError('SINGULAR', 'the Jacobian is not finite');
}

/**
 * Newton's method with a direct solve and a backtracking line search. A sparse Jacobian keeps its ordering from one
 * iteration to the next.
 *
 * @example
 * const solver = newton({ size: 1, residual: (x, out) => { out[0] = x[0] ** 2 - 2; } });
 * solver.solve([1]); // [1.41421356...]
 * for (const { residuals } of solver.iterate([1])) console.log(residuals.at(-1));
 */
export function newton(options: NewtonOptions): NonlinearSolver {
  const size = checkNonlinear('newton', options, ['jacobian', 'pattern']);
  const { residual, jacobian, pattern, typical } = options;
  if (jacobian !== undefined) checkFunction('jacobian', jacobian);
  if (jacobian && pattern) throw invalid('pattern', 'left out when jacobian is given', pattern);
  if (pattern !== undefined && checkSparse('pattern', pattern).rowCount !== size)
    throw invalid('pattern.rowCount', String(size), pattern.rowCount, 'SHAPE_MISMATCH');
  const jacobianAt =
    jacobian ?? (pattern ? coloredJacobian({ residual, pattern, typical }) : denseDifferences(options));
  let sparse: SparseLU | undefined;
  return dampedNewton('newton', options, (x, f, step) => {
    const matrix: Jacobian = jacobianAt(x);
    if (typeof matrix !== 'object' || matrix === null)
      throw invalid('jacobian(x)', 'a matrix or a solver', matrix);
    if ('solve' in matrix) matrix.solve(f, { out: step });
    else if ('starts' in matrix) {
      checkUsable(matrix.weights);
      if (sparse) sparse.refactor(matrix);
      else sparse = sparseLU(matrix);
      sparse.solve(f, { out: step });
    } else {
      const { data } = toDense('jacobian(x)', matrix, [size, size]);
      checkUsable(data);
      factorDense(data, size).solve(f, step);
    }
    return 0;
  });
}
