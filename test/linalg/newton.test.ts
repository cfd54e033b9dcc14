import { coloredJacobian, continuation, newton, newtonKrylov, sparseLU, sparseMatrix } from 'padeflow';
import { describe, expect, it } from 'vitest';
import { maxDifference, randomLine, thrown } from '../support/numbers.js';
import { gridMatrix } from './matrices.js';

const size = 64;
const laplacian = gridMatrix(8);
const exact = randomLine(size);
const source = laplacian.apply(exact).map((value, i) => value + exact[i] ** 3);
/** A x + x³ = source, with x in units of `unit`. */
const residualIn = (unit) => (x, out) =>
  out.set(laplacian.apply(x).map((value, i) => value + unit * ((x[i] / unit) ** 3 - source[i])));
const residual = residualIn(1);
const jacobian = (x) =>
  laplacian.plus(sparseMatrix({ shape: [size, size], row: (i, add) => add(i, 3 * x[i] ** 2) }));
const scalar = (f, options) => ({ size: 1, residual: (x, out) => out.fill(f(x[0])), ...options });
const ones = exact.map(() => 1);

describe.each([
  ['a sparse Jacobian', newton, { jacobian }],
  ['a dense Jacobian', newton, { jacobian: (x) => jacobian(x).toDense() }],
  ['a factorized Jacobian', newton, { jacobian: (x) => sparseLU(jacobian(x)) }],
  ['colored differences', newton, { pattern: laplacian }],
  ['dense differences', newton, {}],
  ['GMRES', newtonKrylov, {}],
  ['preconditioned GMRES', newtonKrylov, { preconditionerAt: () => sparseLU(laplacian) }],
])('Newton with %s', (_, method, options) => {
  it('converges faster than linearly, and accepts its own solution as a guess', () => {
    const solver = method({ size, residual, ...options });
    const x = solver.solve(ones);
    const { residuals } = solver.report;
    expect(maxDifference(x, exact)).toBeLessThan(1e-8);
    expect(residuals.filter((value) => value < 1e-3).length).toBeLessThanOrEqual(4);
    expect(maxDifference(solver.solve(solver.solve(x)), exact)).toBeLessThan(1e-14);
  });
});

describe.each([newton, newtonKrylov])('%o', (method) => {
  it('does not depend on units', () => {
    for (const unit of [1e-30, 1e30]) {
      const x = method({ size, residual: residualIn(unit), typical: unit }).solve(exact.map(() => 0));
      expect(
        maxDifference(
          x.map((value) => value / unit),
          exact,
        ),
      ).toBeLessThan(1e-8);
    }
  });

  it('needs its line search far from the root, and backs away from NaN', () => {
    expect(method(scalar(Math.atan)).solve([5])[0]).toBeCloseTo(0, 9);
    expect(thrown(() => method(scalar(Math.atan, { lineSearch: false })).solve([5])).code).toBe(
      'NOT_CONVERGED',
    );
    expect(method(scalar(Math.log)).solve([20])[0]).toBeCloseTo(1, 9);
  });

  it('runs one iteration at a time, and reports failure', () => {
    const solver = method({ size, residual });
    const first = solver.iterate(ones).next().value;
    expect([first.iterations, first.residuals.length, solver.report]).toEqual([1, 2, undefined]);
    const { details } = thrown(() => solver.solve(ones, { maxIterations: 1 }));
    expect(details).toEqual({ residuals: first.residuals, iterate: first.x });
    expect(thrown(() => method(scalar((x) => x * x + 1)).solve([2])).code).toBe('NOT_CONVERGED');
    expect(thrown(() => solver.iterate([1])).code).toBe('SHAPE_MISMATCH');
  });
});

it('coloredJacobian matches the exact one in few evaluations', () => {
  let calls = 0;
  const found = coloredJacobian({ pattern: laplacian, residual: (x, out) => ++calls && residual(x, out) })(
    exact,
  );
  expect(maxDifference(found.weights, jacobian(exact).weights)).toBeLessThan(1e-6);
  expect(calls).toBeLessThanOrEqual(8);
});

describe('continuation', () => {
  it('shortens its step to reach a root that Newton alone misses', () => {
    const solverAt = (shift) => newton(scalar((x) => Math.atan(x - shift * shift), { lineSearch: false }));
    expect(thrown(() => solverAt(-4).solve([0.1])).code).toBe('NOT_CONVERGED');
    const states = [...continuation({ solverAt, from: 0, to: -4 }).iterate([0.1])];
    expect([states[0].parameter, states.at(-1).parameter]).toEqual([0, -4]);
    expect(states.at(-1).x[0]).toBeCloseTo(16, 9);
  });

  it('stops at the fold of x = λ exp(x), at λ = 1/e', () => {
    const solverAt = (factor) => newton(scalar((x) => x - factor * Math.exp(x)));
    const { message, details } = thrown(() => continuation({ solverAt, from: 0, to: 1 }).solve([0]));
    expect(message).toMatch(/cannot pass 0\.36[67]/);
    expect(details.iterate[0]).toBeGreaterThan(0.9);
  });
});
