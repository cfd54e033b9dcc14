import { forceOn, inflow, probe, streamFunction, volumeMean, vorticity, wallShear } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { errorOf, everywhere, flowOn, ring } from '../../../support/blocks.js';
import { thrown } from '../../../support/numbers.js';

describe('diagnostics of Poiseuille flow around a hole', () => {
  const velocity = (_x, y) => [y * (3 - y), 0];
  const domain = ring(8);
  const flow = flowOn(domain, {
    initial: velocity,
    force: [0.1, 0],
    boundary: everywhere(domain, inflow(velocity)),
  });
  flow.step(0.01);

  test('in the volume', () => {
    expect(errorOf(flow, flow.velocity[0], (x, y) => velocity(x, y)[0])).toBeLessThan(1e-12);
    expect(errorOf(flow, vorticity(flow)[0], (_, y) => 2 * y - 3)).toBeLessThan(1e-10);
    expect(errorOf(flow, streamFunction(flow), (_, y) => 1.5 * y * y - y ** 3 / 3)).toBeLessThan(1e-10);
    expect(volumeMean(flow, flow.velocity[0])).toBeCloseTo((13.5 - 13 / 6) / 8, 11);
    expect(probe(flow, flow.velocity[0])(2, 0.3)).toBeCloseTo(0.81, 11);
    expect(thrown(() => probe(flow, flow.pressure)(1.5, 1.5)).message).toMatch(/in one of the blocks/);
  });

  test('on the sides', () => {
    expect(wallShear(flow, 'y.start').mean[0]).toBeCloseTo(0.15, 10);
    // The stress on the hole balances the force on the fluid that would fill it.
    expect(forceOn(flow, 'prism')[0]).toBeCloseTo(-0.1, 10);
    const [x, y] = wallShear(flow, 'prism').points;
    expect(Math.max(...x.map((_, n) => Math.hypot(x[n] - x.at(n - 1), y[n] - y.at(n - 1))))).toBeCloseTo(
      1 / 8,
      12,
    );
  });
});
