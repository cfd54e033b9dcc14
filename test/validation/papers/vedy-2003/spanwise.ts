// In place of the large-eddy simulations of Vedy, Viazzo and Schiestel (2003), sections 4.3 and 4.4, whose inflow is
// a stored simulation: a laminar step in three dimensions, and an exact channel flow of the subgrid model.

import {
  axis,
  fixedPressure,
  grid,
  hermitianFourier,
  inflow,
  maxDivergence,
  navierStokes,
  noSlip,
  velocityProbe,
} from 'padeflow';
import { atMost, exact, pinned, published } from '../../check.js';
import { steadyStep, stepAxes, stepInflow } from './step.js';

const { sin, exp, PI } = Math;
const span = (cells) => axis({ cells, to: 1.5 * PI, periodic: true });
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Three passages through the channel wash the disturbance out. */
async function disturbedStep() {
  const plane = await steadyStep(100, [48, 32]);
  const at = velocityProbe(plane);
  const [x, z] = stepAxes([48, 32]);
  const flow = navierStokes(
    {
      domain: grid(x, span(8), z),
      viscosity: 0.01,
      initial(x, y, z) {
        const [u, w] = at(x, z);
        return [u, 0.05 * exp(-((x - 3) ** 2)) * (1 - z * z) * sin((4 * y) / 3), w];
      },
      boundary: { x: [inflow((_x, _y, z) => [stepInflow(z), 0, 0]), fixedPressure()], z: noSlip() },
    },
    hermitianFourier({ frozenOutflow: 'x.end' }),
  );
  const start = largest(flow.velocity[1].data);
  let divergence = 0;
  await flow.run({
    until: 90,
    cfl: 0.35,
    onProgress: () => {
      divergence = Math.max(divergence, maxDivergence(flow));
    },
  });
  const [u] = plane.velocity;
  const difference = largest(
    u.data.map((value, n) => flow.velocity[0].get(Math.floor(n / z.cells), 1, n % z.cells) - value),
  );
  return [
    atMost(
      'disturbed step: spanwise velocity at t = 90 over that at the start',
      pinned('our output; the plane flow is stable, at an unknown rate'),
      5e-5,
      largest(flow.velocity[1].data) / start,
    ),
    atMost(
      'disturbed step: difference in u from the plane flow, over the disturbance',
      pinned('our output; the plane flow is stable, at an unknown rate'),
      2e-3,
      difference / start,
    ),
    atMost(
      'disturbed step: divergence over the largest velocity, in any step',
      published('Vedy et al. (2003), eq. 16'),
      1e-6,
      divergence / 1.5,
    ),
  ];
}

/**
 * A channel under a force G, whose steady strain S obeys (ν + ν_t) S = G |z|. The wall distance is scaled down until
 * 0.41 times it is below a cell, so the mixing length does not depend on the grid. Both layers of eq. 39 occur.
 */
async function modelChannel() {
  const [cells, viscosity, G] = [32, 1e-3, 0.03];
  const length = (z) => 0.06 * (1 - z * z);
  const outer = (z, S) => (0.2 * length(z)) ** 2 * S;
  const inner = (z, S) => (outer(z, S) * length(z) ** 2 * S) / (27 * 0.41 * viscosity);
  // The exact velocity at the centers of the lower half, by the midpoint rule from the wall.
  const [profile, parts] = [[], 200];
  const dz = 2 / cells / parts;
  for (let n = 0, u = 0, law = inner; n < (parts * cells) / 2; n++) {
    if (n % parts === parts / 2) profile.push(u);
    const z = 1 - (n + 0.5) * dz;
    let S = 0;
    for (let k = 0; k < 50; k++) S = (S + (G * z) / (viscosity + law(z, S))) / 2;
    if (inner(z, S) >= outer(z, S)) law = outer;
    u += S * dz;
  }
  const laminar = (z) => (G * (1 - z * z)) / (2 * viscosity);
  const flow = navierStokes(
    {
      // A long period keeps convection from limiting the step.
      domain: grid(axis({ cells: 4, to: 1e4, periodic: true }), axis({ cells, from: -1 })),
      viscosity,
      force: () => [G, 0],
      initial: (_x, z) => [laminar(z), 0],
      boundary: { y: noSlip() },
    },
    hermitianFourier({ twoLayerModel: { lengthLimit: 1, wallDistance: (_x, z) => length(z) / 0.41 } }),
  );
  await flow.run({ until: 3 / viscosity, maxDt: 5 });
  const effect = laminar(1 / cells) - profile.at(-1);
  return [
    // The eddy stress is of order 2.
    atMost(
      `channel with the two-layer model, ${cells} cells: largest error, over the model's effect on the peak velocity`,
      exact('the steady channel flow of eqs 38 to 40'),
      0.01,
      largest(profile.map((u, k) => flow.velocity[0].get(0, k) - u)) / effect,
    ),
  ];
}

export const studies = [{ long: true, run: disturbedStep }, { run: modelChannel }];
