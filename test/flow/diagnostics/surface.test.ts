// Expected values are exact for the fields that are given.

import {
  axis,
  blockProjection,
  grid,
  hermitianFourier,
  inflow,
  movingWall,
  navierStokes,
  noSlip,
  reattachmentPoints,
  staggeredCorrection,
  tanhMapping,
  wallShear,
} from 'padeflow';
import { expect, test } from 'vitest';
import { maxDifference } from '../../support/numbers.js';
import { ring } from '../../support/vortices.js';

const { PI, sin, cos } = Math;

test('wall shear and its reversals', () => {
  const initial = (x, y) => [cos(x - 0.3) * sin(2 * y), sin(x - 0.3) * sin(y) ** 2];
  const flow = navierStokes({
    domain: grid(ring(32), axis({ cells: 48, to: PI, mapping: tanhMapping(1) })),
    viscosity: 0.5,
    initial,
    boundary: { y: noSlip() },
  });
  const { points, stress } = wallShear(flow, 'y.start');
  expect(
    maxDifference(
      stress[0],
      points[0].map((x) => cos(x - 0.3)),
    ),
  ).toBeLessThan(0.01);
  const { separations, reattachments } = reattachmentPoints(flow, 'y.start');
  expect(
    maxDifference([...separations, ...reattachments].flat(), [0.3 + PI / 2, 0, 0.3 + 1.5 * PI, 0]),
  ).toBeLessThan(1e-3);
  expect(() => wallShear(flow, 'y')).toThrow('one side');
  expect(() => wallShear(flow, 'floor')).toThrow('the sides are y.start, y.end');
});

test('a staggered field takes its wall shear from the wall values too', () => {
  // The fluid is at rest, so the centers alone would give no shear.
  const domain = grid(ring(8), axis({ cells: 8 }));
  const boundary = { y: [noSlip(), inflow((_x, _y, _z, t) => [t, 0])] };
  const flow = navierStokes({ domain, viscosity: 1, startTime: 2, boundary }, staggeredCorrection());
  // At least the slope from the wall to the first center.
  expect(-wallShear(flow, 'y.end').mean[0]).toBeGreaterThan(2 * 16);
  const profile = (_x, y) => [y ** 3, 0];
  const cubic = navierStokes(
    { domain, viscosity: 1, initial: profile, boundary: { y: inflow(profile) } },
    staggeredCorrection(),
  );
  expect(wallShear(cubic, 'y.end').mean[0]).toBeCloseTo(-3, 9);
});

test.each([blockProjection, hermitianFourier])(
  '%o feels the shear of a lid that has just started',
  (method) => {
    const line = axis({ cells: 8 });
    const boundary = { x: noSlip(), y: [noSlip(), movingWall([1, 0])] };
    const flow = navierStokes({ domain: grid(line, line), viscosity: 1, boundary }, method());
    // The fluid is at rest half a cell away.
    expect(wallShear(flow, 'y.end').stress[0][4]).toBeLessThan(-16);
  },
);
