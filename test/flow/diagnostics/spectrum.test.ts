// Expected values are exact for the fields that are given.

import { energySpectrum, grid, kineticEnergy, navierStokes } from 'padeflow';
import { expect, test } from 'vitest';
import { maxDifference } from '../../support/numbers.js';
import { ring } from '../../support/vortices.js';
import { cells } from './support.js';

const { sin, cos } = Math;

test('the spectrum sums to the energy, and finds the right shells', () => {
  const waves = navierStokes({
    domain: grid(ring(16), ring(15)),
    viscosity: 1,
    initial: (x, y) => [1 + 2 * sin(3 * y), cos(8 * x)],
  });
  const { wavenumbers, energy } = energySpectrum(waves);
  expect(
    maxDifference(
      energy,
      wavenumbers.map((k) => ({ 0: 0.5, 3: 1, 8: 0.5 })[k] ?? 0),
    ),
  ).toBeLessThan(1e-14);
  expect(energySpectrum(cells).energy[1]).toBeCloseTo(kineticEnergy(cells), 14);
  expect(() => energySpectrum(cells, { axes: ['y'] })).toThrow("one of 'x'");
});
