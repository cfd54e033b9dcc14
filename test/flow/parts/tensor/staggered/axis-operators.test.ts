import { expect, test } from 'vitest';
import { denseOf } from '../../../../../src/elliptic/eigen-modes.js';
import { sixthOrderScheme } from '../../../../../src/flow/methods/zhang-2006/sixth-order.js';
import { fourthOrderScheme } from '../../../../../src/flow/parts/tensor/staggered/fourth-order.js';
import { eigenDense } from '../../../../../src/linalg/dense.js';
import { responseOf } from '../../../../../src/operators/map-algebra.js';
import { between, close, line, n, walls } from '../../../../support/staggered-axis.js';

const schemes = {
  explicit: fourthOrderScheme({ momentum: false, continuity: false }),
  compact: fourthOrderScheme({ momentum: true, continuity: true }),
  sixth: sixthOrderScheme(),
};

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
