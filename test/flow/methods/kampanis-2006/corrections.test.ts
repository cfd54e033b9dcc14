import { expect, test } from 'vitest';
import { denseOf } from '../../../../src/elliptic/eigen-modes.js';
import { narrowLaplacian, wideLaplacian } from '../../../../src/flow/methods/kampanis-2006/corrections.js';
import { rowsMap } from '../../../../src/kernels/line-map.js';
import { between, close, n, walls } from '../../../support/staggered-axis.js';

const middleRow = (rows) => [...denseOf(rowsMap(rows)).subarray(6 * n + 3, 6 * n + 10)];

test('the wide and narrow rows are eqs 35, 36 and 5 of Kampanis and Ekaterinaris', () => {
  const second = [1, -54, 783, -1460, 783, -54, 1].map((weight) => weight / 576);
  const first = [-1, 36, -261, 0, 261, -36, 1].map((weight) => weight / 384);
  expect(middleRow(wideLaplacian(walls))).toEqual(close(second));
  expect(middleRow(wideLaplacian(between('freeSlip', 'wall', true)))).toEqual(
    close(second.map((weight, k) => weight + first[k] / 6.5)),
  );
  expect(middleRow(narrowLaplacian(walls))).toEqual(close([0, -1, 16, -30, 16, -1, 0].map((w) => w / 12)));
});
