import {
  axis,
  convectiveOutflow,
  cotangentMapping,
  grid,
  inflow,
  kineticEnergy,
  maxDivergence,
  navierStokes,
  probe,
  spatialFreeShear,
  vorticity,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import {
  largestError,
  mixingLayer,
  mixingProfile,
  shearGrid,
  stokes,
  stuart,
} from '../../../support/free-shear.js';
import { lastOrder, maxDifference, thrown } from '../../../support/numbers.js';

const { sin, cos, exp, tanh, cosh } = Math;

const errorOf = (flow, exact) =>
  Math.max(...flow.velocity.map((values, c) => largestError(flow, values, (...point) => exact(...point)[c])));

describe('spatialFreeShear', () => {
  test('has order 4 along x on Stuart vortices that leave through a convective exit', async () => {
    const errors = [];
    for (const cells of [12, 24]) {
      const flow = stuart.start([cells, 48], undefined, convectiveOutflow());
      await flow.run({ until: 0.5, dt: 0.025 });
      errors.push([errorOf(flow, stuart.velocity), largestError(flow, flow.pressure, stuart.pressure)]);
      expect(maxDivergence(flow)).toBeLessThan(1e-14);
    }
    expect(lastOrder(errors.map(([velocity]) => velocity))).toBeGreaterThan(3.7);
    expect(errors[1][0]).toBeLessThan(1e-3);
    expect(errors[1][1]).toBeLessThan(1e-2);
  });

  test('has order 3 in time, and reading the pressure changes nothing', async () => {
    const runs = [];
    for (const [dt, peek] of [[0.1], [0.05], [0.025], [0.1, true]]) {
      const flow = stuart.start([12, 16]);
      await flow.run({ until: 0.4, dt, onProgress: () => peek && flow.pressure });
      runs.push(flow.velocity[1]);
    }
    expect(Math.log2(maxDifference(runs[0], runs[1]) / maxDifference(runs[1], runs[2]))).toBeGreaterThan(2.7);
    expect(maxDifference(runs[0], runs[3])).toBeLessThan(1e-14);
  });

  test('follows a three-dimensional Stokes flow at the step that it chooses', async () => {
    const flow = stokes.start([16, 32]);
    await flow.run({ until: 0.5 });
    expect(errorOf(flow, stokes.velocity) / stokes.amplitude).toBeLessThan(2e-3);
    expect(largestError(flow, vorticity(flow)[0], stokes.spin) / stokes.amplitude).toBeLessThan(2e-3);
    expect(maxDivergence(flow) / stokes.amplitude).toBeLessThan(1e-14);
    expect(
      maxDifference(
        stokes.start([8, 8], { backend: 'typescript' }).velocity[2],
        stokes.start([8, 8]).velocity[2],
      ),
    ).toBeLessThan(1e-22);
  });

  test('converges on a nonlinear three-dimensional flow, held steady by a force', async () => {
    const velocity = (x, y, z) => {
      const bell = exp(-((y - 0.5) ** 2));
      return [
        1 + (y - 0.5) * bell * cos(x) * cos(z),
        bell * (sin(x + z) / 2 - (sin(x) * cos(z)) / 2),
        (y - 0.5) * bell * -cos(x + z),
      ];
    };
    // (u · ∇) u, as a difference along the velocity itself.
    const force = (...point) => {
      const u = velocity(...point);
      const [ahead, behind] = [1e-5, -1e-5].map((by) =>
        velocity(...u.map((speed, d) => point[d] + by * speed)),
      );
      return ahead.map((value, c) => (value - behind[c]) / 2e-5);
    };
    const errors = [];
    for (const cells of [8, 16]) {
      const boundary = { x: inflow(velocity), y: inflow([1, 0, 0]) };
      const flow = navierStokes(
        {
          domain: shearGrid([cells, 40, 6], { length: 3 }),
          viscosity: 0,
          initial: velocity,
          boundary,
          force,
        },
        spatialFreeShear(),
      );
      await flow.run({ until: 0.2, dt: 0.05 });
      errors.push(largestError(flow, flow.velocity[0], (...point) => velocity(...point)[0]));
      // v and w come from ∂u/∂x, and reach order 4 only on finer grids.
      expect(errorOf(flow, velocity)).toBeLessThan(0.4 / cells ** 3);
    }
    expect(lastOrder(errors)).toBeGreaterThan(3.5);
  });

  test('holds an entraining flow steady against a force, in any units', async () => {
    // U = 1 + tanh y / 2 + x V0 sech² y and V = -V0 tanh y, with the force that balances their convection.
    for (const [length, speed] of [
      [1, 1],
      [1e-3, 50],
    ]) {
      const parts = (x, y) => [x / length, tanh(y / length), cosh(y / length) ** -2];
      const velocity = (x, y) => {
        const [s, t, b] = parts(x, y);
        return [speed * (1 + t / 2 + 0.05 * s * b), -0.05 * speed * t];
      };
      const force = (x, y) => {
        const [[s, t, b], [u, v]] = [parts(x, y), velocity(x, y)];
        return [0.05 * u * b + v * b * (0.5 - 0.1 * s * t), -0.05 * v * b].map(
          (each) => (each * speed) / length,
        );
      };
      const boundary = {
        x: inflow(velocity),
        y: [inflow(velocity(0, -Infinity)), inflow(velocity(0, Infinity))],
      };
      const domain = shearGrid([10, 48], { length: 4 * length, scale: 3 * length });
      const flow = navierStokes(
        { domain, viscosity: 0, initial: velocity, boundary, force },
        spatialFreeShear(),
      );
      await flow.run({ until: length / speed });
      expect(errorOf(flow, velocity) / speed).toBeLessThan(1e-5);
      expect(probe(flow, flow.velocity[1])(length, 0.3 * length) / speed).toBeCloseTo(-0.05 * tanh(0.3), 5);
    }
  });

  test('starts from the inflow profile by default, and refuses what it cannot do', () => {
    const problem = { ...mixingLayer(shearGrid([8, 16]), 0.01, []), initial: undefined };
    const start = (changes) => navierStokes({ ...problem, ...changes }, spatialFreeShear());
    expect(errorOf(start({}), (_, y) => [mixingProfile(y), 0])).toBeLessThan(1e-14);
    expect(thrown(() => kineticEnergy(start({}))).message).toMatch(/infinite/);
    expect(thrown(() => start({ domain: grid(axis({ cells: 8 }), axis({ cells: 8 })) })).message).toMatch(
      /cotangentMapping/,
    );
    expect(thrown(() => start({ boundary: { ...problem.boundary, y: inflow([1.25, 0]) } })).code).toBe(
      'INCOMPATIBLE_DATA',
    );
    expect(
      thrown(() => start({ boundary: { ...problem.boundary, y: inflow(() => [1, 0]) } })).message,
    ).toMatch(/constant inflow/);
    const periodic = grid(
      axis({ cells: 8, periodic: true }),
      axis({ cells: 8, mapping: cotangentMapping(1) }),
    );
    expect(thrown(() => start({ domain: periodic, boundary: { y: problem.boundary.y } })).code).toBe(
      'UNSUPPORTED',
    );
    expect(thrown(() => spatialFreeShear({ padding: 2 })).message).toMatch(/padding/);
  });
});
