// What the methods of Pereira, Fadel and Sidilkover share. Expected values are exact solutions.

import {
  axis,
  compactVolumes,
  compactVolumesNewton,
  fixedPressure,
  grid,
  inflow,
  kineticEnergy,
  navierStokes,
  noSlip,
  pressureGradientBdf,
  pressureGradientNewton,
  steadyFlow,
  upwindMultigrid,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { channel, errorOf, parabola, poiseuille, tight } from '../../../../support/poiseuille.js';

const { sin, cos } = Math;

describe('Poiseuille flow is exact', () => {
  test.each([upwindMultigrid(), pressureGradientNewton()])('with an open exit, by $name', async (method) => {
    expect(errorOf(await steadyFlow(channel(inflow(parabola)), method, tight), poiseuille)).toBeLessThan(
      1e-8,
    );
  });

  test.each([upwindMultigrid(), pressureGradientNewton()])(
    'between two pressures, by $name',
    async (method) => {
      expect(errorOf(await steadyFlow(channel(fixedPressure(7)), method, tight), poiseuille)).toBeLessThan(
        1e-8,
      );
    },
  );

  test.each([compactVolumesNewton(), upwindMultigrid()])(
    'with a force on a periodic axis, by $name',
    async (method) => {
      for (const cells of [8, 9]) {
        const domain = grid(axis({ cells, periodic: true }), axis({ cells: 8 }));
        const flow = await steadyFlow(
          { domain, viscosity: 0.25, force: [2, 0], boundary: { y: noSlip() } },
          method,
          tight,
        );
        expect(errorOf(flow, parabola)).toBeLessThan(1e-8);
      }
    },
  );
});

describe.each([compactVolumes(), pressureGradientBdf()])('$name', (method) => {
  const square = grid(axis({ cells: 8 }), axis({ cells: 9 }));

  test('carries a pulsating stream out through a side of fixed pressure', async () => {
    const stream = inflow((_x, _y, _z, t) => [1 + sin(t), 0]);
    const boundary = { x: [stream, fixedPressure(3)] as const, y: stream };
    const flow = navierStokes({ domain: square, viscosity: 0.1, initial: [1, 0], boundary }, method);
    await flow.run({ until: 0.2, dt: 0.01 });
    expect(errorOf(flow, (x) => [1 + sin(0.2), 0, 3 + (1 - x) * cos(0.2)])).toBeLessThan(1e-5);
  });

  test('gives the pressure of an accelerating stream, before the first step too', () => {
    const stream = inflow((_x, _y, _z, t) => [sin(t), 0]);
    const flow = navierStokes({ domain: square, viscosity: 0.1, boundary: { x: stream, y: stream } }, method);
    for (let step = 0; step < 3; step++, flow.step(0.005))
      expect(flow.pressure.get(0, 2) - flow.pressure.get(8, 5)).toBeCloseTo(cos(flow.time), 5);
  });

  test('removes a gradient from the initial velocity', () => {
    const problem = {
      domain: square,
      viscosity: 0.1,
      initial: (x, y) => [2 * x, y * y],
      boundary: { x: noSlip(), y: noSlip() },
    };
    expect(kineticEnergy(navierStokes(problem, method))).toBeLessThan(1e-12);
  });
});
