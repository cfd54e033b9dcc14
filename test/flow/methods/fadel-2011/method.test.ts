import {
  axis,
  grid,
  inflow,
  movingWall,
  navierStokes,
  noSlip,
  pressureGradientBdf,
  pressureGradientNewton,
  sample,
  steadyFlow,
  velocityProbe,
} from 'padeflow';
import { burggrafFlow } from 'padeflow/verify';
import { describe, expect, test } from 'vitest';
import { maxDifference } from '../../../support/numbers.js';
import { channel, errorOf } from '../../../support/poiseuille.js';

const { sin, cos, exp } = Math;

describe('the pressure gradient scheme', () => {
  const cavity = (cells, reynolds, lid) => ({
    domain: grid(axis({ cells }), axis({ cells })),
    viscosity: 1 / reynolds,
    boundary: { x: noSlip(), y: [noSlip(), movingWall(lid)] as const },
  });
  const smooth = (x) => [16 * (x * (1 - x)) ** 2, 0];
  const undamped = { divergenceDamping: 0 };

  // u is the extrapolated value in Table VII of Aubert and Deville (1983). v is a regression pin.
  test.each([
    ['smooth', smooth, [-0.16122, 0.05013]],
    ['uniform', [1, 0], [-0.209147, 0.0575]],
  ])('solves the cavity with a %s lid on few cells', async (_name, lid, center) => {
    const flow = await steadyFlow(cavity(18, 100, lid), pressureGradientNewton());
    expect(maxDifference(velocityProbe(flow)(0.5, 0.5), center)).toBeLessThan(3e-3);
  });

  test('carries the flux of an inlet with a kink down the channel', async () => {
    const inlet = inflow((_x, y) => [y > 0.5 ? 24 * (y - 0.5) * (1 - y) : 0, 0]);
    const problem = { ...channel(inlet, axis({ cells: 12 })), viscosity: 0.05 };
    const [u] = (await steadyFlow(problem, pressureGradientNewton())).velocity;
    let flux = 0;
    for (let j = 1; j < 12; j++) flux += ((j % 2 ? 4 : 2) * u.get(10, j)) / 36;
    expect(flux).toBeCloseTo(0.5, 2);
  });

  test('finds the solution by continuation where Newton and Picard steps do not', async () => {
    const { problem, velocity } = burggrafFlow({ cells: 10, viscosity: 1 / 700 });
    const factors = new Set();
    const onProgress = ({ state }) => factors.add(state.report.continuation);
    const flow = await steadyFlow({ ...problem, initial: undefined }, pressureGradientNewton(), {
      onProgress,
    });
    expect(factors).toContain(0.25);
    expect(errorOf(flow, velocity)).toBeLessThan(0.05);
  });

  test('starts from a velocity whose pressure converges', () => {
    const errors = [10, 20].map((cells) => {
      const velocity = (x, y) => [sin(3 * x) * cos(2 * y), -1.5 * cos(3 * x) * sin(2 * y)];
      const side = inflow((x, y, _z, t) => velocity(x, y).map((value) => value * exp(-1.3 * t)));
      const domain = grid(axis({ cells }), axis({ cells }));
      const problem = { domain, viscosity: 0.1, initial: velocity, boundary: { x: side, y: side } };
      const { data } = navierStokes(problem, pressureGradientBdf()).pressure;
      const exact = sample(domain, (x, y) => cos(6 * x) / 4 + (9 * cos(4 * y)) / 16).data;
      const differences = exact.map((value, n) => value - data[n]);
      return Math.max(...differences) - Math.min(...differences);
    });
    expect(errors[1]).toBeLessThan(0.01);
    expect(errors[0] / errors[1]).toBeGreaterThan(10);
  });

  test('refuses a flow that does not conserve mass, and names a method that does', async () => {
    const problem = cavity(8, 20, smooth);
    const refusal = {
      code: 'TOO_FEW_CELLS',
      message: expect.stringMatching(/conserve mass.*compactVolumes/),
    };
    await expect(steadyFlow(problem, pressureGradientNewton(undamped))).rejects.toMatchObject(refusal);
    const march = (options) => navierStokes(problem, pressureGradientBdf(options)).run({ until: 1, dt: 0.1 });
    await expect(march(undamped)).rejects.toMatchObject(refusal);
    await march({});
  });
});
