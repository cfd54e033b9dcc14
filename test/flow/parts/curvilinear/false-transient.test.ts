// What the three steady methods on curvilinear grids share.

import {
  annulusGrid,
  approximateFactorization,
  axis,
  blendedPressure,
  curvilinearGrid,
  fixedPressure,
  freeSlip,
  grid,
  hermitianCompressibility,
  inflow,
  maxDivergence,
  movingWall,
  noSlip,
  steadyFlow,
  wallShear,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { afterSteps, failure, halfChannel, parabola, y } from '../../../support/false-transient.js';
import { warpedGrid, wavyPeriodicGrid } from '../../../support/warped.js';
import { cavity } from '../../../validation/cavity.js';
import { couette, nodalErrors, onEverySide, warpedErrors } from '../../../validation/false-transient.js';

describe.each(
  [
    [hermitianCompressibility, { dt: 50, compressibility: 50 }],
    [approximateFactorization, { dt: 1e3, dissipation: 0 }],
    [blendedPressure, { cfl: 50 }],
  ].map(([method, reckless]) => [method.name, method, reckless]),
)('%s', (_name, method, reckless) => {
  test.each([
    [
      'an inflow',
      { ...halfChannel({ to: 2 }), boundary: { x: [inflow(parabola), fixedPressure()], y } },
      0.3,
    ],
    [
      'a pressure drop',
      { ...halfChannel({ to: 2 }), boundary: { x: [fixedPressure(0.6), fixedPressure()], y } },
      0.3,
    ],
    ['a force', { ...halfChannel({ periodic: true }), force: [0.3, 0], boundary: { y } }, 0],
  ])('Poiseuille flow from %s is exact', async (_, problem, drop) => {
    const flow = await steadyFlow(problem, method(), { tolerance: 1e-7 });
    const errors = nodalErrors(flow, parabola, (x) => -drop * x);
    expect(errors.velocity.largest + errors.pressure.largest).toBeLessThan(1e-5);
    expect(maxDivergence(flow)).toBeLessThan(1e-5);
    expect(Math.abs(wallShear(flow, 'y.end').mean[0])).toBeCloseTo(0.3, 4);
  });

  test('a uniform flow stays uniform on a wavy grid', () => {
    const position = (s, t) => [s + 0.05 * Math.sin(5 * s * t), t + 0.05 * Math.cos(4 * s * t + s)];
    for (const domain of [curvilinearGrid({ cells: [8, 7], position }), wavyPeriodicGrid(8)]) {
      const problem = {
        domain,
        viscosity: 0.1,
        initial: [1, 0.5],
        boundary: onEverySide(domain, inflow([1, 0.5])),
      };
      const { velocity } = afterSteps(problem, method(), 3);
      expect(Math.max(...velocity[0].data.map((u) => Math.abs(u - 1)))).toBeLessThan(1e-12);
    }
  });

  test('a left-handed grid gives the same flow', async () => {
    const nodes = warpedGrid(7).corners.map((coordinate) => coordinate.step(-1, 1));
    const [right, left] = [
      await warpedErrors(method(), 7),
      await warpedErrors(method(), 7, curvilinearGrid({ nodes })),
    ];
    expect(left.velocity.rms / right.velocity.rms).toBeCloseTo(1, 2);
  });

  test('Couette flow closes across a seam', async () => {
    const { velocity } = couette(4 / 3, -1 / 3);
    const domain = annulusGrid({ cells: [6, 20], radii: [0.5, 1] });
    const flow = await steadyFlow(
      { domain, viscosity: 0.1, boundary: { i: movingWall(velocity) } },
      method(),
      { tolerance: 1e-5 },
    );
    expect(nodalErrors(flow, velocity).velocity.largest).toBeLessThan(0.3 ** (method().order + 2));
  });

  test('free-slip sides meet at corners', async () => {
    const { sin, cos, PI } = Math;
    const velocity = (a, b) => [sin(PI * a) * cos(PI * b), -cos(PI * a) * sin(PI * b)];
    const force = (a, b) => velocity(a, b).map((u) => 2 * PI * PI * u);
    const problem = { ...cavity(1, 10), force, boundary: { x: freeSlip(), y: freeSlip() } };
    const flow = await steadyFlow(problem, method(), { tolerance: 1e-5 });
    expect(nodalErrors(flow, velocity).velocity.largest).toBeLessThan(0.3 ** (method().order + 1));
  });

  test('the iterates do not depend on units', () => {
    const [small, large] = [
      [1, 1],
      [1e-4, 1e5],
    ].map(([length, speed]) => {
      const domain = grid(axis({ cells: 6, to: length }), axis({ cells: 7, to: length }));
      const boundary = { x: noSlip(), y: [noSlip(), movingWall([speed, 0])] };
      const solver = afterSteps({ domain, viscosity: 0.05 * length * speed, boundary }, method(), 10);
      return [solver.velocity[0].get(3, 4) / speed, solver.residual() / solver.scale()];
    });
    for (const k of [0, 1]) expect(large[k] / small[k]).toBeCloseTo(1, 8);
  });

  test('divergence is reported', async () => {
    await expect(steadyFlow(cavity(1e4, 8), method(reckless), { maxIterations: 300 })).rejects.toMatchObject(
      failure('NOT_CONVERGED', 'Try a'),
    );
  });

  test('what it cannot do is refused', async () => {
    const domain = warpedGrid(8, 2, { blocked: { step: (a, b) => a < 0.4 && b < 0.4 } });
    const blocked = { domain, viscosity: 1, boundary: onEverySide(domain, noSlip()) };
    await expect(steadyFlow(blocked, method())).rejects.toMatchObject(
      failure('UNSUPPORTED', 'collocatedSmac'),
    );
    await expect(steadyFlow(cavity(1, 3), method())).rejects.toMatchObject(failure('TOO_FEW_CELLS', '3 × 3'));
    expect(() => method({ step: 1 })).toThrow('step');
    for (const key of Object.keys(reckless)) expect(() => method({ [key]: -1 })).toThrow(key);
  });
});
