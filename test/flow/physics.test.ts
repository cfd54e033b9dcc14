// Each term of the problem description against an exact solution, with the default method.
import {
  axis,
  boxBody,
  convectiveOutflow,
  fixedGradient,
  fixedValue,
  forceOn,
  freeSlip,
  grid,
  halfStaggered,
  inflow,
  kineticEnergy,
  leapfrog,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  nusseltNumber,
  probe,
  roundBody,
  sample,
  smagorinsky,
  tanhMapping,
  threeModeMapping,
  volumeMean,
  wallShear,
} from 'padeflow';
import { expect, test } from 'vitest';
import { maxDifference, maxNorm } from '../support/numbers.js';

const { PI, sin, cos, exp } = Math;
const ring = (cells, to = 2 * PI) => axis({ cells, to, periodic: true });

async function after(until, problem, options = {}) {
  const flow = navierStokes(problem);
  await flow.run({ until, ...options });
  return flow;
}

const errorOf = (values, { domain }, exact) =>
  maxDifference(values, sample(domain, exact, { at: values.at }));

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

test('an oscillating wall drives a Stokes layer', async () => {
  const exact = (_x, y, _z, t) => [exp(-y) * cos(2 * t - y), 0];
  const domain = grid(ring(4), axis({ cells: 24, to: 3, mapping: tanhMapping(1, { toward: 'start' }) }));
  const flow = await after(0.5, { domain, viscosity: 1, initial: exact, boundary: { y: movingWall(exact) } });
  expect(errorOf(flow.velocity[0], flow, (x, y) => exact(x, y, 0, 0.5)[0])).toBeLessThan(1e-5);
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

test('a sliver of a step does not disturb the walls', () => {
  const line = axis({ cells: 16 });
  const lid = movingWall((x, _y, _z, t) => [(1 + t) * sin(PI * x) ** 2, 0]);
  const [plain, interrupted] = [[], [1e-12]].map((sliver) => {
    const flow = navierStokes({
      domain: grid(line, line),
      viscosity: 0.02,
      boundary: { x: noSlip(), y: [noSlip(), lid] },
    });
    for (const dt of [...new Array(20).fill(0.01), ...sliver, 0.01, 0.01]) flow.step(dt);
    return flow.velocity[0];
  });
  expect(maxDifference(plain, interrupted)).toBeLessThan(1e-4);
});

test('a stepper with no stable step for diffusion still starts between walls', () => {
  const problem = {
    domain: grid(ring(8), axis({ cells: 8 })),
    viscosity: 1e-4,
    initial: (_, y) => [y * (1 - y), 0],
    boundary: { y: noSlip() },
  };
  const flow = navierStokes(problem, halfStaggered({ stepper: leapfrog() }));
  flow.step(0.01);
  expect(flow.velocity[0].get(0, 4)).toBeCloseTo(0.25 - 2e-6, 9);
  expect(maxNorm(flow.pressure)).toBeLessThan(1e-10);
});
