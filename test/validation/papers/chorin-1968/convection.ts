// Convection between plates at twice the critical Rayleigh number and a Prandtl number of 1, in viscous units.

import { adiProjection, axis, fixedValue, grid, navierStokes, noSlip, nusseltNumber } from 'padeflow';
import { atMost, knownDifference, published, type Study, within } from '../../check.js';

const { PI, cos, sqrt, abs } = Math;
const [RAYLEIGH, WAVENUMBER, CELLS] = [2 * 1707.762, 3.117, 24];
const PERIODS = [(4 * PI) / (WAVENUMBER * sqrt(3)), (4 * PI) / WAVENUMBER];
const source = published('Chorin (1968), Figure 4 and its text');

/** The last axis points up. The paper gives no amplitudes for the disturbance. */
function layer(periods, temperature, steps) {
  const up = 'xyz'[periods.length];
  const flow = navierStokes(
    {
      domain: grid(
        ...periods.map((to) => axis({ cells: CELLS, to, periodic: true })),
        axis({ cells: CELLS }),
      ),
      viscosity: 1,
      boundary: { [up]: noSlip() },
      scalars: {
        temperature: {
          diffusivity: 1,
          initial: temperature,
          boundary: { [up]: [fixedValue(1), fixedValue(0)] },
          buoyancy: [...periods.map(() => 0), RAYLEIGH],
        },
      },
    },
    adiProjection({ absoluteTolerance: (PERIODS[1] / CELLS) ** 2 }),
  );
  for (let step = 0; step < steps; step++) flow.step(3 / CELLS ** 2);
  return { flow, nusselt: nusseltNumber(flow, { side: `${up}.start` }) };
}

const near = (a, b) => abs(a - b) < 1e-9;

function hexagons(x, y, z) {
  const [a, b] = [(2 * PI * x) / PERIODS[0], (2 * PI * y) / PERIODS[1]];
  const pattern = near(z, 1 / CELLS) ? 2 * cos(a) * cos(b) + cos(2 * b) : 0;
  const line = near(x, 0.75 * PERIODS[0]) && near(y, 0.75 * PERIODS[1]) ? 1 : 0;
  return 1 - z + 0.1 * pattern + 0.1 * line;
}

export const studies: Study[] = [
  {
    run() {
      const roll = (x, y) => 1 - y + 0.1 * y * (1 - y) * cos((2 * PI * x) / PERIODS[0]);
      const { nusselt } = layer([PERIODS[0]], roll, 430);
      const steady = within('plane roll: Nusselt number', source, 1.76, nusselt, 0.005);
      return [knownDifference(steady, { ours: 1.773, reason: 'unexplained' })];
    },
  },
  {
    long: true,
    run() {
      const { flow, nusselt } = layer(PERIODS, hexagons, 430);
      const energies = flow.velocity.map((component) =>
        component.data.reduce((sum, value) => sum + value * value, 0),
      );
      return [
        within('hexagons after 430 steps: Nusselt number', source, 1.77, nusselt, 0.01),
        atMost(
          'the roll lies along y: share of the energy in v',
          source,
          0.01,
          energies[1] / (energies[0] + energies[1] + energies[2]),
        ),
      ];
    },
  },
];
