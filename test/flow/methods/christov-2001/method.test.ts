import {
  freeSlip,
  inflow,
  maxDivergence,
  movingWall,
  noSlip,
  sample,
  steadyFlow,
  vectorSplitting,
} from 'padeflow';
import { expect, test } from 'vitest';
import { prepareProblem } from '../../../../src/flow/run/prepare.js';
import { countArrays } from '../../../support/allocation.js';
import { maxDifference, maxNorm } from '../../../support/numbers.js';
import { cavity } from '../../../validation/cavity.js';
import { box } from './support.js';

const solve = (problem, dt) => steadyFlow(problem, vectorSplitting({ dt }), { tolerance: 1e-10 });

test('the steady state is solenoidal, and depends on neither the step nor the units', async () => {
  const [small, large] = [await solve(cavity(50, box(1)), 0.05), await solve(cavity(50, box(1)), 0.5)];
  expect(maxDivergence(small)).toBeLessThan(1e-8);
  expect(maxDifference(small.velocity[0], large.velocity[0])).toBeLessThan(1e-8);
  expect(maxDifference(small.pressure, large.pressure)).toBeLessThan(1e-8);
  const unit = await solve(cavity(50, box(1)));
  const scaled = await solve({
    domain: box(1e-3),
    viscosity: 2,
    boundary: { x: noSlip(), y: [noSlip(), movingWall([1e5, 0])] },
  });
  expect(scaled.residuals.length).toBe(unit.residuals.length);
  expect(
    maxDifference(
      scaled.velocity[0].data.map((value) => value / 1e5),
      small.velocity[0],
    ),
  ).toBeLessThan(1e-8);
});

test('a start from the solution stays there', async () => {
  const first = await solve(cavity(50, box(1)));
  const second = await solve({ ...cavity(50, box(1)), initial: first.velocity });
  expect(second.residuals[0]).toBeLessThan(1e-8);
  expect(maxDifference(first.pressure, second.pressure)).toBeLessThan(1e-8);
});

test.each([1e3, 0.02])(
  'a force and a pressure gradient share a parabola exactly, at viscosity %f',
  async (viscosity) => {
    const profile = (_x, y) => [y * (1.5 - y), 0];
    const flow = await solve({
      domain: box(1),
      viscosity,
      force: [viscosity, 0],
      boundary: { x: inflow(profile), y: noSlip() },
    });
    expect(
      maxDifference(
        flow.velocity[0],
        sample(box(1), (x, y) => profile(x, y)[0], { at: ['centers', 'nodes'] }),
      ),
    ).toBeLessThan(1e-7);
    expect((flow.pressure.get(0, 4) - flow.pressure.get(10, 4)) / viscosity).toBeCloseTo(1, 6);
  },
);

test('a force alone sets the scale, and rest needs no iteration', async () => {
  const closed = { domain: box(1), viscosity: 0.05, boundary: { x: noSlip(), y: noSlip() } };
  expect((await solve(closed)).residuals).toEqual([0]);
  const flow = await solve({ ...closed, force: (x, y) => [y, x] });
  expect(maxNorm(flow.velocity[0])).toBeLessThan(1e-8);
  expect(flow.pressure.get(10, 5) - flow.pressure.get(0, 5)).toBeCloseTo(7.5 / 13, 7);
});

test('an iteration allocates no arrays', () => {
  const method = vectorSplitting();
  const solver = method.create(prepareProblem(cavity(100, 8), method, true), {});
  expect(countArrays(() => solver.iterate())).toBe(0);
});

test('bad steps and sides are refused', async () => {
  expect(() => vectorSplitting({ dt: 0 })).toThrow(/dt must be/);
  await expect(solve({ ...cavity(50, 8), boundary: { x: freeSlip(), y: noSlip() } })).rejects.toThrow(
    /free-slip/,
  );
});
