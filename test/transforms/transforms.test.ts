// Expected values are the defining sums (as in the FFTW manual), and the independent package fft.js.
import fc from 'fast-check';
import FFT from 'fft.js';
import { dct, dst, fft, realFft } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { copyOf } from '../../src/core/arrays.js';
import { maxDifference, maxNorm, randomArray, randomLine, thrown } from '../support/numbers.js';
import { arrangement, BACKENDS, mapLines, oddView } from '../support/views.js';

const { PI, cos, sin } = Math;
const LENGTHS = [...Array.from({ length: 34 }, (_, i) => i + 1), 45, 49, 64, 97, 100, 125, 128, 200, 216];
const summed = (term) => (x) =>
  x.map((_, k) => x.reduce((sum, value, j) => sum + value * term(j, k, x.length), 0));
const cosines = summed((j, k, n) => cos((2 * PI * ((j * k) % n)) / n));
const sines = summed((j, k, n) => sin((2 * PI * ((j * k) % n)) / n));
const plus = (a, b, sign) => a.data.map((value, i) => value + sign * b.data[i]);

const DEFINITIONS = [
  [dct, 1, (j, k, n) => (j === 0 || j === n - 1 ? 1 : 2) * cos((PI * j * k) / (n - 1))],
  [dct, 2, (j, k, n) => 2 * cos((PI * (j + 0.5) * k) / n)],
  [dct, 3, (j, k, n) => (j === 0 ? 1 : 2) * cos((PI * j * (k + 0.5)) / n)],
  [dct, 4, (j, k, n) => 2 * cos((PI * (j + 0.5) * (k + 0.5)) / n)],
  [dst, 1, (j, k, n) => 2 * sin((PI * (j + 1) * (k + 1)) / (n + 1))],
  [dst, 2, (j, k, n) => 2 * sin((PI * (j + 0.5) * (k + 1)) / n)],
  [dst, 3, (j, k, n) => (j === n - 1 ? 1 : 2) * sin((PI * (j + 1) * (k + 0.5)) / n)],
  [dst, 4, (j, k, n) => 2 * sin((PI * (j + 0.5) * (k + 0.5)) / n)],
];

describe.each(BACKENDS)('%s', (backend) => {
  test('the complex and real FFT equal the defining sums, and invert', () => {
    for (const n of LENGTHS) {
      const [re, im] = [randomArray([n, 3], n), randomArray([n, 3], n + 1)];
      const transform = fft(n, { backend });
      const modes = transform.forward({ real: re, imaginary: im }, { dim: 0 });
      expect(
        maxDifference(modes.real, plus(mapLines(re, 0, cosines), mapLines(im, 0, sines), 1)),
      ).toBeLessThan(1e-13);
      expect(
        maxDifference(modes.imaginary, plus(mapLines(im, 0, cosines), mapLines(re, 0, sines), -1)),
      ).toBeLessThan(1e-13);
      transform.inverse(modes, { dim: 0, out: modes });
      expect(maxDifference(modes.real, re) + maxDifference(modes.imaginary, im)).toBeLessThan(1e-14);

      const real = realFft(n, { backend });
      const half = real.forward(re, { dim: 0 });
      expect(maxDifference(half.real, mapLines(re, 0, cosines).hi(real.modes, 3))).toBeLessThan(1e-13);
      expect(
        maxDifference(half.imaginary, mapLines(re, 0, (x) => sines(x).map((v) => -v)).hi(real.modes, 3)),
      ).toBeLessThan(1e-13);
      half.imaginary.set(0, 0, 5);
      if (n % 2 === 0) half.imaginary.set(n / 2, 1, 5);
      expect(maxDifference(real.inverse(half, { dim: 0 }), re)).toBeLessThan(1e-14);
    }
  });

  test.each(DEFINITIONS)('%o of type %i equals its defining sum, and inverts', (make, type, term) => {
    for (const n of LENGTHS.slice(make === dct && type === 1 ? 1 : 0)) {
      const x = randomArray([3, n], n);
      const transform = make(n, { type, backend });
      const modes = transform.forward(x, { dim: 1 });
      expect(maxDifference(modes, mapLines(x, 1, summed(term)))).toBeLessThan(2e-14 * n);
      expect(maxDifference(transform.inverse(modes, { dim: 1 }), x)).toBeLessThan(1e-14);
    }
  });

  test('a transform works in place along any dimension of any view', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 14 }), arrangement, (n, { dim, seed, shapeFor }) => {
        const x = oddView(shapeFor(n), seed);
        const expected = mapLines(copyOf(x), dim, summed(DEFINITIONS[1][2]));
        expect(dct(n, { backend }).forward(x, { dim, out: x })).toBe(x);
        expect(maxDifference(x, expected)).toBeLessThan(1e-13);
      }),
    );
  });
});

test('the SIMD FFT agrees with fft.js', () => {
  const n = 4096;
  const line = randomLine(2 * n);
  const expected = new Float64Array(2 * n);
  new FFT(n).transform(expected, line);
  const [re, im] = [0, 1].map((part) =>
    mapLines(randomArray([2, n]), 1, (x) => x.map((_, j) => line[2 * j + part])),
  );
  const modes = fft(n).forward({ real: re, imaginary: im }, { dim: 1 });
  expect(
    maxDifference(
      modes.real.pick(1, null),
      expected.filter((_, i) => i % 2 === 0),
    ),
  ).toBeLessThan(1e-12);
  expect(
    maxDifference(
      modes.imaginary.pick(1, null),
      expected.filter((_, i) => i % 2 === 1),
    ),
  ).toBeLessThan(1e-12);
});

test('a long prime length finds a pure tone', () => {
  const n = 65_537;
  const { real: re, imaginary: im } = realFft(n).forward(
    new Float64Array(n).map((_, j) => cos((2 * PI * ((j * 1234) % n)) / n)),
  );
  re[1234] -= n / 2;
  expect(maxNorm(re) + maxNorm(im)).toBeLessThan(1e-9);
});

test('lines do not leak into each other', () => {
  const x = randomArray([2, 14]);
  x.set(0, 3, NaN);
  const expected = dct(14).forward(x.pick(1, null));
  expect(maxDifference(dct(14).forward(x, { dim: 1 }).pick(1, null), expected)).toBeLessThan(1e-14);
});

test('bad input is refused', () => {
  expect(() => fft(0)).toThrow('length must be an integer, 1 or more; got 0');
  expect(() => dct(1, { type: 1 })).toThrow('2 or more');
  expect(() => dst(4, { type: 5 })).toThrow('type must be one of 1, 2, 3, 4');
  expect(() => fft(2).forward([1, 2])).toThrow('{ real, imaginary }');
  expect(thrown(() => fft(2).forward({ real: [1, 2], imaginary: [1] })).code).toBe('SHAPE_MISMATCH');
  expect(thrown(() => realFft(2 ** 30)).code).toBe('LIMIT_EXCEEDED');
});
