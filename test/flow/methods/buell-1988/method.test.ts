import {
  axis,
  fixedValue,
  freeSlip,
  grid,
  maxDivergence,
  nusseltNumber,
  poloidalToroidal,
  steadyFlow,
  velocityGradient,
} from 'padeflow';
import { expect, test } from 'vitest';
import { statePartsOf } from '../../../../src/flow/run/state.js';
import { heatedLayer } from '../../../support/convection.js';
import { maxNorm } from '../../../support/numbers.js';

const { PI, sin, cos } = Math;

const rolls = (rayleigh, cells = [12, 12], prandtl = 7) =>
  heatedLayer({ rayleigh, prandtl, wavenumbers: [3.117], cells });
const nusselt = async (...args) => (await steadyFlow(...args)).report.nusselt;

test.each([-1e4, 0, 1500])('returns conduction at a Rayleigh number of %d', async (rayleigh) => {
  const flow = await steadyFlow(rolls(rayleigh, [6, 8]), poloidalToroidal());
  expect(flow.report.nusselt).toBeCloseTo(1, 10);
  expect(nusseltNumber(flow, { side: 'y.start' })).toBeCloseTo(1, 6);
});

test('starts to convect above the critical Rayleigh number, 1708', async () => {
  expect(await nusselt(rolls(1800, [6, 12]), poloidalToroidal(), { tolerance: 1e-5 })).toBeGreaterThan(1.05);
});

test.each([2, 4])('has order %i in the vertical', async (accuracy) => {
  const values = [];
  for (const cells of [16, 32, 64])
    values.push(await nusselt(rolls(5000, [8, cells]), poloidalToroidal({ accuracy })));
  expect(Math.log2((values[0] - values[1]) / (values[1] - values[2]))).toBeGreaterThan(accuracy - 0.3);
});

test('its fields satisfy the primitive equations, with a toroidal part', async () => {
  // Squares, which the iteration keeps because it starts from them.
  const initial = (x, y, z) => 1 - z + 0.1 * sin(PI * z) * (cos(2.8 * x) + cos(3.4 * y));
  const problem = heatedLayer({
    rayleigh: 2200,
    prandtl: 1,
    wavenumbers: [2.8, 3.4],
    cells: [12, 12, 16],
    initial,
  });
  let last = { velocity: [] };
  const flow = await steadyFlow(problem, poloidalToroidal(), {
    tolerance: 1e-5,
    onProgress: ({ state }) => (last = state),
  });
  expect(last.velocity[0]).toBe(flow.velocity[0]);
  const { calculus } = statePartsOf(flow).fields;
  const [gradient, push] = [velocityGradient(flow), calculus.gradient(flow.pressure)];
  for (const c of [0, 1, 2]) {
    const viscous = gradient[c].map((each, dim) => calculus.gradient(each)[dim].data);
    const residual = push[c].data.map((value, n) =>
      n % 17 < 3 || n % 17 > 13
        ? 0
        : gradient[c].reduce(
            (sum, { data }, dim) => sum + flow.velocity[dim].data[n] * data[n] - viscous[dim][n],
            value - (c === 2 ? 2200 * flow.scalars.temperature.data[n] : 0),
          ),
    );
    expect(maxNorm(residual) / 2200).toBeLessThan(1e-3);
  }
  expect(maxDivergence(flow)).toBeLessThan(1e-12);
  expect(nusseltNumber(flow, { side: 'z.start' })).toBeCloseTo(flow.report.nusselt, 2);
});

test('does not depend on units, and restarts from its own fields', async () => {
  const reference = await steadyFlow(rolls(5000), poloidalToroidal());
  const [depth, diffusivity] = [0.01, 1.4e-7];
  const temperature = {
    diffusivity,
    buoyancy: [0, (5000 * 7 * diffusivity ** 2) / (4 * depth ** 3)],
    boundary: { y: [fixedValue(294), fixedValue(290)] },
  };
  const domain = grid(
    axis({ cells: 12, to: (2 * PI * depth) / 3.117, periodic: true }),
    axis({ cells: 12, from: depth, to: 2 * depth }),
  );
  const problem = { ...rolls(5000), domain, viscosity: 7 * diffusivity, scalars: { temperature } };
  const flow = await steadyFlow(problem, poloidalToroidal());
  expect(flow.report.nusselt).toBeCloseTo(reference.report.nusselt, 9);
  expect((maxNorm(flow.velocity[0]) * depth) / diffusivity).toBeCloseTo(maxNorm(reference.velocity[0]), 7);
  const warm = {
    ...problem,
    initial: flow.velocity,
    scalars: { temperature: { ...temperature, initial: flow.scalars.temperature } },
  };
  expect((await steadyFlow(warm, poloidalToroidal(), { tolerance: 1e-6 })).residuals).toHaveLength(1);
});

test('reports bad truncations, other problems, failure and abortion', async () => {
  const failure = (problem, options, run) =>
    steadyFlow(problem, poloidalToroidal(options), run).catch((error) => error);
  for (const truncation of [[], [0], [1, -1], [1.5], 3])
    expect(() => poloidalToroidal({ truncation })).toThrow(/truncation/);
  expect(() => poloidalToroidal({ truncation: [500] })).toThrow(/at most 400/);
  expect(() => poloidalToroidal({ temperatureRelaxation: 2 })).toThrow(/temperatureRelaxation/);
  expect((await failure(rolls(5000), { truncation: [1, 0] })).message).toMatch(/0 in two dimensions/);
  expect((await failure(rolls(5000, [4, 12]), { truncation: [0, 0, 0] })).message).toMatch(
    /half the cells of axis x/,
  );
  expect((await failure(rolls(5000, [8, 9]))).message).toMatch(/even/);
  expect((await failure({ ...rolls(5000), scalars: {} })).message).toMatch(/one scalar/);
  expect((await failure({ ...rolls(5000), boundary: { y: freeSlip() } })).code).toBe('UNSUPPORTED');
  expect(
    await failure(rolls(40000), { temperatureRelaxation: 1, velocityRelaxation: 1 }, { maxIterations: 200 }),
  ).toMatchObject({ code: 'NOT_CONVERGED' });
  expect(await failure(rolls(5000), {}, { signal: AbortSignal.abort() })).toMatchObject({ code: 'ABORTED' });
});
