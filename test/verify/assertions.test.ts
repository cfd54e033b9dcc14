import { axis, derivative, interpolation, PadeflowError } from 'padeflow';
import {
  assertAdjoint,
  assertConservation,
  assertOrder,
  assertPolynomialExactness,
  assertSkewSymmetry,
  errorNorms,
} from 'padeflow/verify';
import { describe, expect, test } from 'vitest';
import { thrown } from '../support/numbers.js';

/** The second-order summation-by-parts derivative on [0, 1], with `fault` added to one weight of row 5. */
const central = (fault) => (f) => {
  const n = f.length - 1;
  return Array.from(f, (_, i) => {
    if (i === 0 || i === n) return n * (f[Math.max(i, 1)] - f[Math.max(i, 1) - 1]);
    return n * ((0.5 + (i === 5 ? fault : 0)) * f[i + 1] - 0.5 * f[i - 1]);
  });
};
const size = 13;
const points = axis({ cells: 12 }).nodes;
const weights = points.map((_, i) => (i % 12 === 0 ? 1 / 24 : 1 / 12));
const zeroEnds = (operator) => (f) => operator([0, ...f, 0]).slice(1, -1);

function failure(action) {
  const error = thrown(action);
  expect(error).toBeInstanceOf(PadeflowError);
  expect(error.code).toBe('ASSERTION_FAILED');
  return error.message;
}

describe.each([
  [
    'order',
    1e-3,
    /largest at \[5\]\n\nsize +error +order/,
    (d) =>
      assertOrder(
        (cells) => {
          const x = axis({ cells }).nodes;
          return errorNorms(
            d(x.map((s) => Math.cos(s)))
              .slice(0, -1)
              .with(0, 0),
            x.slice(0, -1).map((s) => -Math.sin(s)),
          );
        },
        { sizes: [16, 32, 64], order: 2 },
      ),
  ],
  [
    'exactness',
    1e-8,
    /degree 0 is not; its error is largest at \[5\], x = 0.416667\n\ndegree/,
    (d) => assertPolynomialExactness(d, { points, upTo: 2, skip: 1, sharp: true }),
  ],
  [
    'conservation',
    1e-8,
    /largest at input \[6\]\n\ninput +actual/,
    (d) => assertConservation(d, { size, weights, total: (f) => f[12] - f[0] }),
  ],
  [
    'adjointness',
    1e-8,
    /largest at entry \[4, 5\]\n\n +entry +actual/,
    (d) => assertAdjoint(zeroEnds(d), zeroEnds(central(0)), { size: 11, sign: -1 }),
  ],
  [
    'skew-symmetry',
    1e-8,
    /largest at entry \[5, 6\]\n\n +entry +actual/,
    (d) => assertSkewSymmetry(d, { size, weights, summationByParts: true }),
  ],
])('the assertion of %s', (_, fault, message, assert) => {
  test('passes a correct function', () => expect(() => assert(central(0))).not.toThrow());
  test('finds a planted coefficient, and shows where', () =>
    expect(failure(() => assert(central(fault)))).toMatch(message));
  test('fails on NaN', () => expect(failure(() => assert(central(NaN)))).toMatch(/NaN/));
});

test('exactness is sharp, also on a fine grid far from the origin', () => {
  const y = axis({ cells: 64, from: 1000, to: 1001 });
  const d = derivative(y, { ends: 'fullOrder' });
  assertPolynomialExactness(d, { upTo: 6, sharp: true });
  expect(failure(() => assertPolynomialExactness(d, { upTo: 7 }))).toMatch(/degree 7 is not/);
  expect(failure(() => assertPolynomialExactness(d, { upTo: 5, sharp: true }))).toMatch(
    /degree 6 is exact too/,
  );
  expect(failure(() => assertPolynomialExactness(derivative(y), { upTo: 4 }))).toMatch(
    /largest at \[(0|64)\]/,
  );
  assertPolynomialExactness(interpolation(y), { upTo: 3, sharp: true });
});

test('exactness of cell averages', () => {
  const uneven = [0, 0.1, 0.3, 0.4, 0.8];
  const difference = (f) => f.slice(1).map((value, i) => (value - f[i]) / (uneven[i + 1] - uneven[i]));
  assertPolynomialExactness(difference, { points: uneven, output: 'averages', upTo: 12 });
  const faces = (f) => f.slice(3).map((_, i) => (7 * (f[i + 1] + f[i + 2]) - f[i] - f[i + 3]) / 12);
  const options = { points, outputPoints: points.slice(2, -2), degree: 0, upTo: 3 };
  assertPolynomialExactness(faces, { ...options, input: 'averages', sharp: true });
  expect(
    failure(() => assertPolynomialExactness(faces, { ...options, points: axis({ cells: 12 }).centers })),
  ).toMatch(/degree 2 is not/);
});

test('line operators bring their own sizes', () => {
  const x = axis({ cells: 12, periodic: true });
  const second = derivative(x, { degree: 2 });
  assertConservation(second);
  assertSkewSymmetry(derivative(x));
  assertAdjoint(second, second);
  assertAdjoint(derivative(x, { to: 'centers' }), derivative(x, { from: 'centers' }), { sign: -1 });
  const y = axis({ cells: 12 });
  const [toCenters, toNodes] = [
    interpolation(y, { ends: 'even' }),
    interpolation(y, { to: 'nodes', ends: 'even' }),
  ];
  assertAdjoint(toCenters, toNodes, { weights: 1 / 12, inputWeights: weights });
  expect(failure(() => assertSkewSymmetry(second))).toMatch(/skew-symmetry/);
});

test('conservation tells the flux form of a nonlinear term from a form that only unit vectors miss', () => {
  const around = (rule) => (u) => u.map((value, i) => rule(u.at(i - 1), value, u[(i + 1) % u.length]));
  assertConservation(
    around((left, _, right) => right ** 2 - left ** 2),
    { size },
  );
  expect(
    failure(() =>
      assertConservation(
        around((left, value, right) => value ** 2 * (right - left)),
        { size },
      ),
    ),
  ).toMatch(/irregular input/);
});

test('a function may work in place or reuse its result', () => {
  const shared = new Float64Array(size);
  const reusing = (f) => {
    shared.set(central(0)(f));
    f.fill(NaN);
    return shared;
  };
  expect(() => assertConservation(reusing, { size, weights, total: (f) => f[12] - f[0] })).not.toThrow();
});

test.each([
  [() => assertSkewSymmetry(central(0)), /size must be an integer/],
  [() => assertSkewSymmetry(central(0), { size: 1e6 }), /at most 4096/],
  [() => assertSkewSymmetry((f) => f.map((v) => v * v - v), { size }), /must be linear/],
  [() => assertSkewSymmetry((f) => f.slice(1), { size }), /must have shape \[13\]/],
  [() => assertConservation(() => {}, { size }), /the result of operator must be/],
  [() => assertConservation(central(1), { size, weights: 0 }), /weights must be other than 0/],
  [() => assertPolynomialExactness(central(1), { points, upTo: 1, skip: 7 }), /skip must be/],
  [() => assertPolynomialExactness(central(0), { points: [0, 1, 1], upTo: 1 }), /rising positions/],
  [() => assertPolynomialExactness({}, { points, upTo: 1 }), /a line operator or a function/],
])('bad input %# is not reported as a failed assertion', (action, message) => {
  expect(thrown(action).message).toMatch(message);
  expect(thrown(action).code).not.toBe('ASSERTION_FAILED');
});
