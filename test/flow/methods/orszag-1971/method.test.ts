import {
  axis,
  dealiasedProduct,
  enstrophy,
  fourierDerivative,
  fourierGalerkin,
  grid,
  kineticEnergy,
  maxDivergence,
  navierStokes,
  noSlip,
  rk3,
  rk4,
  sample,
  threadPool,
  volumeMean,
} from 'padeflow';
import { expect, test } from 'vitest';
import { lastOrder, maxDifference, randomArray, thrown } from '../../../support/numbers.js';
import { taylorGreenVortex } from '../../../support/taylor-green.js';
import { rmsError, solve } from '../../order-study.js';

const { PI, sin, cos, exp } = Math;

const box = (...shape) => grid(...shape.map((cells) => axis({ cells, to: 2 * PI, periodic: true })));
const noise = (shape) => shape.map((_, c) => randomArray(shape, c + 1));

test.each([
  [rk3, 3],
  [rk4, 4],
])('is exact in space on a drifting vortex, so only the stepper errs (%#)', async (stepper, order) => {
  const errors = [];
  for (const steps of [8, 16])
    errors.push(
      rmsError(
        await solve({ method: () => fourierGalerkin({ stepper: stepper() }), problem: 'periodic' }, 4, steps),
      ),
    );
  expect(lastOrder(errors)).toBeCloseTo(order, 1);
});

test.each(['3/2', '2/3'])('converges faster than any power in space with the %s rule', async (dealiasing) => {
  // Any profile across a uniform stream is carried along unchanged.
  const exact = (x, t) => exp(sin(x - t));
  const errors = [];
  for (const cells of [6, 12, 24]) {
    const domain = box(cells, 4);
    const scalars = { dye: { diffusivity: 0, initial: (x) => exact(x, 0) } };
    const flow = navierStokes(
      { domain, viscosity: 0, initial: (x) => [1, exact(x, 0)], scalars },
      fourierGalerkin({ dealiasing, stepper: rk4() }),
    );
    await flow.run({ until: 0.2, dt: 0.005 });
    const expected = sample(domain, (x) => exact(x, 0.2));
    errors.push(
      Math.max(maxDifference(flow.velocity[1], expected), maxDifference(flow.scalars.dye, expected)),
    );
  }
  expect(errors[1] / errors[2]).toBeGreaterThan(10 * (errors[0] / errors[1]));
  expect(errors[2]).toBeLessThan(1e-6);
});

test.each([
  [[8, 6, 7], '3/2'],
  [[9, 8, 10], '2/3'],
  [[12, 9], '3/2'],
])('conserves energy and variance on %j by the %s rule, up to the stepper', async (shape, dealiasing) => {
  const drifts = [];
  for (const dt of [0.02, 0.01]) {
    const scalars = { dye: { diffusivity: 0, initial: randomArray(shape, 9) } };
    const flow = navierStokes(
      { domain: box(...shape), viscosity: 0, initial: noise(shape), scalars },
      fourierGalerkin({ dealiasing }),
    );
    const invariants = () => [
      kineticEnergy(flow),
      flow.scalars.dye.data.reduce((sum, value) => sum + value * value, 0),
    ];
    const before = invariants();
    await flow.run({ until: 0.2, dt });
    drifts.push(invariants().map((value, k) => Math.abs(value / before[k] - 1)));
    expect(maxDivergence(flow)).toBeLessThan(1e-13);
  }
  for (const k of [0, 1]) expect(lastOrder(drifts.map((drift) => drift[k]))).toBeCloseTo(3, 0);
});

test('its rates equal the same terms composed from public operators', () => {
  const shape = [7, 5, 9];
  const domain = box(...shape);
  const flow = navierStokes({ domain, viscosity: 0.3, initial: noise(shape) }, fourierGalerkin());
  const d = (values, dim, degree = 1) =>
    fourierDerivative(domain.axes[dim], { degree }).apply(values, { dim });
  const dt = 1e-7;
  const expected = flow.velocity.map((u, c) => {
    const terms = [0, 1, 2].map((dim) => [
      dealiasedProduct(domain).apply(flow.velocity[dim], d(u, dim)).data,
      d(u, dim, 2).data,
    ]);
    const push = d(flow.pressure, c).data;
    return u.data.map(
      (value, n) =>
        value + dt * terms.reduce((sum, [carried, curved]) => sum - carried[n] + 0.3 * curved[n], -push[n]),
    );
  });
  flow.step(dt);
  for (const c of [0, 1, 2]) expect(maxDifference(flow.velocity[c], expected[c]) / dt).toBeLessThan(1e-5);
});

test('agrees with the default method on a resolved Taylor-Green vortex', async () => {
  const flows = [fourierGalerkin(), undefined].map((method) =>
    navierStokes(taylorGreenVortex(24, 100), method),
  );
  for (const flow of flows) await flow.run({ until: 0.5, dt: 0.05 });
  expect(maxDifference(flows[0].velocity[0], flows[1].velocity[0])).toBeLessThan(1e-4);
  expect(enstrophy(flows[0])).toBeCloseTo(enstrophy(flows[1]), 4);
});

test('takes a force, a source, buoyancy, rotation and a flow rate', async () => {
  // θ = t sin y lifts u against the force, which leaves u = t² sin y. Rotation only adds a pressure.
  const domain = box(4, 6);
  const flow = navierStokes(
    {
      domain,
      viscosity: 0.1,
      rotation: 0.5,
      flowRate: { axis: 'y', meanVelocity: 0 },
      force: (_x, y, _z, t) => [(0.1 * t * t - t) * sin(y), 2],
      scalars: {
        heat: { diffusivity: 0.2, buoyancy: [3, 0], source: (_x, y, _z, t) => (1 + 0.2 * t) * sin(y) },
      },
    },
    fourierGalerkin({ stepper: rk4() }),
  );
  await flow.run({ until: 1, dt: 0.02 });
  expect(
    maxDifference(
      flow.velocity[0],
      sample(domain, (_, y) => sin(y)),
    ),
  ).toBeLessThan(1e-8);
  expect(
    maxDifference(
      flow.pressure,
      sample(domain, (_, y) => cos(y)),
    ),
  ).toBeLessThan(1e-8);
  expect(volumeMean(flow, flow.velocity[1])).toBeCloseTo(0, 14);
  expect(flow.report.drivingForce).toBeCloseTo(-2, 10);
});

test('gives the same bits on a pool, and the same values in TypeScript', async () => {
  const stepped = (shape, options) => {
    const flow = navierStokes(
      { domain: box(...shape), viscosity: 0.01, initial: noise(shape) },
      fourierGalerkin(),
      options,
    );
    flow.step(0.01);
    return flow.velocity[1];
  };
  const pool = await threadPool(2);
  try {
    expect(maxDifference(stepped([32, 32, 32], { pool }), stepped([32, 32, 32], {}))).toBe(0);
  } finally {
    await pool.close();
  }
  expect(maxDifference(stepped([6, 8, 5], { backend: 'typescript' }), stepped([6, 8, 5], {}))).toBeLessThan(
    1e-14,
  );
});

test('refuses walls and unknown options', () => {
  const domain = grid(axis({ cells: 8, periodic: true }), axis({ cells: 8 }));
  expect(
    thrown(() => navierStokes({ domain, viscosity: 1, boundary: { y: noSlip() } }, fourierGalerkin()))
      .message,
  ).toMatch(/walls; use halfStaggered/);
  expect(thrown(() => fourierGalerkin({ dealiasing: 'none' })).message).toMatch(/dealiasing/);
});
