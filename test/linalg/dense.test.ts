import { denseLU, eigendecomposition, leastSquares, nullVectors } from 'padeflow';
import { describe, expect, it } from 'vitest';
import * as dense from '../../src/linalg/dense.js';
import { maxDifference, maxNorm, randomLine, thrown } from '../support/numbers.js';

const neumann = Float64Array.of(1, -1, 0, -1, 2, -1, 0, -1, 1);

describe('dense algebra', () => {
  it('solves and inverts with a zero diagonal, in any units', () => {
    const n = 12;
    const a = randomLine(n * n).map((v, k) => (k % (n + 1) ? v * 1e20 ** (Math.floor(k / n) % 3) : 0));
    const x = randomLine(n, 2);
    const b = dense.multiplyDense(a, x, n);
    expect(maxDifference(dense.factorDense(a, n).solve(b), x)).toBeLessThan(1e-12);
    expect(maxDifference(dense.multiplyDense(dense.invertDense(a, n), b, n), x)).toBeLessThan(1e-12);
    expect(thrown(() => dense.factorDense(neumann, 3)).code).toBe('SINGULAR');
  });

  it('handles singular and rectangular systems', () => {
    const bordered = dense.factorBordered(neumann, 3, [1, 1, 1], [1, 1, 1]);
    expect(maxDifference(bordered.solve([3, 2, 1]), [1, 0, -1, 2])).toBeLessThan(1e-14);
    const shortest = dense.multiplyDense(dense.pseudoInverseDense(neumann, 3), Float64Array.of(3, 2, 1), 3);
    expect(maxDifference(shortest, [1, 0, -1])).toBeLessThan(1e-14);
    const [vector, ...others] = dense.nullSpaceDense(neumann.subarray(0, 6), 2, 3);
    expect(others).toEqual([]);
    expect(maxNorm(vector.map((v) => 3 * v * vector[0] - 1))).toBeLessThan(1e-14);
    const fit = dense.leastSquaresDense(Float64Array.of(1, 0, 1, 1, 1, 2), 3, 2, Float64Array.of(0, 0, 6));
    expect(maxDifference(fit, [-1, 3])).toBeLessThan(1e-14);
  });

  it('decomposes into real values and complex pairs', () => {
    const n = 15;
    const a = randomLine(n * n, 3).map((v, k) => v * 1e-30 * 8 ** ((k % n) % 3));
    const { real, imaginary, vectors, inverse, hasComplexPairs } = dense.eigenDense(a, n);
    const blocks = new Float64Array(n * n);
    for (let j = 0; j < n; j++) {
      blocks[j * n + j] = real[j];
      if (imaginary[j]) blocks[j * n + j + Math.sign(imaginary[j])] = imaginary[j];
    }
    const rebuilt = dense.multiplyDense(dense.multiplyDense(vectors, blocks, n), inverse, n);
    expect(hasComplexPairs).toBe(true);
    expect(maxDifference(rebuilt, a) / maxNorm(a)).toBeLessThan(1e-12);
    expect(maxDifference(dense.eigenDense(neumann, 3, true).real, [0, 1, 3])).toBeLessThan(1e-14);
    expect(dense.eigenDense(Float64Array.of(1, 1, 0, 1), 2).condition).toBe(Infinity);
  });
});

describe('the public dense functions', () => {
  it('take lists of rows and ndarray views', () => {
    const factors = denseLU([
      [0, 2],
      [1, 1],
    ]);
    expect([...factors.solve([4, 3])]).toEqual([1, 2]);
    expect(maxDifference(denseLU(factors.inverse().transpose(1, 0)).solve([1, 0]), [0, 2])).toBe(0);
    expect(maxDifference(leastSquares([[1, 1]], [2]), [1, 1])).toBeLessThan(1e-15);
    expect(
      nullVectors(
        [
          [1, 0],
          [0, 1e-6],
        ],
        { tolerance: 1e-3 },
      ),
    ).toHaveLength(1);
    expect([
      ...eigendecomposition([
        [0, -1],
        [1, 0],
      ]).imaginary,
    ]).toEqual([1, -1]);
    expect(
      eigendecomposition([
        [0, 0],
        [0, 0],
      ]).condition,
    ).toBe(1);
  });

  it('refuse ragged, oblong and non-finite matrices', () => {
    expect(thrown(() => denseLU([[1, 2], [3]])).message).toMatch(/matrix\[1\] must have shape/);
    expect(thrown(() => eigendecomposition([[1, 2]])).code).toBe('SHAPE_MISMATCH');
    expect(thrown(() => nullVectors([[NaN]])).message).toMatch(/finite/);
  });
});
