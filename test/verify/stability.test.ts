import {
  ab2,
  ab3,
  axis,
  bdf2,
  crankNicolsonAb2,
  derivative,
  forwardEuler,
  leapfrog,
  rk3,
  rk4,
  strangSplitting,
} from 'padeflow';
import { designScheme } from 'padeflow/design';
import { largestStableStep, operatorEigenvalues, resolvingEfficiency } from 'padeflow/verify';
import { expect, test } from 'vitest';
import { maxDifference, thrown } from '../support/numbers.js';

const decay = { real: [-1], imaginary: [0] };
const oscillation = { real: [0], imaginary: [1] };

test('eigenvalues of the second difference between fixed ends', () => {
  const second = (f) => f.map((value, i) => (f[i - 1] ?? 0) - 2 * value + (f[i + 1] ?? 0));
  const { real, imaginary } = operatorEigenvalues(second, { size: 11, factor: 3, dirichlet: 'both' });
  expect(
    maxDifference(
      real,
      real.map((_, k) => -12 * Math.sin(((9 - k) * Math.PI) / 20) ** 2),
    ),
  ).toBeLessThan(1e-12);
  expect([real.length, Math.hypot(...imaginary)]).toEqual([9, 0]);
});

test('the classic closures are stable with a prescribed inflow, and unstable with a prescribed outflow', () => {
  const d = derivative(axis({ cells: 24 }));
  expect(operatorEigenvalues(d, { factor: -1, dirichlet: 'start' }).real.at(-1)).toBeLessThan(0);
  expect(largestStableStep(rk4(), operatorEigenvalues(d, { factor: -1, dirichlet: 'end' }))).toBe(0);
});

// Roots of |R(z)| = 1 for the Runge-Kutta methods, and of the characteristic polynomials of the others.
test.each([
  ['rk3, oscillation', rk3(), oscillation, Math.sqrt(3)],
  ['rk4, oscillation', rk4(), oscillation, Math.sqrt(8)],
  ['rk4, decay', rk4(), decay, 2.785294],
  ['Euler, spiral', forwardEuler(), { real: [-1, -1], imaginary: [0, 3] }, 0.2],
  ['ab2, decay', ab2(), decay, 1],
  ['ab3, decay', ab3(), decay, 6 / 11],
  ['ab3, oscillation', ab3(), oscillation, 12 / Math.sqrt(275)],
])('the limit of %s', (_, stepper, eigenvalues, expected) => {
  expect(largestStableStep(stepper, eigenvalues)).toBeCloseTo(expected, 5);
});

test('weak growth, neutral roots and no limit', () => {
  // The principal root of AB2 grows by (ω dt)⁴/4 per step.
  expect(largestStableStep(ab2(), oscillation, { growth: 1e-8 })).toBeCloseTo(4e-8 ** 0.25, 5);
  expect(largestStableStep(leapfrog({ averageEvery: Infinity }), oscillation)).toBeCloseTo(1, 3);
  expect(largestStableStep(rk3(), { real: [0], imaginary: [0] })).toBe(Infinity);
  for (const stepper of [bdf2(), crankNicolsonAb2()]) {
    expect(largestStableStep(stepper, { real: [-1, 0], imaginary: [0, 1] })).toBe(Infinity);
  }
});

test('the step of compact advection and diffusion follows from the symbols', () => {
  const x = axis({ cells: 12, to: 12, periodic: true });
  // The Padé scheme peaks at √3, at three cells per wave; the second derivative of order 6 at 48/7.
  expect(largestStableStep(rk3(), operatorEigenvalues(derivative(x, { accuracy: 4 })))).toBeCloseTo(1, 7);
  expect(largestStableStep(ab2(), operatorEigenvalues(derivative(x, { degree: 2 })))).toBeCloseTo(7 / 48, 7);
});

test('resolving efficiency is where the error first reaches the tolerance', () => {
  const sinc = (w) => Math.sin(w) / w;
  const central = designScheme({ right: [-1, 0, 1] });
  expect(resolvingEfficiency(central, { tolerance: 1 - sinc(0.7) })).toBeCloseTo(0.7 / Math.PI, 9);
  expect(resolvingEfficiency(Math.sin, { tolerance: 1 - sinc(0.7) })).toBeCloseTo(0.7 / Math.PI, 9);
  const second = designScheme({ degree: 2, right: [-1, 0, 1] });
  expect(resolvingEfficiency(second, { tolerance: 1 - sinc(0.6) ** 2 })).toBeCloseTo(1.2 / Math.PI, 9);
  const upwind = designScheme({ right: [-1, 0] });
  expect(
    resolvingEfficiency(upwind, { tolerance: Math.hypot(1 - Math.cos(1), Math.sin(1) - 1) }),
  ).toBeCloseTo(1 / Math.PI, 9);
  expect(
    resolvingEfficiency(designScheme({ output: 'averages', right: [-1, 0, 1] }), {
      tolerance: 1 - Math.cos(0.25),
    }),
  ).toBeCloseTo(0.5 / Math.PI, 9);
  expect(resolvingEfficiency((w) => w)).toBe(1);
});

test('bad input', () => {
  expect(thrown(() => operatorEigenvalues(derivative(axis({ cells: 8 }), { to: 'centers' }))).code).toBe(
    'SHAPE_MISMATCH',
  );
  expect(thrown(() => operatorEigenvalues((f) => f, { size: 2000 })).code).toBe('LIMIT_EXCEEDED');
  expect(thrown(() => largestStableStep(rk3, decay)).message).toMatch(/stepper.start/);
  expect(thrown(() => largestStableStep(rk3(), { real: [NaN], imaginary: [0] })).message).toMatch(/finite/);
  expect(thrown(() => largestStableStep(strangSplitting(), decay)).code).toBe('UNSUPPORTED');
  expect(thrown(() => resolvingEfficiency({})).code).toBe('INVALID_ARGUMENT');
});
