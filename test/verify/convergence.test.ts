import { axis, derivative, field, grid } from 'padeflow';
import {
  assertOrder,
  convergenceStudy,
  errorNorms,
  gridConvergenceIndex,
  richardsonExtrapolation,
} from 'padeflow/verify';
import { expect, test } from 'vitest';
import { copyOf } from '../../src/core/arrays.js';
import { thrown } from '../support/numbers.js';
import { oddView } from '../support/views.js';

const sizes = [8, 16, 32];

test('norms of lines, with weights and at extreme sizes', () => {
  expect(errorNorms([1, 5, -2], [1, 2, 2])).toMatchObject({ max: 4, mean: 7 / 3, worstIndex: [2], scale: 2 });
  expect(errorNorms([3, 4], [0, 0], { weights: [3, 1] }).rms).toBeCloseTo(Math.sqrt(43 / 4), 14);
  expect(errorNorms([1e-200, 1e-200], [0, 0]).rms).toBe(1e-200);
  expect(errorNorms([9, NaN], [0, 0])).toMatchObject({ max: NaN, rms: NaN, mean: NaN, worstIndex: [1] });
});

test('norms locate the error in a view, and refuse a wrong shape or staggering', () => {
  const view = oddView([3, 4, 2], 5);
  const other = copyOf(view);
  other.set(2, 1, 1, 7);
  expect(errorNorms(view, other).worstIndex).toEqual([2, 1, 1]);
  const g = grid(axis({ cells: 4, periodic: true }));
  expect(thrown(() => errorNorms(field(g), field(g, { at: 'centers' }))).code).toBe('SHAPE_MISMATCH');
  expect(thrown(() => errorNorms([1], [1, 2])).code).toBe('SHAPE_MISMATCH');
});

test('a study reports orders for uneven refinement', () => {
  const study = convergenceStudy((n) => 1 / n ** 3, { sizes: [10, 15, 40] });
  expect(study.order).toBeCloseTo(3, 12);
  expect(study.table).toBe(
    'size     error  order\n  10  1.000e-3\n  15  2.963e-4   3.00\n  40  1.563e-5   3.00',
  );
});

test.each([
  [1, 1],
  [2, 1],
  [2, 1e-30],
])('derivative %i of size %d meets the round-off floor, and keeps its order', (degree, size) => {
  const measure = (cells) => {
    const x = axis({ cells, to: 2 * Math.PI, periodic: true });
    const wave = (shift) => x.nodes.map((s) => size * Math.sin(s + (shift * Math.PI) / 2));
    return errorNorms(derivative(x, { degree }).apply(wave(0)), wave(degree));
  };
  const study = assertOrder(measure, { sizes: [16, 32, 64, 128, 256, 512, 1024, 2048], order: 6 });
  expect(study.order).toBeCloseTo(6, 0);
  expect(study.levels.map((level) => level.atFloor).join()).toMatch(/^(false,){3,5}(true,?)+$/);
});

test('a stall above round-off fails, unless it is the stated floor', () => {
  const measure = (n) => Math.max(n ** -4, 1e-5);
  expect(thrown(() => assertOrder(measure, { sizes, order: 4 })).code).toBe('ASSERTION_FAILED');
  expect(assertOrder(measure, { sizes, order: 4, floor: 1e-5 }).order).toBeCloseTo(4, 12);
});

test('no order is granted to round-off or to a run that broke', () => {
  expect(thrown(() => assertOrder(() => 0, { sizes, order: 2 })).message).toMatch(/no two levels/);
  expect(thrown(() => assertOrder((n) => (n === 8 ? NaN : n ** -2), { sizes, order: 2 })).message).toMatch(
    /is NaN/,
  );
  expect(thrown(() => assertOrder(() => undefined, { sizes, order: 2 })).code).toBe('INVALID_ARGUMENT');
  expect(thrown(() => convergenceStudy(() => 1, { sizes: [8, 8] })).message).toMatch(/rising/);
});

test('the norm decides the order of a local error', () => {
  const measure = (n) => errorNorms(new Float64Array(n).fill(1 / n, 0, 1), new Float64Array(n));
  const orders = ['max', 'rms', 'mean'].map((norm) =>
    convergenceStudy(measure, { sizes, norm }).order.toFixed(6),
  );
  expect(orders).toEqual(['1.000000', '1.500000', '2.000000']);
});

test('asynchronous measurements give a promise', async () => {
  expect((await convergenceStudy(async (n) => n ** -2, { sizes })).order).toBeCloseTo(2, 12);
  await expect(assertOrder(async (n) => 1 / n, { sizes, order: 2 })).rejects.toMatchObject({
    code: 'ASSERTION_FAILED',
  });
});

test('extrapolation recovers the limit and the order of a power law', () => {
  const uneven = [5, 12, 17, 40];
  const values = uneven.map((n) => 3 - 7 / n ** 2.5);
  const { value, order, error } = richardsonExtrapolation(values, { sizes: uneven });
  expect(value).toBeCloseTo(3, 12);
  expect(order).toBeCloseTo(2.5, 10);
  expect(error).toBeCloseTo(values[3] - 3, 12);
  expect(gridConvergenceIndex([1.16, 1.04, 1.01], { sizes })).toBeCloseTo(0.0125 / 1.01, 12);
  expect(gridConvergenceIndex([1.04, 1.01], { sizes: [1, 2], order: 2 })).toBeCloseTo(0.03 / 1.01, 12);
});

test.each([
  [[1, 2, 1.5], /oscillate/],
  [[1, 2, 4], /do not approach/],
  [[1, 2, 2], /stopped changing/],
])('extrapolation refuses %j', (values, message) => {
  expect(thrown(() => richardsonExtrapolation(values, { sizes }))).toMatchObject({
    code: 'NOT_CONVERGED',
    message: expect.stringMatching(message),
  });
});
