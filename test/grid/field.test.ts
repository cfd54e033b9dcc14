import { axis, field, grid, sample } from 'padeflow';
import { expect, test } from 'vitest';
import { thrown } from '../support/numbers.js';

const [x, y] = [axis({ cells: 4, periodic: true }), axis({ cells: 2, to: 2 })];

test('a grid gives the shape of each placement', () => {
  const g = grid(x, y, y);
  expect([g.shape(), g.shape('centers'), g.shape(['nodes', 'centers', 'nodes'])]).toEqual([
    [4, 3, 3],
    [4, 2, 2],
    [4, 2, 3],
  ]);
});

test('a field is a row-major ndarray that knows where it sits', () => {
  const f = sample(grid(x, y), (x, y, z) => x + 10 * y + z, { at: ['nodes', 'centers'] });
  expect([f.shape, f.stride, f.at, f.get(1, 1)]).toEqual([[4, 2], [2, 1], ['nodes', 'centers'], 15.25]);
  expect([...field(grid(y), { at: 'centers' }).data]).toEqual([0, 0]);
});

test('bad grids and samples are refused', () => {
  expect(() => grid()).toThrow('the number of axes must be 1, 2 or 3');
  expect(() => grid(x, [0, 1])).toThrow('axis y must be an axis');
  expect(() => field(grid(x, y), { at: ['nodes'] })).toThrow('a list of 2');
  expect(() => field(grid(x), { at: 'faces' })).toThrow("'nodes', 'centers'");
  expect(() => sample(grid(x, y), (_, y) => 1 / y)).toThrow('the function at (0, 0) must be finite');
  const long = axis({ cells: 1024 });
  expect(thrown(() => grid(long, long, long)).code).toBe('LIMIT_EXCEEDED');
});
