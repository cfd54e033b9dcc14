import {
  annulusGrid,
  axis,
  curvilinearGrid,
  curvilinearPoisson,
  field,
  grid,
  poisson,
  sample,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { sparseRows } from '../../src/kernels/sparse-rows.js';
import { packedInverse } from '../../src/linalg/packed-factors.js';
import { sparseProduct } from '../../src/linalg/sparse-matrix.js';
import { lastOrder, maxDifference, random, thrown } from '../support/numbers.js';
import { warpedGrid } from '../support/warped.js';

const { PI, sin, cos, hypot } = Math;
const wave = (x, y, z) => sin(x + 0.5 * y + z);
const radialSlope = (x, y) => (cos(x + 0.5 * y) * (x + 0.5 * y)) / hypot(x, y);
const spiralRing = (n) =>
  curvilinearGrid({
    cells: [n, 3 * n],
    periodic: [false, true],
    position: (s, t) => [cos, sin].map((fn) => (1 + s) * fn(s / 2 - 2 * PI * t)),
  });

function errorOf(domain, options) {
  const { at, shift = 0 } = options;
  const factor = domain.dimensions - 0.75 + shift;
  const p = poisson(domain, options).solve(sample(domain, (x, y, z) => -factor * wave(x, y, z), { at }));
  return maxDifference(p, sample(domain, wave, { at }));
}

describe('poisson on a curvilinear grid', () => {
  const given = { kind: 'dirichlet', value: wave };
  const inner = { kind: 'neumann', value: (x, y) => -radialSlope(x, y) };
  const kinds = [
    { accuracy: 2 },
    { accuracy: 2, at: 'centers' },
    { accuracy: 4 },
    { accuracy: 6, preconditioner: 'direct' },
  ];

  test.each(kinds)('reaches its order with %o on a left-handed, skewed ring', (kind) => {
    const robin = {
      kind: 'robin',
      alpha: 2,
      beta: 1,
      value: (x, y) => 2 * wave(x, y, 0) + radialSlope(x, y),
    };
    for (const options of [
      // The solution is odd, so its mean is 0.
      { boundary: { i: [inner, { kind: 'neumann', value: radialSlope }] } },
      { boundary: { 'i.start': given, 'i.end': robin }, shift: 3 },
    ]) {
      const errors = [12, 24].map((n) => errorOf(spiralRing(n), { ...kind, ...options }));
      expect(lastOrder(errors)).toBeGreaterThan(kind.accuracy - 0.4);
    }
  });

  test.each(['nodes', 'centers'])('is of order 2 at the %s in three dimensions, and around a block', (at) => {
    const cube = (n) => warpedGrid(n, 3);
    const holed = (n) =>
      curvilinearGrid({
        cells: [2 * n, 2 * n],
        position: (s, t) => [s + t / 2, t],
        blocked: { hole: (x, y) => Math.abs(x - y / 2 - 0.5) < 0.25 && Math.abs(y - 0.5) < 0.25 },
      });
    for (const build of [cube, holed])
      expect(
        lastOrder([8, 16].map((n) => errorOf(build(n), { at, accuracy: 2, boundary: given }))),
      ).toBeGreaterThan(1.7);
  });

  test.each(['nodes', 'centers'])('is exact at the %s for a linear solution on a rough grid', (at) => {
    const next = random();
    const domain = curvilinearGrid({ cells: [9, 7], position: (s, t) => [s + next() / 50, t + next() / 50] });
    const value = (x, y) => 1 + x - 2 * y;
    const solver = curvilinearPoisson(domain, { at, accuracy: 2, boundary: 'dirichlet' });
    const p = field(domain, { at });
    solver.solve(p, { out: p, boundaryValues: { i: value, j: [value, value] } });
    expect(maxDifference(p, sample(domain, value, { at }))).toBeLessThan(1e-12);
  });

  test('agrees with the tensor solver, in any units, and needs few iterations at any size', () => {
    for (const [cells, length] of [
      [16, 1e-6],
      [64, 1e6],
    ]) {
      const line = axis({ cells, to: length });
      const domain = curvilinearGrid({ grid: grid(line, line) });
      const rhs = sample(
        domain,
        (x, y) => (sin((PI * x) / length) * sin((2 * PI * y) / length)) / length ** 2,
      );
      const options = { accuracy: 2, boundary: { x: 'dirichlet', y: 'dirichlet' } };
      const solver = poisson(domain, options);
      expect(maxDifference(solver.solve(rhs), poisson(grid(line, line), options).solve(rhs))).toBeLessThan(
        1e-10,
      );
      expect(solver.report.iterations).toBeLessThan(11);
    }
  });

  test('refuses bad input and leaves out untouched', () => {
    const ring = annulusGrid({ cells: [16, 32], radii: [1, 2] });
    const [ones, out] = [1, 7].map((value) => sample(ring, () => value));
    const solve = (options, call = {}) =>
      poisson(ring, { boundary: 'neumann', ...options }).solve(ones, { out, ...call });
    expect(thrown(() => solve({})).details.defect).toBeCloseTo(1, 8);
    expect(thrown(() => solve({ boundary: 'dirichlet', maxIterations: 2 })).code).toBe('NOT_CONVERGED');
    expect(thrown(() => solve({ boundary: { 'i.start': 'neumann' } })).message).toMatch(/'i.end'/);
    expect(thrown(() => solve({ boundary: { i: 'neumann', j: 'neumann' } })).message).toMatch(/no key 'j'/);
    expect(thrown(() => solve({ at: 'centers', accuracy: 4 })).code).toBe('UNSUPPORTED');
    expect(thrown(() => solve({}, { boundaryValues: { i: () => NaN } })).message).toMatch(/finite/);
    expect(out.get(3, 3)).toBe(7);
    expect(solve({ incompatible: 'project' }).get(3, 3)).toBeCloseTo(0, 8);
    expect(solve({}, { shift: 2 }).get(3, 3)).toBeCloseTo(-0.5, 8);
  });
});

describe('packedInverse', () => {
  /** A five-point matrix with random couplings and row scales. */
  function matrixOf(n, shift) {
    const next = random(n);
    return sparseRows(n * n, n * n, (row, add) => {
      const scale = 10 ** (8 * next());
      add(row, shift * scale);
      for (const column of [row - n, row - 1, row + 1, row + n].filter((j) => j >= 0 && j < n * n)) {
        const weight = scale * (1.5 + next());
        add(row, weight);
        add(column, -weight);
      }
    });
  }

  // The larger ones run in SIMD, where rows are taken four at a time.
  test.each([1, 2, 7, 32, 33])('inverts an unsymmetric matrix of %i² rows, again and again', (n) => {
    const matrix = matrixOf(n, 0.01);
    const invert = packedInverse(matrix);
    for (const seed of [1, 2]) {
      const x = Float64Array.from({ length: n * n }, random(seed));
      const b = x.slice();
      sparseProduct(matrix, x, b);
      invert(b, b);
      expect(maxDifference(b, x)).toBeLessThan(1e-12);
    }
  });

  test('declines a singular matrix', () => {
    expect(packedInverse(matrixOf(7, 0))).toBeUndefined();
  });
});
