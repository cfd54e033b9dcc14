import { expect, test } from 'vitest';
import { diagonalize } from '../../src/elliptic/eigen-modes.js';
import { modalSolver } from '../../src/elliptic/modal.js';
import { resolveExecution, runSweeps } from '../../src/kernels/execution.js';
import { multiplyDense, transposeDense } from '../../src/linalg/dense.js';
import { maxDifference, randomArray, thrown } from '../support/numbers.js';

const n = 9;
const matrix = (entry) => new Float64Array(n * n).map((_, k) => entry(Math.floor(k / n), k % n));
const neumann = matrix(
  (i, j) => (Math.abs(i - j) === 1 ? 1 : i !== j ? 0 : i % (n - 1) === 0 ? -1 : -2) * (1 + i),
);
const rotating = matrix((i, j) => (i === j ? -3 : Math.abs(i - j) === 1 ? j - i : 0));

/** The residual of X p + p Yᵀ - shift p = rhs, for an rhs in the range. */
function residual(x, y, shift) {
  const apply = (p) => {
    const across = multiplyDense(p, transposeDense(y, n), n);
    return multiplyDense(x, p, n).map((value, k) => value + across[k] - shift * p[k]);
  };
  const field = randomArray([n, n]);
  const rhs = apply(field.data);
  field.data.set(rhs);
  const solver = modalSolver([diagonalize(x), diagonalize(y)]).prepare((length) => new Float64Array(length));
  const sweeps = solver(field, field);
  solver.setShift(shift);
  runSweeps(sweeps, resolveExecution({}));
  return maxDifference(apply(field.data), rhs);
}

test('solves with given matrices, singular or with complex eigenvalues', () => {
  expect(diagonalize(neumann).pencil.a.filter((value) => value === 0)).toHaveLength(1);
  expect(diagonalize(rotating).pencil.reach).toBe(1);
  expect(residual(neumann, neumann, 0)).toBeLessThan(1e-11);
  expect(residual(rotating, neumann, 2)).toBeLessThan(1e-11);
});

test('reports two complex axes, and dependent eigenvectors', () => {
  expect(thrown(() => residual(rotating, rotating, 0)).code).toBe('UNSUPPORTED');
  const jordan = matrix((i, j) => (i === j ? -1 : +(j === i + 1)));
  expect(() => diagonalize(jordan)).toThrow(/condition number/);
});
