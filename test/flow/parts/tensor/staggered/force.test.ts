import { convectiveOutflow } from 'padeflow';
import { expect, test } from 'vitest';
import { faceForce } from '../../../../../src/flow/parts/tensor/staggered/force.js';
import { faces, problemWith } from './support.js';

test('each component of the force is sampled on its own faces', () => {
  const add = faceForce(problemWith(convectiveOutflow(), (x, y, _z, t) => [x * t, x + y]));
  const rates = faces();
  add(1, rates);
  add(2, rates, 0.5);
  expect([rates[0].get(1, 0), rates[1].get(1, 1)]).toEqual([1, 1.875]);
});
