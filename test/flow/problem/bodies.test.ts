import { boxBody, forceOn, grid, maxDivergence, navierStokes, roundBody } from 'padeflow';
import { expect, test } from 'vitest';
import { maxDifference } from '../../support/numbers.js';
import { ring } from '../../support/vortices.js';
import { after } from './support.js';

test('in a steady periodic flow, a body takes up the whole force on the fluid', async () => {
  const domain = grid(ring(24, 3), ring(24, 3));
  const bodies = { disk: roundBody({ center: [1.5, 1.5], radius: 0.5 }) };
  const flow = await after(6, { domain, viscosity: 1, force: [1, 0], bodies }, { dt: 0.002 });
  expect(maxDifference(forceOn(flow, 'disk'), [9, 0])).toBeLessThan(0.01);
  expect(flow.velocity[0].get(12, 12)).toBe(0);
  flow.step(1e-9);
  expect(maxDifference(forceOn(flow, 'disk'), [9, 0])).toBeLessThan(0.01);
  expect(maxDivergence(flow)).toBeLessThan(1e-11);
  expect(() =>
    navierStokes({
      domain,
      viscosity: 1,
      bodies: { speck: boxBody({ from: [0.01, 0.01], to: [0.02, 0.02] }) },
    }),
  ).toThrow('bodies.speck');
});
