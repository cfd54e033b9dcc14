import {
  axis,
  blockDomain,
  convectiveOutflow,
  fixedPressure,
  freeSlip,
  grid,
  inflow,
  kineticEnergy,
  maxDivergence,
  movingWall,
  noSlip,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { chain, errorOf, everywhere, flowOn, ring } from '../../../support/blocks.js';
import { maxDifference, thrown } from '../../../support/numbers.js';

const { PI, sin, cos, exp } = Math;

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
    expect(kineticEnergy(flow)).toBe(0);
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
  [{ boundary: { x: fixedPressure(), y: noSlip(), prism: noSlip() } }, /fixed-pressure/],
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
