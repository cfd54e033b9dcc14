// What the two time-stepping methods on curvilinear grids share.

import {
  annulusGrid,
  axis,
  collocatedSmac,
  convectiveOutflow,
  curvilinearGrid,
  fixedPressure,
  forceOn,
  freeSlip,
  grid,
  inflow,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  probe,
  streamFunction,
  velocityProbe,
  wallShear,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { countArrays } from '../../../support/allocation.js';
import { channel, corrected } from '../../../support/curvilinear.js';
import { maxNorm, thrown } from '../../../support/numbers.js';
import { parabola } from '../../../support/poiseuille.js';
import { warpedGrid } from '../../../support/warped.js';

describe.each([collocatedSmac, corrected].map((method) => [method().name, method]))('%s', (_name, method) => {
  test('keeps a uniform flow uniform on a warped grid', () => {
    const stream = inflow([1, 0.5]);
    const flow = navierStokes(
      { domain: warpedGrid(8), viscosity: 0.1, initial: [1, 0.5], boundary: { i: stream, j: stream } },
      method(),
    );
    for (let step = 0; step < 5; step++) flow.step(0.005);
    expect(maxNorm(flow.velocity[1].data.map((v) => v - 0.5))).toBeLessThan(1e-12);
  });

  test.each([
    ['a convective outflow', [inflow(parabola), convectiveOutflow()]],
    ['a pressure drop', [fixedPressure(8), fixedPressure(0)]],
  ])('finds Poiseuille flow from rest, with %s', async (_kind, i) => {
    const flow = navierStokes({ domain: channel(), viscosity: 0.5, boundary: { i, j: noSlip() } }, method());
    await flow.run({ until: 2, maxDt: 0.02 });
    expect(velocityProbe(flow)(1, 0.5)[0]).toBeCloseTo(1, 1.5);
    expect(wallShear(flow, 'j.start').mean[0] / 2).toBeCloseTo(1, 1.3);
    expect(probe(flow, flow.pressure)(1, 0.5) / 4).toBeCloseTo(1, 1.3);
    expect(maxDivergence(flow)).toBeLessThan(1e-11);
  });

  test('balances a force by the pressure on a block', async () => {
    const line = axis({ cells: 12, to: 3 });
    const domain = curvilinearGrid({
      grid: grid(line, line),
      blocked: { box: (x, y) => Math.abs(x - 1.5) < 0.5 && Math.abs(y - 1.5) < 0.5 },
    });
    const boundary = { x: noSlip(), y: freeSlip(), box: noSlip() };
    const flow = navierStokes({ domain, viscosity: 0.1, force: [0, -2], boundary }, method());
    await flow.run({ until: 2, dt: 0.05 });
    expect(maxNorm(flow.velocity[1])).toBeLessThan(1e-4);
    expect(forceOn(flow, 'box')[1]).toBeCloseTo(2, 3);
    expect(maxNorm(streamFunction(flow))).toBeLessThan(1e-4);
  });

  test('depends neither on units nor on handedness, and allocates no array in a step', () => {
    const run = (length, speed, flip) => {
      const position = (s, t) => [length * ((flip ? 1 - s : s) + 0.2 * t), length * t];
      const domain = curvilinearGrid({ cells: [8, 8], position });
      const boundary = { i: noSlip(), j: [noSlip(), movingWall([speed, 0])] };
      const flow = navierStokes({ domain, viscosity: 0.02 * length * speed, boundary }, method());
      for (let step = 0; step < 10; step++) flow.step((0.02 * length) / speed);
      const u = probe(flow, flow.velocity[0])(0.5 * length, 0.8 * length) / speed;
      expect(countArrays(() => flow.step((0.02 * length) / speed))).toBe(0);
      return u;
    };
    expect(run(1e-5, 1e3, false)).toBeCloseTo(run(1, 1, false), 10);
    expect(run(1, 1, true)).toBeCloseTo(run(1, 1, false), 5);
  });

  test.each([
    ['an inflow', inflow([1, 0])],
    ['a given pressure', fixedPressure()],
    ['a convective outflow', convectiveOutflow()],
  ])('keeps its pressure through very short steps, with %s downstream', async (_kind, exit) => {
    const domain = channel({ blocked: { body: (x, y) => Math.abs(x - 1.2) < 0.3 && y > 0.25 && y < 0.6 } });
    const boundary = { i: [inflow([1, 0]), exit], j: freeSlip(), body: noSlip() };
    const flow = navierStokes({ domain, viscosity: 0.05, boundary }, method());
    await flow.run({ until: 1, dt: 0.01 });
    const [drag] = forceOn(flow, 'body');
    for (const dt of [1e-3, 1e-7, 1e-7, 1e-5, 0.01]) {
      flow.step(dt);
      expect(Math.abs(forceOn(flow, 'body')[0] / drag - 1)).toBeLessThan(0.01);
    }
  });

  test('refuses boundary data that cannot be met', () => {
    const start = (boundary, domain = channel()) =>
      thrown(() => navierStokes({ domain, viscosity: 1, boundary }, method()));
    expect(start({ i: [inflow([1, 0]), noSlip()], j: noSlip() }).message).toMatch(/net inflow is 1\./);
    expect(
      start({ i: [movingWall([1, 0]), noSlip()] }, annulusGrid({ cells: [4, 16], radii: [1, 2] })).message,
    ).toMatch(/must slide/);
    expect(start({ i: noSlip() }).message).toMatch(/lacks j.start, j.end/);
  });
});
