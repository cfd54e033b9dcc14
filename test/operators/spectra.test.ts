// Expected values are closed forms of the symbols, and exact polynomials.
import {
  axis,
  cellAveraging,
  compactFilter,
  derivative,
  modifiedWavenumber,
  reconstruction,
  schemes,
  upwindScheme,
} from 'padeflow';
import { expect, test } from 'vitest';
import { maxDifference, randomLine } from '../support/numbers.js';
import { firstInexact, roughAxis } from './exactness.js';

const { PI, sin, cos } = Math;
const WAVES = Array.from({ length: 16 }, (_, k) => (PI * (k + 1)) / 16);
const ring = axis({ cells: 32, to: 32, periodic: true });

test('the modified wavenumber is what the operator does to a wave', () => {
  for (const scheme of [schemes.compactFirst10, schemes.explicitFirst8, upwindScheme()]) {
    const operator = derivative(ring, { scheme });
    for (const w of WAVES) {
      const { real, imaginary } = modifiedWavenumber(operator, w);
      const expected = ring.nodes.map((x) => real * cos(w * x) - imaginary * sin(w * x));
      expect(maxDifference(operator.apply(ring.nodes.map((x) => sin(w * x))), expected)).toBeLessThan(1e-12);
    }
  }
  expect(modifiedWavenumber(schemes.compactFirst4, 1).real).toBeCloseTo((3 * sin(1)) / (2 + cos(1)), 14);
  expect(modifiedWavenumber(schemes.faceValue4, 1).real).toBeCloseTo((3 * sin(1)) / (2 + cos(1)), 14);
});

test('the spectral-like schemes resolve shorter waves than those of order 10', () => {
  for (const [kind, degree] of [
    ['First', 1],
    ['Second', 2],
  ]) {
    const worst = (scheme) =>
      Math.max(
        ...WAVES.filter((w) => w < 2.4).map((w) =>
          Math.abs(modifiedWavenumber(scheme, w).real / w ** degree - 1),
        ),
      );
    expect(worst(schemes[`spectralLike${kind}`])).toBeLessThan(worst(schemes[`compact${kind}10`]) / 10);
  }
});

test('the over-dissipative scheme has the published weights, and 4π² at the cutoff', () => {
  // Laizet and Lamballais (2009), eq. 14.
  const [a, b] = schemes.overDissipativeSecond.right.weights.slice(4);
  expect(a).toBeCloseTo(0.42090288706093404, 14);
  expect(4 * b).toBeCloseTo(1.702073840936674, 14);
  expect(modifiedWavenumber(schemes.overDissipativeSecond, PI).real).toBeCloseTo(4 * PI * PI, 10);
});

test.each([1, 3, 5, 7])('upwinding of order %i damps every wave that moves with the wind', (accuracy) => {
  for (const compact of [true, false]) {
    for (const w of WAVES) {
      expect(modifiedWavenumber(upwindScheme({ accuracy, compact }), w).imaginary).toBeLessThan(0);
      expect(
        modifiedWavenumber(upwindScheme({ accuracy, compact, wind: 'negative' }), w).imaginary,
      ).toBeGreaterThan(0);
    }
  }
});

test.each([2, 4, 6, 8, 10])(
  'the filter of order %i has its transfer function, and keeps polynomials',
  (accuracy) => {
    for (const alpha of [0, 0.45]) {
      const filter = compactFilter(ring, { accuracy, alpha });
      for (const w of WAVES) {
        const gain = 1 - ((1 - 2 * alpha) * sin(w / 2) ** accuracy) / (1 + 2 * alpha * cos(w));
        expect(
          maxDifference(
            filter.apply(ring.nodes.map((x) => cos(w * x))),
            ring.nodes.map((x) => gain * cos(w * x)),
          ),
        ).toBeLessThan(1e-12);
      }
    }
    for (const line of [axis({ cells: 12, from: -1 }), roughAxis(12)]) {
      expect(firstInexact(compactFilter(line, { accuracy, at: 'centers' }))).toBe(accuracy);
    }
    const rough = roughAxis(40);
    const filtered = compactFilter(rough, { accuracy, alpha: 0 }).apply(rough.nodes.map((_, i) => (-1) ** i));
    expect(Math.abs(filtered[20])).toBeLessThan(1e-12);
  },
);

test.each([2, 4, 6, 8, 10])(
  'conversions of order %i are exact up to their order and not above',
  (accuracy) => {
    for (const compact of accuracy === 10 ? [true] : [true, false]) {
      for (const [line, ends] of [
        [axis({ cells: 14, from: -1 }), 'oneSided'],
        [roughAxis(14), 'fullOrder'],
      ]) {
        const options = { accuracy, compact, ends };
        for (const [operator, kind] of [
          [cellAveraging(line, options), { output: 'averages' }],
          [reconstruction(line, options), { input: 'averages' }],
          [reconstruction(line, { ...options, to: 'nodes' }), { input: 'averages' }],
          [reconstruction(line, { ...options, to: 'nodes', degree: 1 }), { input: 'averages' }],
        ]) {
          expect(operator.boundaryOrder).toBe(ends === 'fullOrder' ? accuracy : Math.min(accuracy, 4));
          expect(firstInexact(operator, kind)).toBe(operator.boundaryOrder + operator.degree);
        }
      }
    }
    const f = randomLine(32);
    expect(
      maxDifference(reconstruction(ring, { accuracy }).apply(cellAveraging(ring, { accuracy }).apply(f)), f),
    ).toBeLessThan(1e-13);
  },
);

test('bad options are refused', () => {
  expect(() => compactFilter(ring, { alpha: 0.5 })).toThrow('alpha must be above -0.5 and below 0.5');
  expect(() => upwindScheme({ accuracy: 4 })).toThrow('accuracy must be one of 1, 3, 5, 7');
  expect(() => reconstruction(ring, { degree: 1 })).toThrow("to must be 'nodes'");
  expect(() => derivative(ring, { accuracy: 10, compact: false })).toThrow('one of 2, 4, 6, 8 for');
});
