import { axis, freeSlip, grid, hermitianFourier, navierStokes } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { maxDifference } from '../../../support/numbers.js';
import { span } from './support.js';

const { PI, sin, cos } = Math;

describe('large eddies', () => {
  test('a constant eddy viscosity acts as a molecular one', async () => {
    const line = axis({ cells: 12, to: PI });
    const initial = (x, y, z) => [
      sin(x) * cos(y) * cos(z),
      -2 * cos(x) * sin(y) * cos(z),
      cos(x) * cos(y) * sin(z),
    ];
    const problem = {
      domain: grid(line, span(8), line),
      initial,
      boundary: { x: freeSlip(), z: freeSlip() },
    };
    const eddyViscosity = { name: 'constant', viscosity: () => 0.09, prandtl: 1 };
    const flows = [{ viscosity: 0.01, eddyViscosity }, { viscosity: 0.1 }, { viscosity: 0.01 }].map((own) =>
      navierStokes({ ...problem, ...own }, hermitianFourier()),
    );
    for (const flow of flows) await flow.run({ until: 0.1, dt: 0.01 });
    const [eddy, molecular, none] = flows.map(({ velocity }) => velocity[0]);
    expect(maxDifference(eddy, molecular)).toBeLessThan(0.02 * maxDifference(none, molecular));
  });
});
