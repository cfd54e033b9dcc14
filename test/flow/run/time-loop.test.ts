import { kineticEnergy, navierStokes } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { randomArray, thrown } from '../../support/numbers.js';
import { taylorGreenVortex } from '../../support/taylor-green.js';
import { vortices } from '../../support/vortices.js';

const { sin, cos } = Math;

describe('run', () => {
  test('ends exactly at until, with no sliver of a step', async () => {
    const flow = navierStokes(vortices());
    const steps = [];
    const onProgress = ({ dt }) => steps.push(dt);
    await flow.run({ until: 0.3, dt: 0.1, onProgress });
    expect([flow.time, steps]).toEqual([0.3, [0.1, 0.1, 0.1]]);
    await flow.run({ until: 0.55, dt: 0.1, onProgress });
    expect([flow.time, flow.steps]).toEqual([0.55, 6]);
    expect(steps[5]).toBeCloseTo(0.05, 14);
  });

  test('holds the CFL number, and the diffusion limit where that is lower', async () => {
    const numbers = [];
    await navierStokes(vortices(16, 1e-3)).run({
      until: 3,
      cfl: 0.4,
      onProgress: ({ cfl }) => numbers.push(cfl),
    });
    expect(numbers[1]).toBeCloseTo(0.4, 12);
    expect(Math.max(...numbers)).toBeLessThan(0.4 + 1e-9);
    const viscous = navierStokes({
      ...vortices(16, 5),
      initial: [randomArray([16, 16]), randomArray([16, 16], 2)],
    });
    const energy = kineticEnergy(viscous);
    await viscous.run({ until: 0.5, cfl: 0.5 });
    expect(kineticEnergy(viscous)).toBeLessThan(0.1 * energy);
  });

  test('resolves a start from rest', async () => {
    const flow = navierStokes({
      domain: vortices().domain,
      viscosity: 0,
      force: (_x, _y, _z, t) => [sin(t), 0],
    });
    await flow.run({ until: 3 });
    expect(flow.velocity[0].get(0, 0)).toBeCloseTo(1 - cos(3), 2);
  });

  test('lets a timer abort it, and can go on afterwards', async () => {
    const flow = navierStokes(vortices());
    const running = flow.run({ until: 1e9, dt: 1e-3, signal: AbortSignal.timeout(20) });
    expect(() => flow.step(0.1)).toThrow('a run is under way');
    await expect(running).rejects.toMatchObject({ code: 'ABORTED' });
    const until = flow.time + 0.1;
    await flow.run({ until });
    expect(flow.time).toBe(until);
  });

  test('stops a blow-up, with the time and the CFL number', async () => {
    const flow = navierStokes(taylorGreenVortex(8, 1600));
    const error = await flow.run({ until: 1000, dt: 5 }).catch((caught) => caught);
    expect(error).toMatchObject({ code: 'BLOW_UP', details: { time: flow.time } });
    expect(error.message).toMatch(/t = \d.*CFL number \d/);
    expect(thrown(() => flow.step(0.01))).toBe(error);
  });
});
