import {
  curvilinearGrid,
  fixedPressure,
  hermitianCompressibility,
  inflow,
  movingWall,
  noSlip,
  polarGrid,
  steadyFlow,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { afterSteps, failure, halfChannel, parabola, y } from '../../../support/false-transient.js';
import { warpedGrid } from '../../../support/warped.js';
import { cavity } from '../../../validation/cavity.js';
import { couette, nodalErrors, onEverySide } from '../../../validation/false-transient.js';

describe('hermitianCompressibility', () => {
  test("the smooth cavity on 10² cells has the center velocity of Aubert and Deville's Table VII", async () => {
    const boundary = { x: noSlip(), y: [noSlip(), movingWall((x) => [16 * (x * (1 - x)) ** 2, 0])] };
    const flow = await steadyFlow({ ...cavity(1e-6, 10), boundary }, hermitianCompressibility());
    expect(flow.velocity[0].get(5, 5)).toBeCloseTo(-0.165681, 4);
  });

  // A regression pin. Table VII of Aubert and Deville (1983) extrapolates to -0.205161.
  test('the singular lid on 10² cells keeps its pinned center velocity', async () => {
    const flow = await steadyFlow(cavity(1e-6, 10), hermitianCompressibility(), { tolerance: 1e-5 });
    expect(flow.velocity[0].get(5, 5)).toBeCloseTo(-0.205192, 4);
  });

  test.each([1, -2])(
    "Taylor's scraping flow in a corner of %d radians converges at full order",
    async (opening) => {
      const { sin, cos, atan2, PI } = Math;
      const [viscosity, scale] = [1e6, opening ** 2 - sin(opening) ** 2];
      // The stream function is r (a sin θ + b θ sin θ + c θ cos θ).
      const [a, b, c] = [opening ** 2, sin(2 * opening) / 2 - opening, -(sin(opening) ** 2)].map(
        (k) => k / scale,
      );
      const velocity = (x, z) => {
        const t = atan2(z, x);
        const f = (a + b * t) * sin(t) + c * t * cos(t);
        const slope = (a + b * t + c) * cos(t) + (b - c * t) * sin(t);
        return [slope * cos(t) + f * sin(t), slope * sin(t) - f * cos(t)];
      };
      const position = (s, t) => {
        const [along, across] = [s + 0.04 * sin(PI * s) * (1 + t), t - 0.04 * sin(PI * t) * s];
        return [along + across * cos(opening), across * sin(opening)];
      };
      const boundary = { i: [noSlip(), inflow(velocity)], j: [movingWall([1, 0]), inflow(velocity)] };
      const errorsOn = async (cells) => {
        const domain = curvilinearGrid({ cells: [cells, cells], position });
        const flow = await steadyFlow({ domain, viscosity, boundary }, hermitianCompressibility(), {
          tolerance: 1e-6,
        });
        const pressure = (x, z) => (2 * viscosity * (b * z + c * x)) / (x * x + z * z || 1);
        const errors = nodalErrors(flow, velocity, pressure);
        // The corner itself has no exact value.
        const levels = errors.pressure.values.slice(1);
        return [
          Math.max(...errors.velocity.values.slice(2).map(Math.abs)),
          Math.max(...levels) - Math.min(...levels),
        ];
      };
      const [coarse, fine] = [await errorsOn(6), await errorsOn(12)];
      expect(Math.log2(coarse[0] / fine[0])).toBeGreaterThan(3.5);
      expect(Math.log2(coarse[1] / fine[1])).toBeGreaterThan(2.5);
    },
  );

  test('a uniform inflow loses no flux where it meets a wall', async () => {
    const problem = {
      ...halfChannel({ cells: 8, to: 2 }),
      viscosity: 10,
      boundary: { x: [inflow([1, 0]), fixedPressure()], y },
    };
    const flow = await steadyFlow(problem, hermitianCompressibility(), { tolerance: 1e-4 });
    expect(flow.velocity[0].get(8, 0)).toBeCloseTo(1.5, 2);
  });

  test('data between the nodes sharpen the corner pressures, and rough or missing ones are passed over', () => {
    const { velocity } = couette(4 / 3, -1 / 3);
    const domain = polarGrid({ cells: [6, 6], radii: [0.5, 1], angles: [0, Math.PI / 2] });
    const pressureError = (data, count) => {
      const problem = {
        domain,
        viscosity: 1e8,
        initial: velocity,
        boundary: onEverySide(domain, inflow(data)),
      };
      const { data: p } = afterSteps(problem, hermitianCompressibility(), count).pressure();
      return Math.max(...p.map(Math.abs)) / 1e8;
    };
    // Table III has 3.5e-4.
    expect(pressureError(velocity, 100)).toBeLessThan(3 * 3.5e-4);
    const [x, z] = domain.nodes.map(({ data }) => data);
    const besideNodes = (other) => (a, b) => {
      const gap = Math.min(...x.map((_, n) => Math.hypot(x[n] - a, z[n] - b)));
      return gap > 1e-12 && gap < 0.005 ? other : velocity(a, b);
    };
    expect(pressureError(besideNodes([NaN, 0]), 3)).toBe(pressureError(besideNodes([7, 0]), 3));
  });

  test('sides with long, skewed cells are stable', () => {
    const domain = curvilinearGrid({ cells: [6, 6], position: (s, t) => [0.2 * s + 0.7 * t, t] });
    const problem = {
      domain,
      viscosity: 1,
      boundary: onEverySide(
        domain,
        inflow((a, b) => [b * b, a]),
      ),
    };
    const [early, late] = [5, 100].map((count) =>
      afterSteps(problem, hermitianCompressibility(), count).residual(),
    );
    expect(late).toBeLessThan(early);
  });

  test('an inflow is stable at a high cell Reynolds number', async () => {
    const problem = {
      ...halfChannel({ to: 12 }),
      initial: parabola,
      boundary: { x: [inflow(parabola), fixedPressure()], y },
    };
    const solver = afterSteps(problem, hermitianCompressibility(), 100);
    expect(solver.velocity[0].get(1, 0)).toBeCloseTo(1.5, 0);
  });

  test('a side in two parts is refused', async () => {
    const domain = warpedGrid(8, 2, { patches: { slot: { side: 'j.start', where: (x) => x < 0.5 } } });
    const problem = { domain, viscosity: 1, boundary: onEverySide(domain, noSlip()) };
    await expect(steadyFlow(problem, hermitianCompressibility())).rejects.toMatchObject(
      failure('UNSUPPORTED', 'part of one'),
    );
  });
});
