import {
  axis,
  compactVolumes,
  compactVolumesNewton,
  fixedPressure,
  freeSlip,
  grid,
  inflow,
  kineticEnergy,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
  pressureGradientBdf,
  pressureGradientNewton,
  reconstruction,
  sample,
  steadyFlow,
  tanhMapping,
  upwindMultigrid,
  velocityProbe,
} from 'padeflow';
import { burggrafFlow } from 'padeflow/verify';
import { describe, expect, test } from 'vitest';
import { faceRule } from '../../../src/flow/methods/pereira-2001/face-rules.js';
import { responseOf } from '../../../src/operators/map-algebra.js';
import { maxDifference } from '../../support/numbers.js';

const { sin, cos, exp, PI } = Math;
const tight = { tolerance: 1e-11 };
const parabola = (_x, y) => [4 * y * (1 - y), 0];

/** The largest error of u, v and, if it is given, p. */
function errorOf(flow, exact) {
  const fields = exact(0, 0).length > 2 ? [...flow.velocity, flow.pressure] : flow.velocity;
  return Math.max(
    ...fields.map((values, k) =>
      maxDifference(
        values,
        sample(flow.domain, (x, y) => exact(x, y)[k]),
      ),
    ),
  );
}

const channel = (start, y = axis({ cells: 7 })) => ({
  domain: grid(axis({ cells: 10, to: 2 }), y),
  viscosity: 0.25,
  boundary: { x: [start, fixedPressure(3)] as const, y: noSlip() },
});
const poiseuille = (x, y) => [...parabola(x, y), 3 + 2 * (2 - x)];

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

  test('use the standard compact relations on a uniform axis', () => {
    const line = axis({ cells: 9, periodic: true });
    const averages = line.centers.map((x) => exp(sin(2 * PI * x)));
    for (const degree of [0, 1] as const) {
      const faces = responseOf(faceRule(line, degree, []).map, Float64Array.of(0, ...averages, 0));
      const expected = reconstruction(line, { to: 'nodes', accuracy: 4, degree }).apply(averages);
      expect(maxDifference(faces.subarray(0, 9), expected)).toBeLessThan(1e-12);
    }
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

describe('the pressure gradient scheme', () => {
  const cavity = (cells, reynolds, lid) => ({
    domain: grid(axis({ cells }), axis({ cells })),
    viscosity: 1 / reynolds,
    boundary: { x: noSlip(), y: [noSlip(), movingWall(lid)] as const },
  });
  const smooth = (x) => [16 * (x * (1 - x)) ** 2, 0];
  const undamped = { divergenceDamping: 0 };

  // The values are those of an independent stream-function solution.
  test.each([
    ['smooth', smooth, [-0.16125, 0.05013]],
    ['uniform', [1, 0], [-0.2092, 0.0575]],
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

test('a multigrid cycle gains as much on any grid', async () => {
  const side = inflow((x, y) => [x + 2, 2 - y]);
  for (const cells of [
    [16, 16],
    [40, 40],
    [21, 37],
  ]) {
    const domain = grid(...cells.map((count) => axis({ cells: count })));
    const flow = await steadyFlow(
      { domain, viscosity: 1, boundary: { x: side, y: side } },
      upwindMultigrid({ cycle: 'V' }),
    );
    const { residuals } = flow;
    expect((residuals[1] / residuals.at(-1)) ** (1 / (residuals.length - 2))).toBeGreaterThan(5);
    expect(velocityProbe(flow)(0.3, 0.6)[1]).toBeCloseTo(1.4, 7);
    expect(maxDivergence(flow)).toBeLessThan(1e-6);
  }
});
