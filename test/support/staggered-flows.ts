import {
  axis,
  fixedPressure,
  freeSlip,
  grid,
  inflow,
  movingWall,
  navierStokes,
  noSlip,
  staggeredCorrection,
} from 'padeflow';
import { maxDifference } from './numbers.js';
import { errorsAt } from './staggered-errors.js';

const { PI, sin, cos } = Math;

export const compact = (options = {}) => staggeredCorrection({ ...options, compact: true });

export function stepped(problem, method, steps, dt, options = {}) {
  const flow = navierStokes(problem, method, options);
  for (let k = 0; k < steps; k++) flow.step(dt);
  return flow;
}
export const apart = (a, b) => Math.max(...a.velocity.map((u, c) => maxDifference(u, b.velocity[c])));
export const errorOf = (flow, values, exact) => Math.max(...errorsAt(flow, values, exact).map(Math.abs));
export const velocityError = (flow, exact) =>
  Math.max(...flow.velocity.map((u, c) => errorOf(flow, u, (...point) => exact(...point)[c])));
export const channel = (x) => ({
  domain: grid(axis({ cells: 8, to: 2 }), axis({ cells: 7 })),
  viscosity: 0.1,
  boundary: { x, y: noSlip() },
});
export const pipe = {
  domain: grid(axis({ cells: 6 }), axis({ cells: 7 })),
  viscosity: 0.1,
  axisymmetric: true,
  boundary: { x: [freeSlip(), noSlip()], y: [inflow((r) => [0, cos((PI * r) / 2)]), fixedPressure(1)] },
};
export const box = {
  domain: grid(axis({ cells: 6 }), axis({ cells: 7 }), axis({ cells: 4, periodic: true })),
  viscosity: 0.1,
  boundary: { x: freeSlip(), y: [noSlip(), movingWall((x, _y, z) => [sin(PI * x), 0, cos(2 * PI * z)])] },
};
