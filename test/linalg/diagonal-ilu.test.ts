// Expected values follow from the definition: the factors' product has the matrix's own diagonal.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DiagonalIlu } from '../../src/linalg/diagonal-ilu.js';
import { maxDifference, random, randomLine } from '../support/numbers.js';

/** A dominant matrix with these links, in both forms. */
function withLinks(size, links, seed) {
  const next = random(seed);
  const ilu = new DiagonalIlu(size, ...[0, 1].map((end) => Int32Array.from(links, (link) => link[end])));
  const dense = Array.from({ length: size }, () => new Float64Array(size));
  for (const [link, [i, j]] of links.entries()) {
    const [inFirst, inSecond] = [next(), next()];
    ilu.setLink(link, inFirst, inSecond);
    if (i === j) continue;
    dense[i][j] += inFirst;
    dense[j][i] += inSecond;
  }
  for (let i = 0; i < size; i++) dense[i][i] = ilu.diagonal[i] = links.length + 2 + next();
  ilu.factor();
  return { ilu, times: (x) => dense.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0)) };
}

function resultOf(action, input) {
  const out = new Float64Array(input.length);
  action(input, out);
  return out;
}

test('the product is that of the links, in any order, repeated, or from an unknown to itself', () => {
  const unknown = fc.nat(5);
  fc.assert(
    fc.property(fc.array(fc.tuple(unknown, unknown)), fc.nat(), (links, seed) => {
      const { ilu, times } = withLinks(6, links, seed);
      const x = randomLine(6, seed);
      expect(maxDifference(resultOf(ilu.multiply.bind(ilu), x), times(x))).toBeLessThan(1e-13);
    }),
  );
});

test('the factors are exact where elimination makes no fill: each unknown has one later neighbour', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(), fc.boolean()), { minLength: 1 }), fc.nat(), (choices, seed) => {
      const size = choices.length + 1;
      const links = choices.map(([pick, reversed], i) => {
        const later = i + 1 + (pick % (size - 1 - i));
        return reversed ? [later, i] : [i, later];
      });
      const { ilu, times } = withLinks(size, links.reverse(), seed);
      const x = randomLine(size, seed);
      expect(
        maxDifference(resultOf(ilu.precondition.bind(ilu), Float64Array.from(times(x))), x),
      ).toBeLessThan(1e-14);
    }),
  );
});

test('dominant pivots keep the sweeps bounded under centered convection', () => {
  const size = 60;
  const first = Int32Array.from({ length: 2 * size }, (_, k) => k % size);
  const ilu = new DiagonalIlu(
    size,
    first,
    first.map((i, k) => Math.min(i + (k < size ? 1 : 7), size - 1)),
  );
  for (const link of first.keys()) ilu.setLink(link, 50, -50);
  ilu.diagonal.fill(1);
  const largest = (dominant) => {
    ilu.factor(dominant);
    return Math.max(...resultOf(ilu.precondition.bind(ilu), new Float64Array(size).fill(1)).map(Math.abs));
  };
  expect(largest(true)).toBeLessThan(size);
  expect(largest(false)).toBeGreaterThan(10 * size);
});
