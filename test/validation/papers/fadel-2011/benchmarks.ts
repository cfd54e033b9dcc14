// Stand-ins for sections 4.3 and 4.4, whose boundary data have jumps and kinks that the scheme cannot take.
import {
  axis,
  fixedPressure,
  grid,
  inflow,
  movingWall,
  noSlip,
  pressureGradientNewton,
  sample,
  steadyFlow,
  velocityProbe,
} from 'padeflow';
import { maxDifference } from '../../../support/numbers.js';
import { cavity } from '../../cavity.js';
import { atLeast, atMost } from '../../check.js';

async function smoothCavityErrors(cells) {
  const lid = movingWall((x) => [16 * (x * (1 - x)) ** 2, 0]);
  const problem = { ...cavity(100, cells), boundary: { x: noSlip(), y: [noSlip(), lid] as const } };
  const [u, v] = velocityProbe(await steadyFlow(problem, pressureGradientNewton(), { tolerance: 1e-6 }))(
    0.5,
    0.5,
  );
  return Math.hypot(u + 0.16125, v - 0.05013);
}

export const studies = [
  {
    async run() {
      const domain = grid(axis({ cells: 20, to: 3 }), axis({ cells: 10 }));
      const profile = (_x, y) => 4 * y * (1 - y);
      const boundary = { x: [inflow((x, y) => [profile(x, y), 0]), fixedPressure()] as const, y: noSlip() };
      const flow = await steadyFlow({ domain, viscosity: 0.1, boundary }, pressureGradientNewton(), {
        tolerance: 1e-11,
      });
      const error = maxDifference(flow.velocity[0], sample(domain, profile));
      return [atMost('Poiseuille flow with an open exit: error of u', 'exact solution', 1e-9, error)];
    },
  },
  {
    long: true,
    async run() {
      const order =
        Math.log((await smoothCavityErrors(40)) / (await smoothCavityErrors(56))) / Math.log(56 / 40);
      const name = 'Cavity with a smooth lid, Re = 100, 40² to 56²: order of the velocity at the center';
      return [atLeast(name, 'an independent stream-function solution', 2.7, order)];
    },
  },
];
