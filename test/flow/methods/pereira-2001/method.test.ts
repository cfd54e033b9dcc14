import {
  axis,
  compactVolumes,
  compactVolumesNewton,
  freeSlip,
  grid,
  inflow,
  kineticEnergy,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  steadyFlow,
  tanhMapping,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { maxDifference } from '../../../support/numbers.js';
import { channel, errorOf, parabola, poiseuille, tight } from '../../../support/poiseuille.js';

describe('Poiseuille flow is exact', () => {
  test('on a stretched half channel', async () => {
    const domain = grid(
      axis({ cells: 6, periodic: true }),
      axis({ cells: 7, to: 0.5, mapping: tanhMapping(1.5) }),
    );
    const problem = {
      domain,
      viscosity: 0.25,
      force: [2, 0],
      boundary: { y: [noSlip(), freeSlip()] as const },
    };
    expect(errorOf(await steadyFlow(problem, undefined, tight), parabola)).toBeLessThan(1e-8);
  });
});

describe('compact volumes', () => {
  // The exact flux of u² at the inlet differs from the corrected products inside by the truncation error.
  test('approach Poiseuille flow with an open exit at fourth order', async () => {
    const errors = [];
    for (const cells of [7, 14])
      errors.push(
        errorOf(await steadyFlow(channel(inflow(parabola), axis({ cells })), undefined, tight), poiseuille),
      );
    expect(errors[0]).toBeLessThan(1e-4);
    expect(errors[0] / errors[1]).toBeGreaterThan(13);
  });

  test('conserve mass to round-off, and are stable at their own step between walls', async () => {
    for (const mapping of [undefined, tanhMapping(1.5)]) {
      const line = axis({ cells: 8, mapping });
      const problem = {
        domain: grid(line, line),
        viscosity: 1,
        boundary: { x: freeSlip(), y: [noSlip(), movingWall([1, 0])] as const },
      };
      const flow = navierStokes(problem, compactVolumes());
      await flow.run({ until: mapping ? 0.02 : 0.2 });
      expect(flow.steps).toBeGreaterThan(50);
      expect(kineticEnergy(flow)).toBeLessThan(0.1);
      expect(maxDivergence(flow)).toBeLessThan(1e-12);
    }
  });

  test('reach the same flow with the inner GMRES of the paper, and on the plain back end', async () => {
    const line = axis({ cells: 6 });
    const problem = {
      domain: grid(line, line),
      viscosity: 0.1,
      boundary: { x: noSlip(), y: [noSlip(), movingWall([1, 0])] as const },
    };
    const flow = await steadyFlow(problem, compactVolumesNewton({ preconditioner: 'gmres', cfl: 100 }), {
      backend: 'typescript',
    });
    expect(flow.report.factorizations).toBe(0);
    expect(maxDifference(flow.velocity[0], (await steadyFlow(problem)).velocity[0])).toBeLessThan(1e-6);
  });
});
