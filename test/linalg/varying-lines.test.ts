import { varyingBanded, varyingTridiagonal } from 'padeflow';
import { expect, test } from 'vitest';
import { forEachIndex, withEntry, zeros } from '../../src/core/arrays.js';
import { countArrays } from '../support/allocation.js';
import { maxDifference, randomArray, thrown } from '../support/numbers.js';

function product(offsets, diagonals, dim, cyclic, x) {
  const result = zeros(x.shape);
  const length = x.shape[dim];
  forEachIndex(x.shape, (index, flat) => {
    for (const [k, offset] of offsets.entries()) {
      const j = cyclic ? (index[dim] + offset + length) % length : index[dim] + offset;
      if (j >= 0 && j < length)
        result.data[flat] += diagonals[k].get(...index) * x.get(...withEntry(index, dim, j));
    }
  });
  return result;
}

function dominant(shape, seed) {
  const [lower, diagonal, upper] = [0, 1, 2].map((k) => randomArray(shape, seed + k));
  diagonal.data.set(diagonal.data.map((value) => value + 4));
  return { lower, diagonal, upper };
}

const LINES = [[7], [2, 11], [11, 3], [3, 7, 5]].flatMap((shape) => shape.map((_, dim) => [shape, dim]));

test.each(LINES)('tridiagonal lines of shape %j along %i, open and cyclic, and refactored', (shape, dim) => {
  for (const cyclic of [false, true]) {
    const solver = varyingTridiagonal({ ...dominant(shape, 1), dim, cyclic });
    const matrices = dominant(shape, 5);
    const x = randomArray(shape, 9);
    const rhs = product([-1, 0, 1], Object.values(matrices), dim, cyclic, x);
    expect(
      countArrays(() => {
        solver.refactor(matrices);
        solver.solve(rhs, { out: rhs });
      }),
    ).toBe(0);
    expect(maxDifference(rhs, x)).toBeLessThan(1e-14);
  }
});

test.each(LINES)(
  'banded lines of shape %j along %i pivot, whatever the scale of their rows',
  (shape, dim) => {
    for (const offsets of [[-2, -1, 0, 1, 2], [3, 0, -1], [0]]) {
      const scales = randomArray(shape, 20).data.map((value) => 10 ** (30 * value));
      const diagonals = offsets.map((_, k) => randomArray(shape, k + 1));
      if (offsets.length === 5) diagonals[2].data[0] = 0;
      for (const { data } of diagonals) data.set(data.map((value, n) => value * scales[n]));
      const x = randomArray(shape, 9);
      const solution = varyingBanded({ offsets, diagonals, dim }).solve(
        product(offsets, diagonals, dim, false, x),
      );
      expect(maxDifference(solution, x)).toBeLessThan(1e-9);
    }
  },
);

test('transposed views give the transposed solution', () => {
  const [matrices, rhs] = [dominant([4, 6], 1), randomArray([4, 6], 7)];
  const turned = Object.fromEntries(
    Object.entries(matrices).map(([key, array]) => [key, array.transpose(1, 0)]),
  );
  const solution = varyingTridiagonal({ ...turned, dim: 0 }).solve(rhs.transpose(1, 0));
  expect(
    maxDifference(solution.transpose(1, 0), varyingTridiagonal({ ...matrices, dim: 1 }).solve(rhs)),
  ).toBe(0);
});

test('singular lines and bad input are refused', () => {
  const [ones, twos] = [
    [1, 1, 1, 1],
    [-2, -2, -2, -2],
  ];
  const good = { lower: ones, diagonal: twos, upper: ones };
  expect(thrown(() => varyingTridiagonal({ ...good, dim: 0, cyclic: true })).code).toBe('SINGULAR');
  expect(
    thrown(() => varyingBanded({ offsets: [-1, 0, 1], diagonals: [ones, [-1, -2, -2, -1], ones], dim: 0 }))
      .code,
  ).toBe('SINGULAR');
  expect(() => varyingTridiagonal({ ...good, dim: 1 })).toThrow(/dim must be/);
  expect(() => varyingBanded({ offsets: [0, 0], diagonals: [ones, ones], dim: 0 })).toThrow(/distinct/);
  const solver = varyingTridiagonal({ ...good, dim: 0 });
  expect(() => solver.refactor({ ...good, upper: [1, NaN, 1, 1] })).toThrow(/upper\[1\]/);
  expect(maxDifference(solver.solve([-1, 0, 0, -1]), ones)).toBeLessThan(1e-15);
  expect(thrown(() => solver.solve([1, 2])).code).toBe('SHAPE_MISMATCH');
  expect(() => solver.refactor({ ...good, diagonal: [0, 1, 1, 1] })).toThrow(/varyingBanded/);
  expect(thrown(() => solver.solve(ones)).code).toBe('SINGULAR');
});
