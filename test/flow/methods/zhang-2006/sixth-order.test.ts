import { expect, test } from 'vitest';
import { denseOf } from '../../../../src/elliptic/eigen-modes.js';
import { collocatedPressureCurvature } from '../../../../src/flow/methods/zhang-2006/sixth-order.js';
import { eigenDense } from '../../../../src/linalg/dense.js';
import { n, walls } from '../../../support/staggered-axis.js';

test('the march in pseudo-time is stable at a step of h²/4 per axis', () => {
  const { real } = eigenDense(denseOf(collocatedPressureCurvature(walls).map), n);
  expect(Math.min(...real)).toBeGreaterThan(-8);
  expect(Math.max(...real)).toBeCloseTo(0, 10);
});
