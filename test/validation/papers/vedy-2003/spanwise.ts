// In place of the large-eddy simulations of Vedy, Viazzo and Schiestel (2003), sections 4.3 and 4.4, whose inflow is
// a stored simulation: a laminar step in three dimensions, and a short run of the model on a coarse grid.
import {
  axis,
  fixedPressure,
  grid,
  hermitianFourier,
  inflow,
  kineticEnergy,
  maxDivergence,
  navierStokes,
  noSlip,
  tanhMapping,
  velocityProbe,
} from 'padeflow';
import { atMost } from '../../check.js';
import { steadyStep, stepAxes, stepInflow } from './step.js';

const { sin, cos, exp, PI } = Math;
const span = (cells) => axis({ cells, to: 1.5 * PI, periodic: true });
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** In three passages through the channel, a hundredth at most of the disturbance should be left. */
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
      'the plane flow is stable',
      0.01,
      largest(flow.velocity[1].data) / start,
    ),
    atMost(
      'disturbed step: difference in u from the plane flow, over the disturbance',
      'the plane flow is stable',
      0.01,
      difference / start,
    ),
    atMost(
      'disturbed step: divergence over the largest velocity, in any step',
      'eq. 16',
      1e-6,
      divergence / 1.5,
    ),
  ];
}

/** Section 4.3 on 32 × 12 × 32 cells, with waves for the inflow's turbulence. */
async function largeEddies() {
  const entering = (_x, y, z, t) => {
    const shape = z > 0 ? 1 - (2 * z - 1) ** 8 : 0;
    return [
      shape * (1 + 0.1 * sin((8 * y) / 3 + t) * sin(2 * PI * z)),
      0.1 * shape * cos((4 * y) / 3 - 2 * t),
      0,
    ];
  };
  const flow = navierStokes(
    {
      domain: grid(
        axis({ cells: 32, to: 6 * PI, mapping: tanhMapping(1, { toward: 'start' }) }),
        span(12),
        axis({ cells: 32, from: -1, mapping: tanhMapping(1.5) }),
      ),
      viscosity: 1 / 27600,
      boundary: { x: [inflow(entering), fixedPressure()], z: noSlip() },
    },
    hermitianFourier({
      frozenOutflow: 'x.end',
      tolerance: 1e-4,
      twoLayerModel: { wallDistance: (x, _y, z) => Math.min(1 - Math.abs(z), Math.hypot(x, Math.max(z, 0))) },
    }),
  );
  let energy = 0;
  while (flow.time < 20) {
    await flow.run({ until: flow.time + 5 });
    energy = Math.max(energy, kineticEnergy(flow));
  }
  return [
    atMost(
      'step at Re = 27600, 32 × 12 × 32: kinetic energy up to t = 20',
      'that of the inflow is below 0.5',
      0.5,
      energy,
    ),
  ];
}

export const studies = [
  { long: true, run: disturbedStep },
  { long: true, run: largeEddies },
];
