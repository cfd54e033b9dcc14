import {
  axis,
  convectiveOutflow,
  freeSlip,
  grid,
  inflow,
  maxDivergence,
  movingWall,
  probe,
  tanhMapping,
} from 'padeflow';
import { expect, test } from 'vitest';
import { maxNorm } from '../../support/numbers.js';
import { ring } from '../../support/vortices.js';
import { after, errorOf } from './support.js';

const { cos, exp } = Math;

test('an oscillating wall drives a Stokes layer', async () => {
  const exact = (_x, y, _z, t) => [exp(-y) * cos(2 * t - y), 0];
  const domain = grid(ring(4), axis({ cells: 24, to: 3, mapping: tanhMapping(1, { toward: 'start' }) }));
  const flow = await after(0.5, { domain, viscosity: 1, initial: exact, boundary: { y: movingWall(exact) } });
  expect(errorOf(flow.velocity[0], flow, (x, y) => exact(x, y, 0, 0.5)[0])).toBeLessThan(1e-5);
});

test('an unsteady inflow has the pressure gradient that accelerates it', async () => {
  const domain = grid(axis({ cells: 32, to: 2 }), axis({ cells: 6 }));
  const boundary = { x: [inflow((_x, _y, _z, t) => [1 + t * t, 0]), convectiveOutflow()], y: freeSlip() };
  const flow = await after(0.5, { domain, viscosity: 0.01, boundary });
  expect(errorOf(flow.velocity[0], flow, () => 1.25)).toBeLessThan(0.01);
  const p = probe(flow, flow.pressure);
  expect(p(0.5, 0.5) - p(1.5, 0.5)).toBeCloseTo(1, 1);
});

test('a vortex leaves through a convective outflow', async () => {
  const domain = grid(axis({ cells: 48, to: 6 }), axis({ cells: 32, from: -2, to: 2 }));
  const initial = (x, y) => {
    const swirl = exp(-4 * ((x - 4) ** 2 + y * y));
    return [1 - y * swirl, (x - 4) * swirl];
  };
  const flow = await after(5, {
    domain,
    viscosity: 2e-3,
    initial,
    boundary: { x: [inflow([1, 0]), convectiveOutflow()], y: freeSlip() },
  });
  expect(maxNorm(flow.velocity[1])).toBeLessThan(0.005);
  expect(maxDivergence(flow)).toBeLessThan(1e-12);
});
