import { axis, freeSlip, grid, navierStokes } from 'padeflow';
import { ring } from '../../support/vortices.js';

const { PI, sin, cos } = Math;

export const domain = grid(ring(32), axis({ cells: 16, to: PI }));
export const cells = navierStokes({
  domain,
  viscosity: 1,
  initial: (x, y) => [sin(x) * cos(y), -cos(x) * sin(y)],
  boundary: { y: freeSlip() },
});
