import {
  adjointSplitting,
  axis,
  convectiveOutflow,
  grid,
  inflow,
  maxDivergence,
  navierStokes,
  noSlip,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { AdjointPair } from '../../../../src/flow/methods/churbanov-1995/pair.js';
import { dot } from '../../../../src/linalg/vector.js';
import { randomLine } from '../../../support/numbers.js';
import { domain, interiorVelocity, lattice } from './support.js';

describe.each(['backward', 'forward'].flatMap((x) => ['backward', 'forward'].map((y) => ({ x, y }))))(
  'the pair %j',
  (gradient) => {
    const pair = new AdjointPair(lattice, [gradient.x === 'forward', gradient.y === 'forward'], {});
    const negativeGradient = (p) =>
      lattice.vectorField().map(({ data }, dim) => {
        pair.subtractGradient(dim, p, data);
        return data;
      });

    test('is adjoint: eq. 22', () => {
      const [w, p] = [interiorVelocity(1), randomLine(lattice.size, 2)];
      const left = negativeGradient(p).reduce((sum, component, c) => sum + dot(component, w[c].data), 0);
      expect(left).toBeCloseTo(dot(p, pair.divergence(w).data), 11);
    });

    test.each([0.01, 1, 100])('never gains energy at the step %f: eq. 67', (dt) => {
      for (const splitting of ['douglasRachford', 'peacemanRachford']) {
        const flow = navierStokes(
          { domain, viscosity: 1e-3, initial: interiorVelocity(3), boundary: { x: noSlip(), y: noSlip() } },
          adjointSplitting({ gradient, splitting }),
        );
        const gamma = splitting === 'douglasRachford' ? dt : dt / 2;
        const energy = () =>
          negativeGradient(flow.pressure.data).reduce(
            (sum, slope, c) =>
              sum + gamma ** 2 * dot(slope, slope) + dot(flow.velocity[c].data, flow.velocity[c].data),
            0,
          );
        for (let step = 0; step < 3; step++) {
          const before = energy();
          flow.step(dt);
          expect(energy()).toBeLessThan(before);
          expect(maxDivergence(flow)).toBeLessThan(1e-10);
        }
      }
    });

    test('an exit lets a channel flow develop', async () => {
      const channel = grid(axis({ cells: 16, to: 4 }), axis({ cells: 10 }));
      const flow = navierStokes(
        {
          domain: channel,
          viscosity: 0.1,
          boundary: { x: [inflow([1, 0]), convectiveOutflow()], y: noSlip() },
        },
        adjointSplitting({ gradient }),
      );
      await flow.run({ until: 10, dt: 0.2 });
      expect(maxDivergence(flow)).toBeLessThan(1e-12);
      expect(flow.velocity[0].get(16, 2) / flow.velocity[0].get(16, 5)).toBeCloseTo(0.64, 2);
    });
  },
);
