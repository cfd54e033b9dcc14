import {
  axis,
  convectiveOutflow,
  fixedPressure,
  forwardEuler,
  freeSlip,
  grid,
  inflow,
  kineticEnergy,
  maxDivergence,
  movingWall,
  multigridCorrection,
  navierStokes,
  noSlip,
  staggeredCompact,
  staggeredCorrection,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { countArrays } from '../../support/allocation.js';
import { maxDifference } from '../../support/numbers.js';
import { cavity } from '../../validation/cavity.js';
import { errorsAt, rmsErrors } from './errors.js';

const { PI, sin, cos, exp } = Math;
const compact = (options = {}) => staggeredCorrection({ ...options, compact: true });
const FOURTH = Object.entries({ staggeredCorrection, compact, multigridCorrection });
const ALL = [...FOURTH, ['staggeredCompact', staggeredCompact]];

function stepped(problem, method, steps, dt, options = {}) {
  const flow = navierStokes(problem, method, options);
  for (let k = 0; k < steps; k++) flow.step(dt);
  return flow;
}
const apart = (a, b) => Math.max(...a.velocity.map((u, c) => maxDifference(u, b.velocity[c])));
const errorOf = (flow, values, exact) => Math.max(...errorsAt(flow, values, exact).map(Math.abs));
const velocityError = (flow, exact) =>
  Math.max(...flow.velocity.map((u, c) => errorOf(flow, u, (...point) => exact(...point)[c])));

const parabola = (_x, y) => [4 * y * (1 - y), 0];
const channel = (x) => ({
  domain: grid(axis({ cells: 8, to: 2 }), axis({ cells: 7 })),
  viscosity: 0.1,
  boundary: { x, y: noSlip() },
});
const pipe = {
  domain: grid(axis({ cells: 6 }), axis({ cells: 7 })),
  viscosity: 0.1,
  axisymmetric: true,
  boundary: { x: [freeSlip(), noSlip()], y: [inflow((r) => [0, cos((PI * r) / 2)]), fixedPressure(1)] },
};
const box = {
  domain: grid(axis({ cells: 6 }), axis({ cells: 7 }), axis({ cells: 4, periodic: true })),
  viscosity: 0.1,
  boundary: { x: freeSlip(), y: [noSlip(), movingWall((x, _y, z) => [sin(PI * x), 0, cos(2 * PI * z)])] },
};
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

test.each([cavity(100, 8), box])('pseudo-time and diagonalization solve the same equation', (problem) => {
  const [direct, marched] = ['direct', 'pseudoTime'].map((pressureSolver) =>
    stepped(problem, staggeredCompact({ pressureSolver }), 3, 0.005),
  );
  expect(apart(direct, marched)).toBeLessThan(1e-8);
  expect(marched.report.innerIterations).toBeGreaterThan(20);
});

test.each([
  ...['direct', 'local', 'narrow'].map((correction) => staggeredCorrection({ correction, tolerance: 1e-4 })),
  multigridCorrection({ tolerance: 1e-4 }),
  staggeredCompact({ pressureSolver: 'pseudoTime', tolerance: 1e-4 }),
])('a step of $name allocates no arrays', (method) => {
  const problem = { ...channel([inflow(parabola), convectiveOutflow()]), force: (x, y, _z, t) => [y * t, x] };
  const flow = stepped(problem, method, 3, 0.005);
  expect(countArrays(() => flow.step(0.005))).toBe(0);
});

describe.each(ALL)('%s', (name, method) => {
  test.each([freeSlip(), noSlip(), undefined])('makes a rough initial field solenoidal', (side) => {
    const domain = grid(axis({ cells: 9, periodic: !side }), axis({ cells: 12, periodic: !side }));
    const initial = (x, y) => [sin(999 * x * y), cos(777 * x * x + 91 * y)];
    const flow = navierStokes({ domain, viscosity: 1, initial, boundary: { x: side, y: side } }, method());
    expect(maxDivergence(flow)).toBeLessThan(1e-8);
    expect(kineticEnergy(flow)).toBeGreaterThan(0.05);
  });

  test('lets a disturbance leave through a convective exit', async () => {
    const problem = { ...channel([inflow(parabola), convectiveOutflow()]), initial: [0.5, 0] };
    const flow = navierStokes(problem, method({ tolerance: 1e-6 }));
    await flow.run({ until: 3 });
    expect(velocityError(flow, parabola)).toBeLessThan(5e-3);
  });

  test('does not depend on units, on the back end or on reading the pressure', () => {
    const [length, speed] = [1e-3, 1e4];
    const line = axis({ cells: 8, to: length });
    const boundary = { x: noSlip(), y: [noSlip(), movingWall([speed, 0])] };
    const problem = { domain: grid(line, line), viscosity: (speed * length) / 100, boundary };
    const dt = (0.01 * length) / speed;
    const flow = stepped(problem, method(), 1, dt, { backend: 'typescript' });
    expect(flow.pressure.at).toEqual(['centers', 'centers']);
    flow.step(dt);
    const unit = stepped(cavity(100, 8), method(), 2, 0.01);
    expect(
      maxDifference(
        flow.velocity[0].data.map((u) => u / speed),
        unit.velocity[0].data,
      ),
    ).toBeLessThan(1e-12);
    expect(flow.report).toEqual(unit.report);
  });

  test('holds a fluid at rest against gravity, with the hydrostatic pressure', () => {
    const problem = { ...cavity(100, 8), boundary: { x: noSlip(), y: noSlip() }, force: [0, -10] };
    const flow = stepped(problem, method(), 2, 1e-3);
    // One solve of an equation that presumes ∂p/∂n = 0 leaves a velocity in proportion to the step.
    const exact = name !== 'staggeredCompact';
    expect(velocityError(flow, () => [0, 0])).toBeLessThan(exact ? 1e-10 : 1e-2);
    expect(errorOf(flow, flow.pressure, (_x, y) => 10 * (0.5 - y))).toBeLessThan(exact ? 1e-7 : 0.05);
  });

  test('keeps the momentum and, nearly, the energy of an inviscid flow', () => {
    const line = axis({ cells: 16, to: 2 * PI, periodic: true });
    const initial = (x, y) => [0.3 + sin(y) + 0.5 * cos(2 * y), sin(x)];
    const flow = stepped({ domain: grid(line, line), viscosity: 0, initial }, method(), 10, 0.01);
    expect(flow.velocity[0].data.reduce((sum, u) => sum + u) / 256).toBeCloseTo(0.3, 12);
    expect(kineticEnergy(flow)).toBeCloseTo((0.09 + 0.5 + 0.125 + 0.5) / 2, 4);
  });

  test('reports a blow-up', () => {
    expect(() => stepped(cavity(1, 8), method(), 100, 1)).toThrow(
      expect.objectContaining({ code: 'BLOW_UP' }),
    );
  });
});

test.each(FOURTH)('%s follows unsteady pressures on two sides', (_name, method) => {
  const ends = [fixedPressure((_x, _y, _z, t) => 3 + 2 * cos(t)), fixedPressure(3)];
  const flow = stepped({ ...channel(ends), boundary: { x: ends, y: freeSlip() } }, method(), 5, 0.02);
  expect(velocityError(flow, (_x, _y, _z, t) => [sin(t), 0])).toBeLessThan(1e-8);
  expect(errorOf(flow, flow.pressure, (x, _y, _z, t) => 3 + (2 - x) * cos(t))).toBeLessThan(1e-7);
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

test.each([
  [staggeredCorrection, 3.5],
  [staggeredCompact, 2.7],
])('a three-dimensional flow with data on every side converges', (method, order) => {
  // The Arnold-Beltrami-Childress flow decays without changing its shape.
  const velocity = (x, y, z, t) =>
    [sin(z) + cos(y), sin(x) + cos(z), sin(y) + cos(x)].map((u) => u * exp(-0.1 * t));
  const [coarse, fine] = [6, 12].map((cells) => {
    const domain = grid(axis({ cells }), axis({ cells, to: 1.2 }), axis({ cells, to: 1.5 }));
    const side = inflow(velocity);
    const problem = { domain, viscosity: 0.1, initial: velocity, boundary: { x: side, y: side, z: side } };
    return velocityError(stepped(problem, method(), 2, 0.002 * (6 / cells) ** 3), velocity);
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(order);
});

const radial = (x) => ({ ...pipe, domain: grid(axis({ cells: 6, ...x }), axis({ cells: 6 })) });
test.each([
  [() => staggeredCorrection({ correction: 'global' }), /correction must be one of/],
  [() => staggeredCorrection({ compact: 1 }), /compact must be true or false/],
  [() => multigridCorrection({ correction: 'wide' }), /no key 'correction'/],
  [() => staggeredCompact({ pressureSolver: 'fft' }), /pressureSolver must be one of/],
  [() => staggeredCompact({ tolerance: 0 }), /tolerance must be/],
  [() => staggeredCompact({ stepper: 'ab2' }), /stepper must be an explicit/],
  [() => navierStokes(cavity(1, 5), staggeredCompact()), /cells of axis x must be 6 or more/],
  [() => navierStokes(pipe, multigridCorrection()), /axisymmetric.*staggeredCorrection/],
  [() => navierStokes(radial({ from: -1 }), staggeredCorrection()), /0 or more/],
  [
    () => navierStokes({ ...pipe, boundary: { ...pipe.boundary, x: noSlip() } }, staggeredCorrection()),
    /freeSlip/,
  ],
  [
    () => stepped(cavity(100, 8), staggeredCorrection({ correction: 'local', maxIterations: 3 }), 1, 0.01),
    /after 3 iterations/,
  ],
  [
    () =>
      stepped(cavity(100, 8), staggeredCompact({ pressureSolver: 'pseudoTime', maxIterations: 3 }), 1, 0.01),
    /pseudo-time stopped after 3/,
  ],
])('refusal %#', (act, message) => {
  expect(act).toThrow(message);
});
