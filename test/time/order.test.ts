// Errors are measured against exact solutions.
import * as pf from 'padeflow';
import { describe, expect, test } from 'vitest';
import { lastOrder, maxDifference, random } from '../support/numbers.js';
import { eigenvalue, exact, FIFTH_ORDER, manufactured, march, named, STEPPERS } from './problems.js';

const START = 0.3;
const UNEVEN = [1, 0.6, 1.5, 0.9];

/** The largest error on the way, in the first two unknowns. */
function errorOf(stepper, options, count, dt, pattern = [1]) {
  const integrator = stepper.start(manufactured(stepper, options));
  const y = exact(START);
  let error = 0;
  for (let n = 0, t = START; n < count; n++) {
    t = march(integrator, t, y, [dt * pattern[n % pattern.length]]);
    error = Math.max(error, maxDifference(y.subarray(0, 2), exact(t).subarray(0, 2)));
  }
  return error;
}

describe.each(STEPPERS)('$name', (stepper) => {
  const cases = [
    ['even steps', {}, [1]],
    ['changing steps', {}, UNEVEN],
    ['changing steps and a moving constraint', { constrained: true }, UNEVEN],
  ];
  if (['stiff', 'parts'].includes(stepper.form))
    cases.push(['no explicit part', { stiffOnly: true }, UNEVEN]);

  test.each(cases)('has its order with %s', (_, options, pattern) => {
    const order = lastOrder([48, 96].map((n) => errorOf(stepper, options, n, 1 / n, pattern)));
    expect(Math.abs(order - stepper.order)).toBeLessThan(0.25);
  });

  test('has its local order in each of the first steps', () => {
    for (const count of [1, 2, 3, 4]) {
      const errors = [0.02, 0.01].map((dt) => errorOf(stepper, { constrained: true }, count, dt, UNEVEN));
      expect(lastOrder(errors)).toBeGreaterThan(stepper.order + 0.7);
    }
  });

  test('loses no accuracy to tiny steps between long ones', () => {
    const even = errorOf(stepper, {}, 40, 0.025);
    expect(errorOf(stepper, {}, 48, 0.025, [1, 1, 1, 1, 1, 1e-12])).toBeLessThan(3 * even);
  });

  test('stays accurate under random steps', () => {
    const next = random(5);
    const pattern = Array.from({ length: 200 }, () => 2 ** (next() - 1));
    expect(errorOf(stepper, {}, 200, 0.01, pattern)).toBeLessThan(3 * errorOf(stepper, {}, 120, 0.01));
  });
});

/** Reads a one-step method's Butcher tableau off a step in which rate k is unit vector k. */
function tableauOf(stepper, stages) {
  const [a, c, b] = [[], [], new Float64Array(stages)];
  const rhs = (t, y, out) => {
    out.fill(0)[a.length] = 1;
    a.push([...y]);
    c.push(t);
  };
  const idle = { rhs: (_t, _y, out) => out.fill(0), solve() {} };
  stepper
    .start({ size: stages, ...(stepper.form === 'rhs' ? { rhs } : { explicit: rhs, stiff: idle }) })
    .step(0, b, 1);
  return { a, b, c };
}

test.each([
  ['rk3', 3, 3],
  ['rk4', 4, 4],
  ['lowStorageRk4', 5, 4],
  ['imexRk3', 4, 3],
  ['lowStorageImexRk3', 3, 3],
])('the explicit coefficients of %s meet the order conditions to round-off', (name, stages, order) => {
  const { a, b, c } = tableauOf(named(name), stages);
  const dot = (u, v) => u.reduce((sum, value, i) => sum + value * v[i], 0);
  const A = (v) => a.map((row) => dot(row, v));
  const C = (v) => v.map((value, i) => value * c[i]);
  const ones = c.map(() => 1);
  const conditions = [
    [ones, 1],
    [c, 2],
    [C(c), 3],
    [A(c), 6],
    [C(C(c)), 4],
    [C(A(c)), 8],
    [A(C(c)), 12],
    [A(A(c)), 24],
  ];
  expect(maxDifference(A(ones), c)).toBeLessThan(1e-15);
  for (const [weights, density] of conditions.slice(0, order === 4 ? 8 : 4))
    expect(Math.abs(dot(b, weights) - 1 / density)).toBeLessThan(1e-15);
  expect(pf.explicitRungeKutta({ a, b, c }).order).toBe(order);
});

test("a tableau's order and limit are computed", () => {
  expect(pf.explicitRungeKutta(FIFTH_ORDER).order).toBe(5);
  expect(pf.explicitRungeKutta({ a: [[], [1]], b: [0.5, 0.5] })).toMatchObject({
    order: 2,
    diffusionLimit: 2,
  });
  // Simpson's weights meet every quadrature condition of order 4, but b · Ac = 1/6 fails.
  expect(pf.explicitRungeKutta({ a: [[], [0.5], [1, 0]], b: [1 / 6, 2 / 3, 1 / 6] }).order).toBe(2);
  // The Chebyshev method 1 + z + z² / 8 touches -1 at z = -4 and is stable up to 8.
  expect(pf.explicitRungeKutta({ a: [[], [1 / 8]], b: [0, 1] }).diffusionLimit).toBeCloseTo(8, 7);
});

test.each(['crankNicolsonAb2', 'imexRk3', 'bdf2', 'bdf3', 'bdf4'])(
  '%s takes a nonlinear stiff part',
  (name) => {
    const stepper = named(name);
    const stiff = {
      rhs: (_t, y, out) => out.set([-y[0] * y[0]]),
      solve: (_t, y, gamma) => y.set([(2 * y[0]) / (1 + Math.sqrt(1 + 4 * gamma * y[0]))]),
    };
    const errors = [1 / 64, 1 / 128].map((dt) =>
      Math.abs(pf.integrate({ size: 1, stiff }, { stepper, initial: [1], until: 1, dt })[0] - 1 / 2),
    );
    expect(Math.abs(lastOrder(errors) - stepper.order)).toBeLessThan(0.2);
  },
);

test('splitting exact sub-flows that commute is exact', () => {
  const scale = (rate) => ({ step: (t, y, dt) => y.set([y[0] * Math.exp(rate * dt * (t + dt / 2))]) });
  const equation = { size: 1, subflows: [scale(1), scale(-4), scale(2)] };
  for (const stepper of [pf.lieSplitting(), pf.strangSplitting()])
    expect(pf.integrate(equation, { stepper, initial: [1], until: 2, dt: 0.7 })[0]).toBeCloseTo(
      Math.exp(-2),
      14,
    );
});

test.each([0.3, 0.5, 1])('Douglas splitting with θ = %s is the factorized delta form', (theta) => {
  for (const rates of [[-1], [-1, -7], [-1, -7, -30, -2]]) {
    const y = Float64Array.of(1, 0);
    pf.douglasSplitting({ theta })
      .start({ size: 2, parts: rates.map((re) => eigenvalue(re, 0)) })
      .step(0, y, 0.2);
    const sum = rates.reduce((total, re) => total + re);
    expect(y[0] - 1).toBeCloseTo(
      rates.reduce((delta, re) => delta / (1 - theta * 0.2 * re), 0.2 * sum),
      14,
    );
  }
});
