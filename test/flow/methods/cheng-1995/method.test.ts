import {
  annulusGrid,
  axis,
  collocatedSmac,
  fixedGradient,
  fixedValue,
  grid,
  inflow,
  maxDivergence,
  navierStokes,
  noSlip,
  nusseltNumber,
  probe,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { maxNorm } from '../../../support/numbers.js';
import { warpedGrid } from '../../../support/warped.js';

describe('collocatedSmac', () => {
  test('keeps a uniform flow uniform in three dimensions, and projects any other', () => {
    const stream = inflow([1, 2, 3]);
    const problem = {
      domain: warpedGrid(7, 3),
      viscosity: 0.1,
      boundary: { i: stream, j: stream, k: stream },
    };
    const [uniform, other] = [[1, 2, 3], (x, y) => [x, y * y, 0]].map((initial) =>
      navierStokes({ ...problem, initial }, collocatedSmac()),
    );
    for (const flow of [uniform, other]) flow.step(0.01);
    expect(maxNorm(uniform.velocity[2].data.map((w) => w - 3))).toBeLessThan(1e-11);
    expect(maxDivergence(other)).toBeLessThan(1e-7);
  });

  test('conducts heat across an annulus', async () => {
    const domain = annulusGrid({ cells: [16, 64], radii: [1, 2] });
    const heat = { diffusivity: 1, boundary: { i: [fixedGradient(1), fixedValue(0)] } };
    const flow = navierStokes(
      { domain, viscosity: 1, boundary: { i: noSlip() }, scalars: { heat } },
      collocatedSmac(),
    );
    await flow.run({ until: 20, dt: 2 });
    expect(probe(flow, flow.scalars.heat)(1, 0)).toBeCloseTo(Math.LN2, 1.8);
    expect(nusseltNumber(flow, { side: 'i.end' })).toBeCloseTo(-0.5, 2);
  });

  test('accelerates by the buoyancy of a scalar with a source', () => {
    const line = axis({ cells: 4, periodic: true });
    const heat = { diffusivity: 1, initial: 1, source: 2, buoyancy: [0, 3] };
    const flow = navierStokes(
      { domain: grid(line, line), viscosity: 1, scalars: { heat } },
      collocatedSmac({ tolerance: 1e-12 }),
    );
    flow.step(0.5);
    expect(flow.velocity[1].get(1, 1)).toBeCloseTo(0.5 * 3 * (1 + 0.5 * 2), 10);
  });
});
