import { grid, kineticEnergy, smagorinsky } from 'padeflow';
import { expect, test } from 'vitest';
import { ring } from '../../support/vortices.js';
import { after } from './support.js';

const { PI, sin } = Math;

test('the Smagorinsky model drains (C Δ)² |S|³ from a shear wave, and mixes a scalar', async () => {
  const domain = grid(ring(4), ring(64), ring(4));
  const scalars = { dye: { diffusivity: 0, initial: (_, y) => sin(y) } };
  const flow = await after(1e-3, {
    domain,
    viscosity: 0,
    initial: (_, y) => [sin(y), 0, 0],
    scalars,
    eddyViscosity: smagorinsky({ constant: 0.2, prandtl: 0.5 }),
  });
  const width = 2 * PI * (4 * 64 * 4) ** (-1 / 3);
  expect((0.25 - kineticEnergy(flow)) / 1e-3 / ((0.2 * width) ** 2 * (4 / (3 * PI)))).toBeCloseTo(1, 3);
  expect(
    (flow.scalars.dye.get(0, 8, 0) - sin(PI / 4)) / (flow.velocity[0].get(0, 8, 0) - sin(PI / 4)),
  ).toBeCloseTo(2, 3);
});
