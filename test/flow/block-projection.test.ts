import * as padeflow from 'padeflow';
import { describe, expect, test } from 'vitest';
import { maxDifference, thrown } from '../support/numbers.js';

const {
  axis,
  blockDomain,
  blockParts,
  blockProjection,
  convectiveOutflow,
  freeSlip,
  grid,
  inflow,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  probe,
  sample,
} = padeflow;
const { sin, cos, exp, PI } = Math;

const chain = (count, cells, scale = 1) =>
  Array.from({ length: count }, (_, k) => axis({ cells, from: k * scale, to: (k + 1) * scale }));
const ring = (cells) => blockDomain({ x: chain(3, cells), y: chain(3, cells), holes: { prism: [[1, 1]] } });
const everywhere = (domain, condition) =>
  Object.fromEntries(domain.boundaryNames.map((name) => [name, condition]));
const flowOn = (domain, problem, options = {}) =>
  navierStokes({ domain, viscosity: 0.05, ...problem }, blockProjection(), options);
const errorOf = (flow, values, exact) =>
  Math.max(
    ...sample(flow.domain, exact, { at: values.at }).map((part, k) =>
      maxDifference(part, blockParts(flow.domain, values)[k]),
    ),
  );

describe('diagnostics of Poiseuille flow around a hole', () => {
  const velocity = (_x, y) => [y * (3 - y), 0];
  const domain = ring(8);
  const flow = flowOn(domain, {
    initial: velocity,
    force: [0.1, 0],
    boundary: everywhere(domain, inflow(velocity)),
  });
  flow.step(0.01);

  test('in the volume', () => {
    expect(errorOf(flow, flow.velocity[0], (x, y) => velocity(x, y)[0])).toBeLessThan(1e-12);
    expect(errorOf(flow, padeflow.vorticity(flow)[0], (_, y) => 2 * y - 3)).toBeLessThan(1e-10);
    expect(errorOf(flow, padeflow.streamFunction(flow), (_, y) => 1.5 * y * y - y ** 3 / 3)).toBeLessThan(
      1e-10,
    );
    expect(padeflow.volumeMean(flow, flow.velocity[0])).toBeCloseTo((13.5 - 13 / 6) / 8, 11);
    expect(probe(flow, flow.velocity[0])(2, 0.3)).toBeCloseTo(0.81, 11);
    expect(thrown(() => probe(flow, flow.pressure)(1.5, 1.5)).message).toMatch(/in one of the blocks/);
  });

  test('on the sides', () => {
    expect(padeflow.wallShear(flow, 'y.start').mean[0]).toBeCloseTo(0.15, 10);
    // The stress on the hole balances the force on the fluid that would fill it.
    expect(padeflow.forceOn(flow, 'prism')[0]).toBeCloseTo(-0.1, 10);
    const [x, y] = padeflow.wallShear(flow, 'prism').points;
    expect(Math.max(...x.map((_, n) => Math.hypot(x[n] - x.at(n - 1), y[n] - y.at(n - 1))))).toBeCloseTo(
      1 / 8,
      12,
    );
  });
});

describe('vortices between free-slip sides', () => {
  const velocity = (x, y, _z, t) =>
    [sin(PI * x) * cos(PI * y), -cos(PI * x) * sin(PI * y)].map((u) => u * exp(-0.1 * PI * PI * t));
  const domain = blockDomain({ x: chain(2, 12), y: chain(2, 12), holes: { step: [[0, 0]] } });
  const start = (options = {}) =>
    flowOn(domain, { initial: velocity, boundary: everywhere(domain, freeSlip()) }, options);
  const error = (flow) => errorOf(flow, flow.velocity[0], (x, y) => velocity(x, y, 0, flow.time)[0]);

  test('the error does not grow as the step shrinks', async () => {
    const flows = [start(), start()];
    for (const [k, steps] of [20, 200].entries()) await flows[k].run({ until: 0.1, dt: 0.1 / steps });
    expect(error(flows[0])).toBeLessThan(2e-4);
    expect(error(flows[1])).toBeLessThan(1.2 * error(flows[0]));
    expect(maxDivergence(flows[1])).toBeLessThan(1e-12);
  });

  test('uneven steps keep order 2, and seldom need new influence matrices', () => {
    const flows = [1, 2, 4].map((refinement) => {
      const flow = flowOn(domain, {
        viscosity: 0.3,
        initial: velocity,
        boundary: everywhere(domain, freeSlip()),
      });
      for (let k = 0; k < 8 * refinement; k++) flow.step((k % 2 === 0 ? 0.024 : 0.036) / refinement);
      expect(flow.report.factorizations).toBe(2);
      return flow.velocity[0];
    });
    expect(maxDifference(flows[0], flows[1]) / maxDifference(flows[1], flows[2])).toBeGreaterThan(3.3);
  });

  test('the initial pressure can be read, which changes nothing', () => {
    const [read, unread] = [start(), start({ backend: 'typescript' })];
    expect(errorOf(read, read.pressure, (x, y) => (cos(2 * PI * x) + cos(2 * PI * y)) / 4)).toBeLessThan(
      3e-3,
    );
    for (const flow of [read, unread]) flow.step(0.01);
    expect(maxDifference(read.velocity[0], unread.velocity[0])).toBeLessThan(1e-12);
  });

  test('a step starts from what the user wrote', () => {
    const flow = start();
    flow.step(0.01);
    for (const { data } of flow.velocity) data.fill(0);
    flow.step(0.01);
    expect(padeflow.kineticEnergy(flow)).toBe(0);
  });
});

test('flow over a step stays solenoidal from rest, in any units', async () => {
  const [unit, scaled] = [
    [1, 1],
    [1e-3, 50],
  ].map(([length, speed]) => {
    const domain = blockDomain({ x: chain(3, 8, length), y: chain(2, 8, length), holes: { step: [[0, 0]] } });
    const profile = (_x, y) => [speed * sin(PI * (y / length - 1)), 0];
    const flow = flowOn(domain, {
      viscosity: 0.02 * length * speed,
      boundary: { x: [inflow(profile), convectiveOutflow()], y: noSlip(), step: noSlip() },
    });
    for (let k = 0; k < 40; k++) flow.step((0.04 * length) / speed);
    expect((maxDivergence(flow) * length) / speed).toBeLessThan(1e-11);
    return flow.velocity[0].data.map((u) => u / speed);
  });
  expect(maxDifference(unit, scaled)).toBeLessThan(1e-9);
});

test('a tensor grid is one block, with ordinary fields', () => {
  const line = axis({ cells: 8 });
  const boundary = { x: noSlip(), y: [noSlip(), movingWall([1, 0])] };
  const flows = [grid(line, line), blockDomain({ x: [line], y: [line] })].map((domain) =>
    flowOn(domain, { boundary }),
  );
  for (const flow of flows) flow.step(0.05);
  expect(flows.map(({ velocity }) => velocity[0].shape)).toEqual([[9, 8], [72]]);
  expect(flows[0].velocity[0].data).toEqual(flows[1].velocity[0].data);
  const resumed = flowOn(flows[1].domain, { boundary, initial: flows[1].velocity });
  expect(maxDifference(resumed.velocity[1], flows[1].velocity[1])).toBeLessThan(1e-13);
});

test.each([
  [{ boundary: { x: noSlip(), y: noSlip() } }, /lacks prism/],
  [{ boundary: { x: [inflow([1, 0]), noSlip()], y: noSlip(), prism: noSlip() } }, /net inflow is 3/],
  [{ boundary: { x: noSlip(), y: noSlip(), prism: movingWall([1, 0]) } }, /'prism' must slide/],
  [{ boundary: { x: padeflow.fixedPressure(), y: noSlip(), prism: noSlip() } }, /fixed-pressure/],
  [
    {
      boundary: { x: noSlip(), y: noSlip(), prism: noSlip() },
      initial: [new Float64Array(3), new Float64Array(3)],
    },
    /initial\[0\]/,
  ],
])('refuses bad problem %#', (problem, message) => {
  expect(thrown(() => flowOn(ring(5), problem)).message).toMatch(message);
});

test.each([blockProjection, padeflow.hermitianFourier])(
  '%o feels the shear of a lid that has just started',
  (method) => {
    const line = axis({ cells: 8 });
    const boundary = { x: noSlip(), y: [noSlip(), movingWall([1, 0])] };
    const flow = navierStokes({ domain: grid(line, line), viscosity: 1, boundary }, method());
    // The fluid is at rest half a cell away.
    expect(padeflow.wallShear(flow, 'y.end').stress[0][4]).toBeLessThan(-16);
  },
);
