import { freeSlip, inflow, navierStokes } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { flat, thrown } from '../../support/numbers.js';
import { taylorGreenVortex } from '../../support/taylor-green.js';
import { square } from '../../support/vortices.js';

describe('bad input', () => {
  test('a grid past the memory limit is refused before allocation', () => {
    expect(thrown(() => navierStokes(taylorGreenVortex(400, 100))).code).toBe('LIMIT_EXCEEDED');
  });

  test('a bad step, or data that lose their balance, change nothing', async () => {
    const flow = navierStokes({
      ...square,
      viscosity: 0.01,
      boundary: { x: [inflow((_x, _y, _z, t) => [t > 0.5 ? 2 : 1, 0]), inflow([1, 0])], y: freeSlip() },
    });
    const before = flat(flow.velocity[0]);
    for (const dt of [0, -1, NaN, Infinity, '1']) expect(() => flow.step(dt)).toThrow('dt must be');
    expect(thrown(() => flow.step(1)).code).toBe('INCOMPATIBLE_DATA');
    await expect(flow.run({ until: -1 })).rejects.toThrow('until must be');
    await expect(flow.run({ until: 1, dt: 0.1, cfl: 1 })).rejects.toThrow('cfl must be left out');
    expect([flow.time, flow.velocity[0].data]).toEqual([0, before]);
  });
});
