import fc from 'fast-check';
import { banded, tridiagonal } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { flat, maxDifference, maxNorm, randomLine, thrown } from '../support/numbers.js';
import { arrangement, BACKENDS, mapLines, oddView } from '../support/views.js';

const filled = (n, value) => new Float64Array(n).fill(value);

/** The matrix times a line, from the definition. */
const times =
  ({ offsets, diagonals, cyclic }) =>
  (x) =>
    x.map((_, i) =>
      offsets.reduce((sum, offset, k) => {
        const j = cyclic ? (i + offset + 8 * x.length) % x.length : i + offset;
        return sum + diagonals[k][i] * (x[j] ?? 0);
      }, 0),
    );

describe.each(BACKENDS)('%s', (backend) => {
  test('a tridiagonal solve recovers the vector that made its right side, in any view', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 70 }),
        fc.boolean(),
        arrangement,
        (n, cyclic, { dim, seed, shapeFor }) => {
          const [lower, upper] = [randomLine(n, seed), randomLine(n, seed + 1)];
          const diagonal = randomLine(n, seed + 2).map((value) => value + 3.1);
          const x = oddView(shapeFor(n), seed);
          const rhs = mapLines(
            x,
            dim,
            times({ offsets: [-1, 0, 1], diagonals: [lower, diagonal, upper], cyclic }),
          );
          const out = oddView(x.shape, seed + 3);
          tridiagonal({ lower, diagonal, upper, cyclic, backend }).solve(rhs, { dim, out });
          expect(maxDifference(out, x)).toBeLessThan(1e-13);
        },
      ),
    );
  });

  test('random bands without dominance leave a residual at round-off', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 7, max: 40 }),
        fc.integer({ min: 1, max: 3 }),
        fc.boolean(),
        fc.nat(),
        (n, reach, cyclic, seed) => {
          const offsets = Array.from({ length: 2 * reach + 1 }, (_, k) => k - reach);
          const matrix = { offsets, diagonals: offsets.map((_, k) => randomLine(n, seed + k)), cyclic };
          const rhs = oddView([n, 11], seed);
          const x = banded({ ...matrix, backend }).solve(rhs, { dim: 0 });
          expect(maxDifference(mapLines(x, 0, times(matrix)), rhs)).toBeLessThan(1e-13 * (1 + maxNorm(x)));
        },
      ),
      { numRuns: 150 },
    );
  });
});

test('a zero diagonal is pivoted around', () => {
  const solver = tridiagonal({ lower: filled(4, 1), diagonal: filled(4, 0), upper: filled(4, 1) });
  expect([...solver.solve([2, 4, 6, 3])]).toEqual([1, 2, 3, 4]);
});

test('the result does not depend on the units of the rows', () => {
  const units = [1e-150, 1, 1e150, 1e-30, 1];
  const row = (value) => units.map((unit) => unit * value);
  for (const center of [4, 0.1]) {
    const x = tridiagonal({ lower: row(1), diagonal: row(center), upper: row(1), cyclic: true }).solve(
      row(center + 2),
    );
    expect(maxDifference(x, filled(5, 1))).toBeLessThan(1e-14);
  }
});

test('a long, ill-conditioned system is solved, not refused', () => {
  const n = 200_000;
  const x = tridiagonal({ lower: filled(n, -1), diagonal: filled(n, 2), upper: filled(n, -1) }).solve(
    filled(n, 2),
  );
  expect(x[n / 2] / ((n / 2 + 1) * (n / 2))).toBeCloseTo(1, 5);
});

test.each([3, 8, 65, 1000])('singular systems of size %i are refused', (n) => {
  const sides = { lower: filled(n, 0.1), upper: filled(n, 0.1) };
  const neumann = filled(n, -0.2)
    .fill(-0.1, 0, 1)
    .fill(-0.1, n - 1);
  expect(thrown(() => tridiagonal({ ...sides, diagonal: filled(n, -0.2), cyclic: true })).code).toBe(
    'SINGULAR',
  );
  expect(thrown(() => tridiagonal({ ...sides, diagonal: neumann })).code).toBe('SINGULAR');
  expect(thrown(() => banded({ offsets: [0], diagonals: [filled(n, 1).fill(0, 1, 2)] })).code).toBe(
    'SINGULAR',
  );
});

test('bad input names its cause and leaves out alone', () => {
  const good = { lower: [0, 1], diagonal: [3, 3], upper: [1, 0] };
  expect(() => tridiagonal({ ...good, lower: [1] })).toThrow('lower must have shape [2]; got [1]');
  expect(() => tridiagonal({ ...good, upper: [NaN, 0] })).toThrow(
    'upper[0] must be a finite number; got NaN',
  );
  expect(() => tridiagonal({ ...good, periodic: true })).toThrow("has no key 'periodic'");
  expect(() => banded({ offsets: [0, 0], diagonals: [[1], [1]] })).toThrow('distinct');
  const out = filled(2, 7);
  expect(thrown(() => tridiagonal(good).solve([1, 2, 3], { out })).code).toBe('SHAPE_MISMATCH');
  expect([...flat(out)]).toEqual([7, 7]);
});
