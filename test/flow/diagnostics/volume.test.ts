// Expected values are exact for the fields that are given.

import {
  axis,
  grid,
  inflow,
  kineticEnergy,
  navierStokes,
  qCriterion,
  sample,
  streamFunction,
  vorticity,
} from 'padeflow';
import { expect, test } from 'vitest';
import { maxDifference } from '../../support/numbers.js';
import { taylorGreenVortex } from '../../support/taylor-green.js';
import { ring } from '../../support/vortices.js';
import { cells, domain } from './support.js';

const { sin, cos } = Math;

test('vorticity, Q and the stream function', () => {
  expect(
    maxDifference(
      vorticity(cells)[0],
      sample(domain, (x, y) => 2 * sin(x) * sin(y)),
    ),
  ).toBeLessThan(1e-7);
  expect(
    maxDifference(
      qCriterion(cells),
      sample(domain, (x, y) => -(cos(2 * x) + cos(2 * y)) / 2),
    ),
  ).toBeLessThan(1e-7);
  expect(
    maxDifference(
      streamFunction(cells),
      sample(domain, (x, y) => sin(x) * sin(y)),
    ),
  ).toBeLessThan(1e-5);
  const box = navierStokes(taylorGreenVortex(12, 100, false));
  const exact = [
    (x, y, z) => -cos(x) * sin(y) * sin(z),
    (x, y, z) => -sin(x) * cos(y) * sin(z),
    (x, y, z) => 2 * sin(x) * sin(y) * cos(z),
  ];
  for (const [c, component] of vorticity(box).entries())
    expect(maxDifference(component, sample(box.domain, exact[c]))).toBeLessThan(1e-6);
  expect(() => streamFunction(box)).toThrow('plane flow');
});

test('the mean between walls is of high order', () => {
  const shear = (_, y) => [y ** 2, 0];
  const flow = navierStokes({
    domain: grid(ring(4), axis({ cells: 8 })),
    viscosity: 1,
    initial: shear,
    boundary: { y: inflow(shear) },
  });
  expect(kineticEnergy(flow)).toBeCloseTo(0.1, 13);
});
