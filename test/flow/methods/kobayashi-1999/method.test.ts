import {
  leastSquaresVolumes,
  maxDivergence,
  movingWall,
  PadeflowError,
  probe,
  refineMesh,
  unstructuredMesh,
  velocityProbe,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { lid, steady } from '../../../support/mesh-flows.js';
import { jittered, squareMesh } from '../../../support/meshes.js';
import { maxDifference } from '../../../support/numbers.js';

describe('leastSquaresVolumes', () => {
  test('reaches one state by any path, with no divergence', async () => {
    const problem = { domain: jittered(squareMesh(6, 'mixed'), 0.03), viscosity: 0.02, boundary: lid };
    const [fast, plain] = [
      await steady(problem),
      await steady(problem, { acceleration: 0, cfl: 2, pressureRelaxation: 0.8 }),
    ];
    expect(maxDifference(fast.velocity[0], plain.velocity[0])).toBeLessThan(1e-6);
    expect(fast.residuals.length).toBeLessThan(plain.residuals.length / 2);
    expect(maxDivergence(fast)).toBeLessThan(1e-11);
  });

  test('is not upset by a mesh on which a checkerboard is almost free', async () => {
    const solve = (reach) =>
      steady({ domain: jittered(squareMesh(7), reach), viscosity: 0.1, boundary: lid });
    expect(maxDifference((await solve(0)).velocity[0], (await solve(1e-6)).velocity[0])).toBeLessThan(0.03);
  });

  test('turns a fluid as a solid inside a curved wall', async () => {
    const square = unstructuredMesh({
      coordinates: [
        [1, 0, -1, 0, 0],
        [0, 1, 0, -1, 0],
      ],
      cells: [0, 1, 2, 3].map((k) => [k, (k + 1) % 4, 4]),
    });
    const snap = { unnamed: (x, y) => [x / Math.hypot(x, y), y / Math.hypot(x, y)] };
    const domain = [1, 2, 3].reduce((mesh) => refineMesh(mesh, { snap }), square);
    const flow = await steady({
      domain,
      viscosity: 0.1,
      boundary: { unnamed: movingWall((x, y) => [-y, x]) },
    });
    expect(velocityProbe(flow)(0.5, 0)[1]).toBeCloseTo(0.5, 2);
    const pressure = probe(flow, flow.pressure);
    expect(pressure(0.8, 0) - pressure(0, 0)).toBeCloseTo(0.32, 1);
  });

  test.each([{ cfl: 0 }, { pressureRelaxation: 2 }, { convection: 'central' }, { steps: 1 }])(
    'refuses %j',
    (options) => {
      expect(() => leastSquaresVolumes(options)).toThrow(PadeflowError);
    },
  );
});
