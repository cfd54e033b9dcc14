import {
  axis,
  fixedPressure,
  forwardEuler,
  freeSlip,
  grid,
  inflow,
  kineticEnergy,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  staggeredCorrection,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { maxDifference } from '../../../support/numbers.js';
import { parabola } from '../../../support/poiseuille.js';
import { rmsErrors } from '../../../support/staggered-errors.js';
import {
  apart,
  box,
  channel,
  compact,
  pipe,
  stepped,
  velocityError,
} from '../../../support/staggered-flows.js';
import { cavity } from '../../../validation/cavity.js';

const { PI, sin, cos, exp } = Math;

const closedPipe = { ...pipe, boundary: { x: [freeSlip(), movingWall([0, 1])], y: noSlip() } };

test.each(Object.entries({ cavity: cavity(100, 8), pipe, closedPipe, box }))(
  'every correction gives the same solenoidal flow: %s',
  (_name, problem) => {
    const direct = stepped(problem, staggeredCorrection(), 2, 0.01);
    expect(kineticEnergy(direct)).toBeGreaterThan(1e-5);
    expect(maxDivergence(direct)).toBeLessThan(1e-12);
    expect(direct.report.corrections).toBe(4);
    for (const correction of ['local', 'wide', 'narrow']) {
      const flow = stepped(problem, staggeredCorrection({ correction }), 2, 0.01);
      expect(apart(flow, direct)).toBeLessThan(1e-8);
      expect(maxDifference(flow.pressure, direct.pressure)).toBeLessThan(1e-6);
      expect(flow.report.corrections).toBeGreaterThan(4);
    }
  },
);

test.each(['wide', 'narrow'])('the %s correction converges on a fine grid', (correction) => {
  const flow = stepped(
    cavity(100, 112),
    staggeredCorrection({ correction, tolerance: 1e-4, stepper: forwardEuler() }),
    1,
    1e-3,
  );
  expect(flow.report.corrections).toBeGreaterThan(0);
  // No solve needs a restart.
  expect(flow.report.innerIterations).toBeLessThan(30 * flow.report.corrections);
});

test.each([staggeredCorrection, compact])(
  'a disturbance at Re = 500 leaves through a fixed pressure',
  async (method) => {
    const initial = (x, y) => [parabola(x, y)[0], 0.05 * cos(5 * x * y)];
    const domain = grid(axis({ cells: 16, to: 2 }), axis({ cells: 10 }));
    const problem = { ...channel([inflow(parabola), fixedPressure()]), domain, viscosity: 2e-3, initial };
    const flow = navierStokes(problem, method());
    await flow.run({ until: 10 });
    expect(velocityError(flow, parabola)).toBeLessThan(2e-3);
  },
);

/** The force that makes a velocity and a pressure an exact solution, by central differences. */
function forceFor(velocity, pressure, viscosity, axisymmetric) {
  const h = 2e-4;
  return (...point) => {
    const moved = (fn, d, by) => fn(...point.map((value, k) => (k === d ? value + by : value)));
    const u = velocity(...point);
    const [ahead, behind] = [h, -h].map((by) => point.map((_, d) => moved(velocity, d, by)));
    return u.map((own, c) => {
      const slope = (d) => (ahead[d][c] - behind[d][c]) / (2 * h);
      let sum = slope(3) + (moved(pressure, c, h) - moved(pressure, c, -h)) / (2 * h);
      for (const d of u.keys())
        sum += u[d] * slope(d) - (viscosity * (ahead[d][c] - 2 * own + behind[d][c])) / h ** 2;
      const r = point[0];
      return axisymmetric && r > 0 ? sum - viscosity * (slope(0) / r - (c === 0 ? own / r ** 2 : 0)) : sum;
    });
  };
}

describe.each([false, true])('with compact: %s', (isCompact) => {
  test.each([0, 0.5])(
    'axisymmetric flow from r = %s has order 4 in rms, and its pressure 3 or more',
    (from) => {
      const velocity = (r, z) => [r * exp(-r * r) * cos(2 * z), (r * r - 1) * exp(-r * r) * sin(2 * z)];
      const pressure = (r, z) => cos(r * r) * cos(PI * z);
      const force = forceFor(velocity, pressure, 0.05, true);
      // Inflow through the inner side reaches its order later.
      const [coarse, fine] = (from === 0 ? [8, 16] : [24, 48]).map((cells) => {
        const domain = grid(axis({ cells, from, to: from + 1 }), axis({ cells }));
        const side = inflow(velocity);
        const boundary = { x: [from === 0 ? freeSlip() : side, side], y: side };
        const problem = { domain, viscosity: 0.05, axisymmetric: true, initial: velocity, force, boundary };
        const flow = stepped(problem, staggeredCorrection({ compact: isCompact }), 4, 0.0015);
        return rmsErrors(flow, { velocity, pressure });
      });
      expect(Math.log2(coarse.velocity / fine.velocity)).toBeGreaterThan(3.6);
      expect(Math.log2(coarse.pressure / fine.pressure)).toBeGreaterThan(3);
    },
  );
});
