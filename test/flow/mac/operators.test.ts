import { axis } from 'padeflow';
import { expect, test } from 'vitest';
import { denseOf } from '../../../src/elliptic/eigen-modes.js';
import { narrowLaplacian, wideLaplacian } from '../../../src/flow/methods/kampanis-2006/corrections.js';
import {
  collocatedPressureCurvature,
  sixthOrderScheme,
} from '../../../src/flow/methods/zhang-2006/sixth-order.js';
import { fourthOrderScheme } from '../../../src/flow/parts/tensor/staggered/fourth-order.js';
import { rowsMap } from '../../../src/kernels/line-map.js';
import { eigenDense } from '../../../src/linalg/dense.js';
import { responseOf } from '../../../src/operators/map-algebra.js';

const n = 12;
const line = axis({ cells: n, to: n });
const between = (start, end, radial = false) => ({ line, kinds: [start, end], radial });
const walls = between('wall', 'wall');
const schemes = {
  explicit: fourthOrderScheme({ momentum: false, continuity: false }),
  compact: fourthOrderScheme({ momentum: true, continuity: true }),
  sixth: sixthOrderScheme(),
};
const middleRow = (rows) => [...denseOf(rowsMap(rows)).subarray(6 * n + 3, 6 * n + 10)];
const close = (values) => values.map((value) => expect.closeTo(value, 10));

test('the wide and narrow rows are eqs 35, 36 and 5 of Kampanis and Ekaterinaris', () => {
  const second = [1, -54, 783, -1460, 783, -54, 1].map((weight) => weight / 576);
  const first = [-1, 36, -261, 0, 261, -36, 1].map((weight) => weight / 384);
  expect(middleRow(wideLaplacian(walls))).toEqual(close(second));
  expect(middleRow(wideLaplacian(between('freeSlip', 'wall', true)))).toEqual(
    close(second.map((weight, k) => weight + first[k] / 6.5)),
  );
  expect(middleRow(narrowLaplacian(walls))).toEqual(close([0, -1, 16, -30, 16, -1, 0].map((w) => w / 12)));
});

test.each(Object.keys(schemes))('%s diffusion is exact for a cubic, given its wall values', (name) => {
  const { tangentialDiffusion, normalDiffusion } = schemes[name].operators(walls);
  const cubic = (x) => 2 + x - 0.3 * x * x + 0.01 * x ** 3;
  const curvature = (x) => -0.6 + 0.06 * x;
  const [start, end] = tangentialDiffusion.boundary.map(({ response }) => response);
  const across = responseOf(tangentialDiffusion.map, line.centers.map(cubic)).map(
    (value, i) => value + cubic(0) * start[i] + cubic(n) * end[i],
  );
  expect([...across]).toEqual(close([...line.centers].map(curvature)));
  const along = responseOf(normalDiffusion.map, line.nodes.map(cubic));
  expect([...along].slice(1, -1)).toEqual(close([...line.nodes].slice(1, -1).map(curvature)));
});

test.each([
  ['explicit', walls],
  ['explicit', between('freeSlip', 'wall', true)],
  ['compact', walls],
  ['compact', between('freeSlip', 'wall', true)],
  ['sixth', walls],
])('%s diffusion damps every mode, within the stiffness that sets the step', (name, sides) => {
  const { tangentialDiffusion, normalDiffusion } = schemes[name].operators(sides);
  const all = denseOf(normalDiffusion.map);
  const interior = new Float64Array((n - 1) ** 2).map(
    (_, k) => all[(Math.floor(k / (n - 1)) + 1) * (n + 1) + (k % (n - 1)) + 1],
  );
  for (const { real, imaginary } of [
    eigenDense(denseOf(tangentialDiffusion.map), n),
    eigenDense(interior, n - 1),
  ]) {
    expect(Math.max(...real)).toBeLessThan(0);
    expect(Math.max(...real.map((x, k) => Math.hypot(x, imaginary[k])))).toBeLessThan(
      schemes[name].stiffness,
    );
  }
});

test('the march in pseudo-time is stable at a step of h²/4 per axis', () => {
  const { real } = eigenDense(denseOf(collocatedPressureCurvature(walls).map), n);
  expect(Math.min(...real)).toBeGreaterThan(-8);
  expect(Math.max(...real)).toBeCloseTo(0, 10);
});
