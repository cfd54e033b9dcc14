import {
  axis,
  convectiveOutflow,
  fixedPressure,
  freeSlip,
  grid,
  hermitianFourier,
  inflow,
  kineticEnergy,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  probe,
  smagorinsky,
  tanhMapping,
} from 'padeflow';
import { ethierSteinmanFlow } from 'padeflow/verify';
import { describe, expect, test } from 'vitest';
import { maxDifference, thrown } from '../../../support/numbers.js';
import { errorOf, span, velocityError } from './support.js';

const { PI, sin, cos, exp } = Math;

test('a Beltrami flow converges at order 4 with two stretched axes and a Fourier one', async () => {
  const viscosity = 0.2;
  const exact = (x, y, z, t) =>
    [sin(z) + cos(y), sin(x) + cos(z), sin(y) + cos(x)].map((u) => u * exp(-viscosity * t));
  const errors = [];
  for (const cells of [8, 16]) {
    const line = axis({ cells, to: 2, mapping: tanhMapping(0.6) });
    const problem = {
      domain: grid(line, span(6), line),
      viscosity,
      initial: exact,
      boundary: { x: inflow(exact), z: inflow(exact) },
    };
    const flow = navierStokes(problem, hermitianFourier({ tolerance: 1e-8 }));
    await flow.run({ until: 0.1, dt: 0.8 / cells ** 2 });
    expect(maxDivergence(flow)).toBeLessThan(1e-7);
    errors.push(velocityError(flow, exact));
  }
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(3.5);
});

test('three bounded axes follow the flow of Ethier and Steinman, on either back end', async () => {
  const line = axis({ cells: 8, from: -1 });
  const { problem, velocity } = ethierSteinmanFlow({ domain: grid(line, line, line), viscosity: 0.1 });
  const flows = ['simd', 'typescript'].map((backend) =>
    navierStokes(problem, hermitianFourier(), { backend }),
  );
  for (const flow of flows) await flow.run({ until: 0.04, dt: 0.01 });
  expect(velocityError(flows[0], velocity)).toBeLessThan(5e-3);
  expect(maxDifference(flows[0].velocity[2], flows[1].velocity[2])).toBeLessThan(1e-11);
});

test.each([1e-3, 1, 1e3])('fixed pressures drive Poiseuille flow from rest, at length %d', async (length) => {
  const domain = grid(axis({ cells: 8, to: 2 * length }), axis({ cells: 8, to: length }));
  const flow = navierStokes(
    { domain, viscosity: length, boundary: { x: [fixedPressure(21), fixedPressure(5)], y: noSlip() } },
    hermitianFourier(),
  );
  const pressure = (x) => 21 - (8 * x) / length;
  expect(errorOf(flow, flow.pressure, pressure)).toBeLessThan(1e-3);
  await flow.run({ until: 1.6 * length, dt: 0.02 * length });
  expect(velocityError(flow, (_, y) => [4 * (y / length) * (1 - y / length), 0])).toBeLessThan(1e-5);
  expect(errorOf(flow, flow.pressure, pressure)).toBeLessThan(1e-4);
});

test('a fluid at rest under gravity stays so', () => {
  const line = axis({ cells: 8 });
  const flow = navierStokes(
    { domain: grid(line, line), viscosity: 0.1, force: [0, -2], boundary: { x: noSlip(), y: noSlip() } },
    hermitianFourier(),
  );
  for (let k = 0; k < 20; k++) flow.step(0.01);
  expect(kineticEnergy(flow)).toBeLessThan(1e-14);
  expect(errorOf(flow, flow.pressure, (_, y) => 1 - 2 * y)).toBeLessThan(1e-5);
});

test('a fluid at rest between equal pressures stays so', () => {
  const line = axis({ cells: 8 });
  const boundary = { x: fixedPressure((_x, _y, _z, t) => 1e5 + Math.min(t, 0.02)), y: noSlip() };
  const flow = navierStokes({ domain: grid(line, line), viscosity: 0.1, boundary }, hermitianFourier());
  for (let k = 0; k < 40; k++) flow.step(0.01);
  expect(kineticEnergy(flow)).toBeLessThan(1e-20);
});

test('split diffusion chooses stable steps, and far shorter ones', async () => {
  const line = axis({ cells: 12, mapping: tanhMapping(1) });
  const problem = {
    domain: grid(line, line),
    viscosity: 0.2,
    boundary: { x: noSlip(), y: [noSlip(), movingWall([1, 0])] },
  };
  const flows = ['implicit', 'split'].map((diffusion) =>
    navierStokes(problem, hermitianFourier({ diffusion })),
  );
  for (const flow of flows) await flow.run({ until: 0.1 });
  expect(flows[1].steps).toBeGreaterThan(10 * flows[0].steps);
  expect(kineticEnergy(flows[1]) / kineticEnergy(flows[0])).toBeCloseTo(1, 1);
});

describe('a spanwise vortex pattern leaves', () => {
  const wave = (x, t) => 0.1 * exp(-4 * (x - 1.5 - t) ** 2);
  // From the stream function wave(x) sin(y).
  const initial = (x, y) => [1 + wave(x, 0) * cos(y), 8 * (x - 1.5) * wave(x, 0) * sin(y), 0];
  async function spanwise(length, exit, options = {}) {
    const domain = grid(axis({ cells: 10 * length, to: length }), span(4), axis({ cells: 5 }));
    const flow = navierStokes(
      { domain, viscosity: 0.01, initial, boundary: { x: [inflow([1, 0, 0]), exit], z: freeSlip() } },
      hermitianFourier(options),
    );
    await flow.run({ until: 1.5, dt: 0.03 });
    expect(maxDivergence(flow)).toBeLessThan(1e-5);
    return flow;
  }

  test('through a frozen exit as through a convective one, and its mean pressure is the given one', async () => {
    const long = await spanwise(6, convectiveOutflow());
    const frozen = await spanwise(3, fixedPressure(2), { frozenOutflow: 'x.end' });
    const [convective, fixed] = [await spanwise(3, convectiveOutflow()), await spanwise(3, fixedPressure(2))];
    const miss = (flow) => maxDifference(flow.velocity[0], long.velocity[0].hi(31, 4, 5));
    expect(miss(frozen)).toBeLessThan(1.1 * miss(convective));
    expect(maxDifference(frozen.velocity[0], convective.velocity[0])).toBeLessThan(
      0.1 * maxDifference(frozen.velocity[0], fixed.velocity[0]),
    );
    const at = probe(frozen, frozen.pressure);
    expect([0, 1, 2, 3].reduce((sum, j) => sum + at(3, (j * PI) / 2, 0.5) / 4, 0)).toBeCloseTo(2, 3);
  });
});

describe('refuses', () => {
  const line = axis({ cells: 8 });
  const channel = {
    domain: grid(line, line),
    viscosity: 0.1,
    boundary: { x: [inflow([1, 0]), fixedPressure()], y: noSlip() },
  };

  test.each([
    [{ tolerance: 1 }, {}, /tolerance/],
    [{ diffusion: 'explicit' }, {}, /diffusion/],
    [{ steps: 1 }, {}, /steps/],
    [{ twoLayerModel: { constant: 0 } }, {}, /twoLayerModel.constant/],
    [{ twoLayerModel: { wallDistance: () => -1 } }, {}, /wallDistance at/],
    [{ twoLayerModel: {} }, { eddyViscosity: smagorinsky() }, /left out with twoLayerModel/],
    [{ frozenOutflow: 'x.start' }, {}, /fixedPressure/],
    [{ frozenOutflow: 'x.end' }, {}, /periodic axes/],
    [{}, { domain: grid(line, axis({ cells: 4 })) }, /at least 5/],
    [{}, { domain: grid(line, axis({ cells: 2000 })) }, /cells of a bounded axis/],
  ])('bad input %#', (options, changes, message) => {
    expect(thrown(() => navierStokes({ ...channel, ...changes }, hermitianFourier(options))).message).toMatch(
      message,
    );
  });

  test('to stop short of its tolerance', () => {
    const error = thrown(() => navierStokes(channel, hermitianFourier({ maxIterations: 3 })));
    expect([error.code, error.details.residuals.length]).toEqual(['NOT_CONVERGED', 3]);
  });
});
