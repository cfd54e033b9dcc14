// Expected values are exact for the fields that are given.

import { kineticEnergy, lineSample, probe, velocityProbe } from 'padeflow';
import { expect, test } from 'vitest';
import { maxDifference, randomArray } from '../../support/numbers.js';
import { cells } from './support.js';

const { PI, sin, cos } = Math;

test('probes and line samples, of staggered fields too', () => {
  expect(maxDifference(velocityProbe(cells)(7, 0.1), [sin(7) * cos(0.1), -cos(7) * sin(0.1)])).toBeLessThan(
    1e-5,
  );
  const { points, values } = lineSample(cells, cells.pressure, { from: [1, 0], to: [2, PI], points: 7 });
  expect(
    maxDifference(
      values,
      points[0].map((x, i) => (cos(2 * x) + cos(2 * points[1][i])) / 4),
    ),
  ).toBeLessThan(1e-3);
  expect(() => probe(cells, cells.velocity[0])(1, 4)).toThrow('from 0 to');
  expect(() => probe(cells, randomArray([3, 3]))).toThrow('values must have shape [32, 17]');
  expect(() => kineticEnergy({})).toThrow('flow must be a result of');
});
