import { expect, test } from 'vitest';
import { maxAbs, maxOf, minOf, spreadOf, sumOf } from '../../src/core/reductions.js';

test.each([
  [sumOf, -2, 0],
  [minOf, -7, Infinity],
  [maxOf, 3, -Infinity],
  [spreadOf, 10, 0],
  [maxAbs, 7, 0],
])('%o of a list, of an empty one, and of one with NaN anywhere', (reduce, value, ofNone) => {
  const list = Float64Array.of(2, -7, 3, 0);
  expect(reduce(list)).toBe(value);
  expect(reduce(new Float64Array(0))).toBe(ofNone);
  for (const k of list.keys()) expect(reduce(list.map((own, n) => (n === k ? NaN : own)))).toBeNaN();
});
