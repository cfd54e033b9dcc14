import fc from 'fast-check';
import { sparseLU, sparseMatrix } from 'padeflow';
import { describe, expect, it } from 'vitest';
import { plannedLU } from '../../src/linalg/sparse-lu.js';
import { maxDifference, maxNorm, random, randomLine, thrown } from '../support/numbers.js';
import { gridMatrix, saddleMatrix } from './matrices.js';

const relativeResidual = (a, x, b) => maxDifference(a.apply(x), b) / maxNorm(b);

describe('sparseMatrix', () => {
  const a = sparseMatrix({ shape: [2, 3], rows: [1, 0, 0, 1], columns: [2, 1, 1, 0], values: [4, 1, 2, -1] });

  it('sums repeated triplets and does the algebra', () => {
    expect([...a.toDense().data]).toEqual([0, 3, 0, -1, 0, 4]);
    expect([...a.apply([1, 2, 3])]).toEqual([6, 11]);
    expect([...a.times(a.transpose()).diagonal()]).toEqual([9, 17]);
    expect(a.plus(a.times(2)).get(1, 2)).toBe(12);
    const out = Float64Array.of(1, 2, 3, 4);
    expect([...gridMatrix(2).apply(out, { out })]).toEqual([-1, 3, 7, 11]);
  });

  it('gives the same bits once a large matrix has moved to SIMD', () => {
    const ragged = sparseMatrix({
      shape: [4001, 777],
      row: (i, add) => {
        for (let k = 0; k < (i >> 3) % 13; k++) add((i * k) % 777, k + i / 7);
      },
    });
    for (const large of [gridMatrix(61, { wind: 0.3 }), ragged]) {
      const x = randomLine(large.columnCount).fill(Infinity, 0, 1);
      const results = Array.from({ length: 12 }, () => large.apply(x));
      expect(results[11].every((value, i) => Object.is(value, results[0][i]))).toBe(true);
    }
  });

  it('names what is wrong', () => {
    const triplets = { shape: [2, 2], rows: [0], columns: [2], values: [1] };
    expect(thrown(() => sparseMatrix(triplets)).message).toMatch(/columns\[0\].*0 to 1; got 2/);
    expect(thrown(() => sparseMatrix({ shape: [2, 2], row: (i, add) => add(i, NaN) })).message).toMatch(
      /\(0, 0\)/,
    );
    expect(thrown(() => sparseMatrix({ ...triplets, shape: [1e10, 3] })).code).toBe('LIMIT_EXCEEDED');
    for (const action of [() => a.times(a), () => a.plus(a.transpose()), () => sparseLU(a)])
      expect(thrown(action).code).toBe('SHAPE_MISMATCH');
  });
});

describe('sparseLU', () => {
  it('solves with any grouping of the unknowns, and without refinement', () => {
    const a = saddleMatrix(7);
    const b = randomLine(a.rowCount);
    for (const count of [1, 5, 49, a.rowCount]) {
      const groups = new Int32Array(a.rowCount).map((_, i) => i % count);
      expect(relativeResidual(a, plannedLU(a, { groups, refine: false }).solve(b), b)).toBeLessThan(1e-9);
    }
  });

  it('solves random patterns whose large entries lie anywhere', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 150 }), fc.nat(5), fc.nat(1000), (n, extra, seed) => {
        const next = random(seed);
        const a = sparseMatrix({
          shape: [n, n],
          row(i, add) {
            add((i + seed) % n, extra + 1);
            for (let k = 0; k < extra; k++) add(Math.floor(((next() + 1) / 2) * n), next());
          },
        });
        const x = randomLine(n, seed);
        expect(maxDifference(sparseLU(a).solve(a.apply(x)), x)).toBeLessThan(1e-13);
      }),
      { numRuns: 25 },
    );
  });

  it('solves saddle-point systems with little fill, and refactorizes', () => {
    const solver = sparseLU(saddleMatrix(20));
    const x = randomLine(solver.size);
    for (const viscosity of [1, 1e-4, 1e9]) {
      const a = saddleMatrix(20, { viscosity });
      solver.refactor(a);
      expect(relativeResidual(a, solver.solve(a.apply(x)), a.apply(x))).toBeLessThan(1e-13);
      // A band would hold 3 · 60 entries per row.
      expect(solver.entries).toBeLessThan(100 * solver.size);
    }
  });

  it('does not depend on the units of equations or unknowns', () => {
    const a = gridMatrix(8, { wind: 2 });
    const units = (power) =>
      sparseMatrix({ shape: [64, 64], row: (i, add) => add(i, 10 ** (power * (i % 3))) });
    const x = randomLine(64);
    const found = sparseLU(units(20).times(a).times(units(-12))).solve(units(20).apply(a.apply(x)));
    expect(maxDifference(units(-12).apply(found), x)).toBeLessThan(1e-12);
  });

  it('refuses a singular matrix unless asked, and then an unsolvable right side', () => {
    for (const a of [gridMatrix(15, { closed: true }), saddleMatrix(12, { bordered: false })]) {
      expect(thrown(() => sparseLU(a)).code).toBe('SINGULAR');
      const solver = sparseLU(a, { allowSingular: true });
      const b = a.apply(randomLine(solver.size));
      expect(solver.nullity).toBe(1);
      expect(relativeResidual(a, solver.solve(b), b)).toBeLessThan(1e-12);
      expect(thrown(() => solver.solve(b.fill(1))).code).toBe('INCOMPATIBLE_DATA');
    }
  });
});
