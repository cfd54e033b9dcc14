import * as padeflow from 'padeflow';
import { ethierSteinmanFlow } from 'padeflow/verify';
import { describe, expect, test } from 'vitest';
import { checkTwoLayer, twoLayerViscosity } from '../../src/flow/methods/vedy-2003/two-layer.js';
import { checkProblem } from '../../src/flow/problem/check-problem.js';
import { maxDifference, thrown } from '../support/numbers.js';

const {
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
  sample,
  smagorinsky,
  tanhMapping,
} = padeflow;
const { sin, cos, exp, PI } = Math;

const span = (cells) => axis({ cells, to: 2 * PI, periodic: true });
const errorOf = ({ domain }, values, exact) =>
  maxDifference(values, sample(domain, exact, { at: values.at }));
const velocityError = (flow, exact) =>
  Math.max(
    ...flow.velocity.map((values, c) => errorOf(flow, values, (x, y, z) => exact(x, y, z, flow.time)[c])),
  );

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
    const at = padeflow.probe(frozen, frozen.pressure);
    expect([0, 1, 2, 3].reduce((sum, j) => sum + at(3, (j * PI) / 2, 0.5) / 4, 0)).toBeCloseTo(2, 3);
  });
});

describe('large eddies', () => {
  test('a constant eddy viscosity acts as a molecular one', async () => {
    const line = axis({ cells: 12, to: PI });
    const initial = (x, y, z) => [
      sin(x) * cos(y) * cos(z),
      -2 * cos(x) * sin(y) * cos(z),
      cos(x) * cos(y) * sin(z),
    ];
    const problem = {
      domain: grid(line, span(8), line),
      initial,
      boundary: { x: freeSlip(), z: freeSlip() },
    };
    const eddyViscosity = { name: 'constant', viscosity: () => 0.09, prandtl: 1 };
    const flows = [{ viscosity: 0.01, eddyViscosity }, { viscosity: 0.1 }, { viscosity: 0.01 }].map((own) =>
      navierStokes({ ...problem, ...own }, hermitianFourier()),
    );
    for (const flow of flows) await flow.run({ until: 0.1, dt: 0.01 });
    const [eddy, molecular, none] = flows.map(({ velocity }) => velocity[0]);
    expect(maxDifference(eddy, molecular)).toBeLessThan(0.02 * maxDifference(none, molecular));
  });

  const couette = {
    domain: grid(span(8), span(64), axis({ cells: 40, to: 2 })),
    viscosity: 1e-5,
    initial: (_x, _y, z) => [3 * z, 0, 0],
    boundary: { z: [noSlip(), movingWall([6, 0, 0])] },
  };

  test('the two layers follow eqs 39 and 40 in a uniform shear', () => {
    const problem = { ...couette, viscosity: 1e-4 };
    const { data } = sample(problem.domain, () => 9, { at: 'centers' });
    twoLayerViscosity(checkProblem(problem), checkTwoLayer({}))(data);
    const layers = [...problem.domain.axes[2].centers].map((z) => {
      const distance = Math.min(z, 2 - z);
      const cap = distance < 0.1 ? 0.41 * distance : 0.1;
      const length = Math.cbrt(Math.min(PI / 2, cap) * Math.min(PI / 16, cap) * Math.min(0.05, cap));
      return [(0.04 / (27 * 0.41)) * (length ** 4 / 1e-4) * 9, (0.2 * length) ** 2 * 3];
    });
    expect(layers.filter(([inner, outer]) => inner < outer)).toHaveLength(2);
    for (const [k, pair] of layers.entries()) expect(data[k] / Math.min(...pair)).toBeCloseTo(1, 12);
  });

  test('the outer layer goes on where the strain is weak', () => {
    const { data } = sample(couette.domain, (_x, _y, z) => (Math.abs(z - 1) < 0.5 ? 1e-8 : 9), {
      at: 'centers',
    });
    twoLayerViscosity(checkProblem(couette), checkTwoLayer({}))(data);
    expect(data[20] / (0.04 * 0.0005 ** (2 / 3) * 1e-4)).toBeCloseTo(1, 10);
  });

  test('both models measure the strain of a flow', () => {
    const problem = { ...couette, domain: grid(span(4), span(4), axis({ cells: 20, to: 2 })) };
    const local = navierStokes(
      { ...problem, eddyViscosity: smagorinsky({ constant: 0.1 }) },
      hermitianFourier(),
    );
    expect(local.report.eddyViscosity).toBeCloseTo(0.01 * ((PI * PI) / 40) ** (2 / 3) * 3, 12);
    expect(navierStokes(problem, hermitianFourier({ twoLayerModel: {} })).report.eddyViscosity).toBeCloseTo(
      0.02 ** 2 * 3,
      12,
    );
  });

  test('the filter slows a wave by its Gaussian', async () => {
    const problem = { domain: grid(span(8), span(4)), viscosity: 1e-12, initial: (x) => [1, sin(2 * x)] };
    const flow = navierStokes(problem, hermitianFourier({ twoLayerModel: { constant: 1e-6 } }));
    await flow.run({ until: 0.2, dt: 0.005 });
    expect(velocityError(flow, (x) => [1, sin(2 * (x - 0.2 * exp(-(PI ** 2) / 24)))])).toBeLessThan(1e-4);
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
