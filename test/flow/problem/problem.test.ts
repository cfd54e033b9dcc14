// Each term of the problem description against an exact solution, with the default method.

import {
  axis,
  fixedGradient,
  fixedValue,
  forceOn,
  freeSlip,
  grid,
  noSlip,
  nusseltNumber,
  threeModeMapping,
  volumeMean,
  wallShear,
} from 'padeflow';
import { expect, test } from 'vitest';
import { maxDifference } from '../../support/numbers.js';
import { ring } from '../../support/vortices.js';
import { after, errorOf } from './support.js';

const { PI, sin, cos, exp } = Math;

test('a constant flow rate gives Poiseuille flow, its pressure gradient and its wall shear', async () => {
  const domain = grid(ring(4), axis({ cells: 32, from: -1, to: 1, mapping: threeModeMapping(1) }));
  const flow = await after(0.6, {
    domain,
    viscosity: 1,
    boundary: { y: noSlip() },
    flowRate: { axis: 'x', meanVelocity: 2 / 3 },
  });
  expect(errorOf(flow.velocity[0], flow, (_, y) => 1 - y * y)).toBeLessThan(1e-3);
  expect(flow.report.drivingForce).toBeCloseTo(2, 2);
  expect(volumeMean(flow, flow.velocity[0])).toBeCloseTo(2 / 3, 3);
  for (const side of ['y.start', 'y.end']) expect(wallShear(flow, side).mean[0]).toBeCloseTo(2, 2);
  expect(forceOn(flow, 'y')[0] / (2 * PI)).toBeCloseTo(4, 1);
});

test('rotation turns a uniform flow clockwise, about any axis', async () => {
  const plane = await after(
    1,
    { domain: grid(ring(4), ring(4)), viscosity: 0, initial: [1, 0], rotation: 0.5 },
    { dt: 0.01 },
  );
  expect(
    maxDifference(
      plane.velocity.map((u) => u.get(1, 1)),
      [cos(1), -sin(1)],
    ),
  ).toBeLessThan(1e-7);
  const box = await after(
    1,
    { domain: grid(ring(4), ring(4), ring(4)), viscosity: 0, initial: [0, 1, 0], rotation: [0.5, 0, 0] },
    { dt: 0.01 },
  );
  expect(
    maxDifference(
      box.velocity.map((u) => u.get(1, 1, 1)),
      [0, cos(1), -sin(1)],
    ),
  ).toBeLessThan(1e-7);
});

test('a scalar is carried, diffuses and follows its source', async () => {
  const scalars = {
    dye: {
      diffusivity: 0.1,
      initial: (x, y) => 300 + sin(x) * cos(y),
      source: (_x, _y, _z, t) => 2 * t,
      boundary: { y: fixedGradient(0) },
    },
  };
  const domain = grid(ring(16), axis({ cells: 8, to: PI }));
  const flow = await after(
    1,
    { domain, viscosity: 0, initial: [1, 0], boundary: { y: freeSlip() }, scalars },
    { dt: 0.02 },
  );
  expect(errorOf(flow.scalars.dye, flow, (x, y) => 301 + exp(-0.2) * sin(x - 1) * cos(y))).toBeLessThan(1e-5);
});

test('a heated slot reaches its cubic profile', async () => {
  const temperature = {
    diffusivity: 1,
    buoyancy: [0, 6],
    initial: (x) => -0.9 * x,
    boundary: { x: [fixedValue(1), fixedGradient(-1)] },
  };
  const domain = grid(axis({ cells: 8, from: -1, to: 1 }), ring(4));
  const flow = await after(20, { domain, viscosity: 1, boundary: { x: noSlip() }, scalars: { temperature } });
  expect(errorOf(flow.velocity[1], flow, (x) => x ** 3 - x)).toBeLessThan(1e-5);
  expect(nusseltNumber(flow, { side: 'x.start', length: 2, difference: 2 })).toBeCloseTo(1, 5);
  expect(nusseltNumber(flow, { side: 'x.end' })).toBeCloseTo(-1, 5);
});
