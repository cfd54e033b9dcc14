// What the three methods on a staggered grid share.
import {
  axis,
  convectiveOutflow,
  fixedPressure,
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
import { countArrays } from '../../../../support/allocation.js';
import { maxDifference } from '../../../../support/numbers.js';
import { parabola } from '../../../../support/poiseuille.js';
import {
  channel,
  compact,
  errorOf,
  pipe,
  stepped,
  velocityError,
} from '../../../../support/staggered-flows.js';
import { cavity } from '../../../../validation/cavity.js';

const { PI, sin, cos, exp } = Math;

const FOURTH = Object.entries({ staggeredCorrection, compact, multigridCorrection });
const ALL = [...FOURTH, ['staggeredCompact', staggeredCompact]];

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
