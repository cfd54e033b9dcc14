import fc from 'fast-check';
import { blockTridiagonal } from 'padeflow';
import { describe, expect, it } from 'vitest';
import { maxDifference, randomLine, thrown } from '../support/numbers.js';

/** Dominant entries lie off the diagonal of each block, so that pivoting is needed. */
function blocks(n, m, seed) {
  const [lower, noise, upper] = [0, 1, 2].map((k) => randomLine(n * m * m, seed + k));
  const diagonal = noise.map((v, k) => {
    const [r, c] = [Math.floor(k / m) % m, k % m];
    return c === (r + 1) % m ? 4 * m : r === c ? 0 : v;
  });
  return { lower, diagonal, upper };
}

function product({ lower, diagonal, upper }, m, cyclic, x) {
  const n = x.length / m;
  return x.map((_, row) => {
    let sum = 0;
    for (const [k, entries] of [lower, diagonal, upper].entries()) {
      const j = Math.floor(row / m) + k - 1;
      if (!cyclic && (j < 0 || j >= n)) continue;
      for (let c = 0; c < m; c++) sum += entries[row * m + c] * x[((j + n) % n) * m + c];
    }
    return sum;
  });
}

describe('blockTridiagonal', () => {
  it('inverts its matrix, also after a refactorization and in place', () => {
    const sizes = [fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 5 })];
    fc.assert(
      fc.property(...sizes, fc.boolean(), fc.nat(1000), (n, m, cyclic, seed) => {
        const x = randomLine(n * m, seed);
        const [first, second] = [blocks(n, m, seed), blocks(n, m, seed + 5)];
        const solver = blockTridiagonal({ blockSize: m, cyclic, ...first });
        expect(maxDifference(solver.solve(product(first, m, cyclic, x)), x)).toBeLessThan(1e-13);
        solver.refactor(second);
        const out = product(second, m, cyclic, x);
        expect(maxDifference(solver.solve(out, { out }), x)).toBeLessThan(1e-13);
      }),
    );
  });

  it('does not take the units of an unknown for singularity', () => {
    const matrix = blocks(5, 2, 1);
    const x = randomLine(10);
    const rhs = product(matrix, 2, true, x);
    for (const entries of Object.values(matrix)) for (let k = 0; k < 20; k += 2) entries[k] *= 1e-30;
    const found = blockTridiagonal({ blockSize: 2, cyclic: true, ...matrix }).solve(rhs);
    expect(
      maxDifference(
        found.map((v, i) => (i % 2 ? v : v * 1e-30)),
        x,
      ),
    ).toBeLessThan(1e-11);
  });

  it('refuses a singular matrix and wrong sizes', () => {
    const [side, diagonal] = [0.1, -0.2].map((v) => new Float64Array(20).fill(v));
    const laplacian = { blockSize: 1, lower: side, diagonal, upper: side };
    expect(thrown(() => blockTridiagonal({ ...laplacian, cyclic: true })).code).toBe('SINGULAR');
    expect(thrown(() => blockTridiagonal({ ...laplacian, blockSize: 3 })).message).toMatch(/multiple of/);
    expect(thrown(() => blockTridiagonal(laplacian).solve([1])).code).toBe('SHAPE_MISMATCH');
  });
});
