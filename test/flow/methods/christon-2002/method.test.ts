import {
  fixedGradient,
  fixedPressure,
  freeSlip,
  inflow,
  maxDivergence,
  navierStokes,
  noSlip,
  PadeflowError,
  probe,
  stabilizedElements,
  velocityProbe,
  volumeMean,
  vorticity,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { lid, marched } from '../../../support/mesh-flows.js';
import { cubeMesh, jittered, squareMesh } from '../../../support/meshes.js';
import { maxDifference, maxNorm } from '../../../support/numbers.js';

describe('stabilizedElements', () => {
  const channel = {
    domain: jittered(squareMesh(6), 0.03),
    viscosity: 0.05,
    boundary: { x: [inflow([1, 0]), fixedPressure()], y: noSlip() },
  };

  test.each(['ssor', 'jacobi', 'saddlePoint', 'direct'])(
    '%s projects exactly, as the default solver does',
    async (pressureSolver) => {
      const exact = { stabilization: 'none', tolerance: 1e-11 };
      const [flow, other] = [
        await marched(channel, { ...exact, pressureSolver }, 0.2, 4),
        await marched(channel, exact, 0.2, 4),
      ];
      expect(maxDivergence(flow)).toBeLessThan(1e-9);
      expect(maxDifference(flow.pressure, other.pressure)).toBeLessThan(1e-6);
    },
  );

  test.each(['projection2', 'explicit'])(
    '%s follows an accelerating stream in three dimensions',
    async (timeScheme) => {
      const boundary = {
        x: [inflow((_x, _y, _z, t) => [1 + 2 * t, 0, 0]), fixedPressure(5)],
        y: freeSlip(),
        z: freeSlip(),
      };
      const source = {
        diffusivity: 0.01,
        source: 3,
        boundary: { x: fixedGradient(0), y: fixedGradient(0), z: fixedGradient(0) },
      };
      const problem = {
        domain: cubeMesh(4),
        viscosity: 0.01,
        boundary,
        initial: [1, 0, 0],
        scalars: { age: source },
      };
      const flow = await marched(problem, { timeScheme, stabilization: 'local' }, 0.5, 25);
      expect(maxNorm(flow.velocity[0].data.map((u) => u - 2))).toBeLessThan(0.02);
      expect(probe(flow, flow.pressure)(0.5, 0.5, 0.3)).toBeCloseTo(5 + 2 * 0.5, 1);
      expect(volumeMean(flow, flow.scalars.age)).toBeCloseTo(1.5, 6);
    },
  );

  test('keeps a linear flow on distorted hexahedra', async () => {
    const velocity = (_x, y, z) => [y + 2 * z, 0, 0];
    const boundary = { x: inflow(velocity), y: inflow(velocity), z: inflow(velocity) };
    const flow = await marched(
      { domain: jittered(cubeMesh(3), 0.05), viscosity: 0.1, boundary, initial: velocity },
      {},
      0.1,
      3,
    );
    expect(maxDifference(velocityProbe(flow)(0.4, 0.5, 0.6), [1.7, 0, 0])).toBeLessThan(1e-9);
    expect(probe(flow, vorticity(flow)[1])(0.1, 0.9, 0)).toBeCloseTo(2, 8);
  });

  test('falls short of Poiseuille flow by G h² / 6ν, from the term M M_L⁻¹ C P beside the wall', async () => {
    const boundary = { x: [fixedPressure(1), fixedPressure(0)], y: noSlip() };
    const flow = await marched({ domain: squareMesh(8), viscosity: 0.5, boundary }, {}, 4, 100);
    expect(velocityProbe(flow)(0.5, 0.5)[0]).toBeCloseTo(0.25 - 1 / (64 * 6 * 0.5), 6);
  });

  test('shows no growing checkerboard in a cavity of squares', async () => {
    const flow = await marched({ domain: squareMesh(8), viscosity: 0.1, boundary: lid }, {}, 6, 60);
    const before = flow.pressure.data.slice();
    await flow.run({ until: 12, dt: 0.1 });
    expect(maxDifference(flow.pressure, before)).toBeLessThan(1e-3);
  });

  test('chooses stable steps for the explicit integrator, and reports a blow-up', async () => {
    const flow = navierStokes(channel, stabilizedElements({ timeScheme: 'explicit' }));
    await flow.run({ until: 2 });
    expect(maxNorm(flow.velocity[0])).toBeLessThan(1.5);
    await expect(flow.run({ until: 1000, dt: 1 })).rejects.toMatchObject({ code: 'BLOW_UP' });
  });

  test('names the way out for triangles and for checkerboards', () => {
    const problem = { domain: squareMesh(4, 'mixed'), viscosity: 1, boundary: lid };
    expect(() => navierStokes(problem, stabilizedElements())).toThrow(/refineMesh/);
    expect(() =>
      navierStokes({ ...problem, domain: squareMesh(4) }, stabilizedElements({ jumpFloor: 0 })),
    ).toThrow(/checkerboard/);
  });

  test.each([
    { pressureSolver: 'saddlePoint', stabilization: 'local' },
    { pressureSolver: 'direct', reuse: 5 },
    { timeScheme: 'explicit', pressureUpdate: 1 },
    { tolerance: 1 },
  ])('refuses %j', (options) => {
    expect(() => stabilizedElements(options)).toThrow(PadeflowError);
  });
});
