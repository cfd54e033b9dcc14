import {
  axis,
  fixedPressure,
  grid,
  inflow,
  maxDivergence,
  movingWall,
  noSlip,
  sample,
  steadyFlow,
  upwindMultigrid,
  velocityProbe,
} from 'padeflow';
import { kovasznayFlow } from 'padeflow/verify';
import { expect, test } from 'vitest';
import { maxDifference } from '../../../support/numbers.js';
import { cavity, centerlineErrors, GHIA } from '../../../validation/cavity.js';

const { exp } = Math;

const solve = (problem, options = {}) => steadyFlow(problem, upwindMultigrid(options), { tolerance: 1e-6 });
const errorOfU = (flow, exact) =>
  maxDifference(
    flow.velocity[0],
    sample(flow.domain, (x, y) => exact(x, y)[0]),
  );

test('a lid that jumps at the corners leaves an error of order h', async () => {
  const { u, v } = centerlineErrors(await solve(cavity(100, 24)), GHIA[100]);
  expect(Math.max(u, v)).toBeLessThan(1 / 24);
});

test('mass is kept past a jump in the middle of a side', async () => {
  const domain = grid(axis({ cells: 30, to: 2 }), axis({ cells: 15 }));
  const jet = inflow((_x, y) => [Math.abs(y - 0.5) < 1 / 6 ? 1 : 0, 0]);
  const flow = await solve({ domain, viscosity: 1, boundary: { x: [jet, fixedPressure(0)], y: noSlip() } });
  const fluxAt = (i) => domain.axes[1].nodes.reduce((sum, _, j) => sum + flow.velocity[0].get(i, j), 0);
  expect(fluxAt(25) / fluxAt(0)).toBeCloseTo(1, 1);
});

test("the paper's equations refuse a jump, wherever it is", async () => {
  const paper = { dampDivergence: false };
  await expect(solve(cavity(1, 8), paper)).rejects.toThrow(/jumps.*\(0.0625, 1\).*compactVolumesNewton/);
  const belt = {
    domain: grid(axis({ cells: 8, periodic: true }), axis({ cells: 8 })),
    viscosity: 1,
    boundary: { y: [noSlip(), movingWall((x) => [x, 0])] },
  };
  await expect(solve(belt, paper)).rejects.toThrow(/jumps.*\(0.938, 1\)/);
  expect(() => upwindMultigrid({ dampDivergence: 1 })).toThrow(/dampDivergence/);
});

test('the solution does not depend on the first guess', async () => {
  const [cold, warm] = [await solve(cavity(10, 8)), await solve({ ...cavity(10, 8), initial: [3, 0] })];
  expect(velocityProbe(warm)(0.5, 0.5)[0]).toBeCloseTo(velocityProbe(cold)(0.5, 0.5)[0], 4);
});

test("Kovasznay's flow at Re = 40, whose v changes sign on grid lines, converges from rest", async () => {
  const { problem, velocity } = kovasznayFlow({ cells: 16 });
  // 2% of the largest speed.
  expect(errorOfU(await solve({ ...problem, initial: undefined }), velocity)).toBeLessThan(0.052);
});

test.each([true, false])('an inviscid flow starts from rest, with damping %s', async (dampDivergence) => {
  const exact = (x, y) => [exp(y), exp(x)];
  const line = axis({ cells: 16, to: 2 });
  const sides = [inflow(exact), fixedPressure((x, y) => -exp(x + y))];
  const problem = { domain: grid(line, line), viscosity: 0, boundary: { x: sides, y: sides } };
  expect(errorOfU(await solve(problem, { dampDivergence }), exact)).toBeLessThan(0.02 * exp(2));
});

test('a multigrid cycle gains as much on any grid', async () => {
  const side = inflow((x, y) => [x + 2, 2 - y]);
  for (const cells of [
    [16, 16],
    [40, 40],
    [21, 37],
  ]) {
    const domain = grid(...cells.map((count) => axis({ cells: count })));
    const flow = await steadyFlow(
      { domain, viscosity: 1, boundary: { x: side, y: side } },
      upwindMultigrid({ cycle: 'V' }),
    );
    const { residuals } = flow;
    expect((residuals[1] / residuals.at(-1)) ** (1 / (residuals.length - 2))).toBeGreaterThan(5);
    expect(velocityProbe(flow)(0.3, 0.6)[1]).toBeCloseTo(1.4, 7);
    expect(maxDivergence(flow)).toBeLessThan(1e-6);
  }
});
