// Expected values are exact solutions.
import {
  axis,
  collocatedFactorized,
  fixedValue,
  grid,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  sample,
  tanhMapping,
} from 'padeflow';
import { expect, test } from 'vitest';
import { builtInMethods } from '../../../../src/flow/methods/alternatives.js';
import { countArrays } from '../../../support/allocation.js';
import { lastOrder, maxDifference, randomArray } from '../../../support/numbers.js';

const ring = axis({ cells: 6, periodic: true });

test('an oscillating wall is followed with order 4, and with no slip', async () => {
  const exact = (_x, y, _z, t) => [Math.exp(-y) * Math.cos(2 * t - y), 0];
  const errors = [];
  for (const cells of [10, 20]) {
    const domain = grid(ring, axis({ cells, to: 3 }));
    const flow = navierStokes(
      { domain, viscosity: 1, initial: exact, boundary: { y: movingWall(exact) } },
      collocatedFactorized(),
    );
    await flow.run({ until: 0.25 });
    expect(flow.velocity[0].get(0, 0)).toBeCloseTo(Math.cos(0.5), 14);
    errors.push(
      maxDifference(
        flow.velocity[0],
        sample(domain, (x, y) => exact(x, y, 0, 0.25)[0]),
      ),
    );
  }
  expect(lastOrder(errors)).toBeGreaterThan(3.7);
});

test('flow rate and buoyancy give Poiseuille flow under a hydrostatic pressure', async () => {
  const domain = grid(axis({ cells: 10, from: -1, to: 1 }), ring);
  const scalars = {
    heat: { diffusivity: 1, initial: (x) => x, buoyancy: [2, 0], boundary: { x: fixedValue((x) => x) } },
  };
  const flow = navierStokes(
    {
      domain,
      viscosity: 1,
      boundary: { x: noSlip() },
      flowRate: { axis: 'y', meanVelocity: 2 / 3 },
      scalars,
    },
    collocatedFactorized(),
  );
  await flow.run({ until: 1 });
  expect(
    maxDifference(
      flow.velocity[1],
      sample(domain, (x) => 1 - x * x),
    ),
  ).toBeLessThan(1e-8);
  expect(flow.report.drivingForce).toBeCloseTo(2, 6);
  expect(flow.pressure.get(0, 0) - flow.pressure.get(5, 0)).toBeCloseTo(1, 10);
});

test('a random field stays solenoidal inside, on both back ends and with no allocation', () => {
  const domain = grid(ring, axis({ cells: 12, mapping: tanhMapping(1) }), ring);
  const problem = {
    domain,
    viscosity: 1e-3,
    boundary: { y: noSlip() },
    initial: [1, 2, 3].map((seed) => randomArray(domain.shape(), seed)),
  };
  const flows = ['simd', 'typescript'].map((backend) =>
    navierStokes(problem, collocatedFactorized(), { backend }),
  );
  for (const flow of flows) {
    flow.step(0.002);
    expect(countArrays(() => flow.step(0.002))).toBe(0);
    expect(maxDivergence(flow)).toBeLessThan(1e-10);
  }
  expect(maxDifference(flows[0].velocity[0], flows[1].velocity[0])).toBeLessThan(1e-11);
});

test('other grids are sent to the default method', () => {
  expect(() => navierStokes({ domain: grid(ring, ring), viscosity: 1 }, collocatedFactorized())).toThrow(
    'use halfStaggered()',
  );
});

test('errors may recommend it for channels only', () => {
  const { fits } = builtInMethods().find(({ name }) => name === 'collocatedFactorized');
  const line = axis({ cells: 8 });
  expect([grid(ring, line), grid(line, line), grid(ring, ring)].map(fits)).toEqual([true, false, false]);
});
