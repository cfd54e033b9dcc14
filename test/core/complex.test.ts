import fc from 'fast-check';
import { expect, test } from 'vitest';
import { abs, add, div, mul, sqrt } from '../../src/core/complex.js';
import { random } from '../support/numbers.js';

test('i² = -1, division undoes a product, and a root squares to its argument', () => {
  expect(mul([0, 1], [0, 1])).toEqual([-1, 0]);
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const next = random(seed);
      const [a, b] = [0, 1].map(() => [next(), next()]);
      expect(abs(add(div(mul(a, b), b), a, -1))).toBeLessThan(1e-14);
      expect(abs(add(mul(sqrt(a), sqrt(a)), a, -1))).toBeLessThan(1e-14);
      expect(sqrt(a)[0]).toBeGreaterThanOrEqual(0);
    }),
  );
});
