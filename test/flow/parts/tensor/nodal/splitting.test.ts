// What the splitting methods of Chorin and Churbanov have in common.

import {
  adiProjection,
  adjointSplitting,
  axis,
  freeSlip,
  grid,
  inflow,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  sample,
  tanhMapping,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { interiorPoisson } from '../../../../../src/flow/parts/tensor/nodal/interior-poisson.js';
import { countArrays } from '../../../../support/allocation.js';
import { lastOrder, maxDifference, maxNorm, thrown } from '../../../../support/numbers.js';
import { cavity } from '../../../../validation/cavity.js';

const { PI, sin, cos, exp } = Math;

describe.each([
  ['adiProjection', () => adiProjection({ tolerance: 1e-10 }), 2],
  ['adjointSplitting', () => adjointSplitting({ tolerance: 1e-10 }), 1],
])('%s', (name, method, order) => {
  test('converges to a Beltrami flow in three dimensions', async () => {
    const velocity = (x, y, z, t) =>
      [sin(z) + cos(y), sin(x) + cos(z), sin(y) + cos(x)].map((value) => value * exp(-t / 2));
    const errors = [];
    for (const cells of [6, 12]) {
      const domain = grid(axis({ cells }), axis({ cells, to: 1.2 }), axis({ cells, to: 0.9 }));
      const side = inflow(velocity);
      const flow = navierStokes(
        { domain, viscosity: 0.5, initial: velocity, boundary: { x: side, y: side, z: side } },
        method(),
      );
      await flow.run({ until: 0.04, dt: 0.72 / cells ** 2 });
      errors.push(
        Math.max(
          ...flow.velocity.map((component, c) =>
            maxDifference(
              component,
              sample(domain, (x, y, z) => velocity(x, y, z, 0.04)[c]),
            ),
          ),
        ),
      );
    }
    expect(lastOrder(errors)).toBeGreaterThan(order - 0.4);
    expect(errors[1]).toBeLessThan(order === 2 ? 2e-3 : 0.1);
  });

  test('projects the initial field, and starts with its pressure', () => {
    const domain = grid(axis({ cells: 32, periodic: true, to: 2 * PI }), axis({ cells: 16, to: PI }));
    const initial = (x, y) => [sin(x) * cos(y) + sin(x), -cos(x) * sin(y)];
    const flow = navierStokes({ domain, viscosity: 0.01, initial, boundary: { y: freeSlip() } }, method());
    expect(maxDivergence(flow)).toBeLessThan(1e-11);
    const exact = sample(domain, (x, y) => (cos(2 * x) + cos(2 * y)) / 4);
    const offsets = exact.data.map((value, n) => value - flow.pressure.data[n]);
    expect(Math.max(...offsets) - Math.min(...offsets)).toBeLessThan(order === 2 ? 0.04 : 0.3);
  });

  test('a force drives the parabola, and a gradient force drives nothing', async () => {
    const domain = grid(axis({ cells: 5, periodic: true }), axis({ cells: 8 }));
    const flow = navierStokes({ domain, viscosity: 1, force: [8, 3], boundary: { y: noSlip() } }, method());
    await flow.run({ until: 2.5, dt: 0.02 });
    expect(
      maxDifference(
        flow.velocity[0],
        sample(domain, (_, y) => 4 * y * (1 - y)),
      ),
    ).toBeLessThan(1e-8);
    expect(maxNorm(flow.velocity[1])).toBeLessThan(1e-8);
    expect(flow.pressure.get(2, 6) - flow.pressure.get(2, 2)).toBeCloseTo(1.5, 7);
  });

  test('does not depend on units, and keeps continuity under a sliding lid', () => {
    const [unit, scaled] = [
      [1, 1],
      [1e-3, 1e5],
    ].map(([length, speed]) => {
      const domain = grid(axis({ cells: 9, to: length }), axis({ cells: 12, to: 2 * length }));
      const boundary = { x: noSlip(), y: [freeSlip(), movingWall([speed, 0])] };
      const flow = navierStokes({ domain, viscosity: 0.02 * length * speed, boundary }, method());
      for (let step = 0; step < 4; step++) flow.step((0.05 * length) / speed);
      expect((maxDivergence(flow) * length) / speed).toBeLessThan(1e-8);
      return flow.velocity[1].data.map((value) => value / speed);
    });
    expect(maxNorm(unit)).toBeGreaterThan(0.01);
    expect(maxDifference(unit, scaled)).toBeLessThan(1e-9);
  });

  test('a step allocates no arrays of its own', () => {
    const flow = navierStokes(cavity(100, 8), method());
    const poisson = interiorPoisson(flow.domain, {});
    poisson.solve();
    // The direct Poisson solver cuts a few views.
    const views = name === 'adjointSplitting' ? countArrays(poisson.solve) : 0;
    flow.step(0.01);
    expect(countArrays(() => flow.step(0.02))).toBe(views);
  });

  test('refuses coarse and stretched grids', () => {
    expect(thrown(() => navierStokes(cavity(100, 4), method())).code).toBe('TOO_FEW_CELLS');
    const stretched = grid(axis({ cells: 8 }), axis({ cells: 8, mapping: tanhMapping(1) }));
    expect(() => navierStokes(cavity(100, stretched), method())).toThrow(/stretched axes; use halfStaggered/);
  });
});

test.each([adiProjection, adjointSplitting])(
  '%o checks its options, and reports its iteration limit',
  (method) => {
    expect(() => method({ tolerence: 1 })).toThrow(/no key 'tolerence'/);
    expect(() => method({ tolerance: 0 })).toThrow(/tolerance must be/);
    const flow = navierStokes(cavity(100, 12), method({ maxIterations: 1 }));
    expect(thrown(() => flow.step(0.1)).code).toBe('NOT_CONVERGED');
  },
);
