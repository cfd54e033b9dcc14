import {
  adiProjection,
  axis,
  fixedGradient,
  fixedValue,
  freeSlip,
  grid,
  inflow,
  maxDivergence,
  navierStokes,
  noSlip,
  sample,
} from 'padeflow';
import { expect, test } from 'vitest';
import { lastOrder, maxDifference, maxNorm } from '../../../support/numbers.js';
import { cavity } from '../../../validation/cavity.js';

const { PI, sin, cos, exp } = Math;

test('a scalar with moving values, gradients and a source is of order 2', async () => {
  const exact = (x, y, _z, t) => exp(-0.5 * t) * sin(2 * (x - t) + 1) * cos(y - 0.5 * t) + t;
  const slope = (sign) => (x, y, _z, t) => -sign * exp(-0.5 * t) * sin(2 * (x - t) + 1) * sin(y - 0.5 * t);
  const boundary = { x: fixedValue(exact), y: [fixedGradient(slope(-1)), fixedGradient(slope(1))] };
  const errors = [];
  for (const cells of [10, 20]) {
    const domain = grid(axis({ cells }), axis({ cells }));
    const flow = navierStokes(
      {
        domain,
        viscosity: 0.1,
        initial: [1, 0.5],
        boundary: { x: inflow([1, 0.5]), y: inflow([1, 0.5]) },
        scalars: { dye: { diffusivity: 0.1, initial: exact, source: 1, boundary } },
      },
      adiProjection(),
    );
    await flow.run({ until: 0.1, dt: 2 / cells ** 2 });
    errors.push(
      maxDifference(
        flow.scalars.dye,
        sample(domain, (x, y) => exact(x, y, 0, 0.1)),
      ),
    );
  }
  expect(lastOrder(errors)).toBeGreaterThan(1.8);
  expect(errors[1]).toBeLessThan(2e-3);
});

test.each([
  [0.85, false],
  [1.15, true],
])('between free plates, %f times 27 π⁴ / 4 convects: %s', async (ratio, grows) => {
  const domain = grid(axis({ cells: 16, to: 2 * Math.SQRT2, periodic: true }), axis({ cells: 12 }));
  const temperature = {
    diffusivity: 1,
    initial: (x, y) => 1 - y + 1e-4 * sin(PI * y) * cos((PI * x) / Math.SQRT2),
    boundary: { y: [fixedValue(1), fixedValue(0)] },
    buoyancy: [0, (ratio * 27 * PI ** 4) / 4],
  };
  const flow = navierStokes(
    { domain, viscosity: 1, boundary: { y: freeSlip() }, scalars: { temperature } },
    adiProjection(),
  );
  await flow.run({ until: 0.3, dt: 0.004 });
  const before = maxNorm(flow.velocity[0]);
  await flow.run({ until: 0.6, dt: 0.004 });
  expect(maxNorm(flow.velocity[0]) > before).toBe(grows);
});

test('the pressure iteration converges on data that its sub-grids cannot balance, and leaves no checkerboard', async () => {
  const domain = grid(axis({ cells: 31, to: 4 }), axis({ cells: 9 }));
  const profile = (power) => inflow((_x, y) => [power === 1 ? 6 * y * (1 - y) : 30 * (y * (1 - y)) ** 2, 0]);
  const flow = navierStokes(
    { domain, viscosity: 0.1, boundary: { x: [profile(2), profile(1)], y: noSlip() } },
    adiProjection(),
  );
  await flow.run({ until: 1 });
  expect(maxDivergence(flow)).toBeLessThan(0.02);
  // Poiseuille's gradient is -12 ν.
  for (const i of [15, 16])
    expect(((flow.pressure.get(i + 1, 4) - flow.pressure.get(i, 4)) * 31) / 4).toBeCloseTo(-1.2, 1);
});

test.each([
  ['backwardEuler', 1],
  ['backwardEuler', 2],
  ['peacemanRachford', 2],
])(
  'a viscous cavity settles at the steps that a run picks: %s, wall accuracy %i',
  async (predictor, wallAccuracy) => {
    const flow = navierStokes(cavity(1, 12), adiProjection({ predictor, wallAccuracy }));
    await flow.run({ until: 0.6 });
    const before = flow.velocity[0].data.slice();
    await flow.run({ until: 0.9 });
    expect(maxDifference(before, flow.velocity[0])).toBeLessThan(0.02);
  },
);

test("one sweep leaves the errors in the first row of Chorin's Table I: eq. 22", () => {
  const line = axis({ cells: 39, to: PI });
  const exact = (x, y, _z, t) => [-cos(x) * sin(y) * exp(-2 * t), sin(x) * cos(y) * exp(-2 * t)];
  const flow = navierStokes(
    {
      domain: grid(line, line),
      viscosity: 1,
      initial: exact,
      boundary: { x: inflow(exact), y: inflow(exact) },
    },
    adiProjection({
      predictor: 'peacemanRachford',
      wallAccuracy: 2,
      absoluteTolerance: line.spacing ** 2,
      initialPressure: (x, y) => -(cos(2 * x) + cos(2 * y)) / 4,
    }),
  );
  flow.step(2 * line.spacing ** 2);
  for (const [c, published] of [2.8e-4, 2.6e-4].entries()) {
    const error = maxDifference(
      flow.velocity[c],
      sample(flow.domain, (x, y) => exact(x, y, 0, flow.time)[c]),
    );
    expect(error / published).toBeCloseTo(1, 1);
  }
});

test('scheme A is for two dimensions', () => {
  const line = axis({ cells: 4, periodic: true });
  expect(() =>
    navierStokes(
      { domain: grid(line, line, line), viscosity: 1 },
      adiProjection({ predictor: 'peacemanRachford' }),
    ),
  ).toThrow(/cannot handle three dimensions/);
});
